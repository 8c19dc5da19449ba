using System.Globalization;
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

    public static string StagedResult(int index) => string.Create(CultureInfo.InvariantCulture, $"result_{index}");

    /// <summary>The test that a row of the table is the one that a row of the stage, called s, is for.</summary>
    public static string StageJoin(IReadOnlyList<StoredColumn> key, string table) =>
        string.Join(" AND ", key.Select((column, index) => $"{table}.{column.Sql} = s.{StagedKey(index)}"));

    public static DatabaseChanges Run(DatabaseJob job, IReadOnlyList<string> key)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return Attempt(job, key, givesWay: attempt < Pauses.Length);
            }
            catch (GaveWayException) when (attempt < Pauses.Length)
            {
                job.Notify("Another session is waiting to edit the table. Letting it in, and starting again.");
                Thread.Sleep(TimeSpan.FromSeconds(Pauses[attempt]));
            }
            catch (GaveWayException)
            {
                throw new SoilDataException(
                    $"{Quoted.Text(job.Table)} is never free of other sessions' locks, so nothing was written. Try again later.");
            }
        }
    }

    private static DatabaseChanges Attempt(DatabaseJob job, IReadOnlyList<string> keyNames, bool givesWay)
    {
        using var source = new DatabaseSource(job, Access.Update, keyNames);
        var (database, table, key) = (source.Database, source.Table, source.Key);
        if (!table.IsTable)
        {
            throw new SoilDataException(
                $"{Quoted.Text(table.Name)} is not an ordinary table, so it cannot be given columns. Use --into or -o.");
        }

        using var input = Open(source);
        CheckKey(source);
        var targets = ResultColumn.Match(input.Plan, table);
        var others = table.Results.Except(targets.Select(target => target.Existing)).Select(column => column!.Name).ToList();
        if (others.Count > 0)
            input.Plan.Table.Notices.Add($"This run leaves these earlier results as they are: {string.Join(", ", others)}.");

        using var stage = job.DryRun ? null : database.CreateStage(
            table, key, [.. targets.Select((target, index) => new NewColumn(StagedResult(index), target.Column.Kind))]);
        var differences = new ChangedRows(table, key, targets, stage);
        var summary = job.Run(database, input.Plan, differences);
        List<NewColumn> added = [.. targets.Where(target => target.Existing is null).Select(target => target.Column)];
        var (log, run) = (new RunLog(database, table.Place), RunRecord.Of(job, input.Plan, targets.Select(each => each.Column)));
        var changes = new DatabaseChanges(summary, added.ConvertAll(column => column.Name), differences.Count, differences.Moves)
        {
            EarlierRuns = table.Results.Count > 0 ? log.Standing() : null,
            Run = run,
        };
        if (job.DryRun)
            return changes;

        if (givesWay && database.HasWaitingWriters())
            throw new GaveWayException();
        if (added.Count > 0)
            database.AddColumns(table, added);
        if (differences.Count > 0)
            TriggerGuard.Around(source, input, targets, () => Apply(database, table, key, targets, differences.Count));
        database.FinishUpdate(table, hasChanged: differences.Count + added.Count > 0);
        if (differences.Count > 0 || changes.EarlierRuns is not [var last, ..] || last != run with { Time = last.Time })
            log.Add(run, job.Notify);

        var othersWait = database.HasWaitingWriters();
        if (givesWay && othersWait)
            throw new GaveWayException();
        database.Commit();
        if (othersWait)
        {
            job.Notify(
                "The table is never quiet. Edits that were waiting take effect after this run: run again to classify them.");
        }

        return changes;
    }

    /// <summary>
    /// Reads the columns whose names mean something. Only the plan knows of others, such as those of a user's spec, so if it
    /// uses any, it is made again with them.
    /// </summary>
    private static DatabaseInput Open(DatabaseSource source)
    {
        for (HashSet<StoredColumn> needed = []; ;)
        {
            var input = new DatabaseInput(source, ValueForm.Measurements, needed);
            var isWhole = false;
            try
            {
                if (input.MergedRows is { } each)
                {
                    throw new SoilDataException($"{Quoted.Text(source.Table.Name)} has a row for each {each}, and results are "
                        + "for samples. Update the table of samples with --join, or use --into or -o.");
                }

                isWhole = input.Read.IsSupersetOf(input.Used);
                if (isWhole)
                    return input;
                needed.UnionWith(input.Used);
            }
            finally
            {
                if (!isWhole)
                    input.Dispose();
            }
        }
    }

    private static void CheckKey(DatabaseSource source)
    {
        var (database, table, key) = (source.Database, source.Table, source.Key);
        if (!source.IsKeyUnique)
        {
            throw new SoilDataException(
                $"{Quoted.Text(table.Name)} has no primary key. Name a unique column with --key, or use --into.");
        }

        var blank = string.Join(" OR ", key.Select(column => $"{column.Sql} IS NULL"));
        if ((source.StatedKey.Count > 0 || !table.KeyIsEnforced)
            && database.Exists($"SELECT 1 FROM {table.Sql} GROUP BY {SqlText.List(key)} HAVING count(*) > 1 OR {blank}"))
        {
            throw new SoilDataException($"The key {SqlText.List(key)} does not tell the rows apart: it repeats or is null in " +
                $"{Quoted.Text(table.Name)}. Name a unique one with --key, or use --into.");
        }
    }

    private static void Apply(
        Database database, StoredTable table, IReadOnlyList<StoredColumn> key, List<ResultColumn> targets, long expected)
    {
        var assignments = targets.Select((target, index) => $"{target.Column.Sql} = s.{StagedResult(index)}");
        database.PrepareJoin(table, key);
        var written = database.Execute($"""
            UPDATE {table.Sql} AS t SET {string.Join(", ", assignments)}
            FROM {database.Stage} AS s WHERE {StageJoin(key, "t")}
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
