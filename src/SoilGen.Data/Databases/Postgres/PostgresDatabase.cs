using System.Text;
using Npgsql;
using SoilGen.Data.Reading;

namespace SoilGen.Data.Databases.Postgres;

internal sealed class PostgresDatabase : Database
{
    /// <summary>The server would cut a longer name short without an error.</summary>
    private const int MostNameBytes = 63;

    private readonly NpgsqlDataSource _server;
    private readonly PostgresSession _session;
    private readonly PostgresCatalogue _catalogue;
    private readonly TimeSpan _lockTimeout;

    public PostgresDatabase(string uri, TimeSpan lockTimeout)
    {
        var settings = PostgresUri.Parse(uri, Environment.GetEnvironmentVariable);
        Name = $"database \"{settings.Database}\" on {settings.Host}:{settings.Port}";
        _lockTimeout = lockTimeout;
        _server = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString)
            .EnableTransportSecurity()
            .EnableIntegratedSecurity()
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build();
        _session = new(_server, Name, lockTimeout);
        _catalogue = new(_session);
    }

    public override string Name { get; }

    public override bool IsConcurrent => true;

    public override string Stage => "pg_temp.soilgen_stage";

    public override StoredTable Begin(string table, Access access)
    {
        _session.Begin(readOnly: access == Access.Read);
        var relations = _catalogue.Relations();
        var relation = SqlText.Find(relations, table, each => each.Spellings)
            ?? throw NoSuchTable(table, relations.Select(each => each.Shown));
        if (access != Access.Read)
            NoticeDeadClients();
        // EXCLUSIVE lets others read, our own reader among them. A view cannot be locked by name, but is by a query.
        _session.Execute(access == Access.Update && relation.IsTable
            ? $"LOCK TABLE {relation.Sql} IN EXCLUSIVE MODE"
            : $"SELECT FROM {relation.Sql} LIMIT 0");
        return _catalogue.Describe(relation);
    }

    public override TableReader Read(StoredTable table, IReadOnlyList<StoredColumn> hidden, bool asCells)
    {
        var reading = new PostgresSession(_server, Name, _lockTimeout);
        try
        {
            return new PostgresReader(reading, table, hidden, asCells);
        }
        catch
        {
            reading.Dispose();
            throw;
        }
    }

    public override string NewTableName(string name)
    {
        var (schema, table) = _catalogue.Place(name);
        var sql = $"{SqlText.Name(schema)}.{SqlText.Name(Checked(table))}";
        return _session.Query("SELECT to_regclass($1) IS NULL", row => row.GetBoolean(0), sql)[0]
            ? sql
            : throw AlreadyExists(name);
    }

    public override RowLoader Create(
        string sql, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added)
    {
        _session.Execute($"CREATE TABLE {sql} AS {Shape(source, copied.Select(column => column.Sql), added)}");
        Mark(sql, added);
        return new PostgresLoader(_session, sql, copied.Count, added);
    }

    public override RowLoader CreateStage(StoredTable source, IReadOnlyList<StoredColumn> key, IReadOnlyList<NewColumn> added)
    {
        var keys = key.Select((column, index) => $"{column.Sql} AS {TableUpdate.StagedKey(index)}");
        _session.Execute($"CREATE TEMPORARY TABLE {Stage} ON COMMIT DROP AS {Shape(source, keys, added)}");
        return new PostgresLoader(_session, Stage, key.Count, added);
    }

    public override void AddColumns(StoredTable table, IReadOnlyList<NewColumn> columns)
    {
        var additions =
            columns.Select(column => $"ADD COLUMN {SqlText.Name(Checked(column.Name))} {PostgresLoader.TypeOf(column)}");
        _session.Execute($"ALTER TABLE {table.Sql} {string.Join(", ", additions)}");
        Mark(table.Sql, columns);
    }

    /// <summary>
    /// A hash join that outgrows memory visits the table once for each of its batches, so its time is not linear. Looking each
    /// row up in the key's index keeps the table's own order. Triggers would run under these settings too, so they rule them out.
    /// </summary>
    public override void PrepareJoin(StoredTable table, IReadOnlyList<StoredColumn> key)
    {
        if (table.KeyIsEnforced && !table.HasTriggers && _catalogue.HasUniqueConstraint(table, key))
            _session.Execute("SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off");
    }

    public override long Execute(string sql) => _session.Execute(sql);

    public override bool Exists(string query) => _session.Query($"SELECT EXISTS ({query})", row => row.GetBoolean(0))[0];

    // A writer may name one partition and not the table, so any relation that we hold counts.
    public override bool HasWaitingWriters() => Exists("""
        SELECT FROM pg_locks WHERE NOT granted AND locktype = 'relation' AND mode IN ('RowShareLock', 'RowExclusiveLock')
          AND pg_backend_pid() = ANY (pg_blocking_pids(pid))
        """);

    public override void Commit()
    {
        try
        {
            _session.Execute("COMMIT");
        }
        catch (SoilDataException error) when (error.InnerException is not PostgresException { InvariantSeverity: "ERROR" })
        {
            throw new SoilDataException(
                $"{error.Message} That was while committing, so either all of the run was saved or none of it.", error);
        }
    }

    public override void Dispose()
    {
        _session.Dispose();
        _server.Dispose();
    }

    private static string Checked(string name) => Encoding.UTF8.GetByteCount(name) is > 0 and <= MostNameBytes
        ? name
        : throw new SoilDataException($"\"{name}\" cannot be a name in PostgreSQL, which allows 1 to {MostNameBytes} bytes.");

    /// <summary>A query with no rows, whose columns have the source's own types and collations.</summary>
    private static string Shape(StoredTable source, IEnumerable<string> copied, IReadOnlyList<NewColumn> added)
    {
        var columns = copied.Concat(
            added.Select(column => $"NULL::{PostgresLoader.TypeOf(column)} AS {SqlText.Name(Checked(column.Name))}"));
        return $"SELECT {string.Join(", ", columns)} FROM {source.Sql} WITH NO DATA";
    }

    private void Mark(string table, IReadOnlyList<NewColumn> columns)
    {
        foreach (var column in columns.Where(column => column.Result is not null))
            _session.Execute($"COMMENT ON COLUMN {table}.{column.Sql} IS '{ResultMark.For(column.Result!)}'");
    }

    /// <summary>
    /// Without this, a killed run's long statement goes on to its end, and holds the lock. Not every server has it.
    /// </summary>
    private void NoticeDeadClients()
    {
        _session.Execute("SAVEPOINT optional");
        try
        {
            _session.Execute("SET LOCAL client_connection_check_interval = 1000; RELEASE optional");
        }
        catch (SoilDataException error) when (error.InnerException is PostgresException { InvariantSeverity: "ERROR" })
        {
            _session.Execute("ROLLBACK TO optional; RELEASE optional");
        }
    }
}
