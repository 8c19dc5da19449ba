using System.ComponentModel;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen.CompilerServices;

/// <summary>For code from SoilGen 1.0: the steps of classifying one sample.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OneLane
{
    /// <summary>What a tree gives where a missing value blocks the way.</summary>
    public const ulong Blocked = ulong.MaxValue;

    /// <summary>Added to a whole number under 2^52, this leaves that number in the low bits of the double.</summary>
    internal const double UnitInLastBit = 1L << 52;

    /// <summary>A number as a whole count of its step.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Snap(OptionalNumber number, double scale) => Math.Floor((number.OrNaN * scale) + 0.5);

    /// <summary>
    /// <c>(value + plus) / divisor</c>, rounded down. Multiplying is faster than dividing, and the added half keeps its
    /// error, fused or not, from crossing a whole number.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static double Quotient(double value, double plus, double divisor) =>
        Math.Floor((value * (1 / divisor)) + ((plus + 0.5) / divisor));

    /// <summary>One of two results. With both at hand, the JIT makes this a conditional move.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Pick(bool condition, ulong yes, ulong no) => condition ? yes : no;

    /// <summary>The low bits of the whole number <c>value + plus</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Store(double value, double plus, ulong mask) =>
        BitConverter.DoubleToUInt64Bits(value + (plus + UnitInLastBit)) & mask;
}
