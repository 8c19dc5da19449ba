using System.Buffers;
using System.Text;

namespace SoilGen.Data.Reading;

/// <summary>Brings text in any encoding to UTF-8.</summary>
internal static class TextEncodings
{
    private const int Windows1252 = 1252;

    /// <summary>
    /// The content as UTF-8 with no byte-order mark. Unmarked 8-bit text is left as it is, for <see cref="Repair"/>.
    /// </summary>
    public static Stream OpenAsUtf8(InputFile file, string? stated, out bool wasMarked)
    {
        var (encoding, markLength) = file.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when stated is not null => (Named(stated), 0),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ when IsBinary(file.Head) => throw new SoilDataException(
                $"{file.Name} is not a table that can be read. "
                + "Use CSV or other delimited text, xlsx, xls, AGS, DIGGS or Parquet."),
            _ => (Encoding.UTF8, 0),
        };
        file.Stream.ReadExactly(new byte[markLength]);
        wasMarked = markLength > 0 || encoding is not UTF8Encoding;
        return encoding is UTF8Encoding ? file.Stream : Encoding.CreateTranscodingStream(file.Stream, encoding, Encoding.UTF8);
    }

    /// <summary>Valid UTF-8, in which each byte that was not is taken as Windows-1252, and then some spare bytes.</summary>
    public static byte[] Repair(ReadOnlySpan<byte> text, int padding, out int length)
    {
        var legacy = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
        var repaired = new ArrayBufferWriter<byte>(text.Length + padding + 16);
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var plain)
        {
            repaired.Write(text[..plain]);
            text = text[plain..];
            var isValid = Rune.DecodeFromUtf8(text, out _, out var used) == OperationStatus.Done;
            repaired.Write(isValid ? text[..used] : Encoding.UTF8.GetBytes(legacy.GetString(text[..1])));
            text = text[(isValid ? used : 1)..];
        }
        repaired.Write(text);
        length = repaired.WrittenCount;
        repaired.Write(new byte[padding]);
        return repaired.WrittenSpan.ToArray();
    }

    public static Encoding Named(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(number, out var page)
                ? provider.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : provider.GetEncoding(name)
                ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new SoilDataException(
                $"--encoding: \"{name}\" is not known. Examples: utf-8, utf-16, windows-1251, gbk, shift_jis.", error);
        }
    }

    /// <summary>Compressed data has a control code in every ten bytes or so, and text has next to none.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        var codes = 0;
        foreach (var value in head)
            codes += value is (> 0 and < 9) or (> 13 and < 26) or (> 27 and < 32) ? 1 : 0;
        return codes * 40 > head.Length + 40 || head.Count((byte)0) * 2 > head.Length;
    }
}
