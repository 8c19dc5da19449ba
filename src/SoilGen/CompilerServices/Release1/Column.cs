using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace SoilGen.CompilerServices;

/// <summary>Unchecked reads of a column, shared by the vector widths.</summary>
internal static class Column
{
    public const int CacheLine = 64;

    // The processor's own prefetching stalls whenever a block leaves memory alone to work on its planes.
    private const int RowsAhead = 256;

    /// <summary>The start of the column, having asked memory for rows soon to come.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe ref readonly double Fetch(ReadOnlySpan<double> column, nuint row)
    {
        // A hint only, so an address that is stale or past the end is harmless.
        if (Sse.IsSupported)
            Sse.Prefetch0((double*)Unsafe.AsPointer(ref GetReference(column)) + row + RowsAhead);
        return ref GetReference(column);
    }

    /// <summary>Asks memory for the results of the next block, whose stores would otherwise all miss at once.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe void FetchNextBlock<T>(ref T first, int rows)
        where T : unmanaged
    {
        var next = (byte*)((T*)Unsafe.AsPointer(ref first) + rows);
        for (var offset = 0; Sse.IsSupported && offset < rows * sizeof(T); offset += CacheLine)
            Sse.Prefetch0(next + offset);
    }

    [MethodImpl(AggressiveInlining)]
    public static double At(ReadOnlySpan<double> column, ReadOnlySpan<int> rows, int lane) =>
        Unsafe.Add(ref GetReference(column), (uint)rows[lane]);

    [MethodImpl(AggressiveInlining)]
    public static T Bytes<T>(ReadOnlySpan<bool> column, nuint row)
        where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref GetReference(AsBytes(column)), row));

    [MethodImpl(AggressiveInlining)]
    public static ulong Bytes(ReadOnlySpan<bool> column, ReadOnlySpan<int> rows)
    {
        var bytes = 0UL;
        for (var lane = 0; lane < rows.Length; lane++)
            bytes |= (ulong)Bytes<byte>(column, (uint)rows[lane]) << (8 * lane);
        return bytes;
    }
}
