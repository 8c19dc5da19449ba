using SoilGen.Data.Deriving;
using SoilGen.Data.Mapping;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// Everything that is decided before the first row is classified: the mapping, the systems and the output's columns.
/// </summary>
internal sealed class ClassifyPlan
{
    private readonly int _earlyNotices;
    private RowBatch? _first;
    private bool _hasEnded;

    private ClassifyPlan(TableSample sample, ClassifyOptions options)
    {
        (Table, Parser, _first, _hasEnded, Options) = (sample.Table, sample.Parser, sample.Rows, sample.Rows is null, options);
        var addsDerived = options.AddDerived || Table.HasCurves;
        Map = ColumnMapper.Map(sample, options, addsDerived ? DerivedColumns.Wanted : []);
        Derived = addsDerived ? new(Map) : null;
        LabelColumns = FindLabelColumns();

        var added = new List<TableColumn>();
        foreach (var name in Derived?.Names ?? [])
            added.Add(new(name, typeof(double)));
        foreach (var system in Systems)
            added.AddRange(Result.ColumnsOf(system));
        for (var system = 0; system < Systems.Count; system++)
        {
            if (LabelColumns[system] >= 0)
                added.Add(new(Systems[system].Name + "_compare", typeof(string)));
            if (options.AddBorderline)
                added.Add(new(Systems[system].Name + "_borderline", typeof(string)));
        }
        added.Add(new("notes", typeof(string)));

        var names = new ColumnNames(Table.Columns);
        ResultNames = added.ConvertAll(column => column.Name);
        AddedColumns = added.ConvertAll(column => column with { Name = names.Claim(column.Name) });
        Columns = [.. Table.Columns, .. AddedColumns];
        _earlyNotices = Table.Notices.Count;
    }

    /// <summary>The table whose rows are classified: the reader given, or a <see cref="LongTable"/> over it.</summary>
    public TableReader Table { get; }

    public ClassifyOptions Options { get; }

    public CellParser Parser { get; }

    public ColumnMap Map { get; }

    public IReadOnlyList<IClassifier> Systems => Map.Systems;

    public DerivedColumns? Derived { get; }

    /// <summary>For each system, the column of labels that it is compared with, or -1.</summary>
    public int[] LabelColumns { get; }

    /// <summary>The output's columns: the table's, and then <see cref="AddedColumns"/>.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>Derived values, each system's outputs and status, comparisons and borderline classes, and the notes.</summary>
    public IReadOnlyList<TableColumn> AddedColumns { get; }

    /// <summary>The names of <see cref="AddedColumns"/> before any that was taken got its suffix.</summary>
    public IReadOnlyList<string> ResultNames { get; }

    /// <summary>The table's columns that the results depend on, in order.</summary>
    public IReadOnlyList<int> UsedColumns =>
        [.. Map.Sources.Select(source => source.Index).Concat(LabelColumns.Where(column => column >= 0)).Distinct().Order()];

    /// <summary>The choices made in reading and mapping, in words.</summary>
    public IReadOnlyList<string> Notices =>
        [.. Table.Notices.GetRange(0, _earlyNotices), .. Map.Notices, .. Table.Notices.Skip(_earlyNotices)];

    /// <summary>Plans a job. It takes the first rows from the reader, so read through <see cref="Read"/> afterwards.</summary>
    public static ClassifyPlan Create(TableReader table, ClassifyOptions options)
    {
        var parser = options.DecimalMark is { } mark ? new(mark, IsStated: true) : table.Parser;
        var sample = new TableSample(table, Headings.Of(table.Columns, options.Map), parser);
        return new(LongTable.Fits(sample) ? BySample(sample, options) : sample, options);
    }

    /// <inheritdoc cref="TableReader.Read"/>
    public RowBatch? Read(RowBatch? spent = null)
    {
        var batch = _first ?? (_hasEnded ? null : Table.Read(spent));
        (_first, _hasEnded) = (null, batch is null);
        return batch;
    }

    /// <summary>Counts of zero, to which each batch is added.</summary>
    public ClassifySummary StartSummary()
    {
        var systems = new SystemSummary[Systems.Count];
        for (var i = 0; i < systems.Length; i++)
            systems[i] = new(Systems[i].Name, LabelColumns[i] < 0 ? null : new(Table.Columns[LabelColumns[i]].Name));
        return new(systems, Notices);
    }

    private static TableSample BySample(TableSample sieves, ClassifyOptions options)
    {
        var samples = new LongTable(sieves, options);
        return new(samples, samples.Headings, sieves.Parser);
    }

    private int[] FindLabelColumns()
    {
        var columns = new int[Systems.Count];
        for (var i = 0; i < columns.Length; i++)
            columns[i] = -1;
        foreach (var (name, column) in Options.Compare)
        {
            var system = Map.Systems.FindIndex(system => system.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (system < 0)
            {
                var running = string.Join(", ", Systems.Select(system => system.Name));
                throw new SoilDataException($"--compare: {name} is not among the systems that run: {running}.");
            }
            columns[system] = Headings.Find(Table.Columns, column, $"--compare {name}");
        }
        return columns;
    }
}
