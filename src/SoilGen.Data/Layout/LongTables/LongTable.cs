using System.Runtime.InteropServices;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>
/// A table with a row for each sieve, seen as one with a row for each sample. A sample's rows need not be together, so the
/// whole table is read first.
/// </summary>
internal sealed class LongTable : TableReader, IGatheredTable
{
    private readonly LabTable _source;
    private readonly CellColumn[] _cells;
    private readonly Dictionary<int, RowRemark> _remarks = [];
    private readonly SieveLabels _labels;
    private readonly SampleRows _samples;
    private readonly LongAmounts _amounts;
    private readonly SplitSieving? _split;

    /// <summary>The source's columns that hold one value for each sample.</summary>
    private readonly List<int> _kept;

    /// <summary>Fields that the sheet states above its header.</summary>
    private readonly Dictionary<string, Cell> _titleValues;
    private readonly bool _takesTotalRows, _isLaterChunk;
    private readonly Meaning?[] _meanings;
    private readonly List<CurvePoint> _points = [];
    private int _next;

    private LongTable(LabTable source, LayoutOptions options, LongTable? earlier)
    {
        _source = source;
        _cells = source.ReadAll((batch, first) => batch.Remarks.ForEach(remark => _remarks[first + remark.Row] = remark));
        _labels = new(source, _cells, earlier?._labels);
        _titleValues = TitleValues.Read(source.Reader.Head?.Titles ?? [], MassUnits.OfCurve(source.Columns, source.Meanings));
        if (earlier is not null)
        {
            (_samples, _amounts) = (new(source, _cells, earlier._samples.Keys), new(earlier._amounts, _cells, _labels));
            _split = SplitSieving.Of(source, _cells, _amounts.Read, options);
            (_kept, _meanings, _takesTotalRows) = (earlier._kept, earlier._meanings, earlier._takesTotalRows);
            (Columns, Curves, _isLaterChunk) = (earlier.Columns, earlier.Curves, true);
            return;
        }

        _samples = SampleRows.Gather(source, _cells, _labels);
        _amounts = new(source, _cells, _labels, _samples, DryMassOf, options);

        // A row labelled Total counts any fines that were washed out, but a stated dry mass is surer.
        var measure = _amounts.Read.Measure;
        _takesTotalRows = measure.IsMass() && !_titleValues.ContainsKey(Fields.TotalMass)
            && !options.All.Set.Keys.Any(key => HeaderRow.FieldOf(key) == Fields.TotalMass);
        var inRows = _labels.All.Where(label => label.Other is not null)
            .Select(label => label.Other!.Field ?? (_takesTotalRows ? Fields.TotalMass : null)).OfType<string>();
        List<string> stated = [.. _titleValues.Keys.Union(inRows).Where(field => !source.Has(field))];

        _split = SplitSieving.Of(source, _cells, _amounts.Read, options);
        var others = Enumerable.Range(0, _cells.Length)
            .Where(column => source.Meanings[column]?.Role is not (Role.SieveSize or Role.Amount)).ToList();
        _kept = others.FindAll(column => source.Meanings[column]?.Field is not null
            || Enumerable.Range(0, _samples.Count).All(sample => _cells[column].HasOneValueIn(_samples[sample])));
        Columns = [.. _kept.Select(column => source.Columns[column]), .. stated.Select(field => new TableColumn(field))];
        _meanings = [.. _kept.Select(column => source.Meanings[column]), .. stated.Select(HeaderRow.OfKey)];
        Curves =
        [
            new(measure, _labels.All.Select(label => label.SizeFor(measure)).Where(size => size > 0).ToHashSet(),
                $"{measure.InWords()} in {Quoted.Text(_amounts.Read.Name)}, "
                + $"at the sizes in {Quoted.Text(source.NameOf(_labels.Columns[0]))}"
                + (_labels.Unit == Terms.Phi ? ", which are phi" : ""))
            {
                IsInMicrons = _labels.Unit == Terms.Micrometre,
                IsScaleStated = _amounts.IsScaleStated,
            },
        ];

        if (measure.IsMass() && !source.Has(Fields.TotalMass) && !_titleValues.ContainsKey(Fields.TotalMass)
            && !MissedTotal.IsSettled(options))
        {
            CheckForTotal();
        }

        Notices.AddRange(source.Reader.Notices);
        var keys = _samples.Keys.Count == 0 ? "one sample" : "samples by " + Quoted.List(_samples.Keys.Select(source.NameOf));
        Notices.Add($"The table has a row for each sieve, and is read as {keys}.");
        if (others.Except(_kept).Select(source.NameOf).ToList() is { Count: > 0 } dropped)
            Notices.Add($"These columns differ within a sample, and are left out: {Quoted.List(dropped)}.");
    }

    public string RowName => "sieve";

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override IReadOnlyList<CurveSource> Curves { get; }

    public override CsvDialect? TextDialect => _source.Reader.TextDialect;

    public override IReadOnlyList<(string Name, int Column)> RowKey => _samples.KeyAmong(_source, _kept);

    public override double? Progress => (double)_next / Math.Max(_samples.Count, 1);

    public override string? LostOnReplace => "its rows for each sieve";

    public static LabTable BySample(LabTable table, LayoutOptions options, LongTable? earlier)
    {
        var samples = new LongTable(table, options, earlier);
        return new(samples, samples._meanings, Array.ConvertAll(samples._meanings, _ => table.Parsers[0]));
    }

    public static bool Fits(LabTable table) =>
        table.Reader.Curves.Count == 0
        && Array.Exists(table.Meanings, meaning => meaning?.Role == Role.SieveSize)
        && Array.Exists(table.Meanings, meaning => meaning?.Role == Role.Amount);

    public string? Account() => _samples.Account(_source, "sieve row");

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        if (batch.Curves.Count == 0)
            batch.Curves.Add(new(_amounts.Read.Measure));
        for (; _next < _samples.Count && !batch.IsFull; _next++)
            Add(_samples[_next], batch);
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => _source.Dispose();

    private void Add(ArraySegment<int> rows, CellBatch batch)
    {
        var sample = batch.Count;
        var cells = batch.AddRow();
        for (var i = 0; i < cells.Length; i++)
        {
            // The first chunk of a table cannot show that a column differs within a later sample.
            var isKept = i < _kept.Count
                && (!_isLaterChunk || _meanings[i]?.Field is not null || _cells[_kept[i]].HasOneValueIn(rows));
            cells[i] = isKept ? _cells[_kept[i]].ValueIn(rows) : default;
            if (cells[i].IsBlank && _meanings[i]?.Field is { } field)
                cells[i] = ValueInRow(rows, field) ?? _titleValues.GetValueOrDefault(field);
            if (i < _kept.Count && _meanings[i]?.Field is not null && !_cells[_kept[i]].HasOneValueIn(rows))
                batch.Remarks.Add(SampleValues.OfSeveralValues(sample, Columns[i].Name));
        }

        for (var i = 0; i < rows.Count && _remarks.Count > 0; i++)
        {
            if (_remarks.TryGetValue(rows[i], out var remark))
                batch.Remarks.Add(remark with { Row = sample });
        }

        _points.Clear();
        _amounts.Read.AddPoints(rows, _points, sample, batch.Remarks);
        if (_split?.Scale(rows, CollectionsMarshal.AsSpan(_points), DryMassOf(_next)) is var (split, spoils))
            batch.Remarks.Add(new(sample, split, spoils));
        batch.Curves[0].AddRow(CollectionsMarshal.AsSpan(_points));
        if (_amounts.Disagreement(rows) is var (_, text))
            batch.Remarks.Add(new(sample, text, Spoils.Curve));
    }

    /// <summary>A field that is given in a row of its own, such as "Liquid limit | 16".</summary>
    private Cell? ValueInRow(ArraySegment<int> rows, string field)
    {
        Cell? total = null;
        foreach (var row in rows)
        {
            if (_labels[row].Other is not { } other)
                continue;
            var amount = _amounts.Read.Cells[row];
            if (other.Field is null && field == Fields.TotalMass && _takesTotalRows && !amount.IsBlank)
                total = amount;
            else if (other.Field == field)
                return amount.IsBlank ? AfterLabel(row) : amount;
        }

        return total;
    }

    private Cell AfterLabel(int row) =>
        _cells.Skip(_labels.Columns.Min()).Select(column => column[row]).Where(cell => !cell.IsBlank).Skip(1).FirstOrDefault();

    private double DryMassOf(int sample)
    {
        return _source.Where(meaning => meaning.Field == Fields.TotalMass) is [var column]
            ? MassIn(_cells[column].ValueIn(_samples[sample])) * _source.Meanings[column]!.Factor
            : MassIn(_titleValues.GetValueOrDefault(Fields.TotalMass));
    }

    private double MassIn(Cell cell) =>
        _source.Parsers[0].Read(cell, "g", out var mass) == CellMeaning.Number ? mass : double.NaN;

    private void CheckForTotal()
    {
        var first = Enumerable.Range(0, Math.Min(_samples.Count, CurveMeasures.MostSamples)).Select(sample => _samples[sample])
            .ToList();
        var total =
            new MissedTotal(_amounts.Read.Measure, () => first.ConvertAll(rows => _amounts.Read.Evidence(rows, double.NaN)));
        foreach (var column in _kept.Where(column => _source.Meanings[column] is null))
            total.CheckColumn(_source.NameOf(column), sample => MassIn(_cells[column].ValueIn(first[sample])));

        // A sheet may have its title block beside the sieves.
        var beside = first.Take(1).SelectMany(rows => rows).Select(row =>
            _cells.Select((cells, column) => _source.Meanings[column] is null ? cells[row].ToString() : "").ToArray());
        foreach (var (name, text) in TitleValues.Pairs([.. _source.Reader.Head?.Titles ?? [], [], .. beside]))
            total.CheckTitle(name, MassIn(Cell.Of(MassUnits.WithoutUnit(text))));
        if (!_labels.All.Any(label => label.Other is { Field: null or Fields.TotalMass }))
            Notices.Add(MissedTotal.Assumption);
    }
}
