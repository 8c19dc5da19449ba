using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SoilGen.Data.Reading.Csv;

/// <summary>
/// Reads digits with at most one decimal mark, which is nearly every cell. The digits as a whole number and the power of ten
/// are both exact, so their quotient is the double that a full parser gives.
/// </summary>
internal static class PlainNumber
{
    /// <summary>What <see cref="ReadColumn"/> gives for a cell that it leaves to others. A plain number has no sign.</summary>
    public const double Unread = -1;

    private const int WordBytes = 8, MostExactDigits = 15;
    private const ulong Zeros = 0x3030303030303030, EmptyWord = ulong.MaxValue;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Reads the cells of up to eight characters, and gives NaN for empty ones. Each cell is one 64-bit lane of a vector,
    /// with no branch on its length or content, because a table's cells make such branches unpredictable.
    /// </summary>
    public static void ReadColumn(CsvRows rows, int column, byte mark, Span<double> values)
    {
        Gather(rows, column, MemoryMarshal.Cast<double, ulong>(values));
        var whole = values.Length - (values.Length % Vector<double>.Count);
        Parse(values[..whole], mark);

        Span<double> tail = stackalloc double[Vector<double>.Count];
        values[whole..].CopyTo(tail);
        Parse(tail, mark);
        tail[..(values.Length - whole)].CopyTo(values[whole..]);
    }

    public static bool TryRead(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        var (whole, digits, markAt) = (0L, 0, -1);
        value = double.NaN;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == mark && markAt < 0)
                markAt = i;
            else if ((uint)(text[i] - '0') <= 9 && ++digits <= MostExactDigits)
                whole = (whole * 10) + (text[i] - '0');
            else
                return false;
        }
        value = whole / PowersOfTen[markAt < 0 ? 0 : text.Length - markAt - 1];
        return digits > 0 && markAt != text.Length - 1;
    }

    /// <summary>Makes each cell a word of digit values, led by zeros. Empty and long cells get words that no text has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(CsvRows rows, int column, Span<ulong> words)
    {
        var (text, bounds, rowStarts) = (rows.Text, rows.Bounds, rows.RowStarts);
        for (var row = 0; row < words.Length; row++)
        {
            var entry = rowStarts[row] + column + 1;
            if (entry >= rowStarts[row + 1])
            {
                words[row] = EmptyWord;
                continue;
            }

            var start = bounds[entry - 1] + 1;
            long size = bounds[entry] - start;
            var (ifEmpty, ifLong) = ((size - 1) >> 63, (WordBytes - size) >> 63);
            var word = (BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(start, WordBytes)) ^ Zeros) << (-8 * (int)size);
            words[row] = (word | (ulong)(ifEmpty | ifLong)) + (ulong)ifLong;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Parse(Span<double> cells, byte mark)
    {
        var marks = new Vector<byte>((byte)(mark ^ '0'));
        foreach (ref var lanes in MemoryMarshal.Cast<double, Vector<ulong>>(cells))
        {
            // Close the mark's gap by moving the digits before it along. A 1 in the mark's place reads as the divisor.
            var found = Vector.AsVectorUInt64(Vector.Equals(Vector.AsVectorByte(lanes), marks));
            var one = found & (Vector<ulong>.Zero - found);
            var hasNoMark = Vector.Equals(one, Vector<ulong>.Zero);
            var throughMark = Vector.AndNot((one << 8) - Vector<ulong>.One, hasNoMark);
            var digits = Vector.ConditionalSelect(throughMark, lanes << 8, lanes);
            var value = ValueOf(digits) / ValueOf(one | (hasNoMark & new Vector<ulong>(1UL << 56)));

            var strays = Vector.AsVectorUInt64(Vector.GreaterThan(Vector.AsVectorByte(digits), new Vector<byte>(9)));
            var isPlain = Vector.AsVectorDouble(Vector.Equals(strays | (one >> 56), Vector<ulong>.Zero));
            var result = Vector.AsVectorUInt64(Vector.ConditionalSelect(isPlain, value, new Vector<double>(Unread)));

            // A double with every bit set is NaN.
            lanes = result | Vector.Equals(lanes, new Vector<ulong>(EmptyWord));
        }
    }

    /// <summary>Joins eight digits into pairs, then fours, then one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ValueOf(Vector<ulong> digits)
    {
        var pairs = Vector.AsVectorUInt32((Vector.AsVectorUInt16(digits) * ((10 << 8) + 1)) >> 8);
        var fours = (pairs * ((100 << 16) + 1)) >> 16;
        var number = (Vector.AsVectorUInt64(fours * 10_000) << 32 >> 32) + (Vector.AsVectorUInt64(fours) >> 32);

        // Under the exponent of 2^52, a whole number is the fraction's bits.
        var offset = new Vector<double>(1L << 52);
        return (Vector.AsVectorDouble(number) | offset) - offset;
    }
}
