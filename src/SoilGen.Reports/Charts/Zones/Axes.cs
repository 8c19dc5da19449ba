using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>The frames of zone charts, with their grids, scales and titles.</summary>
internal static class Axes
{
    /// <summary>The room under a frame for its scale and title.</summary>
    public const double Depth = 58;

    private const double Side = 560;

    private static readonly Box Plot = new(62, 54, 640, 384);

    public static Frame FrameOf(ZoneMap map, Window window)
    {
        if (map.Layout != ZoneLayout.Triangle)
            return Frame.Rectangle(window.Low, window.High, Plot);
        var height = Side * Math.Sqrt(3) / 2;
        var silt = new Point((Canvas.Width + Side) / 2, 62 + height);
        return new([default, new(100, 0), new(0, 100)], silt, new(-Side / 100, 0), new(-Side / 200, -height / 100));
    }

    public static void Draw(Canvas canvas, ZoneMap map, Frame frame)
    {
        if (map.Layout == ZoneLayout.Triangle)
            DrawTriangle(canvas, frame);
        else if (map.Layout == ZoneLayout.Limits)
            DrawRectangle(canvas, frame, "Liquid limit, LL (%)", "Plasticity index, PI (%)");
        else
            DrawRectangle(canvas, frame, Notation.Of(map.Axes[0]!), Notation.Of(map.Axes[1]!));
    }

    public static List<double> Ticks(double low, double high, int most = 13)
    {
        var step = Window.Step(high - low, most);
        var (first, last) = (Math.Ceiling((low / step) - 1e-9), Math.Floor((high / step) + 1e-9));
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step)];
    }

    /// <summary>Draws a rectangle's grid and scales. Each x is where a column lies, with the number to write there.</summary>
    public static void DrawGrid(Canvas canvas, Frame frame, List<(double X, double Value)> across, List<double> up)
    {
        var (low, high) = (frame.Outline[0], frame.Outline[2]);
        var columns = across.ConvertAll(tick => (tick.Value, Line: frame.Line(new(tick.X, low.Y), new(tick.X, high.Y))));
        var rows = up.ConvertAll(y => (Value: y, Line: frame.Line(new(low.X, y), new(high.X, y))));
        canvas.Stroke(columns.Concat(rows).Select(tick => tick.Line), Canvas.Rule, 0.7);
        foreach (var (value, line) in columns)
            canvas.Text(line[0] + new Point(0, 13), Words.Number(value));
        foreach (var (value, line) in rows)
            canvas.Text(line[0] - new Point(7, 0), Words.Number(value), anchor: "end");
    }

    private static void DrawRectangle(Canvas canvas, Frame frame, string across, string up)
    {
        var (low, high) = (frame.Outline[0], frame.Outline[2]);
        DrawGrid(canvas, frame, Ticks(low.X, high.X).ConvertAll(x => (x, x)), Ticks(low.Y, high.Y));
        canvas.Text(new(Plot.Centre.X, Plot.Bottom + 33), Canvas.Fitted(across, 12, Plot.Width), 12);
        canvas.Text(new(16, Plot.Centre.Y), Canvas.Fitted(up, 12, Plot.Height), 12, angle: -90);
    }

    /// <summary>Each tick carries on its grid line, which shows the way to read that scale.</summary>
    private static void DrawTriangle(Canvas canvas, Frame frame)
    {
        (string Title, Point Offset, double Angle, Func<double, Point[]> Line)[] sides =
        [
            ("Sand (%)", new(0, 40), 0, sand => frame.Line(new(sand, 0), new(sand, 100 - sand))),
            ("Clay (%)", new(-48, -22), -60, clay => frame.Line(new(100 - clay, clay), new(0, clay))),
            ("Silt (%)", new(44, -28), 60, silt => frame.Line(new(0, 100 - silt), new(100 - silt, 0))),
        ];
        var values = Ticks(10, 100);
        foreach (var (title, offset, angle, line) in sides)
        {
            var outward = line(50)[0] - line(50)[1];
            outward *= 1 / outward.Length;
            canvas.Stroke(values.Select(line), Canvas.Rule, 0.7);
            canvas.Stroke(values.Select(value => new[] { line(value)[0], line(value)[0] + (outward * 6) }), Canvas.Ink);
            foreach (var value in values)
                canvas.Text(line(value)[0] + (outward * 17), Words.Number(value));
            canvas.Text(line(50)[0] + offset, title, 12, angle: angle);
        }
    }
}
