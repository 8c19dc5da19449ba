using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Joins;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>How a table of the database is joined to the input, or to a table that was joined before it.</summary>
/// <param name="Request">What the user asked for.</param>
/// <param name="Table">The joined table.</param>
/// <param name="Through">The earlier table that it is joined to; null if that is the input.</param>
/// <param name="Pairs">The key: a column of the table that it is joined to, and its own.</param>
internal sealed record TableLink(
    JoinRequest Request, StoredTable Table, TableLink? Through, IReadOnlyList<(StoredColumn Parent, StoredColumn Own)> Pairs)
{
    /// <summary>The links from the input to this table.</summary>
    public IReadOnlyList<TableLink> Path => [.. Through?.Path ?? [], this];

    /// <summary>The key that the user stated; else a foreign key; else what the columns' names say.</summary>
    public static TableLink Find(JoinRequest request, StoredTable table, StoredTable input, IReadOnlyList<TableLink> earlier)
    {
        Func<StoredTable, List<(StoredColumn, StoredColumn)>>[] ways = request.Key.Count > 0
            ? [parent => Stated(request, parent, table)]
            : [parent => Declared(request, parent, table), parent => NamedAfter(parent, table)];
        foreach (var way in ways)
        {
            foreach (var through in earlier.Prepend(null))
            {
                if (way(through?.Table ?? input) is { Count: > 0 } pairs)
                    return new(request, table, through, pairs);
            }
        }

        // A stated key comes here only to be refused, with the column that is missing.
        List<StoredColumn> Usable(StoredTable of) =>
            [.. of.Inputs.Where(column => request.Key.Count > 0 || !NumbersBothTables(column.Name, input, table))];
        var (own, others) = (Usable(input), Usable(table));
        var key = JoinKey.Find(HeadersOf(own), HeadersOf(others), request);
        return new(request, table, null, [.. key.Main.Zip(key.Other, (first, second) => (own[first], others[second]))]);
    }

    /// <summary>Columns as a table with no rows, to learn what their names mean.</summary>
    public static LabTable HeadersOf(
        IEnumerable<StoredColumn> columns, ClassifyOptions? options = null, bool takesPositions = true) =>
        LabTable.Of(new ListedTable(columns.Select(column => column.Name)), new(options ?? new()), takesPositions);

    private static List<(StoredColumn, StoredColumn)> Stated(JoinRequest request, StoredTable parent, StoredTable table)
    {
        StoredColumn? Column(StoredTable of, string name) =>
            SqlText.Find(of.Inputs, name, column => [column.Name, column.Sql, $"{of.Name}.{column.Name}"]);
        var pairs = request.Key.Select(column => column.Split('=', 2, StringSplitOptions.TrimEntries))
            .Select(pair => (Parent: Column(parent, pair[0]), Own: Column(table, pair[^1]))).ToList();
        return pairs.Exists(pair => pair.Parent is null || pair.Own is null) ? []
            : pairs.ConvertAll(pair => (pair.Parent!, pair.Own!));
    }

    private static List<(StoredColumn, StoredColumn)> Declared(JoinRequest request, StoredTable parent, StoredTable table)
    {
        static IEnumerable<List<(StoredColumn From, StoredColumn To)>> Keys(StoredTable from, StoredTable to) =>
            from.ForeignKeys.Where(key => key.Target == to.Place)
                .Select(key => key.Columns.Select((name, index) => (From: Named(from, name),
                    To: key.TargetColumns.Count > 0 ? Named(to, key.TargetColumns[index])
                        : to.PrimaryKey.ElementAtOrDefault(index))))
                .Where(pairs => pairs.All(pair => pair is { From: not null, To: not null }))
                .Select(pairs => pairs.Select(pair => (pair.From!, pair.To!)).ToList());

        var keys = Keys(table, parent).Select(key => key.ConvertAll(pair => (Parent: pair.To, Own: pair.From))).ToList();
        if (keys.Count == 0)
            keys = [.. Keys(parent, table).Select(key => key.ConvertAll(pair => (Parent: pair.From, Own: pair.To)))];
        var choices = keys.Select(key =>
            $"--join \"{request.Name}:{string.Join(',', key.Select(pair => $"{pair.Parent.Name}={pair.Own.Name}"))}\"")
                .Distinct();
        return choices.Count() > 1
            ? throw new SoilDataException($"--join {request.Name}: several foreign keys tie it to {Quoted.Text(parent.Name)}. "
                + $"Choose one: {string.Join(" or ", choices)}.")
            : keys.FirstOrDefault() ?? [];
    }

    /// <summary>The parent's primary key, under its own names or, as in sample_id, under the parent's.</summary>
    private static List<(StoredColumn, StoredColumn)> NamedAfter(StoredTable parent, StoredTable table)
    {
        var key = parent.PrimaryKey.Count == 0 && Named(parent, "id") is { } id ? [id] : parent.PrimaryKey;
        var name = Spellings.Normalise(parent.Place.Name);
        if (key is [var only] && (Named(table, name + only.Name) ?? Named(table, name.TrimEnd('s') + only.Name)) is { } named)
            return [(only, named)];
        return key.All(column => Named(table, column.Name) is not null && !NumbersBothTables(column.Name, parent, table))
            ? [.. key.Select(column => (column, Named(table, column.Name)!))]
            : [];
    }

    /// <summary>Row 7 of one table has nothing to do with row 7 of another, though both call their numbers id.</summary>
    private static bool NumbersBothTables(string name, StoredTable first, StoredTable second) =>
        Named(first, name) is { } own && Named(second, name) is { } other
        && (Spellings.Normalise(name) == "id"
            || (first.PrimaryKey.SequenceEqual([own]) && second.PrimaryKey.SequenceEqual([other])
                && HeaderParser.Parse(name)?.Role != Role.SampleKey));

    private static StoredColumn? Named(StoredTable table, string name) =>
        table.Inputs.FirstOrDefault(column => column.Name == name)
        ?? table.Inputs.FirstOrDefault(column => Spellings.Normalise(column.Name) == Spellings.Normalise(name));
}
