using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>
/// A count for each small square of a picture, kept as running sums so that any box's total takes four look-ups.
/// </summary>
internal sealed class Raster
{
    private const int Square = 2, Columns = (int)Canvas.Width / Square, Rows = 290;

    private readonly int[] _sums = new int[(Columns + 1) * (Rows + 1)];

    /// <summary>Counts each point in its square.</summary>
    public Raster(IEnumerable<Point> points)
    {
        foreach (var point in points)
            _sums[Index(Column(point.X) + 1, Row(point.Y) + 1)]++;
        for (var row = 1; row <= Rows; row++)
        {
            for (var at = Index(1, row); at <= Index(Columns, row); at++)
                _sums[at] += _sums[at - 1] + _sums[at - Columns - 1] - _sums[at - Columns - 2];
        }
    }

    /// <summary>The centre of every square.</summary>
    public static IEnumerable<Point> Centres =>
        Enumerable.Range(0, Columns * Rows).Select(i => new Point((i % Columns) + 0.5, (i / Columns) + 0.5) * Square);

    public int Within(Box box)
    {
        var (left, top, right, bottom) = (Column(box.Left), Row(box.Top), Column(box.Right) + 1, Row(box.Bottom) + 1);
        return _sums[Index(right, bottom)] - _sums[Index(left, bottom)] - _sums[Index(right, top)] + _sums[Index(left, top)];
    }

    /// <summary>Whether a raster of <see cref="Centres"/> has every square that the box touches.</summary>
    public bool Covers(Box box) =>
        Within(box) == (Column(box.Right) - Column(box.Left) + 1) * (Row(box.Bottom) - Row(box.Top) + 1);

    private static int Column(double x) => Math.Clamp((int)(x / Square), 0, Columns - 1);

    private static int Row(double y) => Math.Clamp((int)(y / Square), 0, Rows - 1);

    private static int Index(int column, int row) => (row * (Columns + 1)) + column;
}
