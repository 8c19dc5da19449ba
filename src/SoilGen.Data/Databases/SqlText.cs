namespace SoilGen.Data.Databases;

/// <summary>The quoting that SQLite and PostgreSQL share.</summary>
internal static class SqlText
{
    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string List(IEnumerable<StoredColumn> columns) => string.Join(", ", columns.Select(column => column.Sql));

    /// <summary>A table, and any condition of the user's, which may end in a comment.</summary>
    public static string Rows(string table, string? where) => where is null ? table : $"{table} WHERE ({where}\n)";

    /// <summary>The name inside SQL quotes, or the text as it is.</summary>
    public static string Unquote(string text) =>
        text is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal) : text;

    /// <summary>The item that the user means: spelt exactly so, or else the only one that is when case is ignored.</summary>
    public static T? Find<T>(IReadOnlyList<T> items, string wanted, Func<T, IEnumerable<string>> spellings) where T : class
    {
        List<T> Matches(StringComparer comparer) => [.. items.Where(item => spellings(item).Contains(wanted, comparer))];
        return Matches(StringComparer.Ordinal).FirstOrDefault()
            ?? (Matches(StringComparer.OrdinalIgnoreCase) is [var only] ? only : null);
    }
}
