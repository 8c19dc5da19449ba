using System.ComponentModel;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen.CompilerServices;

#pragma warning disable CS1591 // Each member is described in OneRow.

/// <summary>For code generated for .NET Standard only: the steps of classifying one sample. A mask is 0 or -1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PortableRow
{
    public const double AnyNumber = double.NegativeInfinity;

    public const int Unknown = 0, No = 1, Yes = 2;

    private const double Never = double.NaN;

    // The casts round each step to a double on 32-bit .NET Framework, whose registers are wider.
    [MethodImpl(AggressiveInlining)]
    public static double Snap(OptionalNumber number, double scale) => Math.Floor((double)((double)(number.OrNaN * scale) + 0.5));

    [MethodImpl(AggressiveInlining)]
    public static double UnlessZero(double steps) => steps == 0 ? double.NaN : steps;

    [MethodImpl(AggressiveInlining)]
    public static bool IsGiven(double value) => value >= AnyNumber;

    [MethodImpl(AggressiveInlining)]
    public static double Otherwise(double first, double second) => IsGiven(first) ? first : second;

    [MethodImpl(AggressiveInlining)]
    public static double Pick(int when, double yes, double no) => when != 0 ? yes : no;

    [MethodImpl(AggressiveInlining)]
    public static int When(bool condition) => -Count(condition);

    [MethodImpl(AggressiveInlining)]
    public static int WhenGiven(double value) => When(IsGiven(value));

    [MethodImpl(AggressiveInlining)]
    public static int WhenAtMost(double a, double b) => When(a <= b);

    [MethodImpl(AggressiveInlining)]
    public static double AtLeast(double constant, double value) => constant > value ? constant : value;

    [MethodImpl(AggressiveInlining)]
    public static double AtMost(double constant, double value) => constant < value ? constant : value;

    [MethodImpl(AggressiveInlining)]
    public static double Quotient(double value, double plus, double divisor) =>
        Math.Floor((value * (1 / divisor)) + ((plus + 0.5) / divisor));

    [MethodImpl(AggressiveInlining)]
    public static int Count(bool condition) => condition ? 1 : 0;

    [MethodImpl(AggressiveInlining)]
    public static ulong Whole(double value) => (ulong)(long)value;

    [MethodImpl(AggressiveInlining)]
    public static int Reached(double value, double a, double b) => Count(value >= a) + Count(value >= b);

    [MethodImpl(AggressiveInlining)]
    public static int Reached(double value, double a, double b = Never, double c = Never, double d = Never) =>
        Reached(value, a, b) + Reached(value, c, d);

    [MethodImpl(AggressiveInlining)]
    public static int FractionReached(
        double top, double bottom, double a, double b = Never, double c = Never, double d = Never) =>
        Reached(top, a * bottom, b * bottom, c * bottom, d * bottom);

    [MethodImpl(AggressiveInlining)]
    public static int FractionExceeded(
        double top, double bottom, double a, double b = Never, double c = Never, double d = Never) =>
        Count(top > a * bottom) + Count(top > b * bottom) + Count(top > c * bottom) + Count(top > d * bottom);
}
