using SoilGen.Data.Headers;
using SoilGen.Data.Layout.LongTables;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.BenchTables;

/// <summary>One kind of test, which turns a sample's rows of readings into results.</summary>
internal interface IBenchTest
{
    /// <summary>What the table has a row for.</summary>
    string RowName { get; }

    /// <summary>The columns of its results, each with whether it is a field.</summary>
    IReadOnlyList<(TableColumn Column, bool IsField)> Columns { get; }

    /// <summary>Its curves, if it gives any.</summary>
    IReadOnlyList<CurveSource> Curves { get; }

    /// <summary>Gives the last row of a batch a sample's results.</summary>
    void Add(int sample, Span<Cell> cells, CellBatch batch);
}

/// <summary>A table with a row for each trial or hydrometer reading, seen as one with a row for each sample.</summary>
internal sealed class BenchTable : TableReader, IGatheredTable
{
    private readonly LabTable _source;
    private readonly BenchRows _rows;
    private readonly IBenchTest _test;

    /// <summary>The source's columns that hold one value for each sample.</summary>
    private readonly List<int> _kept;
    private int _next;

    private BenchTable(LabTable source, BenchRows rows, IBenchTest test)
    {
        (_source, _rows, _test) = (source, rows, test);
        _kept = rows.Others.FindAll(column => source.Meanings[column]?.Field is not null
            || Enumerable.Range(0, rows.Samples.Count).All(sample => rows.Cells[column].HasOneValueIn(rows.Samples[sample])));
        var names = new ColumnNames(_kept.Select(column => source.Columns[column]));
        Columns =
        [
            .. _kept.Select(column => source.Columns[column]),
            .. test.Columns.Select(result => result.Column with { Name = names.Claim(result.Column.Name) }),
        ];

        Notices.AddRange(source.Reader.Notices);
        var keys = rows.Samples.Keys.Count == 0 ? "one sample"
            : "samples by " + Quoted.List(rows.Samples.Keys.Select(source.NameOf));
        Notices.Add($"The table has a row for each {RowName}, and is read as {keys}.");
        if (rows.Others.Except(_kept).Select(source.NameOf).ToList() is { Count: > 0 } dropped)
            Notices.Add($"These columns differ within a sample, and are left out: {Quoted.List(dropped)}.");
    }

    public string RowName => _test.RowName;

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override IReadOnlyList<CurveSource> Curves => _test.Curves;

    public override CsvDialect? TextDialect => _source.Reader.TextDialect;

    public override IReadOnlyList<(string Name, int Column)> RowKey => _rows.Samples.KeyAmong(_source, _kept);

    public override double? Progress => (double)_next / Math.Max(_rows.Samples.Count, 1);

    public override string LostOnReplace => $"its rows for each {RowName}";

    public static bool Fits(LabTable table, LayoutOptions options) =>
        table.Reader is not (IDerivedTable or ListedTable) && table.Reader.Curves.Count == 0
        && new BenchColumns(table, options) is var columns
        && (TrialTests.Fits(table, columns) || BenchHeaders.AreHydrometer(columns.Given)) && !IsReadByASpec(table, options);

    public static LabTable BySample(LabTable table, LayoutOptions options)
    {
        var columns = new BenchColumns(table, options);
        var areTrials = TrialTests.Fits(table, columns);
        var rows = new BenchRows(table, columns, areTrials ? BenchHeaders.IsOfTrials : BenchHeaders.IsOfHydrometer);
        var samples = new BenchTable(table, rows, areTrials ? new TrialTests(rows) : new HydrometerTests(rows));
        Meaning?[] meanings =
        [
            .. samples._kept.Select(column => table.Meanings[column] is { Role: not (Role.SieveSize or Role.Amount) } meaning
                ? meaning
                : null),
            .. samples._test.Columns.Select(result => result.IsField ? HeaderRow.OfKey(result.Column.Name) : null),
        ];
        return new(samples, meanings, Array.ConvertAll(meanings, _ => table.Parsers[0]));
    }

    public string? Account() => _rows.Samples.Account(_source, RowName);

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        if (batch.Curves.Count < Curves.Count)
            batch.Curves.Add(new(Measure.Passing));
        for (; _next < _rows.Samples.Count && !batch.IsFull; _next++)
        {
            var (row, rows) = (batch.Count, _rows.Samples[_next]);
            var cells = batch.AddRow();
            for (var i = 0; i < _kept.Count; i++)
            {
                cells[i] = _rows.Cells[_kept[i]].ValueIn(rows);
                if (!_rows.Cells[_kept[i]].HasOneValueIn(rows))
                    batch.Remarks.Add(SampleValues.OfSeveralValues(row, Columns[i].Name));
            }

            batch.Remarks.AddRange(rows.SelectMany(own => _rows.Remarks[own]).Select(remark => remark with { Row = row }));
            _test.Add(_next, cells[_kept.Count..], batch);
        }

        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => _source.Dispose();

    /// <summary>A user's spec may have blows or a water content as an input, and then each row is a sample.</summary>
    private static bool IsReadByASpec(LabTable table, LayoutOptions options) =>
        options.All.Systems.SelectMany(system => system.Inputs).Any(input => BenchHeaders.OfKey(input.Name) is not null
            && table.Columns.Any(column => Spellings.Normalise(column.Name) == Spellings.Normalise(input.Name)));
}
