using static System.FormattableString;

namespace SoilGen;

/// <summary>
/// Turns the readings of a lab bench into test results. No value throws: a faulty test gives NaN, and says why.
/// </summary>
/// <example>
/// <code>
/// double water = Reduce.WaterContent(tin: 13.07, wet: 22.1, dry: 20.42).Value;
/// double liquidLimit = Reduce.LiquidLimitByCup([15, 20, 28], [42, 40.8, 39.1]).Value;
/// </code>
/// </example>
public static partial class Reduce
{
    /// <summary>The water in a soil, as a percentage of its dry mass. The masses are in any one unit.</summary>
    /// <param name="tin">The empty tin.</param>
    /// <param name="wet">The tin with the wet soil.</param>
    /// <param name="dry">The tin with the dried soil.</param>
    public static Reduction WaterContent(double tin, double wet, double dry)
    {
        var problem = Negative("the tin's mass", tin) ?? Negative("the wet mass", wet) ?? Negative("the dry mass", dry)
            ?? (dry <= tin ? Invariant($"the dry mass of {dry} is not more than the tin's {tin}")
                : wet < dry ? Invariant($"the wet mass of {wet} is less than the dry mass of {dry}")
                : null);
        return problem is null ? Finite(100 * (wet - dry) / (dry - tin)) : new(problem);
    }

    /// <summary>The percentage of a whole sample that passes a sieve on which only a subsample was run.</summary>
    /// <param name="splitPassing">The percentage of the whole sample that passes the sieve on which it was split.</param>
    /// <param name="subsampleMass">The subsample's dry mass before washing.</param>
    /// <param name="cumulativeRetained">The mass of the subsample on this sieve and all coarser ones.</param>
    public static Reduction PassingAfterSplit(double splitPassing, double subsampleMass, double cumulativeRetained)
    {
        var problem = NotASplit(splitPassing) ?? NotPositive("the subsample's mass", subsampleMass)
            ?? Negative("the mass retained", cumulativeRetained);
        return problem is not null ? new(problem)
            : OfWholeSample(100 * (1 - (cumulativeRetained / subsampleMass)), splitPassing)
                ?? new(Invariant($"{cumulativeRetained:0.####} is retained of a subsample of {subsampleMass:0.####}"));
    }

    /// <summary>A percentage of what passed a split, as one of the whole sample. Null if it cannot be a percentage.</summary>
    internal static Reduction? OfWholeSample(double percent, double splitPassing)
    {
        var kept = Math.Max(0, Math.Min(100, percent));
        var excess = Math.Round(Math.Abs(percent - kept), 9);
        return excess <= Distribution.Scatter
            ? new Reduction(kept * splitPassing / 100, excess > 0 ? ReductionWarnings.Clamped : ReductionWarnings.None)
            : null;
    }

    internal static string? NotASplit(double passing) => Outside("the percentage passing the split", passing, 0, 100);

    internal static string? Outside(string name, double value, double least, double most) =>
        value >= least && value <= most ? null : Complaint(name, value, Invariant($"from {least} to {most}"));

    internal static string? NotPositive(string name, double value) =>
        value is > 0 and <= double.MaxValue ? null : Complaint(name, value, "a number above 0");

    private static string? Negative(string name, double value) =>
        value is >= 0 and <= double.MaxValue ? null : Complaint(name, value, "a number from 0 up");

    private static string Complaint(string name, double value, string wanted) =>
        double.IsNaN(value) ? name + " is missing" : Invariant($"{name} is {value}, which is not {wanted}");

    private static Reduction Finite(double water, ReductionWarnings warnings = ReductionWarnings.None) =>
        Negative("the result", water) is { } problem ? new(problem) : new(water, warnings);
}
