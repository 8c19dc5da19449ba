using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>The rows of a long table that belong to one sample.</summary>
internal sealed class SieveSample
{
    private readonly List<SieveRow> _rows = [];

    /// <summary>Fields given in rows of their own, such as "Liquid limit | 16".</summary>
    public Dictionary<string, Cell> Stated { get; } = [];

    /// <summary>The mass in a row labelled Total, which counts any fines that were washed out.</summary>
    public Cell Total { get; private set; }

    /// <summary>The samples, in the order of their first rows.</summary>
    public static List<SieveSample> Group(List<SieveRow> rows, LongColumns layout)
    {
        var samples = new OrderedDictionary<string, SieveSample>();
        foreach (var (row, key) in rows.Zip(LongColumns.KeysOf(rows, layout.Keys)))
        {
            if (!samples.TryGetValue(key, out var sample))
                samples.Add(key, sample = new());
            sample.Add(row, layout);
        }
        return [.. samples.Values];
    }

    /// <summary>A column's first value. Exports often give it once, and fill the other rows with NA or the like.</summary>
    public Cell ValueOf(int column) =>
        (_rows.Find(row => !IsMissing(row.Cells[column])) ?? _rows.Find(row => !row.Cells[column].IsBlank))?.Cells[column]
        ?? default;

    public bool HasOneValue(int column)
    {
        var first = ValueOf(column);
        return _rows.TrueForAll(row => AreSame(row.Cells[column], first) || IsMissing(row.Cells[column]));
    }

    public void AddCurve(CurveList curves, LongColumns layout, int index, List<RowRemark> remarks)
    {
        var sizes = new HashSet<double>();
        // The sieves and the hydrometer may both report the size at which they meet.
        var repeatsAllowed = layout.Measure == Measure.Passing ? 1 : 0;
        foreach (var row in _rows)
        {
            if (row.Remark is { } remark)
                remarks.Add(remark with { Row = index });
            var cell = row.Cells[layout.Amount.Index];
            var meaning = layout.Parser.Read(cell, layout.Amount.Unit, out var amount);
            if (row.Label is not null || meaning == CellMeaning.Missing)
                continue;

            var fault = meaning != CellMeaning.Number ? CellParser.Complaint(meaning, layout.Amount.Name, cell)
                : double.IsNaN(row.Size) ? NotASieve(row, layout)
                : !sizes.Add(row.Size) && --repeatsAllowed < 0 ? Repeated(row.Size)
                : null;
            if (fault is null)
                curves.AddPoint(row.Size, amount * layout.Amount.Scale);
            else if (remarks.Count == 0 || remarks[^1].Row != index)
                remarks.Add(new(index, fault, Invalidates: true));
        }
        curves.EndRow();
    }

    private static bool IsMissing(Cell cell) => cell.IsBlank || CellParser.Default.Read(cell, "", out _) == CellMeaning.Missing;

    private static bool AreSame(Cell first, Cell second) =>
        first.ToString().AsSpan().Trim().SequenceEqual(second.ToString().AsSpan().Trim())
        || (first.Kind == CellKind.Number && second.Kind == CellKind.Number && first.Number == second.Number);

    private static string Repeated(double size) => FormattableString.Invariant(
        $"the size {size} mm occurs twice; if these are several samples, name their column with --map sample=COLUMN");

    private static string NotASieve(SieveRow row, LongColumns layout) =>
        layout.Sizes.FindAll(column => !row.Cells[column].IsBlank) is [var filled, ..]
            ? Quoted.CellIsNot(layout.NameOf(filled), row.Cells[filled], "a sieve or a size")
            : $"a value in column {Quoted.Text(layout.Amount.Name)} has no size; label the pan's row \"Pan\"";

    private void Add(SieveRow row, LongColumns layout)
    {
        _rows.Add(row);
        if (row.Label is { Field: null } && layout.Measure is Measure.MassRetained or Measure.CumulativeMass)
            Total = row.Cells[layout.Amount.Index];
        if (row.Label?.Field is not { } field)
            return;
        var value = row.Cells[layout.Amount.Index];
        Stated[field] = value.IsBlank
            ? row.Cells.Skip(layout.Sizes.Min()).Where(cell => !cell.IsBlank).Skip(1).FirstOrDefault()
            : value;
    }
}
