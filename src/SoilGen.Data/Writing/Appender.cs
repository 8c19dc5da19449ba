using System.Buffers;
using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace SoilGen.Data.Writing;

/// <summary>Puts UTF-8 text into a writer's memory with no call to the writer for each piece.</summary>
internal ref struct Appender(ArrayBufferWriter<byte> writer)
{
    private const int LongestNumber = 32;
    private const uint FiveDecimals = 100_000;

    private Span<byte> _space;
    private int _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte character)
    {
        Room(1)[0] = character;
        _used++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(scoped ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        _used += bytes.Length;
    }

    public void Append(string text)
    {
        var length = Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetByteCount(text)));
        _used += length;
    }

    public void AppendInteger(long integer)
    {
        Utf8Formatter.TryFormat(integer, Room(LongestNumber), out var length);
        _used += length;
    }

    /// <summary>
    /// Appends the shortest text that gives the number back, as .NET would write it. Nearly every number in a table of soil
    /// tests is under 1,000 and has five decimals or fewer. Those eight digits are worked out together, in one word.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AppendNumber(double number, byte mark)
    {
        var room = Room(LongestNumber);
        var scaled = Math.Round(number * FiveDecimals);
        // Under 0.0001, .NET writes an exponent.
        if (scaled is not (>= 10 and < 1000 * FiveDecimals) || scaled / FiveDecimals != number)
        {
            Utf8Formatter.TryFormat(number, room, out var length);
            room[..length].Replace((byte)'.', mark);
            _used += length;
            return;
        }

        var digits = Digits((uint)scaled);
        var leadingZeros = BitOperations.TrailingZeroCount(digits | (1 << 16)) / 8;
        var (whole, decimals) = (3 - leadingZeros, 8 - (BitOperations.LeadingZeroCount(digits >> 24) / 8));
        digits |= 0x3030303030303030;
        BinaryPrimitives.WriteUInt64LittleEndian(room, digits >> (8 * leadingZeros));
        BinaryPrimitives.WriteUInt64LittleEndian(room[whole..], (digits >> 24 << 8) | mark);
        _used += whole + decimals + Math.Min(decimals, 1);
    }

    public readonly void Flush() => writer.Advance(_used);

    /// <summary>The eight digits of a number, one in each byte from the lowest. Each step halves every group of digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digits(uint number)
    {
        var fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (length > _space.Length - _used)
        {
            writer.Advance(_used);
            _space = writer.GetSpan(length);
            _used = 0;
        }
        return _space[_used..];
    }
}
