using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using Microsoft.Data.Sqlite;
using Npgsql;
using Xunit.Sdk;

namespace SoilGen.Cli.Tests.Databases;

public enum Engine { Sqlite, Postgres }

/// <summary>Runs a theory on one engine; on PostgreSQL only where there is a server.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class OnAttribute : DataAttribute
{
    private readonly Engine _engine;

    public OnAttribute(Engine engine) =>
        (_engine, Skip) = (engine, engine == Engine.Postgres ? PostgresServer.SkipReason : null);

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[_engine]];
}

/// <summary>A new SQLite file, or a new schema on the test server, with a small table called <c>lab</c>.</summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly DbConnection _connection;

    /// <param name="engine">The engine.</param>
    /// <param name="file">For SQLite, a file of <c>Files</c> to start from instead.</param>
    public TestDatabase(Engine engine, string? file = null)
    {
        Engine = engine;
        Source = engine == Engine.Sqlite
            ? Folder.PathOf(file ?? "lab.db")
            : $"{PostgresServer.Uri}{(PostgresServer.Uri!.Contains('?') ? '&' : '?')}"
                + $"options=-csearch_path%3D{Schema}&application_name={Schema}";
        if (file is not null)
            File.Copy(Repository.PathOf($"tests/SoilGen.Cli.Tests/Databases/Files/{file}"), Source);
        _connection = Connect();
        if (engine == Engine.Postgres)
            Execute($"CREATE SCHEMA {Schema}");
        if (file is not null)
            return;
        Execute("""
            CREATE TABLE lab (id integer PRIMARY KEY, passing_no4 numeric(5, 2), passing_no200 real, ll integer, pl text);
            INSERT INTO lab VALUES
                (1, 70, 30, 33, '12'), (2, 100, 90.1, 60, '20'), (3, 100, 30, NULL, 'NP'), (4, 50, 60, 30, '20');
            """);
    }

    public Engine Engine { get; }

    public ScratchFolder Folder { get; } = new();

    public string Schema { get; } = $"test_{Guid.NewGuid():N}";

    /// <summary>What the tool is given.</summary>
    public string Source { get; }

    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(
            SpinWait.SpinUntil(condition, TimeSpan.FromMinutes(2)), "The run never reached the point that was waited for.");

    public DbConnection Connect()
    {
        DbConnection opened = Engine == Engine.Sqlite
            ? new SqliteConnection($"Data Source={Source};Pooling=false")
            : new NpgsqlConnection(
                $"{PostgresServer.ConnectionString};Search Path={Schema};Pooling=false;GSS Encryption Mode=Disable");
        opened.Open();
        return opened;
    }

    public void Execute(string sql, DbConnection? on = null) => Query(sql, on);

    /// <summary>The rows, each as its values with bars between.</summary>
    public List<string> Query(string sql, DbConnection? on = null)
    {
        NoticeNewColumns();
        using var command = (on ?? _connection).CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<string> rows = [];
        do
        {
            while (reader.Read())
            {
                rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount)
                    .Select(i => Convert.ToString(reader[i], CultureInfo.InvariantCulture))));
            }
        }
        while (reader.NextResult());
        return rows;
    }

    public string Columns(string table)
    {
        NoticeNewColumns();
        using var command = _connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table} LIMIT 0";
        using var reader = command.ExecuteReader();
        return string.Join(' ', Enumerable.Range(0, reader.FieldCount).Select(reader.GetName));
    }

    /// <summary>Every table's name, and all of <c>lab</c>.</summary>
    public List<string> Contents() =>
    [
        .. Query(Engine == Engine.Sqlite ? "SELECT sql FROM sqlite_schema"
            : "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1"),
        Columns("lab"),
        .. Query("SELECT * FROM lab ORDER BY id"),
    ];

    public void AddRows(int last) => Execute(
        $"WITH RECURSIVE n(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM n WHERE i < {last}) INSERT INTO lab SELECT i, 100, 90, " +
            "40 + i % 2 * 20, '20' FROM n");

    public ToolRun Run(string table, params string[] options) => ToolRun.Of(["classify", Source, "--table", table, .. options]);

    public ToolRun Succeed(string table, params string[] options)
    {
        var run = Run(table, options);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    /// <summary>The message of a run that must not be able to start or finish, and must change nothing.</summary>
    public string Refuse(string table, params string[] options)
    {
        var before = Contents();
        var run = Run(table, options);
        Assert.Equal(2, run.ExitCode);
        Assert.DoesNotContain("unexpected", run.Error);
        Assert.Equal(before, Contents());
        return run.Error;
    }

    /// <summary>Starts the tool as a process of its own.</summary>
    public Process Start(string table, params string[] options) => Process.Start(
        new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, "classify", Source, "--table", table,
            .. options])
        { RedirectStandardError = true })!;

    public void Dispose()
    {
        if (Engine == Engine.Postgres)
            Execute($"DROP SCHEMA {Schema} CASCADE");
        _connection.Dispose();
        Folder.Dispose();
    }

    /// <summary>An SQLite connection plans from the schema that it last saw, until it reads something.</summary>
    private void NoticeNewColumns()
    {
        if (_connection is not SqliteConnection sqlite)
            return;
        using var command = new SqliteCommand("SELECT count(*) FROM sqlite_schema", sqlite);
        command.ExecuteScalar();
    }
}
