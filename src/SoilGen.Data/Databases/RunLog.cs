namespace SoilGen.Data.Databases;

/// <summary>
/// The record of what made a table's results, in a table beside it. Users' databases hold it: only add columns.
/// </summary>
internal sealed class RunLog(Database database, TableName table)
{
    private const string Columns = "finished_at, version, specs, options, row_condition, results";

    private readonly TableName _log = table with { Name = database.LogName };

    /// <summary>The runs whose results may still stand, latest first.</summary>
    public List<RunRecord> Standing()
    {
        List<RunRecord> runs = [];
        database.Try(() =>
        {
            var rows = !database.Has(_log) ? []
                : database.Texts($"SELECT {Columns} FROM {_log.Sql} WHERE table_name = $1 ORDER BY run DESC", table.Name);
            foreach (var run in rows.Select(row => new RunRecord(row[0], row[1], row[2], row[3], row[4], row[5])))
            {
                if (!runs.Exists(later => later.Replaces(run)))
                    runs.Add(run);
            }
        });
        return runs;
    }

    /// <summary>A user who may write only the results can still run, and is told that there is no record of it.</summary>
    public void Add(RunRecord run, Action<string> notify)
    {
        var refusal = database.Try(() =>
        {
            if (!database.Has(_log))
            {
                var columns = Columns.Split(", ").Select(name => $"{name} TEXT NOT NULL");
                database.Execute($"CREATE TABLE {_log.Sql} (table_name TEXT NOT NULL, run INTEGER NOT NULL, "
                    + $"{string.Join(", ", columns)}, PRIMARY KEY (table_name, run))");
            }

            database.Texts(
                $"INSERT INTO {_log.Sql} (table_name, run, {Columns}) "
                + $"SELECT $1, coalesce(max(run), 0) + 1, $2, $3, $4, $5, $6, $7 FROM {_log.Sql} WHERE table_name = $1",
                table.Name, run.Time, run.Version, run.Specs, run.Options, run.Condition, run.Results);
        });
        if (refusal is not null)
            notify($"This run is not recorded in {_log.Name}. {refusal}");
    }
}
