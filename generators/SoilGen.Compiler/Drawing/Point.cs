namespace SoilGen.Compiler.Drawing;

/// <summary>A place on a chart, in its units or in pixels.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    public static Point Mean(IReadOnlyList<Point> points) => new(points.Average(p => p.X), points.Average(p => p.Y));

    public Point Towards(Point other, double share) => this + ((other - this) * share);

    /// <summary>The area of the parallelogram on the two, signed by the way that they turn.</summary>
    public double Cross(Point other) => (X * other.Y) - (Y * other.X);
}
