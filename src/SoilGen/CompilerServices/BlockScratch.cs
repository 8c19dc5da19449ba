using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using static System.Runtime.CompilerServices.MethodImplOptions;
using static SoilGen.CompilerServices.Blocks;

namespace SoilGen.CompilerServices;

/// <summary>
/// A block's keys and results. Each 32-bit word of them takes 32 cache lines: first with 16 rows in each line, and once
/// transposed, with one bit of every row in each. Bit <c>i</c> of lane <c>j</c> in such a plane is row <c>16 * i + j</c>.
/// </summary>
internal readonly ref struct BlockScratch
{
    private const int WordBits = 32;
    private const int Lanes = CacheLine / sizeof(uint);
    private const int ListedAtOnce = 12;
    private const int ListLength = (2 * Rows) + Lanes;

    private readonly Span<uint> _results, _keys, _open;
    private readonly int _resultWords;

    public unsafe BlockScratch(Span<byte> room, int resultWords)
    {
        room = room[(int)(-(nint)Unsafe.AsPointer(ref room[0]) & (CacheLine - 1))..];
        var words = MemoryMarshal.Cast<byte, uint>(room[Gathering.MostBytes..]);
        Gathered = room[..Gathering.MostBytes];
        OpenRows = MemoryMarshal.Cast<uint, int>(words[..ListLength]);
        _open = words.Slice(ListLength, Lanes);
        _results = words[(ListLength + Lanes)..];
        _keys = _results[(2 * resultWords * Rows)..];
        _resultWords = resultWords;
    }

    public Span<byte> Gathered { get; }

    /// <summary>Room for the numbers of two blocks of rows, and for a few to be written past those.</summary>
    public Span<int> OpenRows { get; }

    public Span<int> Keys => MemoryMarshal.Cast<uint, int>(_keys);

    public Span<Vector<uint>> KeyPlanes => MemoryMarshal.Cast<uint, Vector<uint>>(_keys);

    public Span<Vector<uint>> ResultPlanes => MemoryMarshal.Cast<uint, Vector<uint>>(_results);

    public Span<Vector<uint>> OpenPlane => MemoryMarshal.Cast<uint, Vector<uint>>(_open);

    /// <summary>With a line each for aligning, for the open rows, and for a kernel that starts part way into a plane.</summary>
    public static int Bytes(int keyWords, int resultWords) =>
        Gathering.MostBytes + ((ListLength + (((2 * resultWords) + Math.Max(1, keyWords)) * Rows)) * sizeof(uint))
            + (3 * CacheLine);

    public void TransposeKeys(int words) => BitMatrix.TransposeLines(_keys[..(words * Rows)]);

    /// <summary>Turns so many halves of result words from planes into the results of consecutive rows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void StoreResults(int halves, Span<ulong> results)
    {
        TransposeResults(halves);
        var done = _resultWords == 1 ? Interleave(ref _results[0], results) : 0;
        for (int word = 0, rows = results.Length / _resultWords; word < _resultWords; word++)
        {
            for (var row = done; row < rows; row++)
                results[(row * _resultWords) + word] = WordOf(_results[(2 * word * Rows)..], row);
        }
    }

    /// <summary>The same, for the rows listed.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ScatterResults(int halves, ReadOnlySpan<int> rows, Span<ulong> results)
    {
        TransposeResults(halves);
        for (int word = 0, words = _resultWords; word < words; word++)
        {
            var pair = _results.Slice(2 * word * Rows, 2 * Rows);
            for (var i = 0; i < rows.Length; i++)
                results[(rows[i] * words) + word] = WordOf(pair, i);
        }
    }

    /// <summary>Lists a block's open rows after those that are waiting, and returns how many there are now.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int AddOpenRows(int waiting, int start, int count)
    {
        // Past the end of a short block, the planes hold whatever was in the scratch space.
        for (var lane = 0; count < Rows && lane < Lanes; lane++)
            _open[lane] &= (uint)((1UL << ((count - lane + Lanes - 1) / Lanes)) - 1);

        var pairs = MemoryMarshal.Cast<uint, ulong>(_open);
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            // Taking a dozen at a time, however many there are, spares the branch that would be guessed wrong at each end.
            var (bits, first) = (pairs[pair], start + (2 * pair));
            ref var next = ref OpenRows[waiting];
            waiting += BitOperations.PopCount(bits);
            for (; bits != 0; next = ref Unsafe.Add(ref next, ListedAtOnce))
            {
                for (var i = 0; i < ListedAtOnce; i++, bits &= bits - 1)
                {
                    var bit = (uint)BitOperations.TrailingZeroCount(bits);
                    Unsafe.Add(ref next, i) = first + (int)((bit % WordBits * Lanes) + (bit / WordBits));
                }
            }
        }
        return waiting;
    }

    /// <summary>
    /// Makes planes of the first row's key. Gates work bit by bit, so only the lowest bit of each must be right.
    /// </summary>
    public void SpreadFirstKey(int words)
    {
        var planes = KeyPlanes;
        for (var word = 0; word < words; word++)
        {
            var bits = Vector.Create(_keys[word * Rows]);
            for (var bit = 0; bit < WordBits; bit++, bits >>= 1)
                planes[((word * WordBits) + bit) * Stride] = bits;
        }
    }

    public void StoreFirstResult(int halves, Span<ulong> result)
    {
        for (var half = 0; half < halves; half++)
        {
            var bits = 0U;
            for (var bit = 0; bit < WordBits; bit++)
                bits |= (_results[(half * Rows) + (bit * Lanes)] & 1) << bit;
            result[half / 2] |= (ulong)bits << (half % 2 * WordBits);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong WordOf(Span<uint> halves, int row) => halves[row] | ((ulong)halves[Rows + row] << WordBits);

    /// <summary>Joins the two halves of as many results as fill whole vectors, and returns how many that is.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Interleave(ref uint halves, Span<ulong> results)
    {
        var row = (nuint)0;
#if NET
        ref var first = ref results[0];
        var rows = (nuint)results.Length;
        for (; Avx512F.IsSupported && Vector512.IsHardwareAccelerated && row + Lanes <= rows; row += Lanes)
        {
            var (lows, highs) = (Vector512.LoadUnsafe(ref halves, row), Vector512.LoadUnsafe(ref halves, Rows + row));
            var order = Vector512.Create(0u, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            Avx512F.PermuteVar16x32x2(lows, order, highs).AsUInt64().StoreUnsafe(ref first, row);
            Avx512F.PermuteVar16x32x2(lows, order + Vector512.Create(8u), highs).AsUInt64().StoreUnsafe(ref first, row + 8);
        }
        for (; Avx2.IsSupported && row + 8 <= rows; row += 8)
        {
            var (lows, highs) = (Vector256.LoadUnsafe(ref halves, row), Vector256.LoadUnsafe(ref halves, Rows + row));
            var (a, b) = (Avx2.UnpackLow(lows, highs).AsUInt64(), Avx2.UnpackHigh(lows, highs).AsUInt64());
            Avx2.Permute2x128(a, b, 0x20).StoreUnsafe(ref first, row);
            Avx2.Permute2x128(a, b, 0x31).StoreUnsafe(ref first, row + 4);
        }
        for (var lanes = (nuint)Vector<uint>.Count; row + lanes <= rows; row += lanes)
        {
            var (lows, highs) = (Vector.LoadUnsafe(ref halves, row), Vector.LoadUnsafe(ref halves, Rows + row));
            (Vector.WidenLower(lows) | (Vector.WidenLower(highs) << WordBits)).StoreUnsafe(ref first, row);
            (Vector.WidenUpper(lows) | (Vector.WidenUpper(highs) << WordBits)).StoreUnsafe(ref first, row + (lanes / 2));
        }
#endif
        return (int)row;
    }

    [MethodImpl(AggressiveInlining)]
    private void TransposeResults(int halves)
    {
        BitMatrix.TransposeLines(_results[..(halves * Rows)]);
        _results[(halves * Rows)..(2 * _resultWords * Rows)].Clear();
    }
}
