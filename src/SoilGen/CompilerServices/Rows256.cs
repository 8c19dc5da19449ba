using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
using Ints = System.Runtime.Intrinsics.Vector256<int>;
using Vec = System.Runtime.Intrinsics.Vector256;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of measuring 8 rows at once, each in a lane of 32 bits. .NET has no public way to be
/// generic over the width, so each has its own copy. Loads are not checked: <see cref="Blocks"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Rows256
{
    /// <summary>
    /// Loads numbers as whole counts of their step. A missing one is <see cref="int.MinValue"/>, and a huge one is clamped.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Snap(in double column, nuint row, double scale)
    {
        if (!Avx2.IsSupported)
            return Vec.Create(Rows128.Snap(in column, row, scale), Rows128.Snap(in column, row + 4, scale));
        Blocks.Prefetch(in column, row, Ints.Count);
        var lower = Avx.ConvertToVector128Int32(Vec.Floor(Clamped(Scaled(in column, row, scale))));
        var upper = Avx.ConvertToVector128Int32(Vec.Floor(Clamped(Scaled(in column, row + 4, scale))));
        return lower.ToVector256Unsafe().WithUpper(upper);
    }

    /// <summary>Loads numbers as whole counts of their step. A missing one is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide SnapWide(in double column, nuint row, double scale)
    {
        Blocks.Prefetch(in column, row, Ints.Count);
        return new(Vec.Floor(Scaled(in column, row, scale)), Vec.Floor(Scaled(in column, row + 4, scale)));
    }

    /// <summary>Loads observations, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Ints Observe(in byte column, nuint row) => Avx2.IsSupported
        ? Vec.GreaterThan(
            Avx2.ConvertToVector256Int32(Vector128.CreateScalarUnsafe(Blocks.Read<ulong>(in column, row)).AsByte()), Ints.Zero)
        : Vec.Create(Rows128.Observe(in column, row), Rows128.Observe(in column, row + 4));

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
    public static Wide Widen(Ints value) => Avx2.IsSupported
        ? new(Avx.ConvertToVector256Double(value.GetLower()), Avx.ConvertToVector256Double(value.GetUpper()))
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
        Avx2.IsSupported ? Avx2.BlendVariable(no, yes, where) : Vec.ConditionalSelect(where, yes, no);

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
    public static Ints Push(Ints bits, Ints where) => Avx2.IsSupported
        ? Avx2.Average(bits.AsUInt16(), where.AsUInt16()).AsInt32()
        : (bits >>> 1) | (where << 31);

    [MethodImpl(AggressiveInlining)]
    internal static void Swap(ref Vector256<ulong> low, ref Vector256<ulong> high, int shift, ulong mask)
    {
        var differing = ((low >> shift) ^ high) & Vec.Create(mask);
        (low, high) = (low ^ (differing << shift), high ^ differing);
    }

    // Never fused: every engine must round the product as the others do.
    [MethodImpl(AggressiveInlining)]
    private static Doubles Scaled(in double column, nuint row, double scale) =>
        (Vec.LoadUnsafe(in column, row) * scale) + Vec.Create(0.5);

    // These instructions give their second operand where it is NaN, which then converts to the least int.
    [MethodImpl(AggressiveInlining)]
    private static Doubles Clamped(Doubles steps) =>
        Avx.Max(Vec.Create(-Blocks.InputClamp), Avx.Min(Vec.Create(Blocks.InputClamp), steps));

    /// <summary>The low half of each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Ints Narrow(Doubles lower, Doubles upper) => Avx2.IsSupported
        ? Avx2.Permute4x64(Avx.Shuffle(lower.AsSingle(), upper.AsSingle(), 0b10_00_10_00).AsDouble(), 0b11_01_10_00).AsInt32()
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
