using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SoilGen.CompilerServices;

/// <summary>
/// Collects the rows that a missing value leaves open until they fill a block, then resolves them together. So the
/// longer reasoning is paid for by those rows alone, and still runs on full vectors.
/// </summary>
/// <param name="rows">Room for a block's row numbers.</param>
/// <param name="keys">Room for a block's main and detail keys.</param>
/// <param name="planes">Room for a block's results.</param>
/// <param name="results">The words of the whole batch's results.</param>
internal ref struct OpenRows<TKernel, TColumns, TPlane>(
    Span<int> rows, Span<TPlane> keys, Span<TPlane> planes, Span<ulong> results)
    where TKernel : struct, IKernel<TColumns, TPlane>
    where TColumns : allows ref struct
    where TPlane : unmanaged
{
    private readonly Span<int> _rows = rows;
    private readonly Span<TPlane> _keys = keys;
    private readonly Span<TPlane> _planes = planes;
    private readonly Span<ulong> _results = results;
    private int _count;

    private static int Lanes => Unsafe.SizeOf<TPlane>() / sizeof(ulong);

    private static int BlockRows => Lanes * BitMatrix.Size;

    /// <summary>Takes the open rows, with their main keys, from a block of so many vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in TColumns columns, int start, int vectors, TPlane open, ReadOnlySpan<TPlane> mainKeys)
    {
        var lanes = MemoryMarshal.Cast<TPlane, ulong>(new Span<TPlane>(ref open));
        var from = MemoryMarshal.Cast<TPlane, ulong>(mainKeys);
        var to = MemoryMarshal.Cast<TPlane, ulong>(_keys);
        var rows = _rows;
        for (var lane = 0; lane < Lanes; lane++)
        {
            // Past the end of a short block, the planes hold whatever was in the scratch space.
            var bits = lanes[lane] & (ulong.MaxValue >> (BitMatrix.Size - vectors));
            if (_count + BitOperations.PopCount(bits) > BlockRows)
                Finish(columns);
            var count = _count;
            for (; bits != 0; bits &= bits - 1, count++)
            {
                var row = (BitOperations.TrailingZeroCount(bits) * Lanes) + lane;
                rows[count] = start + row;
                for (var word = 0; word < TKernel.MainWords; word++)
                    to[(word * BlockRows) + count] = from[(word * BlockRows) + row];
            }
            _count = count;
        }
    }

    /// <summary>Resolves the rows taken so far, and stores their results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish(in TColumns columns)
    {
        if (_count == 0)
            return;
        var vectors = (_count + Lanes - 1) / Lanes;
        _rows[_count..(vectors * Lanes)].Fill(_rows[0]);
        TKernel.MeasureDetail(columns, _rows, vectors, _keys);
        BitMatrix.Transpose(_keys, _keys);
        TKernel.Resolve(_keys, _planes);
        BitMatrix.Transpose(_planes, _planes);

        var resolved = MemoryMarshal.Cast<TPlane, ulong>(_planes);
        var rows = _rows[.._count];
        var results = _results;
        for (var i = 0; i < rows.Length; i++)
        {
            for (var word = 0; word < TKernel.ResultWords; word++)
                results[(rows[i] * TKernel.ResultWords) + word] = resolved[(word * BlockRows) + i];
        }
        _count = 0;
    }
}
