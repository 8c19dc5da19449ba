using static System.FormattableString;

namespace SoilGen;

/// <summary>The two hydrometers of ASTM E100.</summary>
public enum HydrometerType
{
    /// <summary>152H, which reads grams of soil in a litre.</summary>
    H152,

    /// <summary>151H, which reads the specific gravity of the suspension, such as 1.025.</summary>
    H151,
}

/// <summary>A point of a grading curve from one hydrometer reading, or the reason why there is none.</summary>
public readonly struct HydrometerPoint
{
    private readonly double? _size;
    private readonly Reduction _passing;

    internal HydrometerPoint(double? size, Reduction passing) => (_size, _passing) = (size, passing);

    /// <summary>The particle diameter in mm. NaN if there is no point.</summary>
    public double Size => _size ?? double.NaN;

    /// <summary>The percentage of the whole sample that is finer. NaN if there is no point.</summary>
    public double Passing => _passing.Value;

    /// <summary>What is doubtful about the point.</summary>
    public ReductionWarnings Warnings => _passing.Warnings;

    /// <summary>Why there is no point, in words. Null if there is one.</summary>
    public string? Problem => _passing.Problem;
}

/// <summary>A hydrometer analysis by Stokes' law (ASTM D422). No value throws.</summary>
/// <param name="type">The hydrometer.</param>
/// <param name="specificGravity">That of the soil's particles.</param>
/// <param name="dryMass">The grams of oven-dry soil in the litre of suspension.</param>
/// <param name="splitPassing">The percentage of the whole sample that passes the sieve on which the specimen was split.</param>
/// <param name="meniscus">What is added to a reading for the meniscus, in the hydrometer's units.</param>
public readonly struct HydrometerTest(
    HydrometerType type, double specificGravity, double dryMass, double splitPassing, double meniscus = 0)
{
    /// <summary>The effective depth in cm when the hydrometer floats in pure water.</summary>
    private const double DepthInWater = 16.295;

    /// <summary>In cm/s².</summary>
    private const double Gravity = 980;

    private static readonly Scale Of152H = new(Least: -5, Most: 60, Water: 0, Rise: 0.164, Grams: 0.6226),
        Of151H = new(Least: 0.995, Most: 1.038, Water: 1, Rise: 264.5, Grams: 1000);

    /// <summary>The point that one reading gives.</summary>
    /// <param name="minutes">The time since sedimentation began.</param>
    /// <param name="reading">The reading as taken.</param>
    /// <param name="correction">
    /// The composite correction: the reading in the blank at this temperature. For 151H, 1.003 and 0.003 mean the same.
    /// </param>
    /// <param name="temperature">That of the suspension, in °C.</param>
    public HydrometerPoint PointAt(double minutes, double reading, double correction, double temperature)
    {
        var scale = type == HydrometerType.H151 ? Of151H : Of152H;
        var (blank, span) = (IsOnScaleOf151H(correction) ? correction - scale.Water : correction, scale.Most - scale.Water);
        var problem = (type is HydrometerType.H151 or HydrometerType.H152 ? null : "the hydrometer is neither 151H nor 152H")
            ?? Reduce.Outside("the specific gravity", specificGravity, 1.1, 6) ?? Reduce.NotPositive("the dry mass", dryMass)
            ?? Reduce.NotASplit(splitPassing)
            ?? Reduce.Outside("the meniscus correction", meniscus, 0, Math.Round(span / 10, 4))
            ?? Reduce.Outside("the time in minutes", minutes, 0.01, 100_000)
            ?? Reduce.Outside("the reading", reading, scale.Least, scale.Most)
            ?? Reduce.Outside("the correction", blank, -Math.Round(span, 4), Math.Round(span, 4))
            ?? Reduce.Outside("the temperature in °C", temperature, 1, 45);
        if (problem is not null)
            return new(null, new(problem));

        var percent = 100 * scale.Grams * (reading - scale.Water - blank) / dryMass * specificGravity / (specificGravity - 1);
        if (Reduce.OfWholeSample(percent, splitPassing) is not { } passing)
            return new(null, new(Invariant($"the reading gives {percent:0.#} % of the specimen")));

        var depth = DepthInWater - (scale.Rise * (reading + meniscus - scale.Water));
        var poise = 2.414e-4 * Math.Pow(10, 247.8 / (temperature + 133.15));
        return new(Math.Sqrt(30 * poise / (Gravity * (specificGravity - 1)) * depth / minutes), passing);
    }

    internal static bool IsOnScaleOf151H(double reading) => reading >= Of151H.Least && reading <= Of151H.Most;

    /// <param name="Least">The lowest mark on the stem.</param>
    /// <param name="Most">The highest.</param>
    /// <param name="Water">What it reads in pure water.</param>
    /// <param name="Rise">The cm by which it rises for each unit.</param>
    /// <param name="Grams">The buoyant grams of soil in a litre for each unit.</param>
    private sealed record Scale(double Least, double Most, double Water, double Rise, double Grams);
}
