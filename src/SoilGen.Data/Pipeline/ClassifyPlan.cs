using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// Everything that is decided before the first row is classified: the mapping, the systems and the output's columns.
/// </summary>
internal sealed class ClassifyPlan
{
    private readonly List<string> _notices;

    private ClassifyPlan(InputSet inputs)
    {
        var (choice, options) = (new SystemChoice(inputs), inputs.Options.All);
        (Inputs, Parts, Systems) = (inputs, choice.Parts, choice.Systems);
        Table = inputs.NamesSources ? new UnitedTable([.. Parts.Select(part => part.Input)]) : Parts[0].Table.Reader;
        Derived = choice.AddsDerived ? new(choice.Derived, IsFromCurve) : null;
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
        _notices = [.. inputs.Notices, .. Gathered(part => part.Notices)];
    }

    public InputSet Inputs { get; }

    /// <summary>The tables that are classified, each with a row for each sample.</summary>
    public IReadOnlyList<TablePlan> Parts { get; }

    /// <summary>The one part, or all of them united. Read it through <see cref="Read"/>.</summary>
    public TableReader Table { get; }

    public ClassifyOptions Options => Inputs.Options.All;

    public IReadOnlyList<IClassifier> Systems { get; }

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
    [
        .. Parts.SelectMany((part, index) =>
                part.Measured.Columns.Select(column => (Table as UnitedTable)?.PlaceOf(index, column.Index) ?? column.Index))
            .Concat(LabelColumns.Where(column => column >= 0)).Distinct().Order(),
    ];

    /// <summary>The choices made in reading and mapping, in words.</summary>
    public IReadOnlyList<string> Notices => _notices;

    /// <summary>
    /// The <see cref="Notices"/>, and then what became of the rows. It holds once they have all been classified.
    /// </summary>
    public IReadOnlyList<string> FinalNotices => [.. _notices, .. Gathered(part => [.. part.LaterNotices])];

    /// <summary>Plans a job. The inputs stay the caller's to dispose.</summary>
    public static ClassifyPlan Create(InputSet inputs) => new(inputs);

    /// <summary>Plans a job for one table, which stays the caller's to dispose.</summary>
    public static ClassifyPlan Create(TableReader table, ClassifyOptions options) => new(InputSet.Of(table, options));

    /// <inheritdoc cref="TableReader.Read"/>
    public RowBatch? Read(RowBatch? spent = null) => Table is UnitedTable ? Table.Read(spent) : Parts[0].Table.Read(spent);

    /// <summary>Counts of zero, to which each batch is added.</summary>
    public ClassifySummary StartSummary()
    {
        var systems = new SystemSummary[Systems.Count];
        for (var i = 0; i < systems.Length; i++)
            systems[i] = new(Systems[i].Name, LabelColumns[i] < 0 ? null : new(Table.Columns[LabelColumns[i]].Name));
        return new(systems, Notices) { NamesRowsByKey = Table.RowKey.Count > 0 };
    }

    private bool IsFromCurve(int system, int input) => Parts.Any(part =>
        part.Sources[system] is { Points: PointSource.Curve } sources && sources.Inputs[input].FromPoints);

    /// <summary>The parts' lines. Of several parts, those with the same lines share them, under their names.</summary>
    private List<string> Gathered(Func<TablePlan, List<string>> linesOf)
    {
        const int MostNamed = 3;
        if (Table is not UnitedTable)
            return linesOf(Parts[0]);
        List<string> lines = [];
        foreach (var same in Parts.GroupBy(part => string.Join('\n', linesOf(part)), part => part.Input.Source))
        {
            var names = string.Join(", ", same.Take(MostNamed))
                + (same.Skip(MostNamed).Count() is > 0 and var more ? $" and {more} more" : "");
            lines.AddRange(same.Key == "" ? [] : same.Key.Contains('\n') ? [$"{names}:", .. same.Key.Split('\n')]
                : [$"{names}: {same.Key}"]);
        }

        return lines;
    }

    private int[] FindLabelColumns()
    {
        var columns = new int[Systems.Count];
        for (var i = 0; i < columns.Length; i++)
            columns[i] = -1;
        foreach (var (name, column) in Options.Compare)
        {
            var system = Systems.ToList().FindIndex(system => system.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (system < 0)
            {
                var running = string.Join(", ", Systems.Select(system => system.Name));
                throw new SoilDataException($"--compare: {name} is not among the systems that run: {running}.");
            }
            columns[system] = ColumnFinder.Find(Table.Columns, column, $"--compare {name}");
        }
        return columns;
    }
}
