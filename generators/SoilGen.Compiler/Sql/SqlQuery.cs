using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Sql;

/// <summary>Where a table holds an input.</summary>
/// <param name="Column">Its column; null if there is none.</param>
internal sealed record SqlField(string? Column)
{
    /// <summary>The factor that brings the column to the input's unit.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Words of its own, in lower case: for a number they mean missing, and for an observation, yes.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>For an observation, other columns in which one of its <see cref="Words"/> means yes.</summary>
    public IReadOnlyList<string> AlsoIn { get; init; } = [];

    /// <summary>For a number that comes from several columns, writes it as a double.</summary>
    public Func<InputWriter, Fragment>? Derive { get; init; }
}

/// <summary>What any cell may hold in place of a value. Words are in lower case.</summary>
internal sealed record SqlWords(
    IReadOnlyList<string> Blank, IReadOnlyList<string> Yes, IReadOnlyList<string> No, IReadOnlyList<double> BlankNumbers);

/// <summary>A classifier to run.</summary>
/// <param name="Plan">Its plan.</param>
/// <param name="Fields">One for each of its inputs.</param>
/// <param name="Results">A name for each output that has a column, and then one for the status.</param>
internal sealed record SqlSystem(Plan Plan, IReadOnlyList<SqlField> Fields, IReadOnlyList<string> Results);

/// <summary>The SQL back end: one SELECT that gives a table's columns, and then each classifier's results.</summary>
internal static class SqlQuery
{
    /// <param name="dialect">The engine.</param>
    /// <param name="table">The parts of the table's name, unquoted. No name may hold a line break.</param>
    /// <param name="columns">All the table's columns; null if they are not known.</param>
    /// <param name="systems">The classifiers.</param>
    /// <param name="words">What cells may hold in place of a value.</param>
    public static string Write(
        Dialect dialect, IReadOnlyList<string> table, IReadOnlyList<string>? columns, IReadOnlyList<SqlSystem> systems,
        SqlWords words)
    {
        var steps = new Steps(dialect);
        List<(WorkingColumn Column, string Name)> results = [];
        foreach (var system in systems)
        {
            var values = new ClassifierWriter(system, dialect, steps, words).Results();
            results.AddRange(
                system.Results.Zip(values, (name, value) => (steps.Create(Stage.Results, name, value), dialect.Name(name))));
        }
        return dialect.Select(new Statement(
            [.. systems.Select(system => Dialect.Comment($"{system.Plan.Spec.Title}, compiled by SoilGen"))],
            $"{string.Join('.', table.Select(dialect.Name))} AS {Dialect.Source}",
            columns?.Select(dialect.Name).ToList(),
            steps.Arrange(results.Select(result => result.Column)),
            results)).ToString();
    }
}
