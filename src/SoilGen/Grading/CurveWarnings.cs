namespace SoilGen;

/// <summary>Why a value read from a <see cref="GradingCurve"/> is less than a plain measurement.</summary>
[Flags]
public enum CurveWarnings
{
    /// <summary>The value was measured, or follows for certain from what was.</summary>
    None = 0,

    /// <summary>It lies between two points, on a straight line in log size.</summary>
    Interpolated = 1,

    /// <summary>It rests on a D10 found by extending the curve's last segment.</summary>
    D10Extrapolated = 2,

    /// <summary>A point of the curve passed a little more than a coarser one, and was lowered to it.</summary>
    Flattened = 4,

    /// <summary>
    /// A coarse sieve holds material, and no coarser one says how much of it is oversize. None was taken to be.
    /// </summary>
    OversizeUnknown = 8,
}
