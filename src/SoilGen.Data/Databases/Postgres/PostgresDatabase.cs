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
    private readonly PostgresLocks _locks;
    private readonly TimeSpan _lockTimeout;
    private string? _snapshot;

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
        (_catalogue, _locks) = (new(_session), new(_session, lockTimeout));
    }

    public override string Name { get; }

    public override bool IsConcurrent => true;

    public override string Stage => "pg_temp.soilgen_stage";

    public override StoredTable Begin(string table, Access access, string? where)
    {
        _session.Begin(readOnly: access == Access.Read);
        var relations = _catalogue.Relations();
        var relation = SqlText.Find(relations, table, each => each.Spellings)
            ?? throw NoSuchTable(table, relations.Select(each => each.Shown));

        // Without this, a killed run's long statement goes on to its end, and holds the lock. Not every server has it.
        if (access != Access.Read)
            Try(() => Execute("SET LOCAL client_connection_check_interval = 1000"));
        CheckCondition(relation.Sql, where);
        if (access == Access.Update && relation.IsTable)
            _locks.LockInput(relation.Sql, where);
        return Describe(relation);
    }

    public override StoredTable? FindJoined(string table, bool mayBeFile)
    {
        var relations = _catalogue.Relations();
        if (SqlText.Find(relations, table, each => each.Spellings) is not { } relation)
            return mayBeFile ? null : throw NothingToJoin(table, relations.Select(each => each.Shown));
        if (relation.IsTable)
            _locks.LockJoined(relation.Sql);
        return Describe(relation);
    }

    public override void FixSnapshot() => _snapshot = Texts("SELECT pg_export_snapshot()")[0][0];

    /// <summary>
    /// A real 1.1 is not a double 1.1, but their decimals are equal. Arrays take NULLs to be equal and can still be hashed,
    /// which IS NOT DISTINCT FROM cannot.
    /// </summary>
    public override string Matches(Field own, Field parent, bool blanksMatch)
    {
        string[] types = [own.Column.Type, parent.Column.Type];
        bool AreAll(params string[] kinds) => !types.Except(kinds).Any();
        var cast = own.Column.DeclaredType == parent.Column.DeclaredType ? ""
            : AreAll("int2", "int4", "int8") ? (blanksMatch ? "::int8" : "")
            : AreAll("int2", "int4", "int8", "float4", "float8", "numeric") ? "::numeric"
            : types[0] == types[1] && !AreAll("text") ? ""
            : "::text";
        return blanksMatch ? $"ARRAY[{own.Sql}{cast}] = ARRAY[{parent.Sql}{cast}]" : $"{own.Sql}{cast} = {parent.Sql}{cast}";
    }

    public override TableReader Read(RowQuery query)
    {
        var reading = new PostgresSession(_server, Name, _lockTimeout);
        try
        {
            return new PostgresReader(reading, query, _snapshot);
        }
        catch
        {
            reading.Dispose();
            throw;
        }
    }

    public override TableName NewTableName(string name)
    {
        var table = _catalogue.Place(name);
        Checked(table.Name);
        return Has(table) ? throw AlreadyExists(name) : table;
    }

    public override bool Has(TableName table) =>
        _session.Query("SELECT to_regclass($1) IS NOT NULL", row => row.GetBoolean(0), table.Sql)[0];

    public override RowLoader Create(
        TableName table, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added)
    {
        _session.Execute($"CREATE TABLE {table.Sql} AS {Shape(source, copied.Select(column => column.Sql), added)}");
        Mark(table.Sql, added);
        return new PostgresLoader(_session, table.Sql, copied.Count, added);
    }

    /// <summary>Cells of the database's own columns were loaded as text, which the server can turn back into any type.</summary>
    public override void Finish(TableName table, StoredTable source, IReadOnlyList<NewColumn> added)
    {
        var changes = added.Where(column => column.Like is { DeclaredType: not "text" }).Select(column =>
            $"ALTER COLUMN {column.Sql} TYPE {column.Like!.DeclaredType} USING {column.Sql}::{column.Like.DeclaredType}")
                .ToList();
        if (changes.Count > 0)
            _session.Execute($"ALTER TABLE {table.Sql} {string.Join(", ", changes)}");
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
        _locks.LockToAlter(table.Sql);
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

    public override List<string[]> Texts(string sql, params string[] parameters) => _session.Texts(sql, parameters);

    public override string? Try(Action work) => _session.Try(work)?.Message;

    public override void FireDeferredTriggers() => Execute("SET CONSTRAINTS ALL IMMEDIATE");

    public override bool HasWaitingWriters() => _locks.HasWaitingWriters();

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
            _session.Execute($"COMMENT ON COLUMN {table}.{column.Sql} IS '{ResultMark.For(column.Result!, version: 1)}'");
    }

    /// <summary>A view cannot be locked by name, but a query keeps anything from being altered.</summary>
    private StoredTable Describe(PostgresCatalogue.Relation relation)
    {
        _session.Execute($"SELECT FROM {relation.Sql} LIMIT 0");
        return _catalogue.Describe(relation);
    }
}
