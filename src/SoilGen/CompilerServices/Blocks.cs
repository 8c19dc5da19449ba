using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics.X86;
#endif
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: takes a kernel through the rows, a block at a time, in scratch space on the stack.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Blocks
{
    /// <summary>The rows in a block. A bit of each fills one cache line.</summary>
    public const int Rows = CacheLine * 8;

    internal const int CacheLine = 64;
    internal const double InputClamp = 1 << 30;

    // The processor's own prefetching stalls whenever a block leaves memory alone to work on its planes.
    private const int RowsAhead = 160;

    // Only a spec with thousands of different comparisons needs more.
    private const int MostStackBytes = 256 * 1024;

    private static readonly double[] Blanks = CreateBlanks();
    private static readonly byte[] Noes = new byte[Rows];

    /// <summary>The vectors in a plane.</summary>
    public static int Stride
    {
        [MethodImpl(AggressiveInlining)]
        get => CacheLine / Vector<byte>.Count;
    }

    /// <summary>Where a block starts in a column of numbers. An absent column is a block of blanks.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref readonly double Start(ReadOnlySpan<double> column, int row) =>
        ref column.IsEmpty ? ref Blanks[0] : ref column[row];

    /// <summary>Where a block starts in a column of observations. An absent column is a block of noes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref readonly byte Start(ReadOnlySpan<bool> column, int row) =>
        ref column.IsEmpty ? ref Noes[0] : ref MemoryMarshal.AsBytes(column)[row];

    /// <summary>Classifies as many rows as fill whole vectors, and returns how many that is.</summary>
    public static int Run<TKernel, TColumns, TResult>(TKernel kernel, in TColumns columns, Span<TResult> results)
        where TKernel : struct, IBlockKernel<TColumns>
#if NET9_0_OR_GREATER
        where TColumns : allows ref struct
#endif
        where TResult : unmanaged
    {
        var rows = results.Length - (results.Length % kernel.Lanes);
        Run(kernel, columns, rows, MemoryMarshal.Cast<TResult, ulong>(results), Unsafe.SizeOf<TResult>() / sizeof(ulong));
        return rows;
    }

    /// <summary>Classifies the first row, which passes the checks, with no transposing.</summary>
    [SkipLocalsInit]
    public static TResult ResolveOne<TKernel, TColumns, TResult>(TKernel kernel, in TColumns columns)
        where TKernel : struct, IBlockKernel<TColumns>
#if NET9_0_OR_GREATER
        where TColumns : allows ref struct
#endif
        where TResult : unmanaged
    {
        var words = Unsafe.SizeOf<TResult>() / sizeof(ulong);
        var size = BlockScratch.Bytes(kernel.OpenWords.Key, words);
        var scratch = new BlockScratch(size <= MostStackBytes ? stackalloc byte[size] : new byte[size], words);
        Span<int> rows = scratch.OpenRows[..kernel.Lanes];
        rows.Clear();
        kernel.MeasureOpen(columns, new Gathering(rows, scratch.Gathered), scratch.Keys);
        scratch.SpreadFirstKey(kernel.OpenWords.Key);
        kernel.Resolve(scratch.KeyPlanes, scratch.ResultPlanes);
        Span<TResult> result = stackalloc TResult[] { default };
        scratch.StoreFirstResult(kernel.OpenWords.Result, MemoryMarshal.Cast<TResult, ulong>(result));
        return result[0];
    }

    [SkipLocalsInit]
    [MethodImpl(AggressiveOptimization)]
    internal static void Run<TKernel, TColumns>(TKernel kernel, in TColumns columns, int rows, Span<ulong> results, int words)
        where TKernel : struct, IBlockKernel<TColumns>
#if NET9_0_OR_GREATER
        where TColumns : allows ref struct
#endif
    {
        var size = BlockScratch.Bytes(Math.Max(kernel.Words.Key, kernel.OpenWords.Key), words);
        var scratch = new BlockScratch(size <= MostStackBytes ? stackalloc byte[size] : new byte[size], words);
        var open = 0;
        for (int start = 0, count; (count = Math.Min(Rows, rows - start)) > 0; start += count)
        {
            kernel.Measure(columns, start, count, scratch.Keys);

            // While no column is read, memory can fetch the next block's results, a few lines at a time.
            ref var stored = ref results[start * words];
            PrefetchResults(in stored, 0);
            scratch.TransposeKeys(kernel.Words.Key);
            PrefetchResults(in stored, 1);
            for (var part = 0; part < Stride; part++)
                scratch.OpenPlane[part] = kernel.Decide(scratch.KeyPlanes[part..], scratch.ResultPlanes[part..]);
            PrefetchResults(in stored, 2);
            scratch.StoreResults(kernel.Words.Result, results.Slice(start * words, count * words));
            PrefetchResults(in stored, 3);

            // Open rows wait until they fill a block, so the longer reasoning is paid for by them alone, on full vectors.
            open = scratch.AddOpenRows(open, start, count);
            if (open >= Rows)
            {
                Resolve(kernel, columns, scratch, scratch.OpenRows[(open - Rows)..open], results);
                open -= Rows;
            }
        }
        if (open > 0)
            Resolve(kernel, columns, scratch, scratch.OpenRows[..open], results);
    }

    /// <summary>Asks memory for the rows that come some way after these. An address that is past the end is harmless.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static unsafe void Prefetch(in double column, nuint row, int rows)
    {
#if NET
        if (!Sse.IsSupported)
            return;
        var here = (byte*)Unsafe.AsPointer(ref Unsafe.Add(ref Unsafe.AsRef(in column), row));
        Sse.Prefetch0(here + (RowsAhead * sizeof(double)));
        if (rows * sizeof(double) > CacheLine)
            Sse.Prefetch0(here + (RowsAhead * sizeof(double)) + CacheLine);
#endif
    }

    [MethodImpl(AggressiveInlining)]
    internal static T Read<T>(in byte column, nuint row)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref Unsafe.AsRef(in column), row));

    [MethodImpl(AggressiveInlining)]
    private static unsafe void PrefetchResults(in ulong block, int quarter)
    {
#if NET
        var first = (ulong*)Unsafe.AsPointer(ref Unsafe.AsRef(in block)) + Rows + (quarter * Rows / 4);
        for (var row = 0; Sse.IsSupported && row < Rows / 4; row += CacheLine / sizeof(ulong))
            Sse.Prefetch0(first + row);
#endif
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Resolve<TKernel, TColumns>(
        TKernel kernel, in TColumns columns, BlockScratch scratch, Span<int> rows, Span<ulong> results)
        where TKernel : struct, IBlockKernel<TColumns>
#if NET9_0_OR_GREATER
        where TColumns : allows ref struct
#endif
    {
        // Only the last rows of all can fall short of a vector, and they start the list, so there is room after them.
        var padded =
            rows.Length == Rows ? rows : scratch.OpenRows[..((rows.Length + kernel.Lanes - 1) / kernel.Lanes * kernel.Lanes)];
        padded[rows.Length..].Fill(rows[0]);
        for (var start = 0; start < padded.Length; start += Gathering.MostRows)
        {
            var some = padded.Slice(start, Math.Min(Gathering.MostRows, padded.Length - start));
            kernel.MeasureOpen(columns, new Gathering(some, scratch.Gathered), scratch.Keys[start..]);
        }
        scratch.TransposeKeys(kernel.OpenWords.Key);
        for (var part = 0; part < Stride; part++)
            kernel.Resolve(scratch.KeyPlanes[part..], scratch.ResultPlanes[part..]);
        scratch.ScatterResults(kernel.OpenWords.Result, rows, results);
    }

    private static double[] CreateBlanks()
    {
        var blanks = new double[Rows];
        Array.Fill(blanks, double.NaN);
        return blanks;
    }
}
