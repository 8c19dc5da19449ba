using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>A classifier to run.</summary>
/// <param name="Plan">Its plan.</param>
/// <param name="Inputs">Each input as a double, or for an observation as a condition. NULL or false if it has no source.</param>
/// <param name="IsStopped">Holds where something other than the spec's own checks makes the row invalid.</param>
/// <param name="Results">A name for each output that has a column, and then one for the status.</param>
internal sealed record SqlSystem(Plan Plan, IReadOnlyList<Fragment> Inputs, Fragment IsStopped, IReadOnlyList<string> Results);

/// <summary>The SQL back end: one SELECT that gives a table's columns, and then each classifier's results.</summary>
internal sealed class SqlQuery(Dialect dialect)
{
    private readonly List<string> _titles = [];
    private readonly List<(WorkingColumn Column, string Name)> _results = [];

    public Dialect Dialect => dialect;

    public Steps Steps { get; } = new(dialect);

    /// <summary>A column of the table, for the first step.</summary>
    public Fragment Source(string column) => $"{Dialect.Source}.{dialect.Name(column)}";

    /// <summary>A column of the table, for a later step.</summary>
    public Fragment Stored(string column, string name) =>
        dialect.StepsSeeTable ? Source(column) : Steps.Add(Stage.Text, name + "_stored", Source(column));

    public void Add(SqlSystem system)
    {
        _titles.Add(Dialect.Comment($"{system.Plan.Spec.Title}, compiled by SoilGen"));
        var counts = system.Plan.Spec.Inputs.Zip(system.Inputs, Count).ToList();
        var results = new ClassifierWriter(system.Plan, counts, dialect, Steps).Results(system.IsStopped);
        foreach (var (name, (value, type)) in system.Results.Zip(results))
            _results.Add((Steps.Create(Stage.Results, name, value, type), dialect.Name(name)));
    }

    /// <param name="table">The parts of the table's name, unquoted. No name may hold a line break.</param>
    public string Write(IReadOnlyList<string> table) => dialect.Select(new Statement(
        _titles,
        $"{string.Join('.', table.Select(dialect.Name))} AS {Dialect.Source}",
        Steps.Arrange(_results.Select(result => result.Column)),
        _results)).ToString();

    /// <summary>A number as a count of its steps, held within a step of its range; an observation as 1 or 0.</summary>
    private Fragment Count(Input input, Fragment value)
    {
        if (value == Fragment.Null || value == False)
            return Fragment.Null;
        if (input.IsObservation)
            return Steps.Add(Stage.Counts, input.Name, If(value, One, Zero).OnOneLine());

        // Only a value near the range is multiplied, since an overflow is an error in most engines.
        var (low, high) = ((input.Range.Minimum - input.Step).ToDouble(), (input.Range.Maximum + input.Step).ToDouble());
        Fragment count =
            $"CAST(floor({value} * {dialect.SnapScale(1 / input.Step, input.SnapScale)} + 0.5) AS {dialect.IntegerType})";
        var snapped = Case(
        [
            ($"{value} BETWEEN {dialect.Real(low)} AND {dialect.Real(high)}",
                input.Range.ZeroIsMissing ? $"NULLIF({count}, 0)" : count),
            (IsGiven(value), dialect.Integer(input.MostSteps + 1)),
        ]);
        return Steps.Add(Stage.Counts, input.Name, snapped.OnOneLine());
    }
}
