namespace SoilGen.Data.Tables;

/// <summary>Hands out column names that differ, even to a program that ignores case.</summary>
internal sealed class ColumnNames(IEnumerable<TableColumn> existing)
{
    private readonly HashSet<string> _taken = new(
        existing.Select(column => column.Name.Trim()), StringComparer.OrdinalIgnoreCase);

    /// <summary>Names for a format that needs them all present and distinct. The first of a name keeps it.</summary>
    public static string[] Unique(IReadOnlyList<TableColumn> columns)
    {
        var names = new ColumnNames(columns);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. columns.Select((column, index) => string.IsNullOrWhiteSpace(column.Name) ? names.Claim($"column_{index + 1}")
                : seen.Add(column.Name) ? column.Name
                : names.Claim(column.Name.Trim())),
        ];
    }

    /// <summary>The name, or if it is taken the first free one of name_2, name_3 and so on.</summary>
    public string Claim(string name)
    {
        var free = name;
        for (var suffix = 2; !_taken.Add(free); suffix++)
            free = $"{name}_{suffix}";
        return free;
    }
}
