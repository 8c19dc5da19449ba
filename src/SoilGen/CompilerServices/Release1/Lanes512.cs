using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Numbers = System.Runtime.Intrinsics.Vector512<double>;
using Plane = System.Runtime.Intrinsics.Vector512<ulong>;
using Vec = System.Runtime.Intrinsics.Vector512;

namespace SoilGen.CompilerServices;

/// <summary>
/// For code from SoilGen 1.0: the steps of a kernel on 512-bit vectors. .NET has no public way to be generic
/// over the width, so each has its own copy. Loads are not checked: <see cref="Batch"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes512
{
    /// <summary>Loads the numbers from a row on, as whole counts of their step.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Snap(ReadOnlySpan<double> column, nuint row, double scale) =>
        Snap(Vec.LoadUnsafe(in Column.Fetch(column, row), row), scale);

    /// <summary>Gathers the numbers of scattered rows, as whole counts of their step.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Snap(ReadOnlySpan<double> column, ReadOnlySpan<int> rows, double scale) =>
        Snap(Vec.Create(
            Column.At(column, rows, 0), Column.At(column, rows, 1),
            Column.At(column, rows, 2), Column.At(column, rows, 3),
            Column.At(column, rows, 4), Column.At(column, rows, 5),
            Column.At(column, rows, 6), Column.At(column, rows, 7)), scale);

    /// <summary>Loads the observations from a row on, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Observe(ReadOnlySpan<bool> column, nuint row) => Spread(Column.Bytes<ulong>(column, row));

    /// <summary>Gathers the observations of scattered rows, as a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Observe(ReadOnlySpan<bool> column, ReadOnlySpan<int> rows) => Spread(Column.Bytes(column, rows));

    /// <summary>Makes 0 missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers ZeroToNaN(Numbers steps) =>
        Pick(Vec.Equals(steps, Numbers.Zero), Vec.Create(double.NaN), steps);

    /// <summary>The lanes that are not missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Given(Numbers value) => Vec.Equals(value, value);

    /// <summary>The lanes that are given and out of a range, by one comparison.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Outside(Numbers value, double least, double most) =>
        Vec.GreaterThan(Vec.Abs(value - Vec.Create((least + most) / 2)), Vec.Create((most - least) / 2));

    /// <inheritdoc cref="OneLane.Quotient"/>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Quotient(Numbers value, double plus, double divisor) =>
        Vec.Floor(Vec.MultiplyAddEstimate(value, Vec.Create(1 / divisor), Vec.Create((plus + 0.5) / divisor)));

    /// <summary>One of two numbers in each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Numbers Pick(Numbers condition, Numbers yes, Numbers no) => Vec.ConditionalSelect(condition, yes, no);

    /// <inheritdoc cref="OneLane.Store"/>
    [MethodImpl(AggressiveInlining)]
    public static Plane Store(Numbers value, double plus, ulong mask) =>
        (value + Vec.Create(plus + OneLane.UnitInLastBit)).AsUInt64() & Vec.Create(mask);

    /// <summary>Sets a bit of the key in the lanes of a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Plane Mark(Plane key, Numbers where, ulong bit) =>
        Vec.ConditionalSelect(where.AsUInt64(), key | Vec.Create(bit), key);

    [MethodImpl(AggressiveInlining)]
    private static Numbers Snap(Numbers values, double scale) => Vec.Floor((values * scale) + Vec.Create(0.5));

    [MethodImpl(AggressiveInlining)]
    private static Numbers Spread(ulong bytes)
    {
        var ownByte = Vec.Create(
            0xFFUL, 0xFFUL << 8, 0xFFUL << 16, 0xFFUL << 24, 0xFFUL << 32, 0xFFUL << 40, 0xFFUL << 48, 0xFFUL << 56);
        return (~Vec.Equals(Vec.Create(bytes) & ownByte, Plane.Zero)).AsDouble();
    }
}
