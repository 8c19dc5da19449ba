namespace SoilGen;

/// <summary>Why a value from <see cref="Reduce"/> or a <see cref="HydrometerTest"/> deserves a second look.</summary>
[Flags]
public enum ReductionWarnings
{
    /// <summary>The test was run as its method asks.</summary>
    None = 0,

    /// <summary>A trial of a flow curve is outside 15 to 35 blows, or one of a cone test is outside 15 to 25 mm.</summary>
    TrialOutOfRange = 1,

    /// <summary>All the trials are on one side of 25 blows or 20 mm, so the limit is read beyond them.</summary>
    Extrapolated = 2,

    /// <summary>Trials that were averaged differ by more than 1 for a liquid limit, or 1.4 for a plastic limit.</summary>
    TrialsDisagree = 4,

    /// <summary>A percentage was outside 0 to 100 by no more than the scatter of a test, and was brought back.</summary>
    Clamped = 8,
}

/// <summary>A percentage that was worked out from readings, or the reason why there is none.</summary>
public readonly struct Reduction
{
    private readonly double? _value;

    internal Reduction(double value, ReductionWarnings warnings = ReductionWarnings.None) =>
        (_value, Warnings) = (value, warnings);

    internal Reduction(string problem) => Problem = problem;

    /// <summary>The percentage, not rounded. NaN if there is none.</summary>
    public double Value => _value ?? double.NaN;

    /// <summary>What is doubtful about the value.</summary>
    public ReductionWarnings Warnings { get; }

    /// <summary>Why there is no value, in words. Null if there is one.</summary>
    public string? Problem { get; }
}
