using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>
/// A table with a row for each sieve, seen as one with a row for each sample. A sample's rows need not be together, so the
/// whole table is read first.
/// </summary>
internal sealed class LongTable : TableReader
{
    private readonly TableReader _source;
    private readonly LongColumns _layout;
    private readonly List<SieveSample> _samples;

    /// <summary>The source's columns that hold one value for each sample.</summary>
    private readonly List<int> _kept;

    /// <summary>Fields that the sheet states above its header, or in a row of their own among the sieves.</summary>
    private readonly List<string> _statedFields;

    private readonly Dictionary<string, Cell> _titleValues;
    private int _next;

    public LongTable(TableSample sample, ClassifyOptions options)
    {
        _source = sample.Table;
        var rows = ReadAll(sample);
        _layout = new LongColumns(sample, rows, options);
        _samples = SieveSample.Group(rows, _layout);
        _titleValues = ReadTitles(_source.TitleRows);
        var hasDryMass = _titleValues.ContainsKey(Fields.TotalMass)
            || options.Set.Keys.Any(key => Mapping.Headings.FieldOf(key) == Fields.TotalMass);
        foreach (var one in _samples.Where(one => !hasDryMass && !one.Total.IsBlank))
            one.Stated.TryAdd(Fields.TotalMass, one.Total);

        var others = Enumerable.Range(0, _source.Columns.Count).Where(column => !_layout.IsOfSieves(column)).ToList();
        _kept = others.FindAll(
            column => sample.Headings[column]?.Field is not null || _samples.TrueForAll(one => one.HasOneValue(column)));
        _statedFields =
            [.. _titleValues.Keys.Union(_samples.SelectMany(one => one.Stated.Keys)).Where(field => !sample.Has(field))];
        Columns = [.. _kept.Select(column => _source.Columns[column]), .. _statedFields.Select(field => new TableColumn(field))];
        Headings = [.. _kept.Select(column => sample.Headings[column]), .. _statedFields.Select(Mapping.Headings.OfKey)];

        Notices.AddRange(_source.Notices);
        var keys = _layout.Keys.Count == 0 ? "one sample" : "samples by " + Quoted.List(_layout.Keys.Select(sample.NameOf));
        Notices.Add($"The table has a row for each sieve, and is read as {keys}.");
        if (others.Except(_kept).Select(sample.NameOf).ToList() is { Count: > 0 } dropped)
            Notices.Add($"These columns differ within a sample, and are left out: {Quoted.List(dropped)}.");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>What <see cref="Columns"/> mean.</summary>
    public Heading?[] Headings { get; }

    public override bool HasCurves => true;

    public override CellParser Parser => _layout.Parser;

    public override CsvDialect? TextDialect => _source.TextDialect;

    public override double? Progress => (double)_next / Math.Max(_samples.Count, 1);

    public override string? LostOnReplace => "its rows for each sieve";

    /// <summary>Where the curves come from, in words.</summary>
    public string Description => _layout.Description;

    public static bool Fits(TableSample sample) =>
        !sample.Table.HasCurves
        && Array.Exists(sample.Headings, heading => heading?.Role == Role.SieveSize)
        && Array.Exists(sample.Headings, heading => heading?.Role == Role.Amount);

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        batch.Curves ??= new() { Measure = _layout.Measure };
        for (; _next < _samples.Count && !batch.IsFull; _next++)
        {
            var (sample, row) = (_samples[_next], batch.Count);
            var cells = batch.AddRow();
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = i < _kept.Count ? sample.ValueOf(_kept[i]) : default;
                if (cells[i].IsBlank && Headings[i]?.Field is { } field)
                    cells[i] = sample.Stated.TryGetValue(field, out var stated) ? stated : _titleValues.GetValueOrDefault(field);
                if (i < _kept.Count && !sample.HasOneValue(_kept[i]))
                {
                    batch.Remarks.Add(
                        new(row, $"column {Quoted.Text(Columns[i].Name)} has several values for this sample", Invalidates: true));
                }
            }
            sample.AddCurve(batch.Curves, _layout, row, batch.Remarks);
        }
        return batch.Count > 0 ? batch : null;
    }

    // The source belongs to whoever opened it.
    public override void Dispose() { }

    private static List<SieveRow> ReadAll(TableSample sample)
    {
        var rows = new List<SieveRow>();
        // The first batch is not handed back, because the columns are still to be judged by it.
        for (var batch = sample.Rows; batch is not null; batch = sample.Table.Read(batch == sample.Rows ? null : batch))
        {
            batch.Decode();
            if ((long)(rows.Count + batch.Count) * sample.Headings.Length > TableLimits.LongTableCells)
            {
                throw new SoilDataException(
                    $"A table with a row for each sieve may have at most {TableLimits.LongTableCells:N0} cells. Split it.");
            }
            var first = rows.Count;
            for (var row = 0; row < batch.Count; row++)
            {
                var cells = new Cell[sample.Headings.Length];
                for (var column = 0; column < cells.Length; column++)
                    cells[column] = batch[row, column];
                rows.Add(new(cells));
            }
            foreach (var remark in batch.Remarks)
                rows[first + remark.Row].Remark = remark;
        }
        return rows;
    }

    /// <summary>Finds "Liquid limit | 16" and "Liquid limit: 16" above the header.</summary>
    private static Dictionary<string, Cell> ReadTitles(IReadOnlyList<string[]> titles)
    {
        var values = new Dictionary<string, Cell>();
        foreach (var title in titles)
        {
            var parts = title.SelectMany(cell => cell.Split([':', '='])).Where(part => !string.IsNullOrWhiteSpace(part)).ToList();
            for (var i = 0; i + 1 < parts.Count; i++)
            {
                if (Heading.Parse(parts[i]) is { Role: Role.Field, Field: { } field }
                    && parts[i + 1].Trim() is var text
                    && CellParser.Default.Read(text, field == Fields.TotalMass ? "g" : "%", out _) != CellMeaning.Unreadable)
                {
                    values.TryAdd(field, Cell.Of(text));
                }
            }
        }
        return values;
    }
}
