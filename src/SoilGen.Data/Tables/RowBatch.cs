namespace SoilGen.Data.Tables;

/// <summary>Consecutive rows of a table. One thread uses a batch at a time, and its storage is reused afterwards.</summary>
internal abstract class RowBatch
{
    public int Count { get; protected set; }

    /// <summary>The rows' grading tests, where they are not in columns: a list for each table that gave some.</summary>
    public List<CurveList> Curves { get; } = [];

    /// <summary>What the reader has to say of single rows, in any order.</summary>
    public List<RowRemark> Remarks { get; } = [];

    /// <summary>Whether the rows have been decoded, and those that are no samples taken out.</summary>
    public bool IsReady { get; set; }

    /// <summary>The same rows as their reader gave them, which may hold cells after the table's columns.</summary>
    public virtual RowBatch Source => this;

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
            if (meaning <= CellMeaning.Missing)
                continue;
            odd.Add(new(row, meaning, values[row]));
            values[row] = double.NaN;
        }
    }

    /// <summary>Adds each row whose cell is the text given, or where asked, any text that does not start as a number.</summary>
    public virtual void FindText(int column, string text, bool orAnyWord, List<int> rows)
    {
        var number = CellParser.Default.Read(text, "", out var value) == CellMeaning.Number ? value : double.NaN;
        for (var row = 0; row < Count; row++)
        {
            if (this[row, column] is var cell && cell.Kind == CellKind.Text
                ? (orAnyWord && cell.ToString() is [not (>= '0' and <= '9'), ..]) || cell.ToString() == text
                : cell.Kind == CellKind.Number && cell.Number == number)
            {
                rows.Add(row);
            }
        }
    }

    /// <summary>Takes out rows that are no samples, listed in order. Only sheets and text files have such rows.</summary>
    public void Remove(List<int> rows)
    {
        RemoveCells(rows);
        Count -= rows.Count;
        Remarks.RemoveAll(remark => rows.BinarySearch(remark.Row) >= 0);
        for (var i = 0; i < Remarks.Count; i++)
            Remarks[i] = Remarks[i] with { Row = Remarks[i].Row - ~rows.BinarySearch(Remarks[i].Row) };
    }

    protected virtual void RemoveCells(List<int> rows) => throw new NotSupportedException();
}

/// <summary>How much of a row cannot be trusted.</summary>
internal enum Spoils
{
    Nothing,

    /// <summary>One point of its curve, which is given as unknown. Only what then lacks a value is invalid.</summary>
    Point,

    Curve,
    Row,
}

/// <summary>A note on one row of a batch.</summary>
/// <param name="Row">The row's index in the batch.</param>
/// <param name="Text">The words for the notes column.</param>
/// <param name="Spoils">What it makes invalid.</param>
internal readonly record struct RowRemark(int Row, string Text, Spoils Spoils = Spoils.Nothing)
{
    /// <summary>Keeps, in the notes, cells that have no column to go in.</summary>
    public static RowRemark OfExtraCells(int row, IEnumerable<string> cells, bool invalidates)
    {
        var texts = string.Join(", ", cells.Select(text => $"\"{text}\""));
        return new(row, $"the row has more cells than the header, ending in {texts}", invalidates ? Spoils.Row : Spoils.Nothing);
    }
}

/// <summary>A cell in a column of numbers that holds something else.</summary>
/// <param name="Row">The row's index in the batch.</param>
/// <param name="Meaning">What it holds.</param>
/// <param name="Limit">For a cell such as &lt;1, the number.</param>
internal readonly record struct OddCell(int Row, CellMeaning Meaning, double Limit = double.NaN)
{
    /// <summary>The least and the greatest value that a limit allows, among multiples of a step.</summary>
    public (double Low, double High) Range(double scale, double step) => Meaning switch
    {
        CellMeaning.Under => (double.NegativeInfinity, (Limit * scale) - step),
        CellMeaning.AtMost => (double.NegativeInfinity, Limit * scale),
        CellMeaning.AtLeast => (Limit * scale, double.PositiveInfinity),
        _ => ((Limit * scale) + step, double.PositiveInfinity),
    };
}
