using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace SoilGen.CompilerServices;

/// <summary>Unchecked reads of a column, shared by the vector widths.</summary>
internal static class Column
{
    /// <summary>Added to a whole number under 2^52, this leaves that number in the low bits of the double.</summary>
    public const double UnitInLastBit = 1L << 52;

    // The processor's own prefetching stalls whenever a block leaves memory alone to work on its planes.
    private const int BytesAhead = 2048;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ref readonly double Fetch(ReadOnlySpan<double> column, int row)
    {
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(column), (nuint)(uint)row);
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref first) + BytesAhead); // a hint only, so a stale address is harmless
        return ref first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Bytes<T>(ReadOnlySpan<bool> column, int row)
        where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.As<bool, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), (nuint)(uint)row)));
}
