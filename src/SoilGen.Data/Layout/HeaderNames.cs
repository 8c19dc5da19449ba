using SoilGen.Data.Headers;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout;

/// <summary>Names each column by its header cells, from the top down.</summary>
internal static class HeaderNames
{
    /// <summary>How a row of units says that a column has none.</summary>
    public static bool IsDash(string cell) => cell.Trim() is "-" or "–" or "—";

    public static List<TableColumn> Of(List<string[]> header)
    {
        var levels = header.FindAll(row => TableHead.Width(row) > 0);
        return Name(levels, levels.Select(TableHead.Width).DefaultIfEmpty().Max());
    }

    private static string At(string[] row, int column) =>
        column < row.Length ? string.Join(' ', row[column].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) : "";

    private static List<TableColumn> Name(List<string[]> levels, int width)
    {
        var columns = new List<TableColumn>(width);
        var groups = new string?[levels.Count];
        for (var column = 0; column < width; column++)
        {
            if (levels.Count == 1)
            {
                columns.Add(new(levels[0][column]));
                continue;
            }

            var parts = new List<string>();
            var lowest = levels.FindLastIndex(level => At(level, column).Length > 0);
            var startsGroup = false;
            for (var level = 0; level < levels.Count; level++)
            {
                // A merged cell's text is in its first column. It reaches right until a neighbour, or one above it, begins.
                var text = At(levels[level], column);
                startsGroup |= text.Length > 0 || lowest < 0;
                if (startsGroup)
                    groups[level] = text.Length > 0 && level < lowest && Spreads(text) ? text : null;
                var part = text.Length > 0 ? text : level < lowest ? groups[level] : null;
                if (part is not null && !IsDash(part) && (parts.Count == 0 || !Repeats(part, parts[^1])))
                    parts.Add(part);
            }
            columns.Add(new(string.Join(' ', parts)) { Levels = parts });
        }
        return columns;
    }

    private static bool Repeats(string part, string above) =>
        part == above || above.EndsWith($"({part.Trim('(', ')')})", StringComparison.Ordinal);

    private static bool Spreads(string text) => HeaderParser.Parse(text) is null or { Role: Role.Amount or Role.SieveSize };
}
