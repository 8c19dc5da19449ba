using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    private readonly Span<uint> _results, _keys, _open;
    private readonly int _halves;

    public unsafe BlockScratch(Span<byte> room, int halves)
    {
        room = room[(int)(-(nint)Unsafe.AsPointer(ref room[0]) & (CacheLine - 1))..];
        var words = MemoryMarshal.Cast<byte, uint>(room[Gathering.MostBytes..]);
        Gathered = room[..Gathering.MostBytes];
        OpenRows = MemoryMarshal.Cast<uint, int>(words[..(2 * Rows)]);
        _open = words.Slice(2 * Rows, Lanes);
        _results = words[((2 * Rows) + Lanes)..];
        _keys = _results[(halves * Rows)..];
        _halves = halves;
    }

    public Span<byte> Gathered { get; }

    /// <summary>Room for the numbers of two blocks of rows.</summary>
    public Span<int> OpenRows { get; }

    public Span<int> Keys => MemoryMarshal.Cast<uint, int>(_keys);

    public Span<Vector<uint>> KeyPlanes => MemoryMarshal.Cast<uint, Vector<uint>>(_keys);

    public Span<Vector<uint>> ResultPlanes => MemoryMarshal.Cast<uint, Vector<uint>>(_results);

    public Span<Vector<uint>> OpenPlane => MemoryMarshal.Cast<uint, Vector<uint>>(_open);

    /// <summary>With a line each for aligning, for the open rows, and for a kernel that starts part way into a plane.</summary>
    public static int Bytes(int keyWords, int halves) =>
        Gathering.MostBytes + ((2 + halves + Math.Max(1, keyWords)) * Rows * sizeof(uint)) + (3 * CacheLine);

    public void TransposeKeys(int words) => BitMatrix.TransposeLines(_keys[..(words * Rows)]);

    /// <summary>Turns the result planes into the results of consecutive rows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void StoreResults(Span<ulong> results)
    {
        BitMatrix.TransposeLines(_results[..(_halves * Rows)]);
        var (words, row) = ((_halves + 1) / 2, 0);
        ref var low = ref _results[0];
        ref var first = ref results[0];
        if (words == 1)
        {
            // With one half, the words that follow it are keys.
            var highBits = _halves == 2 ? uint.MaxValue : 0;
            for (; Vector512.IsHardwareAccelerated && row + Lanes <= results.Length; row += Lanes)
            {
                var (lows, highs) =
                    (Vector512.LoadUnsafe(ref low, (nuint)row), Vector512.LoadUnsafe(ref low, (nuint)(row + Rows)));
                highs &= Vector512.Create(highBits);
                Prefetch(in first, (nuint)row + 256, Lanes);
                (Vector512.WidenLower(lows) | (Vector512.WidenLower(highs) << WordBits)).StoreUnsafe(ref first, (nuint)row);
                (Vector512.WidenUpper(lows) | (Vector512.WidenUpper(highs) << WordBits)).StoreUnsafe(ref first, (nuint)row + 8);
            }
            for (; row + Vector<uint>.Count <= results.Length; row += Vector<uint>.Count)
            {
                var (lows, highs) = (Vector.LoadUnsafe(ref low, (nuint)row), Vector.LoadUnsafe(ref low, (nuint)(row + Rows)));
                highs &= Vector.Create(highBits);
                Prefetch(in first, (nuint)row + 256, Vector<uint>.Count);
                (Vector.WidenLower(lows) | (Vector.WidenLower(highs) << WordBits)).StoreUnsafe(ref first, (nuint)row);
                (Vector.WidenUpper(lows) | (Vector.WidenUpper(highs) << WordBits))
                    .StoreUnsafe(ref first, (nuint)(row + Vector<ulong>.Count));
            }
        }
        for (var word = 0; word < words; word++)
        {
            for (var rest = row; rest < results.Length / words; rest++)
                results[(rest * words) + word] = WordOf(rest, word);
        }
    }

    /// <summary>Turns the result planes into the results of the rows listed.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ScatterResults(ReadOnlySpan<int> rows, Span<ulong> results)
    {
        BitMatrix.TransposeLines(_results[..(_halves * Rows)]);
        for (int word = 0, words = (_halves + 1) / 2; word < words; word++)
        {
            for (var i = 0; i < rows.Length; i++)
                results[(rows[i] * words) + word] = WordOf(i, word);
        }
    }

    /// <summary>Lists a block's open rows after those that are waiting, and returns how many there are now.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int AddOpenRows(int waiting, int start, int count)
    {
        var pairs = MemoryMarshal.Cast<uint, ulong>(_open);
        var rows = OpenRows;
        for (var pair = 0; pair < pairs.Length; pair++)
        {
            for (var bits = pairs[pair]; bits != 0; bits &= bits - 1)
            {
                var bit = (uint)BitOperations.TrailingZeroCount(bits);
                var row = (int)((bit % WordBits * Lanes) + (bit / WordBits)) + (2 * pair);

                // Past the end of a short block, the planes hold whatever was in the scratch space.
                rows[waiting] = start + row;
                waiting += row < count ? 1 : 0;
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

    public void StoreFirstResult(Span<ulong> result)
    {
        for (var half = 0; half < _halves; half++)
        {
            var bits = 0U;
            for (var bit = 0; bit < WordBits; bit++)
                bits |= (_results[(half * Rows) + (bit * Lanes)] & 1) << bit;
            result[half / 2] |= (ulong)bits << (half % 2 * WordBits);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private ulong WordOf(int row, int word) => _results[(2 * word * Rows) + row]
        | ((2 * word) + 1 < _halves ? (ulong)_results[(((2 * word) + 1) * Rows) + row] << WordBits : 0);
}
