namespace SoilGen.Data;

/// <summary>What a run did.</summary>
public sealed class ClassifySummary
{
    internal ClassifySummary(IReadOnlyList<SystemSummary> systems, IReadOnlyList<string> notices) =>
        (Systems, Notices) = (systems, notices);

    /// <summary>The count of rows written.</summary>
    public long Rows { get; internal set; }

    /// <summary>The count of rows that are invalid in at least one system.</summary>
    public long InvalidRows { get; internal set; }

    /// <summary>The counts for each system that ran.</summary>
    public IReadOnlyList<SystemSummary> Systems { get; }

    /// <summary>The column mapping, and every other choice made in reading the table, in words.</summary>
    public IReadOnlyList<string> Notices { get; internal set; }

    /// <summary>The first few invalid rows, each as its key or its number below the header, and its notes.</summary>
    internal List<string> FirstInvalid { get; } = [];

    internal bool NamesRowsByKey { get; init; }
}

/// <summary>One system's rows by status, and how they compare with existing labels.</summary>
public sealed class SystemSummary
{
    internal SystemSummary(string name, LabelComparison? comparison) => (Name, Comparison) = (name, comparison);

    /// <summary>The system's name, such as <c>uscs</c>.</summary>
    public string Name { get; }

    /// <summary>Rows with every output settled.</summary>
    public long Ok { get; internal set; }

    /// <summary>Rows that lack a value which could change the answer.</summary>
    public long Incomplete { get; internal set; }

    /// <summary>Rows whose values cannot be read or cannot be true.</summary>
    public long Invalid { get; internal set; }

    /// <summary>Null unless <see cref="ClassifyOptions.Compare"/> names the system.</summary>
    public LabelComparison? Comparison { get; }
}

/// <summary>How existing labels compare with the classes found, in the rows that have both.</summary>
public sealed class LabelComparison
{
    /// <summary>A column of free text could otherwise fill memory with changes that occur once.</summary>
    private const int MostChangesKept = 10_000;

    private readonly Dictionary<(string Label, string Class), long> _changes = [];

    internal LabelComparison(string column) => Column = column;

    /// <summary>The column of labels.</summary>
    public string Column { get; }

    /// <summary>Rows whose label is, or lists, the class found.</summary>
    public long Same { get; internal set; }

    /// <summary>Rows whose label names other classes only.</summary>
    public long Different { get; private set; }

    /// <summary>Rows whose label names no class of the system.</summary>
    public long Unreadable { get; internal set; }

    /// <summary>The differences, commonest first.</summary>
    public IReadOnlyList<(string Label, string Class, long Rows)> Changes =>
    [
        .. _changes.OrderByDescending(change => change.Value)
            .ThenBy(change => change.Key.Label, StringComparer.Ordinal)
            .ThenBy(change => change.Key.Class, StringComparer.Ordinal)
            .Select(change => (change.Key.Label, change.Key.Class, change.Value)),
    ];

    internal void AddChange(string label, string found)
    {
        Different++;
        if (_changes.TryGetValue((label, found), out var rows) || _changes.Count < MostChangesKept)
            _changes[(label, found)] = rows + 1;
    }
}
