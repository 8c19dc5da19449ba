using System.Collections.Concurrent;
using SoilGen.Compiler.Drawing;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Curves;

/// <summary>Grading curves: a few by name with their D-values, more as thin lines, and very many as their density.</summary>
internal sealed class GradingChart(SizeBands bands) : Chart(Key)
{
    public const string Key = "grading";

    private const int ColumnsInDecade = 20, FewestDecades = 4, MostDecades = 6;

    private readonly Density _density = new(default, new(1.0 / ColumnsInDecade, 1), (MostDecades * ColumnsInDecade) + 1, 101);

    /// <summary>For each batch's finest point, the decades that reach it.</summary>
    private readonly ConcurrentDictionary<int, bool> _decades = [];

    private long _plotted, _invalid;

    public override long Plotted => _plotted;

    public SizeBands Bands => bands;

    /// <summary>Wide enough for every curve that was counted.</summary>
    public Frame Frame => SieveScale.FrameOf(_decades.Keys.Append(FewestDecades).Max());

    public override void Count(ClassifiedBatch batch)
    {
        var (source, found, reach) = (new BatchCurves(batch, bands.Top), 0, 0.0);
        for (var row = 0; row < batch.Count; row++)
        {
            if (batch.IsInvalid(row))
                Interlocked.Increment(ref _invalid);
            if (batch.IsInvalid(row) || source.PointsOf(row) is not [var first, ..] points)
                continue;
            var from = SieveScale.Place(first);
            for (var i = 1; i < points.Count; i++)
                from = Count(from, SieveScale.Place(points[i]));
            (found, reach) = (found + 1, Math.Max(reach, from.X));
        }
        _decades[(int)Math.Ceiling(reach - 1e-9)] = true;
        Interlocked.Add(ref _plotted, found);
    }

    public override Figure Draw(long rows, IReadOnlyList<Sample>? samples)
    {
        var frame = rows == 0 ? SieveScale.FrameOf(FewestDecades + 1) : Frame;
        var canvas = new Canvas(Name, "Grading curves");
        var legend = new Legend(canvas, SieveScale.Bottom);
        var curves = (samples ?? []).Where(sample => sample.Grading is not null && sample.Standing != Standing.Invalid).ToList();

        canvas.Heading($"Percent by mass of {bands.Material}. Straight lines join the measured points.");
        if (samples is null)
            _density.Draw(canvas, frame, legend, "curves");
        SieveScale.Draw(canvas, frame, bands);
        if (curves.Count > Marker.Series.Count)
            DrawMany(canvas, frame, curves);
        else if (curves.Count > 0)
            DrawFew(canvas, frame, legend, curves);
        frame.DrawOutline(canvas);
        legend.Note(Words.Shown(_plotted, rows, (rows - _plotted - _invalid, "with no curve"), (_invalid, "invalid")));
        return new(Name, canvas.ToSvg(legend.Bottom), sample => sample.Grading is { } grading ? TraceOf(grading, frame) : null);
    }

    public static Trace TraceOf(Grading grading, Frame frame) => new(
        [.. grading.Points.Select(SieveScale.Place).Where(frame.Contains).Select(frame.ToPixel)],
        [.. grading.DValues.Select(SieveScale.Place).Where(frame.Contains).Select(at => frame.Line(at, at with { Y = 0 }))]);

    private static void DrawMany(Canvas canvas, Frame frame, List<Sample> curves)
    {
        var opacity = Math.Clamp(4 / Math.Sqrt(curves.Count), 0.12, 0.8);
        var paths = Markup.Each(curves, curve => $"""<path d="{Canvas.Through(TraceOf(curve.Grading!, frame).Points)}"/>""");
        canvas.Add($"""<g class="samples" fill="none" stroke="{Marker.Blue}" stroke-opacity="{opacity:0.##}">{paths}</g>""");
    }

    private static void DrawFew(Canvas canvas, Frame frame, Legend legend, List<Sample> curves)
    {
        WriteRow(canvas, legend.Row(), ["Sample", "Class", "D10 (mm)", "D30 (mm)", "D60 (mm)", "Cu", "Cc"], isBold: true);
        foreach (var (sample, marker) in curves.Zip(Marker.Series))
        {
            var (trace, grading, row) = (TraceOf(sample.Grading!, frame), sample.Grading!, legend.Row());
            if (curves.Count <= 3)
                canvas.Stroke(trace.Guides, marker.Colour, 0.8, "4 3");
            canvas.Stroke([trace.Points, [row, row + new Point(22, 0)]], marker.Colour, 1.5);
            canvas.Add(marker.At([.. trace.Points, row + new Point(11, 0)]));
            double[] numbers = [grading.D10, grading.D30, grading.D60, grading.Cu, grading.Cc];
            var classes = string.Join(", ", sample.Outcomes.Select(outcome => outcome.Values[0]).OfType<string>());
            WriteRow(canvas, row, [sample.Name, classes, .. numbers.Select(n => double.IsFinite(n) ? Words.Figures(n) : "–")]);
        }
    }

    private static void WriteRow(Canvas canvas, Point start, string[] cells, bool isBold = false)
    {
        const double TextWidth = 170, NumberWidth = 64;
        foreach (var (i, cell) in cells.Index())
        {
            var x = 30 + (i < 2 ? i * TextWidth : (2 * TextWidth) + ((i - 1) * NumberWidth));
            var text = Canvas.Fitted(cell, 11, (i < 2 ? TextWidth : NumberWidth) - 6);
            canvas.Text(start + new Point(x, 0), text, 11, i < 2 ? "start" : "end", isBold: isBold);
        }
    }

    /// <summary>Counts a stretch of a curve in each column that it crosses, and gives its end.</summary>
    private Point Count(Point from, Point to)
    {
        var slope = (to.Y - from.Y) / (to.X - from.X);
        for (var column = Math.Ceiling(from.X * ColumnsInDecade); column < to.X * ColumnsInDecade; column++)
            _density.Add(new(column / ColumnsInDecade, from.Y + (slope * ((column / ColumnsInDecade) - from.X))));
        return to;
    }
}
