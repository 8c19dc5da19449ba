namespace SoilGen.Compiler.Sql;

/// <summary>The parts of a query, for a dialect to put together.</summary>
/// <param name="Titles">Comment lines that say what it classifies by.</param>
/// <param name="Table">The table, with its alias.</param>
/// <param name="Steps">The first reads the table, and each of the others those before it.</param>
/// <param name="Results">The last step's columns, each with its quoted name in the output.</param>
internal sealed record Statement(
    IReadOnlyList<string> Titles, string Table, IReadOnlyList<Step> Steps,
        IReadOnlyList<(WorkingColumn Column, string Name)> Results)
{
    public string LastStep => Steps[^1].Name;

    public string ResultColumns => string.Join(", ", Results.Select(result => result.Column.Name));

    public static Fragment List(IEnumerable<Fragment> items) => Fragment.Fill(", ", ",\n", items);

    /// <summary>The outer SELECT list.</summary>
    /// <param name="passed">The item that gives the table's own columns.</param>
    /// <param name="read">Reads a result by its position, where it is not a column of <c>r</c>.</param>
    public Fragment Head(string passed, Func<int, string>? read = null)
    {
        var titles = Fragment.Join("\n", Titles.Select(title => Fragment.Of($"-- {title}")));
        var results =
            Results.Select((result, i) => Fragment.Of($"{read?.Invoke(i) ?? $"r.{result.Column.Name}"} AS {result.Name}"));
        return $"SELECT\n  {titles}\n  {List(results.Prepend(Fragment.Of($"{passed}")))}";
    }

    /// <summary>The steps as common table expressions that hand on every column, for planners that drop the idle ones.</summary>
    /// <param name="row">What the first step takes of the table's row.</param>
    public Fragment With(string row) => With(Steps.Select((step, i) => Fragment.Of($"""
        {step.Name} AS (SELECT {(i == 0 ? row : "*")},{step.Remark}
          {step.Definitions}
        FROM {(i == 0 ? Table : Steps[i - 1].Name)})
        """)));

    /// <summary>The steps as common table expressions within a query of the table. They hand on only what is needed.</summary>
    /// <param name="fence">What ends each, to keep it apart from the next.</param>
    public Fragment WithinRow(string fence) => With(Steps.Select((step, i) => Fragment.Of($"""
        {step.Name} AS (SELECT{step.Remark}
          {List([.. step.Carried.Select(column => Fragment.Of($"{column.Name}")), step.Definitions])}
        {(i == 0 ? "" : $"FROM {Steps[i - 1].Name} ")}{fence})
        """)));

    private static Fragment With(IEnumerable<Fragment> definitions) => $"WITH {Fragment.Join(", ", definitions)}";
}
