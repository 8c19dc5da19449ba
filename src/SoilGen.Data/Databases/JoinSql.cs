namespace SoilGen.Data.Databases;

/// <summary>Writes the joins of a run. The database compares the keys, by its own types and collations.</summary>
internal sealed class JoinSql(Database database, StoredTable input)
{
    /// <summary>What the queries call the input, and the last table of a path.</summary>
    public const string Input = "m", Joined = "j";

    private readonly Dictionary<TableLink, bool[]> _blanks = [];

    public StoredTable ParentOf(TableLink link) => link.Through?.Table ?? input;

    /// <summary>The joins that lead from the input to a table.</summary>
    /// <param name="link">The table.</param>
    /// <param name="kind">JOIN or LEFT JOIN.</param>
    public string To(TableLink link, string kind)
    {
        string Alias(TableLink? step) =>
            step is null ? Input : step == link ? Joined : FormattableString.Invariant($"t{step.Path.Count}");
        return string.Join(' ', link.Path.Select(step =>
            $"{kind} {step.Table.Sql} AS {Alias(step)} ON {On(step, Alias(step.Through), Alias(step))}"));
    }

    /// <summary>
    /// As in files, a blank part of a key matches a blank, since AGS leaves some out. An all-blank key matches nothing.
    /// </summary>
    public string On(TableLink link, string parent, string own)
    {
        if (!_blanks.TryGetValue(link, out var blanks))
        {
            _blanks[link] = blanks = [.. link.Pairs.Select(pair => link.Pairs.Count > 1
                && database.Exists($"SELECT 1 FROM {ParentOf(link).Sql} WHERE {pair.Parent.Sql} IS NULL"))];
        }

        var tests = link.Pairs.Select((pair, index) => database.Matches(
            new(pair.Own, $"{own}.{pair.Own.Sql}"), new(pair.Parent, $"{parent}.{pair.Parent.Sql}"), blanks[index]));
        return string.Join(" AND ", blanks.Contains(false) ? tests : tests.Append($"NOT {IsBlank(link, own)}"));
    }

    /// <summary>True of a row whose key is all blank, as it is where an outer join found nothing.</summary>
    public static string IsBlank(TableLink link, string own) =>
        $"({string.Join(" AND ", link.Pairs.Select(pair => $"{own}.{pair.Own.Sql} IS NULL"))})";
}
