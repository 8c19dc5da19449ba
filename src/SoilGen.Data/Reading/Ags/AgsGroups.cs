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
    private readonly TextLines _lines;
    private readonly char _separator;

    /// <param name="text">UTF-8, in which stray bytes are taken as Windows-1252.</param>
    /// <param name="source">Its name in messages.</param>
    public AgsGroups(Stream text, string source)
    {
        (_lines, _source) = (new(text, source), source);
        (IsAgs3, _separator) = Dialect(_lines.Opening())
            ?? throw new SoilDataException($"{source} looks like AGS, but not in the encoding given.");
    }

    public bool IsAgs3 { get; }

    /// <summary>Every group met so far, wanted or not.</summary>
    public HashSet<string> Names { get; } = [];

    /// <summary>Whether a file starts with an AGS group and its headings, in any encoding.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        Dialect(Encoding.Latin1.GetString(head).Replace("\0", "")) is not null;

    /// <param name="needed">Groups to read, in which a fault in the headings stops the run.</param>
    /// <param name="optional">Groups to read if they are sound.</param>
    public IEnumerable<AgsRow> Read(string[] needed, string[] optional)
    {
        var (group, previous, file) = ((AgsGroup?)null, (AgsRow?)null, 0);
        HashSet<string> inFile = [];

        // A row is held back until the next, since a continuation may still add to it.
        for (List<AgsRow> rows = []; ;)
        {
            var line = _lines.Take();
            var name = line is null ? null : GroupName(line, IsAgs3, _separator);
            if (name is not null)
            {
                // A file has each group once, so a group that comes again starts another file in the same stream.
                if (!inFile.Add(name))
                    (file, inFile) = (file + 1, [name]);
                Names.Add(name);
                (group, previous) = (needed.Contains(name) || optional.Contains(name) ? new AgsGroup(name, file) : null, null);
            }
            else if (group is not null && line.AsSpan().ContainsAnyExcept([_separator, ' ', '\t', '"', '\x1a']))
            {
                try
                {
                    previous = ReadRecord(line!, group, previous, rows);
                }
                catch (SoilDataException) when (optional.Contains(group.Name))
                {
                    group = null;
                }
            }

            for (; rows.Count > (line is null ? 0 : 1); rows.RemoveAt(0))
                yield return rows[0];
            if (line is null)
                yield break;
        }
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
        var start = _lines.Number;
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
            throw new SoilDataException($"{_source}, line {_lines.Number}: the {group.Name} group has a second HEADING row.");
        group.Headings.AddRange(fields[..(fields.FindLastIndex(field => field.Trim() != "") + 1)].Select(Heading));
        if (group.Headings.Count > TableLimits.Columns)
        {
            throw new SoilDataException(
                $"{_source}, line {_lines.Number}: the {group.Name} group has over {TableLimits.Columns} headings.");
        }
    }

    private AgsRow ReadRow(string line, AgsGroup group)
    {
        var start = _lines.Number;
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
            if (_lines.Number - start < MostLinesInRow
                && (unclosed ? ContinuesText() : wraps && ContinuesRow(width - fields.Count + 1)))
            {
                line += (unclosed ? "\n" : "") + _lines.Take();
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

    private bool ContinuesText() => _lines.Peek() is { } next && (next is not ['"', var second, ..] || second == _separator);

    private bool ContinuesRow(int missing) =>
        _lines.Peek() is ['"', not '*', ..] next
            && AgsLine.Split(next.AsSpan().TrimEnd(_separator), _separator, out _).Count <= missing;
}
