using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Sql;
using SoilGen.Data;
using SoilGen.Data.Mapping;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Sql;

/// <summary>Maps a table's columns as classify does, knowing only their names, and hands the result to the SQL back end.</summary>
internal sealed class SqlJob
{
    private static readonly string[] NonplasticWords = ["np", "n.p.", "n/p", "nonplastic", "non-plastic", "non plastic"];
    private static readonly string[] NoValueWords = ["nv", "n.v.", "n/v"];

    private readonly ColumnMap map;
    private readonly List<SqlSystem> systems = [];

    /// <param name="plans">The classifiers.</param>
    /// <param name="columns">The table's columns; null if it has one for every field, under the field's name.</param>
    /// <param name="stated">The columns that the user has named for fields.</param>
    public SqlJob(IReadOnlyList<Plan> plans, IReadOnlyList<string>? columns, IReadOnlyDictionary<string, string> stated)
    {
        var classifiers = plans.Select(plan => new InterpretedClassifier(plan)).ToList();
        using var table = new Header([.. (columns ?? Assumed(classifiers, stated)).Select(name => new TableColumn(name))]);
        var options = new ClassifyOptions
        {
            Systems = classifiers,
            Map = stated,
            Fractions = columns is null ? FractionSystem.Usda : FractionSystem.Detect,
        };
        map = ColumnMapper.Map(new TableSample(table, Headings.Of(table.Columns, stated), table.Parser), options, []);

        var names = new ColumnNames(table.Columns);
        for (var i = 0; i < plans.Count; i++)
        {
            var fields = map.Inputs[i].Select(FieldOf).ToList();
            if (fields.TrueForAll(field => field is { Column: null, AlsoIn.Count: 0 }))
                throw new SoilDataException($"{classifiers[i].Name} has no column to read. {string.Join(' ', Shortfalls())}");
            systems.Add(new(plans[i], fields, [.. Result.ColumnsOf(classifiers[i]).Select(column => names.Claim(column.Name))]));
        }
        if (columns is not null)
            Notices.AddRange([.. Describe(table), .. Shortfalls()]);
    }

    /// <summary>What was taken for what, and what classify would read that the query does not.</summary>
    public List<string> Notices { get; } = [];

    public string Write(Dialect dialect, string table)
    {
        var parts = SqlNames.OfTable(table);
        var columns = systems.SelectMany(system => system.Fields.Select(field => field.Column).OfType<string>().Concat(system.Results));
        foreach (var name in parts.Concat(columns))
            SqlNames.Check(name, dialect);
        return SqlQuery.Write(dialect, parts, systems);
    }

    private static IEnumerable<string> Assumed(IEnumerable<IClassifier> classifiers, IReadOnlyDictionary<string, string> stated) =>
        classifiers.SelectMany(classifier => classifier.Inputs).Select(input => input.Name)
            .Where(name => !stated.Keys.Any(key => Headings.FieldOf(key) == Headings.FieldOf(name)))
            .Concat(stated.Values.Where(column => column.Length > 0)).Distinct();

    /// <summary>A field's own column, or that of its sieve in a curve.</summary>
    private SourceColumn? ColumnOf(MappedField? field) => field is null ? null : field.Column
        ?? map.CurveColumns.Find(column => map.CurveMeasure == Measure.Passing && Fields.OfSieve(column.SizeMm) == field.Name);

    private SqlField FieldOf(MappedField? field)
    {
        var own = ColumnOf(field) is { } column ? new SqlField(column.Name) { Scale = column.Scale } : new(Column: null);
        return field switch
        {
            { Name: Fields.Nonplastic } => own with
            {
                Words = NonplasticWords,
                AlsoIn = [.. map.Fields.Where(limit => Fields.IsLimit(limit.Name)).Select(limit => limit.Column?.Name).OfType<string>()],
            },
            { IsObservation: true } => own with { Words = [field.Name.Trim().ToLowerInvariant()] },
            not null when Fields.IsLimit(field.Name) || field.Name == Fields.OvenDried =>
                own with { Words = [.. NonplasticWords, .. NoValueWords] },
            _ => own,
        };
    }

    private IEnumerable<string> Describe(Header table)
    {
        yield return "Columns read:";
        var read = map.Fields.Select(field => (field.Name, Column: ColumnOf(field))).Where(field => field.Column is not null).ToList();
        foreach (var (name, column) in read)
            yield return FormattableString.Invariant($"  {name,-17} {Quoted.Text(column!.Name)}{(column.Scale == 1 ? "" : $" x {column.Scale}")}");
        var others = table.Columns.Where((_, index) => !read.Exists(field => field.Column!.Index == index)).ToList();
        if (others.Count > 0)
            yield return $"Only passed through: {Quoted.List(others.Select(column => column.Name))}. To read one, use --map FIELD=COLUMN.";
    }

    private IEnumerable<string> Shortfalls()
    {
        if (map.HasCurve)
            yield return "SQL reads no grading curve: only columns of % passing Nos. 4, 10, 40 and 200 are used. classify reads it all.";
        if (map.AstmFractions.Count > 0)
            yield return "SQL does not work out sieves from gravel, sand, silt and clay. Add passing_no4 and passing_no200 in a view, or use classify.";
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
