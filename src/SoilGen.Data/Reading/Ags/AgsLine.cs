using System.Text;

namespace SoilGen.Data.Reading.Ags;

/// <summary>Splits one line into fields. A CSV library will not do: a stray quote must not swallow the lines after it.</summary>
internal static class AgsLine
{
    /// <summary>The fields, and whether the last one's closing quote is missing.</summary>
    public static List<string> Split(ReadOnlySpan<char> line, char separator, out bool unclosed)
    {
        List<string> fields = [];
        unclosed = false;
        while (true)
        {
            line = line.TrimStart(' ');
            var end = line.StartsWith('"')
                ? ReadQuoted(line, separator, fields, out unclosed)
                : ReadBare(line, separator, fields);
            if (end >= line.Length)
                return fields;
            line = line[(end + 1)..];
        }
    }

    /// <summary>For a line whose own quotes are not doubled, as in <c>"3"","next"</c> for three inches.</summary>
    public static List<string> SplitUndoubled(string line, char separator) =>
        line.Trim() is ['"', .. var inside, '"'] ? [.. inside.Split($"\"{separator}\"")] : [];

    private static int ReadBare(ReadOnlySpan<char> line, char separator, List<string> fields)
    {
        var end = line.IndexOf(separator) is >= 0 and var index ? index : line.Length;
        fields.Add(line[..end].ToString());
        return end;
    }

    private static int ReadQuoted(ReadOnlySpan<char> line, char separator, List<string> fields, out bool unclosed)
    {
        var text = new StringBuilder();
        for (var i = 1; i < line.Length; i++)
        {
            if (line[i] == '"')
            {
                var rest = line[(i + 1)..].TrimStart(' ');
                if (rest.IsEmpty || rest[0] == separator)
                {
                    fields.Add(text.ToString());
                    unclosed = false;
                    return line.Length - rest.Length;
                }

                if (line[i + 1] == '"')
                    i++;
            }

            text.Append(line[i]);
        }

        fields.Add(text.ToString());
        unclosed = true;
        return line.Length;
    }
}
