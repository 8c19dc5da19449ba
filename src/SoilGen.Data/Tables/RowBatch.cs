namespace SoilGen.Data.Tables;

/// <summary>Consecutive rows of a table. One thread uses a batch at a time, and its storage is reused afterwards.</summary>
internal abstract class RowBatch
{
    public int Count { get; protected set; }

    /// <summary>The rows' grading curves, where the reader has them.</summary>
    public CurveList? Curves { get; set; }

    /// <summary>What the reader has to say of single rows, in any order.</summary>
    public List<RowRemark> Remarks { get; } = [];

    public abstract Cell this[int row, int column] { get; }

    /// <summary>
    /// Does the part of reading that can run beside other batches. Call it before anything else; a second call does nothing.
    /// </summary>
    public virtual void Decode() { }

    /// <summary>
    /// Reads a column as numbers, with NaN for the rest. Cells that are neither numbers nor missing are listed.
    /// </summary>
    public virtual void ReadNumbers(int column, CellParser parser, string unit, Span<double> values, List<OddCell> odd)
    {
        for (var row = 0; row < Count; row++)
        {
            var meaning = parser.Read(this[row, column], unit, out values[row]);
            if (meaning > CellMeaning.Missing)
                odd.Add(new(row, meaning));
        }
    }
}

/// <summary>A note on one row of a batch.</summary>
/// <param name="Row">The row's index in the batch.</param>
/// <param name="Text">The words for the notes column.</param>
/// <param name="Invalidates">Whether the row's values cannot be trusted, so that it gets no class.</param>
internal readonly record struct RowRemark(int Row, string Text, bool Invalidates = false)
{
    /// <summary>Keeps, in the notes, cells that have no column to go in.</summary>
    public static RowRemark OfExtraCells(int row, IEnumerable<string> cells, bool invalidates)
    {
        var texts = string.Join(", ", cells.Select(text => $"\"{text}\""));
        return new(row, $"the row has more cells than the header, ending in {texts}", invalidates);
    }
}

/// <summary>A cell in a column of numbers that holds something else.</summary>
internal readonly record struct OddCell(int Row, CellMeaning Meaning);
