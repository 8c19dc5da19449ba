using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>A table that gathers several rows into each sample, so that its results have no row of the source to go in.</summary>
internal interface IGatheredTable : IDerivedTable
{
    /// <summary>What the source has a row for, such as "sieve".</summary>
    string RowName { get; }
}

/// <summary>Reads a column that should say one thing of all the rows of a sample.</summary>
internal static class SampleValues
{
    public static bool IsMissing(Cell cell) => cell.IsBlank || CellParser.Default.Read(cell, "", out _).IsEmpty();

    /// <summary>The first value. Exports often give it once, and fill the other rows with NA or the like.</summary>
    public static Cell ValueIn(this CellColumn cells, ArraySegment<int> rows)
    {
        Cell filled = default;
        foreach (var row in rows)
        {
            if (cells[row] is var cell && !IsMissing(cell))
                return cell;
            filled = filled.IsBlank && !cell.IsBlank ? cell : filled;
        }

        return filled;
    }

    public static bool HasOneValueIn(this CellColumn cells, ArraySegment<int> rows)
    {
        Cell? first = null;
        foreach (var row in rows)
        {
            if (!cells.AreIdentical(row, rows[0]) && !IsMissing(cells[row])
                && !AreSame(cells[row], first ??= cells.ValueIn(rows)))
            {
                return false;
            }
        }

        return true;
    }

    public static RowRemark OfSeveralValues(int sample, string column) =>
        new(sample, $"column {Quoted.Text(column)} has several values for this sample", Spoils.Row);

    private static bool AreSame(Cell first, Cell second) =>
        first.ToString().AsSpan().Trim().SequenceEqual(second.ToString().AsSpan().Trim())
        || (first.Kind == CellKind.Number && second.Kind == CellKind.Number && first.Number == second.Number);
}
