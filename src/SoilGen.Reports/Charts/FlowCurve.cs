using SoilGen.Compiler.Drawing;
using SoilGen.Data.Tables;
using SoilGen.Reports.Charts.Zones;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts;

/// <summary>A liquid limit's trials and their fitted line: water content against log blows, or against penetration.</summary>
internal static class FlowCurve
{
    private static readonly Box Plot = new(46, 8, 284, 150), Extent = new(0, 0, 340, 196);
    private static readonly double[] BlowTicks = [1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 70, 100, 200];

    /// <summary>Empty unless there are two or more trials to draw.</summary>
    public static Markup Draw(LimitTrials trials)
    {
        var (limit, isCone) = (trials.Limit, trials.Limit.Method == LimitMethod.Cone);
        double Across(double reading) => isCone ? reading : Math.Log10(reading);
        var points = trials.Readings.Zip(trials.WaterContents, (reading, water) => new Point(Across(reading), water))
            .Where(point => double.IsFinite(point.X + point.Y)).ToList();
        if (points.Count < 2)
            return Markup.Empty;

        var answer = new Point(Across(isCone ? Reduce.PenetrationAtLimit : Reduce.BlowsAtLimit), limit.Unrounded);
        var (left, right) = (points.Append(answer).Min(point => point.X), points.Append(answer).Max(point => point.X));
        Point OnLine(double x) => new(x, answer.Y + (limit.Slope * (x - answer.X)));
        Point[] line = double.IsFinite(limit.Slope + answer.Y) ? [OnLine(left), OnLine(right)] : [];
        var water = points.Concat(line).Append(answer).Select(point => point.Y).Where(double.IsFinite).ToList();
        var step = Window.Step(Math.Max(2, water.Max() - water.Min()), 5);
        var margin = Math.Max((right - left) / 5, isCone ? 1 : 0.05);
        var low = new Point(left - margin, Math.Floor((water.Min() / step) - 0.2) * step);
        var high = new Point(right + margin, Math.Ceiling((water.Max() / step) + 0.2) * step);
        var (frame, canvas) = (Frame.Rectangle(low, high, Plot), new Canvas("flow", "Flow curve"));

        var readings =
            isCone ? Axes.Ticks(low.X, high.X) : [.. BlowTicks.Where(tick => frame.Contains(low with { X = Across(tick) }))];
        Axes.DrawGrid(canvas, frame, [.. readings.Select(reading => (Across(reading), reading))], Axes.Ticks(low.Y, high.Y, 8));
        canvas.Text(new(Plot.Centre.X, Plot.Bottom + 29), isCone ? "Cone penetration (mm)" : "Number of blows");
        canvas.Text(new(9, Plot.Centre.Y), "Water content (%)", angle: -90);
        frame.DrawOutline(canvas);
        if (double.IsFinite(answer.Y))
        {
            Point[] guide = [answer with { Y = low.Y }, answer, answer with { X = low.X }];
            canvas.Stroke([guide.Select(frame.ToPixel)], Canvas.Ink, 0.9, "4 3");
            canvas.Text(new(isCone ? Plot.Left + 8 : Plot.Right - 8, Plot.Top + 12), $"LL = {Words.Number(limit.Value)}", 12,
                isCone ? "start" : "end", isBold: true);
        }

        canvas.Stroke([line.Select(frame.ToPixel)], Marker.Blue, 1.5);
        canvas.Dots(points.Select(frame.ToPixel), Marker.Blue);
        return canvas.ToInline(Extent);
    }
}
