using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of a kernel on 256-bit vectors. .NET has no public way to be generic over the
/// width, so each has its own copy. Loads are not checked: <see cref="Batch"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes256
{
    /// <summary>Loads numbers as whole counts of their step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Snap(ReadOnlySpan<double> column, int row, double scale) =>
        Vector256.Floor((Vector256.LoadUnsafe(in Column.Fetch(column, row)) * scale) + Vector256.Create(0.5));

    /// <summary>Makes 0 missing. A mask of all ones is a NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> ZeroToNaN(Vector256<double> steps) =>
        steps | Vector256.Equals(steps, Vector256<double>.Zero);

    /// <summary>Loads observations as a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Observe(ReadOnlySpan<bool> column, int row)
    {
        var ownByte = Vector256.Create(0xFFUL, 0xFFUL << 8, 0xFFUL << 16, 0xFFUL << 24);
        return (~Vector256.Equals(Vector256.Create((ulong)Column.Bytes<uint>(column, row)) & ownByte, Vector256<ulong>.Zero)).AsDouble();
    }

    /// <summary>Sets a bit of the key in the lanes of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Mark(Vector256<ulong> key, Vector256<double> where, ulong bit) =>
        key | (where.AsUInt64() & Vector256.Create(bit));

    /// <summary>The low bits of whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Store(Vector256<double> counts, ulong mask) =>
        (counts + Vector256.Create(Column.UnitInLastBit)).AsUInt64() & Vector256.Create(mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Swap(ref Vector256<ulong> low, ref Vector256<ulong> high, int shift, ulong mask) =>
        (low, high) = (Vector256.ConditionalSelect(Vector256.Create(mask), low, high << shift), Vector256.ConditionalSelect(Vector256.Create(mask), low >> shift, high));
}
