using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: the steps of a kernel on 512-bit vectors. .NET has no public way to be generic over the
/// width, so each has its own copy. Loads are not checked: <see cref="Batch"/> keeps rows within the columns.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lanes512
{
    /// <summary>Loads numbers as whole counts of their step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Snap(ReadOnlySpan<double> column, int row, double scale) =>
        Vector512.Floor((Vector512.LoadUnsafe(in Column.Fetch(column, row)) * scale) + Vector512.Create(0.5));

    /// <summary>Makes 0 missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ZeroToNaN(Vector512<double> steps) =>
        Vector512.ConditionalSelect(Vector512.Equals(steps, Vector512<double>.Zero), Vector512.Create(double.NaN), steps);

    /// <summary>Loads observations as a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Observe(ReadOnlySpan<bool> column, int row)
    {
        var ownByte = Vector512.Create(0xFFUL, 0xFFUL << 8, 0xFFUL << 16, 0xFFUL << 24, 0xFFUL << 32, 0xFFUL << 40, 0xFFUL << 48, 0xFFUL << 56);
        return (~Vector512.Equals(Vector512.Create((ulong)Column.Bytes<ulong>(column, row)) & ownByte, Vector512<ulong>.Zero)).AsDouble();
    }

    /// <summary>Sets a bit of the key in the lanes of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Mark(Vector512<ulong> key, Vector512<double> where, ulong bit) =>
        Vector512.ConditionalSelect(where.AsUInt64(), key | Vector512.Create(bit), key);

    /// <summary>The low bits of whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Store(Vector512<double> counts, ulong mask) =>
        (counts + Vector512.Create(Column.UnitInLastBit)).AsUInt64() & Vector512.Create(mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Swap(ref Vector512<ulong> low, ref Vector512<ulong> high, int shift, ulong mask) =>
        (low, high) = (Vector512.ConditionalSelect(Vector512.Create(mask), low, high << shift), Vector512.ConditionalSelect(Vector512.Create(mask), low >> shift, high));
}
