using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>Says where the header is among a sheet's first rows. Readers are handed one, since they interpret nothing.</summary>
internal delegate TableHead HeadFinder(List<string[]> rows);

internal enum HeadKind
{
    /// <summary>Rows at the top name the columns.</summary>
    Rows,

    /// <summary>Columns at the left name the rows, and each further column is a sample.</summary>
    Columns,

    /// <summary>The first row looks like a sample, and the user has not said that there is no header.</summary>
    NotFound,
}

/// <summary>The top of a sheet or a text file, divided into titles, header and data.</summary>
internal sealed class TableHead
{
    private readonly List<TableColumn> _named;

    /// <param name="rows">The first rows.</param>
    /// <param name="top">The index of the header's first row.</param>
    /// <param name="firstData">The index of the first row below it.</param>
    /// <param name="named">The columns that it names.</param>
    public TableHead(List<string[]> rows, int top, int firstData, List<TableColumn> named)
    {
        (_named, FirstDataRow, Titles) = (named, firstData, rows.GetRange(0, top));
        Rows = rows.GetRange(top, firstData - top).FindAll(row => Width(row) > 0);
        for (var row = firstData; row < rows.Count; row++)
            DataWidth = Math.Max(DataWidth, Width(rows[row]));
        RawWidth = Rows.Count > 0 ? Rows.Max(row => row.Length) : DataWidth;
        if (Math.Max(named.Count, DataWidth) > TableLimits.Columns)
            throw new SoilDataException($"The table has more than {TableLimits.Columns:N0} columns, which is the limit.");
    }

    public HeadKind Kind { get; init; }

    /// <summary>How many of the names are those of tests.</summary>
    public int Recognised { get; init; }

    /// <summary>The rows above the header, blank ones too.</summary>
    public List<string[]> Titles { get; }

    /// <summary>The header's own rows.</summary>
    public List<string[]> Rows { get; }

    public int FirstDataRow { get; }

    /// <summary>The header's length with its trailing empty cells.</summary>
    public int RawWidth { get; }

    /// <summary>How many columns the rows that were looked at fill.</summary>
    public int DataWidth { get; }

    /// <summary>The count of a row's cells up to its last filled one.</summary>
    public static int Width(string[] row) => Array.FindLastIndex(row, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    /// <summary>The named columns, and then unnamed ones up to a width.</summary>
    public List<TableColumn> Columns(int width) =>
        [.. _named, .. Enumerable.Repeat(new TableColumn(""), Math.Max(0, width - _named.Count))];
}
