using System.Text;

namespace SoilGen.Data.Reading.Csv;

/// <summary>
/// RFC 4180 quoting, made to bear what people type: a quote opens a field only at its start, and only if the matching quote
/// ends the field. Any other quote is text, so the header 3/8" cannot swallow the rows below it.
/// </summary>
internal static class CsvQuotes
{
    public const byte Quote = (byte)'"';

    /// <summary>The quote is text.</summary>
    public const int NotClosed = -1;

    /// <summary>Only more of the file can tell.</summary>
    public const int Undecided = -2;

    public static bool StartsField(ReadOnlySpan<byte> text, int quote, byte separator)
    {
        while (quote > 0 && text[quote - 1] == ' ')
            quote--;
        return quote == 0 || EndsField(text[quote - 1], separator);
    }

    /// <summary>The index of the quote that closes the one at <paramref name="open"/>.</summary>
    public static int FindClose(ReadOnlySpan<byte> text, int open, byte separator, bool isWhole)
    {
        for (var at = open + 1; text[at..].IndexOf(Quote) is >= 0 and var offset; at += 2)
        {
            at += offset;
            var after = at + 1;
            if (after < text.Length && text[after] == Quote)
                continue;
            while (after < text.Length && text[after] == ' ')
                after++;
            if (after == text.Length)
                return isWhole ? at : Undecided;
            return EndsField(text[after], separator) ? at : NotClosed;
        }
        return isWhole ? NotClosed : Undecided;
    }

    /// <summary>The length of the whole rows at the start of some text that more will follow.</summary>
    public static int WholeRows(ReadOnlySpan<byte> text, byte separator)
    {
        var (length, at) = (0, 0);
        while (true)
        {
            var offset = text[at..].IndexOf(Quote);
            var quote = offset < 0 ? text.Length : at + offset;
            // Between two quoted fields there is most often just a separator.
            if ((offset != 1 || text[at] != separator)
                && text[at..quote].LastIndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var lineEnd)
            {
                length = at + lineEnd + 1;
            }
            var close = offset < 0
                ? Undecided
                : StartsField(text, quote, separator) ? FindClose(text, quote, separator, false) : NotClosed;
            if (close == Undecided)
                return length;
            at = Math.Max(quote, close) + 1;
        }
    }

    /// <summary>A field without the spaces and quotes around it. Doubled quotes inside stay doubled.</summary>
    public static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> field)
    {
        field = field.Trim((byte)' ');
        return field is [Quote, .. var inner, Quote] ? inner : field;
    }

    public static string Unquote(ReadOnlySpan<byte> field, byte separator)
    {
        var trimmed = field.Trim((byte)' ');
        return trimmed is [Quote, ..] && FindClose(trimmed, 0, separator, isWhole: true) == trimmed.Length - 1
            ? Encoding.UTF8.GetString(trimmed[1..^1]).Replace("\"\"", "\"", StringComparison.Ordinal)
            : Encoding.UTF8.GetString(field);
    }

    private static bool EndsField(byte character, byte separator) =>
        character == separator || character is (byte)'\n' or (byte)'\r';
}
