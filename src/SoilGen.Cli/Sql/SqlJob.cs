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

    private static readonly SqlWords Words = new(
        [.. Spellings.Of(CellMeaning.Missing), .. Spellings.Of(CellMeaning.Placeholder), .. Spellings.Of(CellMeaning.Error)],
        Spellings.Of(CellMeaning.Yes), Spellings.Of(CellMeaning.No), Spellings.PlaceholderNumbers);

    private readonly IReadOnlyList<string>? _listed;
    private readonly MeasurementPlan _measured;
    private readonly List<SqlSystem> _systems = [];

    /// <param name="plans">The classifiers.</param>
    /// <param name="columns">The table's columns; null if it has one for every field, under the field's name.</param>
    /// <param name="options">All that the user has said of the columns: their fields, scales and fraction sizes.</param>
    public SqlJob(IReadOnlyList<Plan> plans, IReadOnlyList<string>? columns, ClassifyOptions options)
    {
        options = options with { Systems = [.. plans.Select(plan => new InterpretedClassifier(plan))] };
        _listed = columns;
        if (columns is null)
            (columns, options) = Assume(options);
        using var table = new ListedTable(columns);
        var plan = ClassifyPlan.Create(table, options);
        if (plan.Table != table)
        {
            throw new SoilDataException(
                "These are the columns of a table with a row for each sieve, which SQL does not read. Use classify.");
        }

        _measured = plan.Parts[0].Measured;

        var names = new ColumnNames(table.Columns);
        foreach (var (i, system) in options.Systems.Index())
        {
            var sources = plan.Parts[0].Sources[i];
            var fields = sources.Inputs.Select(input => FieldOf(input, sources)).ToList();
            if (fields.TrueForAll(field => field is { Column: null, Derive: null }))
                throw new SoilDataException($"{system.Name} has no column to read. {CurveNotice}");
            _systems.Add(new(plans[i], fields, [.. Result.ColumnsOf(system).Select(column => names.Claim(column.Name))]));
        }
        var hasCurve = Array.Exists(plan.Parts[0].Sources, sources => sources.Points != PointSource.None);
        Notices = _listed is null ? [] : hasCurve ? [.. plan.Notices, CurveNotice] : [.. plan.Notices];
    }

    /// <summary>What was taken for what, and what classify would read that the query does not.</summary>
    public List<string> Notices { get; }

    public string Write(Dialect dialect, string table)
    {
        var parts = SqlNames.OfTable(table);
        var columns = _listed ?? _measured.Columns.Select(source => source.Name);
        foreach (var name in parts.Concat(columns).Concat(_systems.SelectMany(system => system.Results)))
            SqlNames.Check(name, dialect);
        return SqlQuery.Write(dialect, parts, _listed, _systems, Words);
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

    private SqlField FieldOf(InputSource input, SystemSources system)
    {
        var own = input.Column is { } column ? new SqlField(column.Name) { Scale = column.Scale } : new(Column: null);
        return input switch
        {
            { FromLimits: true } => own with
            {
                Words = Spellings.Of(CellMeaning.Nonplastic),
                AlsoIn = [.. _measured.Columns.Where(limit => Fields.IsLimit(limit.Field)).Select(limit => limit.Name)],
            },
            { FromFractions: true } => own with
            {
                Derive = writer =>
                    new SqlPercentages(writer).Passing(system.Fractions!, input.Spec.SieveSize, input.Spec.Input.Decides),
            },
            { Spec.Input.IsObservation: true } => own with { Words = [(input.Spec.Field ?? input.Spec.Name).ToLowerInvariant()] },
            { Column.Kind: Quantity.Limit } =>
                own with { Words = [.. Spellings.Of(CellMeaning.Nonplastic), .. Spellings.Of(CellMeaning.NoValue)] },
            _ => own,
        };
    }
}
