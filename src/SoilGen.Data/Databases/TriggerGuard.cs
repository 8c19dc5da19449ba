using SoilGen.Data.Tables;
using static System.FormattableString;
using static SoilGen.Data.Databases.JoinSql;

namespace SoilGen.Data.Databases;

/// <summary>
/// Our own UPDATE fires the user's triggers. One that edits a measurement would leave a class from the old value, and one that
/// edits a result would leave a class that we did not give.
/// </summary>
internal static class TriggerGuard
{
    /// <summary>Runs an update, and throws unless the results are then as staged and the inputs as they were.</summary>
    public static void Around(DatabaseSource source, DatabaseInput input, IReadOnlyList<ResultColumn> targets, Action update)
    {
        var (database, table) = (source.Database, source.Table);
        if (!table.HasTriggers)
        {
            update();
            return;
        }

        var staged = $"{database.Stage} AS s JOIN {table.Sql} AS {Input} ON {TableUpdate.StageJoin(source.Key, Input)}";

        // The user's condition may be about the results, so it cannot be asked again afterwards.
        var rows = source.Job.Where is null ? $"{table.Sql} AS {Input}" : staged;
        var own = input.Used.Concat(input.FileKeys)
            .Concat(source.Links.SelectMany(link => link.Pairs).Select(pair => pair.Parent)).Where(table.Inputs.Contains);
        List<string> watched = [Values(source.Key, own, Input, rows)];
        watched.AddRange(source.Links.Select(link => Values(
            source.Key, link.Table.Inputs.Where(input.Read.Contains), Joined, $"{rows} {source.Joins.To(link, "JOIN")}")));
        string Before(int index) => Invariant($"{database.Stage}_before_{index}");
        foreach (var (index, values) in watched.Index())
            database.Execute($"CREATE TABLE {Before(index)} AS {values}");

        update();
        database.FireDeferredTriggers();

        // A new row of the input is merely unclassified, but a new row of a joined table changes a class.
        if (watched.Index().Any(each => database.Exists($"SELECT * FROM {Before(each.Index)} EXCEPT {each.Item}")
            || (each.Index > 0 && database.Exists($"{each.Item} EXCEPT SELECT * FROM {Before(each.Index)}"))))
        {
            throw Undone(table, "changed values that the classes come from");
        }

        var differs = targets.Select((target, index) =>
            $"{Input}.{target.Column.Sql} IS DISTINCT FROM s.{TableUpdate.StagedResult(index)}");
        if (database.Exists($"SELECT 1 FROM {staged} WHERE {string.Join(" OR ", differs)}"))
            throw Undone(table, "dropped or changed results as they were written");
    }

    /// <summary>Not every type can be compared, but its text can.</summary>
    private static string Values(IEnumerable<StoredColumn> key, IEnumerable<StoredColumn> columns, string alias, string from)
    {
        var values = key.Select(column => $"{Input}.{column.Sql}").Union(columns.Select(column => $"{alias}.{column.Sql}"));
        return $"SELECT {string.Join(", ", values.Select((sql, index) => Invariant($"CAST({sql} AS text) AS value_{index}")))} "
            + $"FROM {from}";
    }

    private static SoilDataException Undone(StoredTable table, string deed) =>
        new($"A trigger on {Quoted.Text(table.Name)} {deed}, so the run was undone. Use --into instead.");
}
