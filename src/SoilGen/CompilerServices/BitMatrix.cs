using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
#endif
using static System.Runtime.CompilerServices.Unsafe;

namespace SoilGen.CompilerServices;

/// <summary>
/// Transposes a square of bits in each lane of some vectors: rows of bits become planes, and planes rows again.
/// </summary>
internal static class BitMatrix
{
    public const int Size = 64;

    private const ulong Halves = 0x0000_0000_FFFF_FFFF, Quarters = 0x0000_FFFF_0000_FFFF, Bytes = 0x00FF_00FF_00FF_00FF;
    private const ulong Nibbles = 0x0F0F_0F0F_0F0F_0F0F, Pairs = 0x3333_3333_3333_3333, Bits = 0x5555_5555_5555_5555;

    /// <summary>Transposes in place each 32 cache lines of the words, as 16 squares of 32 by 32 bits.</summary>
    public static void TransposeLines(Span<uint> words)
    {
#if NET
        if (Vector512.IsHardwareAccelerated)
            TransposeLines(MemoryMarshal.Cast<uint, Vector512<ulong>>(words));
        else if (Vector256.IsHardwareAccelerated)
            TransposeLines(MemoryMarshal.Cast<uint, Vector256<ulong>>(words));
        else
            TransposeLines(MemoryMarshal.Cast<uint, Vector128<ulong>>(words));
#else
        TransposeLines(MemoryMarshal.Cast<uint, ulong>(words));
#endif
    }

    /// <summary>Transposes each 64 vectors of the source. The two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose<T>(Span<T> source, Span<T> target)
        where T : unmanaged
    {
        for (var start = 0; start < source.Length; start += Size)
            Transpose(source[start..], target[start..], target[start..]);
    }

    /// <summary>Transposes one matrix by way of a span that may be either of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose<T>(Span<T> source, Span<T> halfway, Span<T> target)
        where T : unmanaged
    {
        ref var from = ref source[..Size][0];
        ref var via = ref halfway[..Size][0];
        ref var to = ref target[..Size][0];

        // Six rounds swap ever smaller squares. Eight vectors stay in registers for three rounds at a time.
        for (var i = 0; i < 8; i++)
            ThreeRounds(ref Add(ref from, i), ref Add(ref via, i), 8, 8, Halves, Quarters, Bytes);
        for (var i = 0; i < Size; i += 8)
            ThreeRounds(ref Add(ref via, i), ref Add(ref to, i), 1, 1, Nibbles, Pairs, Bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransposeLines<T>(Span<T> vectors)
        where T : unmanaged
    {
        var line = Blocks.CacheLine / SizeOf<T>();
        for (; vectors.Length >= 32 * line; vectors = vectors[(32 * line)..])
        {
            ref var first = ref vectors[0];
            for (var i = 0; i < 4 * line; i++)
                ThreeRounds(ref Add(ref first, i), ref Add(ref first, i), 4 * line, 4, Quarters, Bytes, Nibbles);
            for (var i = 0; i < 32 * line; i += 4 * line)
            {
                for (var part = 0; part < line; part++)
                    LastTwoRounds(ref Add(ref first, i + part), line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LastTwoRounds<T>(ref T first, int stride)
        where T : unmanaged
    {
        T a = first, b = Add(ref first, stride), c = Add(ref first, 2 * stride), d = Add(ref first, 3 * stride);
        Swap(ref a, ref c, 2, Pairs);
        Swap(ref b, ref d, 2, Pairs);
        Swap(ref a, ref b, 1, Bits);
        Swap(ref c, ref d, 1, Bits);
        (first, Add(ref first, stride), Add(ref first, 2 * stride), Add(ref first, 3 * stride)) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ThreeRounds<T>(ref T from, ref T to, int stride, int shift, ulong wide, ulong middle, ulong narrow)
        where T : unmanaged
    {
        T a = from, b = Add(ref from, stride), c = Add(ref from, 2 * stride), d = Add(ref from, 3 * stride);
        T e = Add(ref from, 4 * stride), f = Add(ref from, 5 * stride);
        T g = Add(ref from, 6 * stride), h = Add(ref from, 7 * stride);
        Swap(ref a, ref e, 4 * shift, wide);
        Swap(ref b, ref f, 4 * shift, wide);
        Swap(ref c, ref g, 4 * shift, wide);
        Swap(ref d, ref h, 4 * shift, wide);
        Swap(ref a, ref c, 2 * shift, middle);
        Swap(ref b, ref d, 2 * shift, middle);
        Swap(ref e, ref g, 2 * shift, middle);
        Swap(ref f, ref h, 2 * shift, middle);
        Swap(ref a, ref b, shift, narrow);
        Swap(ref c, ref d, shift, narrow);
        Swap(ref e, ref f, shift, narrow);
        Swap(ref g, ref h, shift, narrow);
        (to, Add(ref to, stride), Add(ref to, 2 * stride), Add(ref to, 3 * stride)) = (a, b, c, d);
        (Add(ref to, 4 * stride), Add(ref to, 5 * stride), Add(ref to, 6 * stride), Add(ref to, 7 * stride)) = (e, f, g, h);
    }

    /// <summary>
    /// Swaps the bits of <paramref name="low"/> outside the mask with those of <paramref name="high"/> inside it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap<T>(ref T low, ref T high, int shift, ulong mask)
        where T : unmanaged
    {
#if NET
        if (typeof(T) == typeof(Vector512<ulong>))
            Rows512.Swap(ref As<T, Vector512<ulong>>(ref low), ref As<T, Vector512<ulong>>(ref high), shift, mask);
        else if (typeof(T) == typeof(Vector256<ulong>))
            Rows256.Swap(ref As<T, Vector256<ulong>>(ref low), ref As<T, Vector256<ulong>>(ref high), shift, mask);
        else
            Rows128.Swap(ref As<T, Vector128<ulong>>(ref low), ref As<T, Vector128<ulong>>(ref high), shift, mask);
#else
        var differing = ((As<T, ulong>(ref low) >> shift) ^ As<T, ulong>(ref high)) & mask;
        As<T, ulong>(ref low) ^= differing << shift;
        As<T, ulong>(ref high) ^= differing;
#endif
    }
}
