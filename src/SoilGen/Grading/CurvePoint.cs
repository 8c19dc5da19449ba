namespace SoilGen;

/// <summary>A point of a curve. Comparisons use whole counts of a step, so they give what decimal arithmetic gives.</summary>
/// <param name="Nanometres">The size, a whole number.</param>
/// <param name="Amount">The percentage passing, or the mass retained; the least that it can be, if it is a range.</param>
/// <param name="Most">The most that the amount can be. It is infinite where nothing is known of it.</param>
internal record struct CurvePoint(double Nanometres, double Amount, double Most) : IComparable<CurvePoint>
{
    private const double NanometresPerMillimetre = 1e6;
    private const double StepsPerPercent = 1e4;

    /// <summary>True if it passes too much more than a coarser point for both to be right.</summary>
    public bool Risen { get; init; }

    public readonly double Size => Nanometres / NanometresPerMillimetre;

    public readonly double Steps => StepsOf(Amount);

    public readonly bool IsExact => Amount == Most;

    public static CurvePoint At(double size, double least, double most) => new(NanometresOf(size), least, most);

    public static double NanometresOf(double millimetres) => Math.Floor((millimetres * NanometresPerMillimetre) + 0.5);

    public static double StepsOf(double percent) => Math.Floor((percent * StepsPerPercent) + 0.5);

    public static bool IsUnder100(double percent) => StepsOf(percent) < StepsOf(100);

    /// <summary>Coarse to fine. At one size the lowest is first, so that two results that disagree show as a rise.</summary>
    public readonly int CompareTo(CurvePoint other) =>
        Nanometres == other.Nanometres ? Amount.CompareTo(other.Amount) : other.Nanometres.CompareTo(Nanometres);
}
