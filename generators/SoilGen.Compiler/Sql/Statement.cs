namespace SoilGen.Compiler.Sql;

/// <summary>The parts of a query, for a dialect to put together.</summary>
/// <param name="Titles">Comment lines that say what it classifies by.</param>
/// <param name="Table">The table, with its alias.</param>
/// <param name="Columns">The table's columns, quoted; null if they are not known.</param>
/// <param name="Steps">The first reads the table, and each of the others the one before.</param>
/// <param name="Results">The last step's columns, each with its quoted name in the output.</param>
internal sealed record Statement(
    IReadOnlyList<string> Titles,
    string Table,
    IReadOnlyList<string>? Columns,
    IReadOnlyList<Step> Steps,
    IReadOnlyList<(WorkingColumn Column, string Name)> Results)
{
    private const int NamesInLine = 6;

    public string LastStep => Steps[^1].Name;

    public string ResultColumns => string.Join(", ", Results.Select(result => result.Column.Name));

    public static Fragment List(IEnumerable<Fragment> items) => Fragment.Join(",\n", items);

    /// <summary>The outer SELECT list.</summary>
    /// <param name="passed">The items that give the table's own columns.</param>
    /// <param name="read">Reads a result by its position, where it is not a column of <c>r</c>.</param>
    public Fragment Head(IEnumerable<string> passed, Func<int, string>? read = null)
    {
        var titles = Fragment.Join("\n", Titles.Select(title => Fragment.Of($"-- {title}")));
        var results =
            Results.Select((result, i) => Fragment.Of($"{read?.Invoke(i) ?? $"r.{result.Column.Name}"} AS {result.Name}"));
        return $"SELECT\n  {titles}\n  {List([.. Lines(passed), .. results])}";
    }

    /// <summary>The steps as common table expressions.</summary>
    /// <param name="fence">What ends each, to keep it apart from the next.</param>
    /// <param name="row">What each step carries of the table's row. With none, they stand inside a query of it.</param>
    public Fragment With(string fence, params IReadOnlyList<(string Value, string Name)> row)
    {
        Fragment Define(Step step, int index)
        {
            var carried = row.Select(part => index == 0 ? $"{part.Value} AS {part.Name}" : part.Name)
                .Concat(step.Carried.Select(column => column.Name));
            var items = List([.. Lines(carried), .. step.Added.Select(column => column.Definition)]);
            var from = index > 0 ? $"FROM {Steps[index - 1].Name} " : row.Count > 0 ? $"FROM {Table} " : "";
            return $"-- {step.Comment}\n{step.Name} AS (\n  SELECT\n    {items}\n  {(from + fence).TrimEnd()}\n)";
        }
        return $"WITH\n{List(Steps.Select(Define))}";
    }

    private static IEnumerable<Fragment> Lines(IEnumerable<string> items) =>
        items.Chunk(NamesInLine).Select(line => Fragment.Of($"{string.Join(", ", line)}"));
}
