namespace SoilGen.Compiler.Drawing;

/// <summary>A number that varies over a chart as <c>PerX * x + PerY * y + Constant</c>.</summary>
internal readonly record struct Affine(double PerX, double PerY, double Constant)
{
    private const double Noise = 1e-9;

    public static Affine X => new(1, 0, 0);

    public static Affine Y => new(0, 1, 0);

    /// <summary>Whether the spec rounds it to a whole number. The rounding itself is not drawn.</summary>
    public bool IsWhole { get; init; }

    public bool IsConstant => Math.Abs(PerX) + Math.Abs(PerY) < Noise;

    public static Affine operator +(Affine a, Affine b) =>
        new(a.PerX + b.PerX, a.PerY + b.PerY, a.Constant + b.Constant) { IsWhole = a.IsWhole && b.IsWhole };

    public static Affine operator -(Affine a, Affine b) => a + (b * -1);

    public static Affine operator *(Affine a, double factor) =>
        new(a.PerX * factor, a.PerY * factor, a.Constant * factor) { IsWhole = a.IsWhole && double.IsInteger(factor) };

    public static Affine Of(double constant) => new(0, 0, constant) { IsWhole = double.IsInteger(constant) };

    public double At(Point point) => (PerX * point.X) + (PerY * point.Y) + Constant;

    /// <summary>The sign at a point, with 0 for one that only the last bits of a double put off the line.</summary>
    public int SideOf(Point point)
    {
        var size = Math.Abs(PerX * point.X) + Math.Abs(PerY * point.Y) + Math.Abs(Constant);
        return Math.Abs(At(point)) <= Noise * size ? 0 : Math.Sign(At(point));
    }

    /// <summary>Where it is 0 between two points on opposite sides.</summary>
    public Point Crossing(Point from, Point to) => from.Towards(to, At(from) / (At(from) - At(to)));

    public bool IsSameAs(Affine other) => this - other is { IsConstant: true, Constant: > -Noise and < Noise };
}
