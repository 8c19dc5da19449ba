using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.Intrinsics.Vector128;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of classifying one sample. Samples differ too much for branches to be predicted, so none
/// of these has one. Numbers are whole counts in doubles, and NaN is missing.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OneRow
{
    /// <summary>The threshold that every number reaches, and a missing one does not.</summary>
    public const double AnyNumber = double.NegativeInfinity;

    /// <summary>The number of a named condition's answer.</summary>
    public const int Unknown = 0, No = 1, Yes = 2;

    private const double Never = double.NaN;

    /// <summary>A number as a whole count of its step.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Snap(OptionalNumber number, double scale) => Math.Floor((number.OrNaN * scale) + 0.5);

    /// <summary>Makes 0 missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double UnlessZero(double steps)
    {
        var value = CreateScalarUnsafe(steps);
        var isZero = Sse2.IsSupported ? Sse2.CompareScalarEqual(value, default) : Vector128.Equals(value, default);
        return (value | isZero).ToScalar(); // all ones is a NaN
    }

    /// <summary>Whether a number is not missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsGiven(double value) => value >= AnyNumber;

    /// <summary>The first where it is given, else the second.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Otherwise(double first, double second) => Pick(WhenGiven(first), first, second);

    /// <summary>One of two numbers, by a mask. A mask stays in a vector register, which a <c>bool</c> is slow to leave.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Pick(Vector128<double> when, double yes, double no) =>
        ConditionalSelect(when, CreateScalarUnsafe(yes), CreateScalarUnsafe(no)).ToScalar();

    /// <summary>A condition as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> When(bool condition) => CreateScalarUnsafe(-(long)Count(condition)).AsDouble();

    /// <summary>Whether a number is not missing, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> WhenGiven(double value) => WhenAtMost(value, value);

    /// <summary>Whether both are given and the first is at most the second, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> WhenAtMost(double a, double b) => Sse2.IsSupported
        ? Sse2.CompareScalarLessThanOrEqual(CreateScalarUnsafe(a), CreateScalarUnsafe(b))
        : LessThanOrEqual(CreateScalarUnsafe(a), CreateScalarUnsafe(b));

    /// <summary>The greater of a constant and a number that may be missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double AtLeast(double constant, double value) => Sse2.IsSupported
        ? Sse2.MaxScalar(CreateScalarUnsafe(constant), CreateScalarUnsafe(value)).ToScalar()
        : Math.Max(constant, value);

    /// <summary>The lesser of a constant and a number that may be missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double AtMost(double constant, double value) => Sse2.IsSupported
        ? Sse2.MinScalar(CreateScalarUnsafe(constant), CreateScalarUnsafe(value)).ToScalar()
        : Math.Min(constant, value);

    /// <summary>
    /// <c>(value + plus) / divisor</c>, rounded down. Multiplying is faster than dividing, and the added half keeps its
    /// error from crossing a whole number.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static double Quotient(double value, double plus, double divisor) =>
        Math.Floor((value * (1 / divisor)) + ((plus + 0.5) / divisor));

    /// <summary>1 for yes, and 0 for no.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Count(bool condition) => condition ? 1 : 0;

    /// <summary>A number that is known to be whole and not negative.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Whole(double value) => (ulong)double.ConvertToIntegerNative<long>(value);

    /// <summary>How many of the thresholds a number is at least.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Reached(double value, double a, double b) => Count(GreaterThanOrEqual(Create(value), Create(a, b)));

    /// <inheritdoc cref="Reached(double, double, double)"/>
    [MethodImpl(AggressiveInlining)]
    public static int Reached(double value, double a, double b = Never, double c = Never, double d = Never) =>
        Vector256.IsHardwareAccelerated
            ? Count(Vector256.GreaterThanOrEqual(Vector256.Create(value), Vector256.Create(a, b, c, d)))
            : Reached(value, a, b) + Reached(value, c, d);

    /// <summary>How many of the thresholds a fraction is at least. Its bottom is positive.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FractionReached(
        double top, double bottom, double a, double b = Never, double c = Never, double d = Never) =>
        Vector256.IsHardwareAccelerated
            ? Count(Vector256.GreaterThanOrEqual(Vector256.Create(top), Vector256.Create(a, b, c, d) * bottom))
            : Count(GreaterThanOrEqual(Create(top), Create(a, b) * bottom))
                + Count(GreaterThanOrEqual(Create(top), Create(c, d) * bottom));

    /// <summary>How many of the thresholds a fraction is over. Its bottom is positive.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FractionExceeded(
        double top, double bottom, double a, double b = Never, double c = Never, double d = Never) =>
        Vector256.IsHardwareAccelerated
            ? Count(Vector256.GreaterThan(Vector256.Create(top), Vector256.Create(a, b, c, d) * bottom))
            : Count(GreaterThan(Create(top), Create(a, b) * bottom)) + Count(GreaterThan(Create(top), Create(c, d) * bottom));

    [MethodImpl(AggressiveInlining)]
    private static int Count(Vector128<double> lanes) => BitOperations.PopCount(lanes.ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    private static int Count(Vector256<double> lanes) => BitOperations.PopCount(lanes.ExtractMostSignificantBits());
}
