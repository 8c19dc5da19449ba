using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Ags;

/// <summary>Reads the rows of chosen groups from AGS4 or AGS3 text. Nothing in the other groups can stop it.</summary>
internal sealed class AgsGroups
{
    /// <summary>
    /// A quoted remark may hold line breaks, though the format forbids them. Beyond this many, its quote is missing.
    /// </summary>
    private const int MostLinesInRow = 50;

    private readonly string _source;
    private readonly string _text;
    private readonly char _separator;
    private int _position;
    private int _lineNumber;

    public AgsGroups(string text, string source)
    {
        (_text, _source) = (text, source);
        (IsAgs3, _separator) = Dialect(text)
            ?? throw new SoilDataException($"{source} looks like AGS, but not in the encoding given.");
    }

    public bool IsAgs3 { get; }

    /// <summary>Every group met so far, wanted or not.</summary>
    public List<string> Names { get; } = [];

    /// <summary>Whether a file starts with an AGS group and its headings, in any encoding.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        Dialect(Encoding.Latin1.GetString(head).Replace("\0", "")) is not null;

    public List<AgsRow> Read(params ReadOnlySpan<string> wanted)
    {
        List<AgsRow> rows = [];
        AgsGroup? group = null;
        AgsRow? previous = null;
        while (NextLine() is { } line)
        {
            if (GroupName(line, IsAgs3, _separator) is { } name)
            {
                Names.Add(name);
                (group, previous) = (wanted.Contains(name) ? new AgsGroup(name) : null, null);
            }
            else if (group is not null && line.AsSpan().ContainsAnyExcept([_separator, ' ', '\t', '"', '\x1a']))
            {
                previous = ReadRecord(line, group, previous, rows);
            }
        }

        return rows;
    }

    private static (bool IsAgs3, char Separator)? Dialect(string text)
    {
        var lines = text[..Math.Min(text.Length, 8192)].Split(
            ['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        for (var i = 1; i < lines.Length; i++)
        {
            var headings = lines[i].AsSpan().TrimStart('"');
            var isAgs3 = headings.StartsWith('*');
            if (!isAgs3 && !headings.StartsWith("HEADING", StringComparison.OrdinalIgnoreCase))
                continue;
            var separator = headings.IndexOfAny(",;\t") is >= 0 and var index ? headings[index] : ',';
            // A byte-order mark that was read as Latin-1.
            if (GroupName(lines[i - 1].TrimStart('\xef', '\xbb', '\xbf', '\xff', '\xfe'), isAgs3, separator) is not null)
                return (isAgs3, separator);
        }

        return null;
    }

    private static string? GroupName(string line, bool isAgs3, char separator)
    {
        var start = line.AsSpan().TrimStart("\" \ufeff");
        if (!start.StartsWith(isAgs3 ? "**" : "GROUP", StringComparison.OrdinalIgnoreCase))
            return null;
        var fields = AgsLine.Split(line.AsSpan().TrimStart('\ufeff'), separator, out _);
        var name = Heading(isAgs3 ? fields[0] : Heading(fields[0]) == "GROUP" && fields.Count > 1 ? fields[1] : "");
        return name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') ? name : null;
    }

    private static string Heading(string field) => field.Trim().TrimStart('*', '?').ToUpperInvariant();

    /// <summary>Reads headings, units or a row, and returns the row that a continuation would add to.</summary>
    private AgsRow? ReadRecord(string line, AgsGroup group, AgsRow? previous, List<AgsRow> rows)
    {
        var start = _lineNumber;
        var fields = AgsLine.Split(line, _separator, out _);
        var kind = fields[0].Trim().ToUpperInvariant();
        if (IsAgs3 ? previous is null && kind.StartsWith('*') : kind == "HEADING")
        {
            AddHeadings(group, IsAgs3 ? fields : fields[1..]);
            return null;
        }

        if (group.Headings.Count == 0)
            throw new SoilDataException($"{_source}, line {start}: the {group.Name} group has no headings before its rows.");
        if (!IsAgs3 && kind == "TYPE")
            return null;

        var row = ReadRow(line, group);
        if (IsAgs3 && kind == "<CONT>" && previous is not null)
        {
            for (var i = 1; i < Math.Min(row.Fields.Count, previous.Fields.Count); i++)
                previous.Fields[i] += row.Fields[i];
            previous.Damage ??= row.Damage;
            return previous;
        }

        if (kind == (IsAgs3 ? "<UNITS>" : "UNIT"))
            return group.Units = row;
        if (!IsAgs3 && kind != "DATA")
            row.Damage = $"line {start} does not start with DATA";
        rows.Add(row);
        return row;
    }

    private void AddHeadings(AgsGroup group, List<string> fields)
    {
        if (!IsAgs3 && group.Headings.Count > 0)
            throw new SoilDataException($"{_source}, line {_lineNumber}: the {group.Name} group has a second HEADING row.");
        group.Headings.AddRange(fields[..(fields.FindLastIndex(field => field.Trim() != "") + 1)].Select(Heading));
        if (group.Headings.Count > TableLimits.Columns)
        {
            throw new SoilDataException(
                $"{_source}, line {_lineNumber}: the {group.Name} group has over {TableLimits.Columns} headings.");
        }
    }

    private AgsRow ReadRow(string line, AgsGroup group)
    {
        var start = _lineNumber;
        var lead = IsAgs3 ? 0 : 1;
        var width = lead + group.Headings.Count;
        while (true)
        {
            var fields = AgsLine.Split(line, _separator, out var unclosed);
            if ((unclosed || fields.Count != width) && AgsLine.SplitUndoubled(line, _separator) is var undoubled
                && undoubled.Count == width)
            {
                (fields, unclosed) = (undoubled, false);
            }

            var wraps = IsAgs3 && !unclosed && fields.Count <= width
                && line.TrimEnd().EndsWith($"\"{_separator}", StringComparison.Ordinal);
            if (_lineNumber - start < MostLinesInRow
                && (unclosed ? ContinuesText() : wraps && ContinuesRow(width - fields.Count + 1)))
            {
                line += (unclosed ? "\n" : "") + NextLine();
                continue;
            }

            // Spreadsheets pad every row to the widest.
            while (fields.Count > width && fields[^1] == "")
                fields.RemoveAt(fields.Count - 1);
            return new AgsRow(group, start, fields[lead..])
            {
                Damage = fields.Count != width ? $"line {start} has {fields.Count - lead} fields under {width - lead} headings"
                    : unclosed ? $"line {start} lacks a closing quote" : null,
            };
        }
    }

    private bool ContinuesText() => PeekLine() is { } next && (next is not ['"', var second, ..] || second == _separator);

    private bool ContinuesRow(int missing) =>
        PeekLine() is ['"', not '*', ..] next
            && AgsLine.Split(next.AsSpan().TrimEnd(_separator), _separator, out _).Count <= missing;

    private string? PeekLine()
    {
        var before = (_position, _lineNumber);
        var line = NextLine();
        (_position, _lineNumber) = before;
        return line;
    }

    private string? NextLine()
    {
        if (_position >= _text.Length)
            return null;
        var rest = _text.AsSpan(_position);
        var length = rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : rest.Length;
        _lineNumber++;
        if (length > TableLimits.RowBytes)
        {
            throw new SoilDataException(
                $"{_source}, line {_lineNumber}: the line is over the limit of {TableLimits.RowBytes >> 20} MB.");
        }

        _position += length + (rest[length..].StartsWith("\r\n") ? 2 : 1);
        return rest[..length].ToString();
    }
}
