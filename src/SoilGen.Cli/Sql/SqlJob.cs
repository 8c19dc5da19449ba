using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Sql;
using SoilGen.Data;
using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Sql;

/// <summary>Maps a table's columns as classify does, knowing only their names, for the SQL back end.</summary>
internal sealed class SqlJob
{
    private const string CurveNotice =
        "SQL does not read the grading curve, but only columns of % passing at a system's own sizes. For it, use classify.";

    private readonly IReadOnlyList<string> _columns;
    private readonly MeasurementPlan _measured;
    private readonly List<(Plan Plan, SystemSources Sources, string[] Results)> _systems = [];

    /// <param name="plans">The classifiers.</param>
    /// <param name="columns">The table's columns; null if it has one for every field, under the field's name.</param>
    /// <param name="options">All that the user has said of the columns: their fields, scales and fraction sizes.</param>
    public SqlJob(IReadOnlyList<Plan> plans, IReadOnlyList<string>? columns, ClassifyOptions options)
    {
        options = options with { Systems = [.. plans.Select(plan => new InterpretedClassifier(plan))] };
        var isListed = columns is not null;
        if (columns is null)
            (columns, options) = Assume(options);
        _columns = columns;
        using var table = new ListedTable(columns);
        var plan = ClassifyPlan.Create(table, options);
        if (plan.Table != table)
        {
            throw new SoilDataException(
                "These are the columns of a table with a row for each sieve, and the query needs a row for each sample. "
                + "Run soilgen classify on the table, or give --table a view that has a column for each sieve.");
        }

        _measured = plan.Parts[0].Measured;

        var names = new ColumnNames(table.Columns);
        foreach (var (i, system) in options.Systems.Index())
        {
            var sources = plan.Parts[0].Sources[i];
            if (!Array.Exists(sources.Inputs, input => input.IsGiven))
                throw new SoilDataException($"{system.Name} has no column to read. {CurveNotice}");
            _systems.Add((plans[i], sources, [.. Result.ColumnsOf(system).Select(column => names.Claim(column.Name))]));
        }
        var hasCurve = Array.Exists(plan.Parts[0].Sources, sources => sources.Points != PointSource.None);
        Notices = !isListed ? [] : hasCurve ? [.. plan.Notices, CurveNotice] : [.. plan.Notices];
    }

    /// <summary>What was taken for what, and what classify would read that the query does not.</summary>
    public List<string> Notices { get; }

    public string Write(Dialect dialect, string table)
    {
        var parts = SqlNames.OfTable(table);
        foreach (var name in parts.Concat(_columns).Concat(_systems.SelectMany(system => system.Results)))
            SqlNames.Check(name, dialect);

        var query = new SqlQuery(dialect);
        foreach (var (plan, sources, results) in _systems)
        {
            var inputs = new SqlInputs(new SqlCells(query, sources.DependsOn), _measured, sources);
            query.Add(new(plan, [.. sources.Inputs.Select(inputs.Of)], inputs.IsStopped(), results));
        }
        return query.Write(parts);
    }

    /// <summary>
    /// A column for every field that is not optional. Nothing about them is in doubt: cu is no shear strength, and sand is
    /// USDA's.
    /// </summary>
    private static (IReadOnlyList<string> Columns, ClassifyOptions Options) Assume(ClassifyOptions options)
    {
        var fields = options.Systems.SelectMany(system => system.Inputs).Where(input => !input.IsOptional)
            .Select(input => input.Name).Distinct()
            .Where(name => !options.Map.Keys.Any(key => HeaderRow.FieldOf(key) == HeaderRow.FieldOf(name))).ToList();
        var doubtful = fields.Where(name => HeaderRow.FieldOf(name) is Fields.Cu or Fields.Cc);
        return ([.. fields.Union(options.Map.Values.Where(column => column.Length > 0))], options with
        {
            Map = options.Map.Concat(doubtful.Select(name => KeyValuePair.Create(name, name))).ToDictionary(),
            Fractions = options.Systems.Select(system => FractionSizes.ByFractions(system))
                .All(sizes => sizes?.HasSizesOf(FractionSizes.Usda) != false)
                ? FractionSystem.Usda
                : options.Fractions,
        });
    }
}
