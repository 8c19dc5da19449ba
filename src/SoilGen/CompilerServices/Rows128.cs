using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Doubles = System.Runtime.Intrinsics.Vector128<double>;
using Ints = System.Runtime.Intrinsics.Vector128<int>;
using Vec = System.Runtime.Intrinsics.Vector128;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of measuring 4 rows at once, each in a lane of 32 bits. .NET has no public way to be
/// generic over the width, so each has its own copy. Loads are not checked: <see cref="Blocks"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Rows128
{
    /// <summary>
    /// Loads numbers as whole counts of their step. A missing one is <see cref="int.MinValue"/>, and a huge one is clamped.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Snap(in double column, nuint row, double scale)
    {
        var steps = SnapWide(in column, row, scale);
        return Narrow(Clamped(steps.Lower), Clamped(steps.Upper));
    }

    /// <summary>Loads numbers as whole counts of their step. A missing one is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide SnapWide(in double column, nuint row, double scale)
    {
        Blocks.Prefetch(in column, row, Ints.Count);
        return new(Vec.Floor(Scaled(in column, row, scale)), Vec.Floor(Scaled(in column, row + 2, scale)));
    }

    /// <summary>Loads observations, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Observe(in byte column, nuint row) =>
        ~Vec.Equals(
            Vec.Create(Blocks.Read<int>(in column, row)) & Vec.Create(0xFF, 0xFF << 8, 0xFF << 16, 0xFF << 24), Ints.Zero);

    /// <summary>The lanes that are not missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Given(Ints steps) => Vec.GreaterThan(steps, Vec.Create(int.MinValue));

    /// <inheritdoc cref="Given(Ints)"/>
    [MethodImpl(AggressiveInlining)]
    public static Ints Given(Wide steps) => Narrow(Vec.Equals(steps.Lower, steps.Lower), Vec.Equals(steps.Upper, steps.Upper));

    /// <summary>The lanes that are neither missing nor 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints GivenAndNotZero(Ints steps) => Vec.GreaterThan(Vec.Abs(steps), Ints.Zero); // the least has no opposite

    /// <inheritdoc cref="GivenAndNotZero(Ints)"/>
    [MethodImpl(AggressiveInlining)]
    public static Ints GivenAndNotZero(Wide steps) => Greater(Abs(steps), Widen(0));

    /// <summary>The lanes that are within a range.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints InRange(Ints steps, int least, int most) =>
        Vec.LessThan((steps - Vec.Create(least)).AsUInt32(), Vec.Create((uint)(most - least + 1))).AsInt32();

    /// <inheritdoc cref="InRange(Ints, int, int)"/>
    [MethodImpl(AggressiveInlining)]
    public static Ints InRange(Wide steps, double least, double most) =>
        Greater(steps, Widen(least - 1)) & Greater(Widen(most + 1), steps);

    /// <summary>The quotient, rounded down, of numbers so small that floats get it right.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Quotient(Ints a, Ints b) =>
        Vec.ConvertToInt32Native(Vec.Floor(Vec.ConvertToSingle(a) / Vec.ConvertToSingle(b)));

    /// <summary>The same, where it is not negative.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints PositiveQuotient(Ints a, Ints b) =>
        Vec.ConvertToInt32Native(Vec.ConvertToSingle(a) / Vec.ConvertToSingle(b));

    /// <summary>The quotient, rounded down.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Quotient(Wide a, Wide b) => new(Vec.Floor(a.Lower / b.Lower), Vec.Floor(a.Upper / b.Upper));

    /// <summary>A constant in every lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Widen(double constant) => new(Vec.Create(constant), Vec.Create(constant));

    /// <summary>The same numbers as doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Widen(Ints value) => Sse2.IsSupported
        ? new(Sse2.ConvertToVector128Double(value), Sse2.ConvertToVector128Double(Sse2.Shuffle(value, 0b11_10_11_10)))
        : new(Vec.ConvertToDouble(Vec.WidenLower(value)), Vec.ConvertToDouble(Vec.WidenUpper(value)));

    /// <summary>The lesser in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Min(Wide a, Wide b) => new(Vec.MinNative(a.Lower, b.Lower), Vec.MinNative(a.Upper, b.Upper));

    /// <summary>The greater in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Max(Wide a, Wide b) => new(Vec.MaxNative(a.Lower, b.Lower), Vec.MaxNative(a.Upper, b.Upper));

    /// <summary>The magnitude in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide Abs(Wide value) => new(Vec.Abs(value.Lower), Vec.Abs(value.Upper));

    /// <summary>One of two numbers in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Pick(Ints where, Ints yes, Ints no) =>
        Sse41.IsSupported ? Sse41.BlendVariable(no, yes, where) : Vec.ConditionalSelect(where, yes, no);

    /// <inheritdoc cref="Pick(Ints, Ints, Ints)"/>
    [MethodImpl(AggressiveInlining)]
    public static Wide Pick(Ints where, Wide yes, Wide no) => new(
        Vec.ConditionalSelect(Vec.WidenLower(where).AsDouble(), yes.Lower, no.Lower),
        Vec.ConditionalSelect(Vec.WidenUpper(where).AsDouble(), yes.Upper, no.Upper));

    /// <summary>The lanes in which the first is greater.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Greater(Wide a, Wide b) => Narrow(Vec.GreaterThan(a.Lower, b.Lower), Vec.GreaterThan(a.Upper, b.Upper));

    /// <summary>32 bits of numbers from 0 to 2^52, starting at one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints BitsOf(Wide value, int from)
    {
        var unitInLastBit = Vec.Create((double)(1L << 52));
        return Narrow(
            ((value.Lower + unitInLastBit).AsUInt64() >> from).AsDouble(),
            ((value.Upper + unitInLastBit).AsUInt64() >> from).AsDouble());
    }

    /// <summary>
    /// Shifts up to 16 bits at the top of each lane down, and puts a mask's above them. An average does just that.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Push(Ints bits, Ints where) => Sse41.IsSupported
        ? Sse41.Average(bits.AsUInt16(), where.AsUInt16()).AsInt32()
        : (bits >>> 1) | (where << 31);

    [MethodImpl(AggressiveInlining)]
    internal static void Swap(ref Vector128<ulong> low, ref Vector128<ulong> high, int shift, ulong mask)
    {
        var differing = ((low >> shift) ^ high) & Vec.Create(mask);
        (low, high) = (low ^ (differing << shift), high ^ differing);
    }

    // Never fused: every engine must round the product as the others do.
    [MethodImpl(AggressiveInlining)]
    private static Doubles Scaled(in double column, nuint row, double scale) =>
        (Vec.LoadUnsafe(in column, row) * scale) + Vec.Create(0.5);

    /// <summary>Adding 1.5 * 2^52 leaves a small whole number in the low bits of the double.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Doubles Clamped(Doubles steps)
    {
        var clamped = Vec.MaxNative(Vec.MinNative(steps, Vec.Create(Blocks.InputClamp)), Vec.Create(-Blocks.InputClamp));
        return Vec.ConditionalSelect(Vec.Equals(steps, steps), clamped, Vec.Create((double)int.MinValue))
            + Vec.Create(3.0 * (1L << 51));
    }

    /// <summary>The low half of each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Ints Narrow(Doubles lower, Doubles upper) => Sse2.IsSupported
        ? Sse.Shuffle(lower.AsSingle(), upper.AsSingle(), 0b10_00_10_00).AsInt32()
        : Vec.Narrow(lower.AsInt64(), upper.AsInt64());

    /// <summary>A number for each row that may not fit 32 bits.</summary>
    public readonly struct Wide
    {
        internal readonly Doubles Lower, Upper;

        [MethodImpl(AggressiveInlining)]
        internal Wide(Doubles lower, Doubles upper) => (Lower, Upper) = (lower, upper);

        /// <summary>The sum in each lane.</summary>
        [MethodImpl(AggressiveInlining)]
        public static Wide operator +(Wide a, Wide b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

        /// <summary>The difference in each lane.</summary>
        [MethodImpl(AggressiveInlining)]
        public static Wide operator -(Wide a, Wide b) => new(a.Lower - b.Lower, a.Upper - b.Upper);

        /// <summary>The product in each lane.</summary>
        [MethodImpl(AggressiveInlining)]
        public static Wide operator *(Wide a, Wide b) => new(a.Lower * b.Lower, a.Upper * b.Upper);
    }
}
