using static System.FormattableString;

namespace SoilGen.Data.Tables;

/// <summary>
/// The trials of a limit, as a cell. It is written as text that lists them, and a test sheet draws them from it.
/// </summary>
internal sealed class LimitTrials(AtterbergLimit limit, double[] readings, double[] waterContents)
    : SourceValue(Listed(limit.Method, readings, waterContents))
{
    /// <summary>The endings of the columns that stand beside a limit that was worked out.</summary>
    public const string MethodColumn = "_method", TrialsColumn = "_trials";

    public AtterbergLimit Limit { get; } = limit;

    /// <summary>Each trial's blows, or its penetration in mm. A plastic limit has none.</summary>
    public IReadOnlyList<double> Readings { get; } = readings;

    public IReadOnlyList<double> WaterContents { get; } = waterContents;

    /// <summary>The limit as a cell, which is blank if the test is faulty.</summary>
    public Cell Result => Limit.Problem is null ? Cell.Of(Limit.Value) : default;

    public string Method => Limit.Method switch
    {
        LimitMethod.FlowCurve => "cup",
        LimitMethod.OnePoint => "cup, one point",
        LimitMethod.Cone => "cone",
        _ => "thread",
    };

    public static LimitTrials OfCup(double[] blows, double[] water) => new(Reduce.LiquidLimitByCup(blows, water), blows, water);

    public static LimitTrials OfCone(double[] depths, double[] water) =>
        new(Reduce.LiquidLimitByCone(depths, water), depths, water);

    public static LimitTrials OfThreads(double[] water) => new(Reduce.PlasticLimit(water), [], water);

    /// <summary>What a row's notes say of the test.</summary>
    /// <param name="name">The limit, in words.</param>
    public IEnumerable<string> Notes(string name)
    {
        var (isCone, warnings) = (Limit.Method == LimitMethod.Cone, Limit.Warnings);
        if (Limit.Problem is { } problem)
            yield return $"no {name}: {problem}";
        if (warnings.HasFlag(ReductionWarnings.TrialOutOfRange))
            yield return $"a trial of the {name} is outside {(isCone ? "15 to 25 mm" : "15 to 35 blows")}";
        if (warnings.HasFlag(ReductionWarnings.Extrapolated))
            yield return $"the trials of the {name} are all on one side of {(isCone ? "20 mm" : "25 blows")}";
        if (warnings.HasFlag(ReductionWarnings.TrialsDisagree))
            yield return $"the trials of the {name} disagree";
    }

    private static string Listed(LimitMethod method, double[] readings, double[] waterContents)
    {
        var unit = method == LimitMethod.Cone ? "mm" : "blows";
        return string.Join(", ", waterContents.Select((water, i) =>
            Invariant($"{water:0.##} %") + (i < readings.Length ? Invariant($" at {readings[i]} {unit}") : "")));
    }
}
