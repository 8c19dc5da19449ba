using System.Globalization;
using SoilGen.Data.Layout.LongTables;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// Writes results into the table itself. Other writers are locked out, the rows whose results differ are gathered in a temporary
/// table, and one UPDATE applies them. No row can change between being read and being written.
/// </summary>
internal static class TableUpdate
{
    /// <summary>
    /// An edit that waits for our lock would land just after the commit, beside a class from the old values. So the run
    /// gives way, waits this many seconds, and starts again. It cannot do so for ever, or a busy table would never be done.
    /// </summary>
    private static readonly int[] Pauses = [1, 2, 4];

    public static string StagedKey(int index) => string.Create(CultureInfo.InvariantCulture, $"key_{index}");

    public static DatabaseChanges Run(DatabaseJob job, IReadOnlyList<string> key)
    {
        foreach (var seconds in Pauses)
        {
            if (Attempt(job, key, givesWay: true) is { } changes)
                return changes;
            job.Notify("Another session is waiting to edit the table. Letting it in, and starting again.");
            Thread.Sleep(TimeSpan.FromSeconds(seconds));
        }

        return Attempt(job, key, givesWay: false)!;
    }

    /// <summary>Null if the run gave way to another writer, having changed nothing.</summary>
    private static DatabaseChanges? Attempt(DatabaseJob job, IReadOnlyList<string> keyNames, bool givesWay)
    {
        using var database = job.Open();
        var table = database.Begin(job.Table, job.DryRun ? Access.Read : Access.Update);
        if (!table.IsTable)
        {
            throw new SoilDataException(
                $"{Quoted.Text(table.Name)} is not an ordinary table, so it cannot be given columns. Use --into or -o.");
        }

        var key = keyNames.Count > 0 ? [.. keyNames.Select(name => FindColumn(table, name))] : table.Key;
        using var reader = database.Read(table, hidden: [.. key, .. table.Results], asCells: false);
        var plan = ClassifyPlan.Create(reader, job.Options);
        if (plan.Table is IGatheredTable gathered)
        {
            throw new SoilDataException(
                $"{Quoted.Text(table.Name)} has a row for each {gathered.RowName}, and results are for samples. "
                + "Use --into or -o.");
        }

        CheckKey(database, table, key, isEnforced: keyNames.Count == 0 && table.KeyIsEnforced);

        var targets = ResultColumn.Match(plan, table);
        var others = table.Results.Except(targets.Select(target => target.Existing)).Select(column => column!.Name).ToList();
        if (others.Count > 0)
            reader.Notices.Add($"This run leaves these earlier results as they are: {string.Join(", ", others)}.");

        using var stage = job.DryRun ? null : database.CreateStage(table, key, [.. targets.Select(Staged)]);
        var differences = new ChangedRows(table, key, targets, stage);
        var summary = job.Run(database, plan, differences);
        List<NewColumn> added = [.. targets.Where(target => target.Existing is null).Select(target => target.Column)];
        var changes = new DatabaseChanges(summary, added.ConvertAll(column => column.Name), differences.Count, differences.Moves);
        if (job.DryRun)
            return changes;

        if (givesWay && database.HasWaitingWriters())
            return null;
        if (added.Count > 0)
            database.AddColumns(table, added);
        if (differences.Count > 0)
        {
            var watched = key.Concat(plan.UsedColumns.Select(column => table.Inputs[column]));
            TriggerGuard.Around(database, table, watched, () => Apply(database, table, key, targets, differences.Count));
        }

        var othersWait = database.HasWaitingWriters();
        if (givesWay && othersWait)
            return null;
        database.Commit();
        if (othersWait)
        {
            job.Notify(
                "The table is never quiet. Edits that were waiting take effect after this run: run again to classify them.");
        }

        return changes;
    }

    private static NewColumn Staged(ResultColumn target, int index) =>
        new(string.Create(CultureInfo.InvariantCulture, $"result_{index}"), target.Column.Kind);

    private static StoredColumn FindColumn(StoredTable table, string name) =>
        SqlText.Find(table.Inputs, name, column => [column.Name, column.Sql])
        ?? throw new SoilDataException($"--key: {Quoted.Text(table.Name)} has no column {Quoted.Text(name)}.");

    private static void CheckKey(Database database, StoredTable table, IReadOnlyList<StoredColumn> key, bool isEnforced)
    {
        if (key.Count == 0)
        {
            throw new SoilDataException(
                $"{Quoted.Text(table.Name)} has no primary key. Name a unique column with --key, or use --into.");
        }

        var blank = string.Join(" OR ", key.Select(column => $"{column.Sql} IS NULL"));
        if (!isEnforced
            && database.Exists($"SELECT 1 FROM {table.Sql} GROUP BY {SqlText.List(key)} HAVING count(*) > 1 OR {blank}"))
        {
            throw new SoilDataException($"The key {SqlText.List(key)} does not tell the rows apart: it repeats or is null in " +
                $"{Quoted.Text(table.Name)}. Name a unique one with --key, or use --into.");
        }
    }

    private static void Apply(
        Database database, StoredTable table, IReadOnlyList<StoredColumn> key, List<ResultColumn> targets, long expected)
    {
        var assignments = targets.Select((target, index) => $"{target.Column.Sql} = s.{Staged(target, index).Name}");
        var join = key.Select((column, index) => $"t.{column.Sql} = s.{StagedKey(index)}");
        database.PrepareJoin(table, key);
        var written = database.Execute($"""
            UPDATE {table.Sql} AS t SET {string.Join(", ", assignments)}
            FROM {database.Stage} AS s WHERE {string.Join(" AND ", join)}
            """);

        // The drivers count in 32 bits.
        if ((int)written != unchecked((int)expected))
        {
            throw new SoilDataException(
                $"The database wrote {written} of the {expected} rows that changed, so the run was undone. " +
                $"A trigger, rule or row security policy on {Quoted.Text(table.Name)} may be the cause. Use --into instead.");
        }
    }
}
