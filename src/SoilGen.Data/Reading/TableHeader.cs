using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>Where a table's header is, and its columns, each named by its header cells from the top down.</summary>
internal sealed class TableHeader
{
    public TableHeader(List<string[]> rows, int top, int bottom, int recognised)
    {
        var levels = rows.GetRange(top, bottom - top + 1).FindAll(row => LastFilled(row) >= 0);
        var width = 0;
        foreach (var level in levels)
            (width, RawWidth) = (Math.Max(width, LastFilled(level) + 1), Math.Max(RawWidth, level.Length));
        for (var row = bottom + 1; row < rows.Count; row++)
            DataWidth = Math.Max(DataWidth, LastFilled(rows[row]) + 1);
        if (Math.Max(width, DataWidth) > TableLimits.Columns)
            throw new SoilDataException($"The table has more than {TableLimits.Columns:N0} columns, which is the limit.");

        (FirstDataRow, Recognised, Titles) = (bottom + 1, recognised, rows.GetRange(0, top));
        Named = Name(levels, width);
    }

    /// <summary>The index of the first row below the header.</summary>
    public int FirstDataRow { get; }

    /// <summary>How many of the names are known ones.</summary>
    public int Recognised { get; }

    public List<string[]> Titles { get; }

    /// <summary>The header's length with its trailing empty cells.</summary>
    public int RawWidth { get; }

    /// <summary>How many columns the rows that were looked at fill.</summary>
    public int DataWidth { get; }

    private List<TableColumn> Named { get; }

    /// <summary>The named columns, and then unnamed ones up to a width.</summary>
    public List<TableColumn> Columns(int width) =>
        [.. Named, .. Enumerable.Repeat(new TableColumn(""), Math.Max(0, width - Named.Count))];

    /// <summary>How a row of units says that a column has none.</summary>
    public static bool IsDash(string cell) => cell.Trim() is "-" or "–" or "—";

    private static int LastFilled(string[] row) => Array.FindLastIndex(row, cell => !string.IsNullOrWhiteSpace(cell));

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

    private static bool Spreads(string text) => Heading.Parse(text) is null or { Role: Role.Amount or Role.SieveSize };
}
