namespace SoilGen.Compiler.Sql;

/// <summary>The parts of a query, for a dialect to put together.</summary>
/// <param name="Titles">Comment lines that say what it classifies by.</param>
/// <param name="Table">The table, with its alias.</param>
/// <param name="Steps">The first reads the table, and each of the others the one before.</param>
/// <param name="Results">The last step's columns, each with its quoted name in the output.</param>
internal sealed record Statement(
    IReadOnlyList<string> Titles, string Table, IReadOnlyList<Step> Steps, IReadOnlyList<(WorkingColumn Column, string Name)> Results)
{
    public static Fragment List(IEnumerable<Fragment> items) => Fragment.Join(",\n", items);

    /// <summary>The outer SELECT list: the table's columns, and then the results.</summary>
    public Fragment Head(string row, Func<WorkingColumn, int, string>? read = null)
    {
        var titles = Fragment.Join("\n", Titles.Select(title => Fragment.Of($"-- {title}")));
        var results = Results.Select((result, i) =>
            Fragment.Of($"{read?.Invoke(result.Column, i) ?? $"r.{result.Column.Name}"} AS {result.Name}"));
        return $"SELECT\n  {titles}\n  {List([$"{row}.*", .. results])}";
    }

    /// <summary>The steps as common table expressions.</summary>
    /// <param name="fence">What ends each, to keep it apart from the next.</param>
    /// <param name="row">Where the steps read the table themselves and carry its row along, the expression for that row.</param>
    public Fragment With(string fence, string? row = null) => $"WITH\n{List(Steps.Select((step, i) => Define(step, i, fence, row)))}";

    private Fragment Define(Step step, int index, string fence, string? row)
    {
        var carried = step.Carried.Select(column => column.Name).ToList();
        if (row is not null)
            carried.Insert(0, index == 0 ? $"{row} AS {Dialect.SourceRow}" : Dialect.SourceRow);
        var items = carried.Chunk(8).Select(names => Fragment.Of($"{string.Join(", ", names)}"))
            .Concat(step.Added.Select(column => column.Definition));
        var from = index > 0 ? $"FROM {Steps[index - 1].Name} " : row is null ? "" : $"FROM {Table} ";
        return $"-- {step.Comment}\n{step.Name} AS (\n  SELECT\n    {List(items)}\n  {(from + fence).TrimEnd()}\n)";
    }
}
