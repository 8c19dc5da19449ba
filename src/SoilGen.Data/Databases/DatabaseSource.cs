using SoilGen.Data.Layout.Joins;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// A job's transaction, and the tables and rows that it reads. Disposing it rolls back whatever is not committed.
/// </summary>
internal sealed class DatabaseSource : IDisposable
{
    /// <param name="job">The job.</param>
    /// <param name="access">What it does, unless it is a dry run.</param>
    /// <param name="keyNames">The columns that the user says tell the rows apart. The caller checks that they do.</param>
    public DatabaseSource(DatabaseJob job, Access access, IReadOnlyList<string>? keyNames = null)
    {
        (Job, Database) = (job, job.Open());
        try
        {
            Table = Database.Begin(job.Table, job.DryRun ? Access.Read : access, job.Where);
            Joins = new(Database, Table);
            foreach (var request in job.Options.Join.Select(JoinRequest.Parse))
            {
                if (Database.FindJoined(request.Name, mayBeFile: File.Exists(request.Name)) is { } joined)
                    Links.Add(TableLink.Find(request, joined, Table, Links));
            }

            if (Links.Count > 0)
                Database.FixSnapshot();
            StatedKey = [.. (keyNames ?? []).Select(FindColumn)];
            IsKeyUnique = StatedKey.Count > 0 || (Table.Key.Count > 0 && (Table.KeyIsEnforced || access == Access.Update));
            Key = StatedKey.Count > 0 ? StatedKey
                : IsKeyUnique || Links.Count == 0 ? Table.Key
                : [.. Links.SelectMany(link => link.Path[0].Pairs).Select(pair => pair.Parent).Distinct()];
        }
        catch
        {
            Database.Dispose();
            throw;
        }
    }

    public DatabaseJob Job { get; }

    public Database Database { get; }

    public StoredTable Table { get; }

    /// <summary>The database's own tables that are joined.</summary>
    public List<TableLink> Links { get; } = [];

    public JoinSql Joins { get; }

    public IReadOnlyList<StoredColumn> StatedKey { get; }

    /// <summary>What the rows are sorted by. With no unique key, rows that agree in these have the same partners.</summary>
    public IReadOnlyList<StoredColumn> Key { get; }

    public bool IsKeyUnique { get; }

    /// <summary>The table and any WHERE, to follow FROM.</summary>
    public string ChosenRows => SqlText.Rows(Table.Sql, Job.Where);

    public void Dispose() => Database.Dispose();

    private StoredColumn FindColumn(string name) =>
        SqlText.Find(Table.Inputs, name, column => [column.Name, column.Sql])
        ?? throw new SoilDataException($"--key: {Quoted.Text(Table.Name)} has no column {Quoted.Text(name)}.");
}
