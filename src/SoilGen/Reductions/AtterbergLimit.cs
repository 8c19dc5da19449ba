namespace SoilGen;

/// <summary>How a limit was found.</summary>
public enum LimitMethod
{
    /// <summary>Casagrande cup, by a flow curve through three or more trials.</summary>
    FlowCurve,

    /// <summary>Casagrande cup, by one trial or the mean of two.</summary>
    OnePoint,

    /// <summary>Fall cone of 80 g and 30°.</summary>
    Cone,

    /// <summary>A plastic limit, by rolling threads.</summary>
    Thread,
}

/// <summary>A liquid or plastic limit that was worked out from trials, or the reason why there is none.</summary>
public readonly struct AtterbergLimit
{
    private readonly Reduction _reduction;

    internal AtterbergLimit(LimitMethod method, Reduction reduction, double slope = double.NaN) =>
        (Method, _reduction, Slope) = (method, reduction, slope);

    /// <summary>The limit as a whole number, which is how it is reported and classified. NaN if there is none.</summary>
    // The first rounding makes a mean such as that of 22.3 and 22.7 an exact half.
    public double Value => Math.Round(Math.Round(Unrounded, 9), MidpointRounding.AwayFromZero);

    /// <summary>The limit before rounding. NaN if there is none.</summary>
    public double Unrounded => _reduction.Value;

    /// <summary>How it was found.</summary>
    public LimitMethod Method { get; }

    /// <summary>What is doubtful about the value.</summary>
    public ReductionWarnings Warnings => _reduction.Warnings;

    /// <summary>Why there is no value, in words. Null if there is one.</summary>
    public string? Problem => _reduction.Problem;

    /// <summary>The fitted line's rise in water content for ten times the blows, or for a millimetre. NaN with no line.</summary>
    internal double Slope { get; }
}
