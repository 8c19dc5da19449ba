using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Measuring;
using SoilGen.Data.Reading;

namespace SoilGen.Data.Pipeline;

/// <summary>What is read from one of a run's tables, and where each system's inputs come from in it.</summary>
internal sealed class TablePlan
{
    private readonly LayoutOptions _options;
    private int _earlyNotices;

    public TablePlan(InputPart input, LayoutOptions options)
    {
        (Input, _options) = (input, options);
        Measured = new(new(input.Table, options), options.Values);
    }

    public InputPart Input { get; }

    public LabTable Table => Input.Table;

    /// <inheritdoc cref="ListedTable.IsTyped"/>
    public bool IsTyped => Table.Reader is ListedTable { IsTyped: true };

    public MeasurementPlan Measured { get; }

    /// <summary>For each system that runs, and then for USCS if only the derived columns need it.</summary>
    public SystemSources[] Sources { get; private set; } = [];

    /// <summary>The choices made in reading and mapping, in words.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>What the reader has learnt on its way, such as that the text is not UTF-8, and what became of its rows.</summary>
    public IEnumerable<string> LaterNotices =>
        Table.Reader.Notices.Skip(_earlyNotices).Concat(Table.Account()?.Split('\n') ?? []);

    public bool Allows(IClassifier defaultSystem) => DefaultSystems.Allows(defaultSystem, Measured.Layout, _options);

    public void FindSources(IEnumerable<IClassifier> systems) =>
        Sources = [.. systems.Select(system => SourceFinder.Find(system, Measured, _options))];

    /// <summary>Checks the columns that are read, and words the mapping.</summary>
    public void Finish()
    {
        var layout = Measured.Layout;
        if (!IsTyped)
            layout.Scaling.Check(layout.Notices);
        _earlyNotices = Table.Reader.Notices.Count;
        Notices.AddRange(
            [.. Table.Reader.Notices, .. new MappingText(Measured, Sources).Lines(), .. layout.Notices, .. Suggestion()]);
    }

    /// <summary>The refusal of a table that gives a system nothing; or with no system, gives none anything.</summary>
    public SoilDataException CannotRun(IClassifier? system)
    {
        var needs = system is null ? DefaultSystems.Needs
            : $"It reads {string.Join(", ", system.Inputs.Select(input => input.Name))}.";
        var layout = Measured.Layout;
        string[] lines =
        [
            $"{(system is null ? "No system can" : system.Name + " cannot")} run on the columns found: "
                + $"{ColumnFinder.List(Table.Columns)}.",
            needs, .. layout.Fractions.Where(set => set.TextureCount > 0).Select(set => MappingText.Fractions(set.Sizes)),
            .. Table.Reader.Notices, .. layout.Notices, .. Suggestion(),
            "Say which column holds a field with --map FIELD=COLUMN" + (Table.Reader.Head is null || Table.First is null
                ? "."
                : ", or which row is the header with --header. If there is none, use --header 0 and --map FIELD=@1."),
        ];
        return new(string.Join('\n', lines));
    }

    private string[] Suggestion() =>
        _options.All.Systems.Count == 0 && DefaultSystems.Suggestion(Measured.Layout) is { } text ? [text] : [];
}
