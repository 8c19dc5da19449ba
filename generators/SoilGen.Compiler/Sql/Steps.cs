namespace SoilGen.Compiler.Sql;

/// <summary>The kinds of step, in the order in which a row goes through them.</summary>
internal enum Stage
{
    Text,
    Cells,
    Measured,
    Counts,
    Values,
    Rules,
    Blocked,
    Regions,
    Possible,
    Settled,
    Words,
    Results,
}

internal enum SqlType
{
    Integer,
    Real,
    Text,
}

/// <summary>A value that a step works out once for each row, and later steps read by name.</summary>
internal sealed class WorkingColumn(Stage stage, string name, Fragment value, SqlType type, string? comment)
{
    public Stage Stage => stage;

    /// <summary>Quoted.</summary>
    public string Name => name;

    public Fragment Value => value;

    public SqlType Type => type;

    /// <summary>Its step within the stage. A column cannot read another of its own step.</summary>
    public int Round { get; } = value.Uses.Where(use => use.Stage == stage).Select(use => use.Round + 1).DefaultIfEmpty().Max();

    public Fragment CommentedValue => comment is null ? value : $"-- {comment}\n{value}";

    public Fragment Definition => $"{CommentedValue} AS {name}";
}

/// <summary>One SELECT list in the chain: the columns that it works out, and those that it only hands on.</summary>
internal sealed record Step(
    string Name, string? Comment, IReadOnlyList<WorkingColumn> Added, IReadOnlyList<WorkingColumn> Carried)
{
    /// <summary>What ends its first line.</summary>
    public string Remark => Comment is null ? "" : $" -- {Comment}";

    public Fragment Definitions => Statement.List(Added.Select(column => column.Definition));
}

/// <summary>Collects the working columns, each distinct one once, and arranges those that are needed into steps.</summary>
internal sealed class Steps(Dialect dialect)
{
    // Well inside PostgreSQL's 63 bytes, with room for a number.
    private const int LongestName = 48;

    private readonly List<WorkingColumn> _columns = [];
    private readonly Dictionary<(Stage, string), Fragment> _references = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase) { Dialect.SourceRow };

    /// <summary>A reference to a column that holds the value. NULL and constants stay themselves, to be folded.</summary>
    public Fragment Add(Stage stage, string name, Fragment value, SqlType type = SqlType.Integer, string? comment = null)
    {
        if (value == Fragment.Null || value.IsConstant || (value.Uses.Count == 1 && value.Uses.First().Name == value.ToString()))
            return value;
        if (!_references.TryGetValue((stage, value.ToString()), out var reference))
        {
            var column = Create(stage, name, value, type, comment);
            _references[(stage, value.ToString())] = reference = Fragment.Of($"{column.Name}").Reading(column);
            reference.IsNeverNull = value.IsNeverNull;
        }
        return reference;
    }

    /// <summary>A condition that is worked out once, and is never NULL.</summary>
    public Fragment Flag(Stage stage, string name, Fragment condition)
    {
        if (condition == Clauses.True || condition == Clauses.False)
            return condition;
        var flag = Add(stage, name, Clauses.If(condition, Clauses.One, Clauses.Zero));
        return Fragment.Condition($"{flag} = 1", $"{flag} = 0");
    }

    public WorkingColumn Create(Stage stage, string name, Fragment value, SqlType type, string? comment = null)
    {
        var stem =
            string.Concat(name.Take(LongestName).Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_'));
        var free = stem;
        for (var number = 2; !_names.Add(free); number++)
            free = $"{stem}_{number}";
        _columns.Add(
            new(stage, dialect.Name(dialect.WorkingPrefix + free), value, type, comment is null
                ? null : Dialect.Comment(comment)));
        return _columns[^1];
    }

    /// <summary>The steps that lead to the results. The first reads the table, and the last holds just the results.</summary>
    public IReadOnlyList<Step> Arrange(IEnumerable<WorkingColumn> results)
    {
        List<Step> steps = [];
        var needed = results.ToHashSet();
        foreach (var step in _columns.GroupBy(column => (column.Stage, column.Round)).OrderByDescending(step => step.Key))
        {
            var added = step.Where(needed.Remove).ToList();
            if (added.Count == 0)
                continue;
            var (stage, round) = step.Key;
            var name = $"soilgen_{stage.ToString().ToLowerInvariant()}{(round == 0 ? "" : $"_{round + 1}")}";
            steps.Insert(0, new(name, round == 0 ? Describe(stage) : null, added, _columns.FindAll(needed.Contains)));
            needed.UnionWith(added.SelectMany(column => column.Value.Uses));
        }
        return steps;
    }

    private static string Describe(Stage stage) => stage switch
    {
        Stage.Text => "The text of each cell that is not a plain value, trimmed and in lower case.",
        Stage.Cells => "Each cell as a number, with 1 for yes. What cannot be read gets a value that is out of every range.",
        Stage.Measured => "What was measured, in the units of the spec. NULL is missing.",
        Stage.Counts => "Each number as a whole count of its steps, halves up, so that all that follows is exact.",
        Stage.Values => "The values that the rules are written in.",
        Stage.Rules => "The validity checks, and the tables, charts and flows. A decision is NULL where a blank blocks it.",
        Stage.Blocked => "Whether a blank blocked any decision. Only such rows need the next steps.",
        Stage.Regions => "For each region that the rules tell apart, 0 if what is known puts the row outside it.",
        Stage.Possible => "The answers that remain possible, as bits.",
        Stage.Settled => "A decision is settled if just one answer remains. If none remains, the row is invalid.",
        Stage.Words => "The words of each name.",
        _ => "The result columns.",
    };
}
