using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SoilGen.CompilerServices;

// Nothing in this folder is called by code that is generated today. Libraries that were built with SoilGen 1.0 call it.
public static partial class Batch
{
    private const int Planes = BitMatrix.Size;
    private const int CacheLine = Column.CacheLine;

    /// <summary>Classifies as many rows as fill whole vectors, and returns how many that is.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe int Run<TKernel, TColumns, TPlane, TResult>(in TColumns columns, Span<TResult> results)
        where TKernel : struct, IKernel<TColumns, TPlane>
        where TColumns : allows ref struct
        where TPlane : unmanaged, IEquatable<TPlane>
        where TResult : unmanaged
    {
        var (lanes, main) = (sizeof(TPlane) / sizeof(ulong), TKernel.MainWords * Planes);
        var (all, result) = (main + (TKernel.DetailWords * Planes), TKernel.ResultWords * Planes);
        var vectors = main + main + result + all;
        var unaligned = stackalloc byte[(vectors * sizeof(TPlane)) + CacheLine];
        var scratch = new Span<TPlane>((void*)(((nuint)unaligned + CacheLine - 1) & ~(nuint)(CacheLine - 1)), vectors);
        var keys = scratch[..main];
        var keyPlanes = scratch.Slice(main, main);
        var planes = scratch.Slice(main + main, result);
        var words = MemoryMarshal.Cast<TResult, ulong>(results);
        var open = new OpenRows<TKernel, TColumns, TPlane>(stackalloc int[Planes * lanes], scratch[^all..], planes, words);

        var start = 0;
        for (int count; (count = Math.Min(Planes, (results.Length - start) / lanes)) > 0; start += count * lanes)
        {
            TKernel.Measure(columns, start, count, keys);
            Column.FetchNextBlock(ref results[start], Planes * lanes);
            BitMatrix.Transpose(keys, keyPlanes);
            var unsettled = TKernel.Decide(keyPlanes, planes);
            ToRows(planes, words.Slice(start * TKernel.ResultWords, count * lanes * TKernel.ResultWords));
            if (!unsettled.Equals(default))
                open.Add(columns, start, count, unsettled, keys);
        }
        open.Finish(columns);
        return start;
    }

    /// <summary>Classifies the first row of columns that are two rows long, with no transposing.</summary>
    [SkipLocalsInit]
    public static TResult RunOne<TKernel, TColumns, TResult>(in TColumns columns)
        where TKernel : struct, IKernel<TColumns, Vector128<ulong>>
        where TColumns : allows ref struct
        where TResult : unmanaged
    {
        Span<Vector128<ulong>> keys = stackalloc Vector128<ulong>[(TKernel.MainWords + TKernel.DetailWords) * Planes];
        Span<Vector128<ulong>> planes = stackalloc Vector128<ulong>[TKernel.ResultWords * Planes];
        TKernel.Measure(columns, 0, 1, keys);
        TKernel.MeasureDetail(columns, stackalloc int[] { 0, 0 }, 1, keys);

        // Gates work bit by bit, so only the lowest bit of each plane has to be right.
        for (var i = 1; i < keys.Length; i++)
            keys[i] = i % Planes == 0 ? keys[i] : keys[i - (i % Planes)] >> i;
        TKernel.Resolve(keys, planes);

        var result = default(TResult);
        var words = MemoryMarshal.Cast<TResult, ulong>(new Span<TResult>(ref result));
        for (var word = 0; word < words.Length; word++)
        {
            var bits = 0UL;
            for (var bit = 0; bit < Planes; bit++)
                bits |= (planes[(word * Planes) + bit].ToScalar() & 1) << bit;
            words[word] = bits;
        }
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToRows<TPlane>(Span<TPlane> planes, Span<ulong> results)
        where TPlane : unmanaged
    {
        var words = planes.Length / Planes;
        if (words == 1 && MemoryMarshal.Cast<ulong, TPlane>(results) is { Length: Planes } whole)
        {
            BitMatrix.Transpose(planes, planes, whole);
            return;
        }
        BitMatrix.Transpose(planes, planes);
        for (var word = 0; word < words; word++)
        {
            var rows = MemoryMarshal.Cast<TPlane, ulong>(planes[(word * Planes)..]);
            for (var row = 0; row < results.Length / words; row++)
                results[(row * words) + word] = rows[row];
        }
    }
}
