using static System.FormattableString;

namespace SoilGen;

public static partial class Reduce
{
    /// <summary>The blows of the cup, and the penetration of the cone in mm, at which a soil is at its liquid limit.</summary>
    internal const double BlowsAtLimit = 25, PenetrationAtLimit = 20;

    private const int TrialsOfALine = 3;
    private const double OnePointExponent = 0.121;

    private static readonly (double Least, double Most) FlowCurveBlows = (15, 35), OnePointBlows = (20, 30),
        ConeDepths = (15, 25);

    /// <summary>The most by which trials that are averaged should differ, in percentage points.</summary>
    private static readonly (double OnePoint, double Thread) MostSpread = (1, 1.4);

    /// <summary>
    /// The liquid limit by Casagrande cup (ASTM D4318, AASHTO T 89). Three or more trials give a flow curve, which is read at
    /// 25 blows. One or two trials of 20 to 30 blows give the one-point result.
    /// </summary>
    /// <param name="blows">Each trial's count of blows.</param>
    /// <param name="waterContents">Each trial's water content, in percent.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public static AtterbergLimit LiquidLimitByCup(ReadOnlySpan<double> blows, ReadOnlySpan<double> waterContents)
    {
        var method = blows.Length < TrialsOfALine ? LimitMethod.OnePoint : LimitMethod.FlowCurve;
        return FaultOfTrials("the count of blows", blows, waterContents) is { } problem ? new(method, new(problem))
            : method == LimitMethod.OnePoint ? new(method, ByOnePoint(blows, waterContents))
            : ByLine(method, blows, waterContents);
    }

    /// <summary>The liquid limit by fall cone (BS 1377-2): a straight line through three or more trials, read at 20 mm.</summary>
    /// <param name="penetrations">Each trial's penetration in mm.</param>
    /// <param name="waterContents">Each trial's water content, in percent.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public static AtterbergLimit LiquidLimitByCone(ReadOnlySpan<double> penetrations, ReadOnlySpan<double> waterContents)
    {
        var problem = FaultOfTrials("the penetration", penetrations, waterContents)
            ?? (penetrations.Length < TrialsOfALine ? "a cone test needs three or more trials" : null);
        return problem is null ? ByLine(LimitMethod.Cone, penetrations, waterContents) : new(LimitMethod.Cone, new(problem));
    }

    /// <summary>The plastic limit: the mean of its trials.</summary>
    /// <param name="waterContents">Each trial's water content, in percent.</param>
    public static AtterbergLimit PlasticLimit(ReadOnlySpan<double> waterContents) => new(LimitMethod.Thread,
        FaultOfTrials("the water content", waterContents, waterContents) is { } problem ? new(problem)
            : Mean(waterContents, MostSpread.Thread));

    private static string? FaultOfTrials(string name, ReadOnlySpan<double> readings, ReadOnlySpan<double> waterContents)
    {
        if (readings.Length != waterContents.Length)
        {
            throw new ArgumentException(
                $"There are {readings.Length} trials but {waterContents.Length} water contents.", nameof(waterContents));
        }

        for (var i = 0; i < readings.Length; i++)
        {
            if ((NotPositive(name, readings[i]) ?? NotPositive("the water content", waterContents[i])) is { } problem)
                return Invariant($"in trial {i + 1}, {problem}");
        }

        return readings.IsEmpty ? "there are no trials" : null;
    }

    private static Reduction ByOnePoint(ReadOnlySpan<double> blows, ReadOnlySpan<double> waterContents)
    {
        Span<double> limits = stackalloc double[blows.Length];
        for (var i = 0; i < blows.Length; i++)
        {
            if (blows[i] < OnePointBlows.Least || blows[i] > OnePointBlows.Most)
            {
                return new(Invariant($"a flow curve needs three or more trials, and one point needs {OnePointBlows.Least} to ")
                    + Invariant($"{OnePointBlows.Most} blows, not {blows[i]}"));
            }

            limits[i] = waterContents[i] * Math.Pow(blows[i] / BlowsAtLimit, OnePointExponent);
        }

        return Mean(limits, MostSpread.OnePoint);
    }

    private static Reduction Mean(ReadOnlySpan<double> values, double mostSpread)
    {
        var (least, most, mean) = Summarise(values);
        return Finite(mean, Math.Round(most - least, 9) > mostSpread ? ReductionWarnings.TrialsDisagree : ReductionWarnings.None);
    }

    private static (double Least, double Most, double Mean) Summarise(ReadOnlySpan<double> values)
    {
        var (least, most, sum) = (values[0], values[0], 0.0);
        foreach (var value in values)
            (least, most, sum) = (Math.Min(least, value), Math.Max(most, value), sum + value);
        return (least, most, sum / values.Length);
    }

    /// <summary>How far a trial is from the liquid limit, along the axis on which its method's line is straight.</summary>
    internal static double Offset(LimitMethod method, double reading) =>
        method == LimitMethod.Cone ? reading - PenetrationAtLimit : Math.Log10(reading / BlowsAtLimit);

    private static AtterbergLimit ByLine(LimitMethod method, ReadOnlySpan<double> readings, ReadOnlySpan<double> waterContents)
    {
        var isCone = method == LimitMethod.Cone;
        var (least, most, _) = Summarise(readings);
        if (least == most)
            return new(method, new($"every trial has the same {(isCone ? "penetration" : "blows")}, so no line can be drawn"));

        var (meanOffset, meanWater, squares, products) = (0.0, Summarise(waterContents).Mean, 0.0, 0.0);
        foreach (var reading in readings)
            meanOffset += Offset(method, reading) / readings.Length;
        for (var i = 0; i < readings.Length; i++)
        {
            var across = Offset(method, readings[i]) - meanOffset;
            (squares, products) = (squares + (across * across), products + (across * (waterContents[i] - meanWater)));
        }

        var slope = products / squares;
        if (Math.Round(isCone ? -slope : slope, 9) > 0)
        {
            var problem = isCone ? "the water content falls as the penetration rises" : "the water content rises with the blows";
            return new(method, new(problem));
        }

        var range = isCone ? ConeDepths : FlowCurveBlows;
        var warnings = (least < range.Least || most > range.Most ? ReductionWarnings.TrialOutOfRange : ReductionWarnings.None)
            | (Offset(method, least) > 0 || Offset(method, most) < 0 ? ReductionWarnings.Extrapolated : ReductionWarnings.None);
        return new(method, Finite(meanWater - (slope * meanOffset), warnings), slope);
    }
}
