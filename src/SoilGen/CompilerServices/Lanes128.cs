using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of a kernel on 128-bit vectors. .NET has no public way to be generic over the
/// width, so each has its own copy. Loads are not checked: <see cref="Batch"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes128
{
    /// <summary>Loads numbers as whole counts of their step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Snap(ReadOnlySpan<double> column, int row, double scale) =>
        Vector128.Floor((Vector128.LoadUnsafe(in Column.Fetch(column, row)) * scale) + Vector128.Create(0.5));

    /// <summary>Makes 0 missing. A mask of all ones is a NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> ZeroToNaN(Vector128<double> steps) =>
        steps | Vector128.Equals(steps, Vector128<double>.Zero);

    /// <summary>Loads observations as a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Observe(ReadOnlySpan<bool> column, int row)
    {
        var ownByte = Vector128.Create(0xFFUL, 0xFFUL << 8);
        return (~Vector128.Equals(Vector128.Create((ulong)Column.Bytes<ushort>(column, row)) & ownByte, Vector128<ulong>.Zero)).AsDouble();
    }

    /// <summary>Sets a bit of the key in the lanes of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Mark(Vector128<ulong> key, Vector128<double> where, ulong bit) =>
        key | (where.AsUInt64() & Vector128.Create(bit));

    /// <summary>The low bits of whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Store(Vector128<double> counts, ulong mask) =>
        (counts + Vector128.Create(Column.UnitInLastBit)).AsUInt64() & Vector128.Create(mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Swap(ref Vector128<ulong> low, ref Vector128<ulong> high, int shift, ulong mask) =>
        (low, high) = (Vector128.ConditionalSelect(Vector128.Create(mask), low, high << shift), Vector128.ConditionalSelect(Vector128.Create(mask), low >> shift, high));
}
