using System.Runtime.InteropServices;
using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Ags;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Ags;

/// <summary>An AGS4 or AGS3 file as a table: a row for each grading, and for each limits test that joins none.</summary>
internal sealed class AgsTable : TableReader
{
    private readonly List<AgsSample> _samples;

    /// <summary>For each column, how to get a sample's cell.</summary>
    private readonly List<Func<AgsSample, Cell>> _cells = [];
    private readonly List<TableColumn> _columns = [];
    private int _next;

    /// <summary>The groups may come in any order, so the tests are read at once, and the file is closed.</summary>
    public AgsTable(InputFile input, ReadOptions options)
    {
        using var owned = input;
        var file = new AgsFile(new AgsGroups(TextEncodings.OpenAsUtf8(input, options.Encoding, out _), input.Name), input.Name);
        _samples = AgsSamples.Of(file);

        var projects = _samples.DistinctBy(sample => sample.Specimen.File).DistinctBy(sample => file.ProjectOf(sample.Specimen))
            .Count();
        if (projects > 1)
            AddColumn(new("PROJ_ID") { MayMap = false }, sample => Cell.Of(file.ProjectOf(sample.Specimen)));
        var headings = file.Headings.ToList();
        foreach (var key in headings.Where(Specimen.Headings.Contains))
            AddColumn(new(key) { MayMap = false }, sample => TextOrNumber(sample.Specimen[key], Specimen.IsDepth(key)));
        foreach (var (index, limit) in file.LimitHeadings.Index().Where(limit => headings.Contains(limit.Item)))
            AddColumn(new(limit), sample => TextOrNumber(sample.Limits?.Limits[index] ?? "", numeric: true));
        if (_samples.Exists(sample => sample.Dried is not null))
            AddColumn(new(Fields.OvenDried), sample => TextOrNumber(sample.Dried?.Limits[0] ?? "", numeric: true));

        var graded = _samples.FindAll(sample => sample.Curve is not null);
        var sizes = graded.SelectMany(sample => sample.Curve!.Points).Select(point => point.Size).ToHashSet();
        Curves = graded.Count > 0 ? [new(Measure.Passing, sizes, "each sample's own points") { IsScaleStated = true }] : [];
        Notices.Add($"{file.Version}: curves {graded.Count} ({graded.Count(sample => sample.Limits is not null)} with limits), "
            + $"limits tests with no curve {_samples.Count - graded.Count}");
        if (graded.Select(sample => sample.Curve!).Intersect(file.Fractions).Count() is var taken && file.Fractions.Count > 0)
            Notices.Add($"GRAG gives {Quoted.Count(taken, "grading")}. It is not read for the samples that have a curve.");
        if (projects > 1)
            Notices.Add($"The input holds {projects} projects, whose samples are kept apart.");
    }

    public override IReadOnlyList<TableColumn> Columns => _columns;

    public override IReadOnlyList<CurveSource> Curves { get; }

    public override double? Progress => (double)_next / _samples.Count;

    public override string LostOnReplace => "its AGS groups";

    public override RowBatch? Read(RowBatch? spent = null)
    {
        if (_next == _samples.Count)
            return null;

        var batch = CellBatch.Reuse(spent, Columns.Count);
        if (batch.Curves.Count < Curves.Count)
            batch.Curves.Add(new(Measure.Passing));
        while (_next < _samples.Count && !batch.IsFull)
            Add(_samples[_next++], batch);
        return batch;
    }

    public override void Dispose()
    {
    }

    private static Cell TextOrNumber(string text, bool numeric) =>
        text == "" ? default : numeric && Specimen.Number(text) is { } number ? Cell.Spelled(number, text) : Cell.Of(text);

    private void AddColumn(TableColumn column, Func<AgsSample, Cell> cellOf)
    {
        _columns.Add(column);
        _cells.Add(cellOf);
    }

    private void Add(AgsSample sample, CellBatch batch)
    {
        var row = batch.Count;
        var cells = batch.AddRow();
        for (var i = 0; i < cells.Length; i++)
            cells[i] = _cells[i](sample);
        if (Curves.Count > 0)
            batch.Curves[0].AddRow(CollectionsMarshal.AsSpan(sample.Curve?.Points));

        if (sample.Note is not null)
            batch.Remarks.Add(new(row, sample.Note));
        if ((sample.Limits?.Damage ?? sample.Dried?.Damage) is { } damage)
            batch.Remarks.Add(new(row, damage, Spoils.Row));
        sample.Curve?.Remarks?.ForEach(remark => batch.Remarks.Add(remark with { Row = row }));
    }
}
