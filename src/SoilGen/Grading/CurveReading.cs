namespace SoilGen;

/// <summary>A value read from a <see cref="GradingCurve"/>. The default is a missing value.</summary>
public readonly record struct CurveReading
{
    private readonly double _value;

    internal CurveReading(double value, CurveWarnings warnings) => (_value, Warnings, HasValue) = (value, warnings, true);

    /// <summary>The percentage, size in mm or coefficient. NaN, which classifiers take as missing, if there is none.</summary>
    public double Value => HasValue ? _value : double.NaN;

    /// <summary>Whether the curve gives the value.</summary>
    public bool HasValue { get; private init; }

    /// <summary>True if the curve cannot be right where this was read. <see cref="GradingCurve.Problem"/> says why.</summary>
    public bool IsInvalid { get; private init; }

    /// <summary>What to bear in mind about the value.</summary>
    public CurveWarnings Warnings { get; }

    /// <summary>Whether the curve has no value, but bounds it by <see cref="Low"/> and <see cref="High"/>.</summary>
    internal bool IsRange { get; private init; }

    internal double Low => HasValue || IsRange ? _value : double.NaN;

    internal double High => IsRange ? Upper : Value;

    private double Upper { get; init; }

    internal static CurveReading Invalid => new() { IsInvalid = true };

    internal static CurveReading Between(double low, double high) =>
        new(low, CurveWarnings.None) { HasValue = false, IsRange = true, Upper = high };

    /// <summary>The share that passes one size and not another.</summary>
    internal static CurveReading Difference(CurveReading coarse, CurveReading fine) =>
        (coarse.IsRange || fine.IsRange) && coarse.High - fine.Low is >= 0 and var most
            ? Between(Math.Max(0, coarse.Low - fine.High), most)
            : From(coarse.Value - fine.Value, coarse, fine);

    /// <summary>A value worked out from other readings, which is only as good as the worst of them.</summary>
    internal static CurveReading From(double value, params ReadOnlySpan<CurveReading> sources)
    {
        var warnings = CurveWarnings.None;
        var known = double.IsFinite(value);
        foreach (var source in sources)
        {
            if (source.IsInvalid)
                return Invalid;
            known &= source.HasValue;
            warnings |= source.Warnings;
        }

        return known ? new(value, warnings) : default;
    }
}
