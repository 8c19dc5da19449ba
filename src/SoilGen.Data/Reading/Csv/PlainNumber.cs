using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SoilGen.Data.Reading.Csv;

/// <summary>
/// Reads digits with at most one decimal mark, which is nearly every cell. The digits as a whole number and the power of ten
/// are both exact, so their quotient is the double that a full parser gives.
/// </summary>
internal static class PlainNumber
{
    public const int WordBytes = 8;

    private const int MostExactDigits = 15;
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The last bytes before <paramref name="end"/>, from 1 to 8 of them, as if zeros led them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(byte[] text, int end, int length)
    {
        var unused = 8 * (WordBytes - length);
        var word = BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(end - length, WordBytes)) << unused;
        return word | (('0' * EachByte) & ((1UL << unused) - 1));
    }

    /// <summary>Reads eight characters at once with no branch on their length, which a table's cells make unpredictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ulong word, byte mark, out double value)
    {
        var differences = word ^ (mark * EachByte);
        var marks = (differences - EachByte) & ~differences & (0x80 * EachByte);
        var hasMark = (ulong)-(long)(marks != 0 ? 1 : 0);
        var throughMark = (marks ^ (marks - 1)) & hasMark;

        // Close the gap that the mark leaves, by moving the digits before it along.
        var digits = (word & ~throughMark) | (((word << 8) | '0') & throughMark);
        var decimals = BitOperations.PopCount(~throughMark & hasMark) / 8;
        digits -= '0' * EachByte;
        var areDigits = ((digits | (digits + (0x76 * EachByte))) & (0x80 * EachByte)) == 0;

        digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
        value = (int)((digits * 10000) + (digits >> 32)) / PowersOfTen[decimals];
        return areDigits & (word >> 56 != mark);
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
}
