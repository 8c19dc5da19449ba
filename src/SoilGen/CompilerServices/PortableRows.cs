using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Doubles = System.Numerics.Vector<double>;
using Ints = System.Numerics.Vector<int>;

namespace SoilGen.CompilerServices;

#pragma warning disable CS1591 // Each step is described in Rows128.

/// <summary>
/// For code generated for .NET Standard only: the steps of measuring rows on <see cref="Vector{T}"/>, the one vector type that
/// .NET Framework has. It cannot shift or round, so those steps add a constant that moves the wanted bits into place.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PortableRows
{
    // Adding the first rounds a positive double. Adding the second leaves a small whole number in the double's low bits.
    private const double UnitInLastBit = 1L << 52, Centre = 3.0 * (1L << 51);

    private static readonly Ints ByteOfLane = ByLane(lane => 0xFF << (lane % 4 * 8));
    private static readonly Ints FirstOfFour = ByLane(lane => lane / 4 * 4);

    /// <summary>The rows to measure at once for a width in bits, which is never less than this machine's.</summary>
    public static int Lanes(int vectorBits) => Math.Max(vectorBits / 32, Ints.Count);

    [MethodImpl(AggressiveInlining)]
    public static Ints Snap(in double column, nuint row, double scale)
    {
        var steps = SnapWide(in column, row, scale);
        return Narrow(Clamped(steps.Lower), Clamped(steps.Upper));
    }

    [MethodImpl(AggressiveInlining)]
    public static Wide SnapWide(in double column, nuint row, double scale) =>
        new(Floor(Scaled(in column, row, scale)), Floor(Scaled(in column, row + (nuint)Doubles.Count, scale)));

    [MethodImpl(AggressiveInlining)]
    public static Ints Observe(in byte column, nuint row)
    {
        var bytes = Create(Blocks.Read<int>(in column, row));
        for (var first = 4; first < Ints.Count; first += 4)
        {
            var four = Create(Blocks.Read<int>(in column, row + (nuint)first));
            bytes = Pick(Vector.Equals(FirstOfFour, Create(first)), four, bytes);
        }
        return ~Vector.Equals(bytes & ByteOfLane, Ints.Zero);
    }

    [MethodImpl(AggressiveInlining)]
    public static Ints Given(Ints steps) => GreaterThan(steps, Create(int.MinValue));

    [MethodImpl(AggressiveInlining)]
    public static Ints Given(Wide steps) => Greater(Abs(steps), Widen(-1));

    [MethodImpl(AggressiveInlining)]
    public static Ints GivenAndNotZero(Ints steps) => GreaterThan(Abs(steps), Ints.Zero); // the least has no opposite

    [MethodImpl(AggressiveInlining)]
    public static Ints GivenAndNotZero(Wide steps) => Greater(Abs(steps), Widen(0));

    [MethodImpl(AggressiveInlining)]
    public static Ints InRange(Ints steps, int least, int most) =>
        ~(GreaterThan(Create(least), steps) | GreaterThan(steps, Create(most)));

    [MethodImpl(AggressiveInlining)]
    public static Ints InRange(Wide steps, double least, double most) =>
        Greater(steps, Widen(least - 1)) & Greater(Widen(most + 1), steps);

    [MethodImpl(AggressiveInlining)]
    public static Ints Quotient(Ints a, Ints b)
    {
        var quotient = Quotient(Widen(a), Widen(b)) + Widen(Centre);
        return Narrow(quotient.Lower, quotient.Upper);
    }

    [MethodImpl(AggressiveInlining)]
    public static Ints PositiveQuotient(Ints a, Ints b) => Quotient(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Wide Quotient(Wide a, Wide b) => new(Floor(a.Lower / b.Lower), Floor(a.Upper / b.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Ints Create(int constant) => new(constant);

    [MethodImpl(AggressiveInlining)]
    public static Wide Widen(double constant) => new(new(constant), new(constant));

    [MethodImpl(AggressiveInlining)]
    public static Wide Widen(Ints value)
    {
        Vector.Widen(value, out var lower, out var upper);
        var centre = Vector.AsVectorInt64(new Doubles(Centre));
        return new Wide(Vector.AsVectorDouble(lower + centre), Vector.AsVectorDouble(upper + centre)) - Widen(Centre);
    }

    [MethodImpl(AggressiveInlining)]
    public static Ints Min(Ints a, Ints b) => Vector.Min(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Wide Min(Wide a, Wide b) => new(Vector.Min(a.Lower, b.Lower), Vector.Min(a.Upper, b.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Ints Max(Ints a, Ints b) => Vector.Max(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Wide Max(Wide a, Wide b) => new(Vector.Max(a.Lower, b.Lower), Vector.Max(a.Upper, b.Upper));

    // Where vectors are emulated, Vector.Abs throws on the least int.
    [MethodImpl(AggressiveInlining)]
    public static Ints Abs(Ints value) => Vector.Max(value, Ints.Zero - value);

    [MethodImpl(AggressiveInlining)]
    public static Wide Abs(Wide value) => new(Vector.Abs(value.Lower), Vector.Abs(value.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Ints Pick(Ints where, Ints yes, Ints no) => (where & yes) | (~where & no);

    [MethodImpl(AggressiveInlining)]
    public static Wide Pick(Ints where, Wide yes, Wide no)
    {
        Vector.Widen(where, out var lower, out var upper);
        return new(Select(lower, yes.Lower, no.Lower), Select(upper, yes.Upper, no.Upper));
    }

    [MethodImpl(AggressiveInlining)]
    public static Ints GreaterThan(Ints a, Ints b) => Vector.GreaterThan(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Ints Greater(Wide a, Wide b) =>
        Vector.Narrow(Vector.GreaterThan(a.Lower, b.Lower), Vector.GreaterThan(a.Upper, b.Upper));

    [MethodImpl(AggressiveInlining)]
    public static Ints BitsOf(Wide value, int from)
    {
        var shifted = Quotient(value, Widen(1L << from)) + Widen(UnitInLastBit);
        return Narrow(shifted.Lower, shifted.Upper);
    }

    [MethodImpl(AggressiveInlining)]
    public static Ints Mark(Ints key, Ints where, int bit) => key | (where & Create(1 << bit));

    [MethodImpl(AggressiveInlining)]
    public static void StoreUnsafe(this Ints value, ref int target, nuint index) =>
        Unsafe.WriteUnaligned(ref Unsafe.As<int, byte>(ref Unsafe.Add(ref target, index)), value);

    [MethodImpl(AggressiveInlining)]
    internal static Doubles Floor(Doubles value)
    {
        var (size, unit) = (Vector.Abs(value), new Doubles(UnitInLastBit));
        var sign = Vector.AsVectorInt64(value) & new Vector<long>(long.MinValue);
        var nearest = Vector.AsVectorDouble(Vector.AsVectorInt64(size + unit - unit) | sign);
        var floor = nearest - Select(Vector.GreaterThan(nearest, value), Doubles.One, Doubles.Zero);

        // Larger numbers are whole already.
        return Select(Vector.GreaterThan(unit, size), floor, value);
    }

    // Never fused: every engine must round the product as the others do.
    [MethodImpl(AggressiveInlining)]
    private static Doubles Scaled(in double column, nuint row, double scale) =>
        (Blocks.Read<Doubles>(in Unsafe.As<double, byte>(ref Unsafe.AsRef(in column)), row * sizeof(double)) * new Doubles(scale))
        + new Doubles(0.5);

    [MethodImpl(AggressiveInlining)]
    private static Doubles Clamped(Doubles steps)
    {
        var clamped = Vector.Max(Vector.Min(steps, new(Blocks.InputClamp)), new(-Blocks.InputClamp));
        return Select(Vector.GreaterThan(Vector.Abs(steps), new(-1)), clamped, new(int.MinValue)) + new Doubles(Centre);
    }

    [MethodImpl(AggressiveInlining)]
    private static Doubles Select(Vector<long> where, Doubles yes, Doubles no) =>
        Vector.AsVectorDouble((where & Vector.AsVectorInt64(yes)) | (~where & Vector.AsVectorInt64(no)));

    [MethodImpl(AggressiveInlining)]
    private static Ints Narrow(Doubles lower, Doubles upper) =>
        Vector.Narrow(Vector.AsVectorInt64(lower), Vector.AsVectorInt64(upper));

    private static Ints ByLane(Func<int, int> value) => new(Enumerable.Range(0, Ints.Count).Select(value).ToArray());

    /// <summary>A number for each row that may not fit 32 bits.</summary>
    public readonly struct Wide
    {
        internal readonly Doubles Lower, Upper;

        [MethodImpl(AggressiveInlining)]
        internal Wide(Doubles lower, Doubles upper) => (Lower, Upper) = (lower, upper);

        [MethodImpl(AggressiveInlining)]
        public static Wide operator +(Wide a, Wide b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

        [MethodImpl(AggressiveInlining)]
        public static Wide operator -(Wide a, Wide b) => new(a.Lower - b.Lower, a.Upper - b.Upper);

        [MethodImpl(AggressiveInlining)]
        public static Wide operator *(Wide a, Wide b) => new(a.Lower * b.Lower, a.Upper * b.Upper);
    }
}
