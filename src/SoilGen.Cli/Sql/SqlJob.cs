using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Sql;
using SoilGen.Data;
using SoilGen.Data.Mapping;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Sql;

/// <summary>Maps a table's columns as classify does, knowing only their names, for the SQL back end.</summary>
internal sealed class SqlJob
{
    private const string CurveNotice =
        "SQL does not read the grading curve, but only columns of % passing Nos. 4, 10, 40 and 200. For the curve, use classify.";

    private static readonly string[] NonplasticWords = ["np", "n.p.", "n/p", "nonplastic", "non-plastic", "non plastic"];
    private static readonly string[] NoValueWords = ["nv", "n.v.", "n/v"];

    private readonly IReadOnlyList<string>? _listed;
    private readonly ColumnMap _map;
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
        using var table = new Header([.. columns.Select(name => new TableColumn(name))]);
        _map = ColumnMapper.Map(new TableSample(table, Headings.Of(table.Columns, options.Map), table.Parser), options, []);

        var names = new ColumnNames(table.Columns);
        foreach (var (i, system) in options.Systems.Index())
        {
            var fields = system.Inputs.Zip(_map.Inputs[i], FieldOf).ToList();
            if (fields.TrueForAll(field => field is { Column: null, Derive: null }))
                throw new SoilDataException($"{system.Name} has no column to read. {CurveNotice}");
            _systems.Add(new(plans[i], fields, [.. Result.ColumnsOf(system).Select(column => names.Claim(column.Name))]));
        }
        Notices = _listed is null ? [] : _map.HasCurve ? [.. _map.Notices, CurveNotice] : _map.Notices;
    }

    /// <summary>What was taken for what, and what classify would read that the query does not.</summary>
    public List<string> Notices { get; }

    public string Write(Dialect dialect, string table)
    {
        var parts = SqlNames.OfTable(table);
        var columns = _listed ?? _map.Sources.Select(source => source.Name);
        foreach (var name in parts.Concat(columns).Concat(_systems.SelectMany(system => system.Results)))
            SqlNames.Check(name, dialect);
        return SqlQuery.Write(dialect, parts, _listed, _systems);
    }

    /// <summary>A column for every field. Nothing about them is in doubt: cu is no shear strength, and sand is USDA's.</summary>
    private static (IReadOnlyList<string> Columns, ClassifyOptions Options) Assume(ClassifyOptions options)
    {
        var fields = options.Systems.SelectMany(system => system.Inputs).Select(input => input.Name).Distinct()
            .Where(name => !options.Map.Keys.Any(key => Headings.FieldOf(key) == Headings.FieldOf(name))).ToList();
        var doubtful = fields.Where(name => Headings.FieldOf(name) is Fields.Cu or Fields.Cc);
        return ([.. fields.Union(options.Map.Values.Where(column => column.Length > 0))], options with
        {
            Map = options.Map.Concat(doubtful.Select(name => KeyValuePair.Create(name, name))).ToDictionary(),
            Fractions = FractionSystem.Usda,
        });
    }

    /// <summary>A field's own column, or that of its sieve in a curve.</summary>
    private SourceColumn? ColumnOf(MappedField? field) => field is null ? null : field.Column
        ?? _map.CurveColumns.Find(column => _map.CurveMeasure == Measure.Passing && Fields.OfSieve(column.SizeMm) == field.Name);

    private SqlField FieldOf(InputField input, MappedField? field)
    {
        var own = ColumnOf(field) is { } column ? new SqlField(column.Name) { Scale = column.Scale } : new(Column: null);
        return field switch
        {
            { Name: Fields.Nonplastic } => own with
            {
                Words = NonplasticWords,
                AlsoIn = [.. from limit in _map.Fields
                             where Fields.IsLimit(limit.Name) && limit.Column is not null
                             select limit.Column!.Name],
            },
            { FromFractions: true } => new(Column: null)
            {
                Derive =
                    writer => new SqlFractions(writer, _map.AstmFractions, ColumnOf(_map.Find(Fields.No200))) is var fractions
                    && field.Name == Fields.No200 ? fractions.No200() : fractions.No4(input.Decides),
            },
            { IsObservation: true } => own with { Words = [field.Name.Trim().ToLowerInvariant()] },
            not null when Fields.IsLimit(field.Name) || field.Name == Fields.OvenDried =>
                own with { Words = [.. NonplasticWords, .. NoValueWords] },
            _ => own,
        };
    }

    /// <summary>A table of which only the columns are known.</summary>
    private sealed class Header(IReadOnlyList<TableColumn> columns) : TableReader
    {
        public override IReadOnlyList<TableColumn> Columns => columns;

        public override RowBatch? Read(RowBatch? spent = null) => null;

        public override void Dispose()
        {
        }
    }
}
