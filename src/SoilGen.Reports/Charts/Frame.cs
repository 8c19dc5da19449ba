using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts;

/// <summary>The plotting area: a rectangle or a triangle in the chart's units, and where that lies in pixels.</summary>
/// <param name="Outline">Its corners in units, anticlockwise.</param>
/// <param name="Origin">The pixel of the point 0, 0.</param>
/// <param name="Across">The pixels of one unit of x.</param>
/// <param name="Up">The pixels of one unit of y.</param>
internal sealed record Frame(IReadOnlyList<Point> Outline, Point Origin, Point Across, Point Up)
{
    public IReadOnlyList<Point> Corners => [.. Outline.Select(ToPixel)];

    /// <summary>Shows the units between a lower left and an upper right corner.</summary>
    public static Frame Rectangle(Point low, Point high, Box pixels)
    {
        var (across, up) = (new Point(pixels.Width / (high.X - low.X), 0), new Point(0, -pixels.Height / (high.Y - low.Y)));
        var origin = new Point(pixels.Left, pixels.Bottom) - (across * low.X) - (up * low.Y);
        return new(Between(low, high), origin, across, up);
    }

    public static Point[] Between(Point low, Point high) => [low, new(high.X, low.Y), high, new(low.X, high.Y)];

    public Point ToPixel(Point point) => Origin + (Across * point.X) + (Up * point.Y);

    public Point ToUnits(Point pixel) =>
        new Point((pixel - Origin).Cross(Up), Across.Cross(pixel - Origin)) * (1 / Across.Cross(Up));

    /// <summary>True on the outline too.</summary>
    public bool Contains(Point point)
    {
        for (var i = 0; i < Outline.Count; i++)
        {
            var side = Outline[(i + 1) % Outline.Count] - Outline[i];
            if (side.Cross(point - Outline[i]) < -1e-9 * side.Length * side.Length)
                return false;
        }
        return true;
    }

    public Point[] Line(Point from, Point to) => [ToPixel(from), ToPixel(to)];

    public void DrawOutline(Canvas canvas) => canvas.Stroke([[.. Corners, Corners[0]]], Canvas.Ink, 1.2);
}
