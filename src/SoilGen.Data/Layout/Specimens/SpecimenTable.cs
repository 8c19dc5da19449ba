using System.Runtime.InteropServices;
using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Specimens;

/// <summary>A file of separate tests as a table: a row for each grading, and for each limits test that joins none.</summary>
internal abstract class SpecimenTable : TableReader
{
    /// <summary>For each column, how to get a sample's cell.</summary>
    private readonly List<Func<JoinedSample, Cell>> _cells = [];
    private readonly List<TableColumn> _columns = [];
    private readonly List<CurveSource> _curves = [];
    private int _next;

    public override IReadOnlyList<TableColumn> Columns => _columns;

    public override IReadOnlyList<CurveSource> Curves => _curves;

    public override double? Progress => (double)_next / Samples.Count;

    protected List<JoinedSample> Samples { get; private set; } = [];

    public override RowBatch? Read(RowBatch? spent = null)
    {
        if (_next == Samples.Count)
            return null;

        var batch = CellBatch.Reuse(spent, Columns.Count);
        if (batch.Curves.Count < Curves.Count)
            batch.Curves.Add(new(Measure.Passing));
        while (_next < Samples.Count && !batch.IsFull)
            Add(Samples[_next++], batch);
        return batch;
    }

    public override void Dispose()
    {
    }

    /// <summary>Takes the rows, and says in a notice how many there are of each kind.</summary>
    protected void Hold(List<JoinedSample> samples, string format)
    {
        Samples = samples;
        var graded = samples.FindAll(sample => sample.Curve is not null);
        var sizes = graded.SelectMany(sample => sample.Curve!.Points).Select(point => point.Size).ToHashSet();
        if (graded.Count > 0)
            _curves.Add(new(Measure.Passing, sizes, "each sample's own points") { IsScaleStated = true });
        Notices.Add($"{format}: curves {graded.Count} ({graded.Count(sample => sample.Limits is not null)} with limits), "
            + $"limits tests with no curve {samples.Count - graded.Count}");
    }

    protected void AddKey(string key, bool isDepth = false) =>
        AddColumn(new(key) { MayMap = false }, sample => TextOrNumber(sample.Specimen[key], isDepth));

    /// <summary>Adds the limits' columns, each by its name and its place in <see cref="LimitsTest.Limits"/>.</summary>
    protected void AddLimits(IEnumerable<(int Index, string Name)> limits)
    {
        foreach (var (index, name) in limits)
            AddColumn(new(name), sample => TextOrNumber(sample.Limits?.Limits[index] ?? "", numeric: true));
        if (Samples.Exists(sample => sample.Dried is not null))
            AddColumn(new(Fields.OvenDried), sample => TextOrNumber(sample.Dried?.Limits[0] ?? "", numeric: true));
        if (Samples.Exists(sample => sample.Limits?.Trials is not null))
            AddColumn(new(Fields.LiquidLimit + LimitTrials.TrialsColumn), sample => Cell.From(sample.Limits?.Trials));
    }

    private static Cell TextOrNumber(string text, bool numeric) =>
        text == "" ? default : numeric && Specimen.Number(text) is { } number ? Cell.Spelled(number, text) : Cell.Of(text);

    private void AddColumn(TableColumn column, Func<JoinedSample, Cell> cellOf)
    {
        _columns.Add(column);
        _cells.Add(cellOf);
    }

    private void Add(JoinedSample sample, CellBatch batch)
    {
        var row = batch.Count;
        var cells = batch.AddRow();
        for (var i = 0; i < cells.Length; i++)
            cells[i] = _cells[i](sample);
        if (Curves.Count > 0)
            batch.Curves[0].AddRow(CollectionsMarshal.AsSpan(sample.Curve?.Points));

        if (sample.Curve?.Points is { Count: > 1 } points && points.TrueForAll(point => point.Most <= 1)
            && points.Exists(point => point.Amount is > 0 and < 1))
        {
            batch.Remarks.Add(new(row, "the amounts passing look like fractions from 0 to 1, not percentages", Spoils.Curve));
        }

        if (sample.Note is not null)
            batch.Remarks.Add(new(row, sample.Note));
        foreach (var note in sample.Limits?.Notes ?? [])
            batch.Remarks.Add(new(row, note));
        if ((sample.Limits?.Damage ?? sample.Dried?.Damage) is { } damage)
            batch.Remarks.Add(new(row, damage, Spoils.Row));
        sample.Curve?.Remarks?.ForEach(remark => batch.Remarks.Add(remark with { Row = row }));
    }
}
