using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>Samples as points among a spec's zones: the plasticity chart, AASHTO's, the triangle, or the spec's own.</summary>
internal sealed class ZoneChart : Chart
{
    private const int MostNamed = 25;

    private readonly ZoneMap _map;
    private readonly int _system;
    private readonly Window _window;
    private readonly Density _density;
    private long _plotted, _invalid;

    /// <param name="name">See <see cref="Chart.Name"/>.</param>
    /// <param name="map">The zones.</param>
    /// <param name="system">The place of their system among those that run.</param>
    public ZoneChart(string name, ZoneMap map, int system)
        : base(name)
    {
        (_map, _system, _window) = (map, system, Window.Of(map));
        _density = _window.NewDensity();
    }

    public override long Plotted => _plotted;

    /// <summary>
    /// A sample's plasticity index as the spec works it out; null if it has none, or this chart does not show it.
    /// </summary>
    public double? PlasticityIndexOf(Sample sample)
    {
        var evaluator = new Evaluator(_map.Spec);
        evaluator.Load(sample.Inputs[_system]);
        return _map.Layout == ZoneLayout.Limits && evaluator.IsValid ? _map.Locate(evaluator)?.Y : null;
    }

    public override void Count(ClassifiedBatch batch)
    {
        var (run, evaluator, found) = (batch.Systems[_system], new Evaluator(_map.Spec), 0);
        var (used, values) = (Uses.InputsOf(_map.Axes.OfType<Expression>()), _map.Spec.Inputs.Select(_ => double.NaN).ToArray());
        for (var row = 0; row < batch.Count; row++)
        {
            if (run.Results[row].Status == ResultStatus.Invalid)
                continue;
            for (var i = 0; i < used.Count; i++)
                values[used[i].Index] = run.Inputs.Columns[used[i].Index].At(row);
            evaluator.Load(values);
            if (_map.Locate(evaluator) is not { } point)
                continue;
            _density.Add(point);
            found++;
        }
        Interlocked.Add(ref _plotted, found);
        Interlocked.Add(ref _invalid, run.Counts[(int)ResultStatus.Invalid]);
    }

    public override Figure Draw(long rows, IReadOnlyList<Sample>? samples)
    {
        var frame = Axes.FrameOf(_map, _window.GrownFor([.. _density.Cells]));
        var (canvas, evaluator) = (new Canvas(Name, _map.Title), new Evaluator(_map.Spec));
        var legend = new Legend(canvas, frame.Corners.Max(corner => corner.Y) + Axes.Depth);
        var lines = new ZoneLines(canvas, _map, frame);
        var points = (samples ?? []).Select(sample => (Sample: sample, At: PixelOf(sample))).Where(point => point.At is not null)
            .Select(point => (point.Sample, At: point.At!.Value)).ToList();

        canvas.Heading(_map.Spec.Title);
        lines.ShadeInvalid();
        Axes.Draw(canvas, _map, frame);
        if (samples is null)
            _density.Draw(canvas, frame, legend, "samples");
        lines.HatchDuals();
        lines.DrawBorders();
        DrawPoints(canvas, legend, points);

        var labels = new Labels(canvas, frame, lines.Zones, points.Select(point => point.At));
        lines.Name(labels, legend);
        labels.InZones(largest: _map.Layout == ZoneLayout.Triangle ? 12 : 14);
        foreach (var (sample, at) in points.Count <= MostNamed ? points : [])
            labels.Beside(at, sample.Name);

        var shown = samples is null ? _density.Within(frame).Sum(cell => cell.Count) : points.Count;
        var lack = _map.Layout == ZoneLayout.Limits ? "non-plastic or with no limits" : "with values missing";
        legend.Note(Words.Shown(
            shown, rows, (_plotted - shown, "beyond the axes"), (rows - _plotted - _invalid, lack), (_invalid, "invalid")));
        legend.Note(_map.Note ?? "");
        if (points.DistinctBy(point => point.At).Count() < points.Count)
            legend.Note("Samples with equal results share a point.");
        return new(Name, canvas.ToSvg(legend.Bottom), sample => PixelOf(sample) is { } at ? new([at], []) : null);

        Point? PixelOf(Sample sample)
        {
            evaluator.Load(sample.Inputs[_system]);
            return sample.Outcomes[_system].Status != ResultStatus.Invalid && _map.Locate(evaluator) is { } at
                && frame.Contains(at)
                ? frame.ToPixel(at)
                : null;
        }
    }

    private void DrawPoints(Canvas canvas, Legend legend, List<(Sample Sample, Point At)> points)
    {
        var kinds = points.ToLookup(
            point => point.Sample.Outcomes[_system] switch
            {
                { Flags.Count: > 0 } => Marker.Doubtful,
                { Status: ResultStatus.Incomplete } => Marker.Incomplete,
                _ => Marker.Classified,
            },
            point => point.At);
        (Marker Marker, string Text)[] keys =
            [(Marker.Classified, "Classified"), (Marker.Incomplete, "Incomplete"), (Marker.Doubtful, "With a warning")];
        foreach (var (marker, text) in keys.Where(key => kinds.Contains(key.Marker)))
        {
            canvas.Add($"""<g class="samples" stroke-width="0.8">{marker.At(kinds[marker].Distinct())}</g>""");
            legend.Key($"{text} ({Words.Count(kinds[marker].Count())})", at => canvas.Add(marker.At(at)));
        }
        legend.EndLine();
    }
}
