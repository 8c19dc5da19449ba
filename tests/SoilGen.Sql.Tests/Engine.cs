using System.Data.Common;
using System.Globalization;
using System.Text;
using DuckDB.NET.Data;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

/// <summary>A connection to a real engine, whose tables go when it closes.</summary>
internal sealed class Engine : IDisposable
{
    private readonly DbConnection? _connection;
    private readonly ClickHouseSession? _clickHouse;

    public Engine(string dialect)
    {
        Dialect = dialect;
        _clickHouse = dialect == "clickhouse" ? new() : null;
        _connection = dialect switch
        {
            "postgres" => new NpgsqlConnection(PostgresServer.ConnectionString + ";Pooling=false"),
            "mysql" => new MySqlConnection(MySqlServer + ";Pooling=false;DefaultCommandTimeout=600"),
            "sqlite" => new SqliteConnection("Data Source=:memory:"),
            "duckdb" => new DuckDBConnection("Data Source=:memory:"),
            _ => null,
        };
        _connection?.Open();

        // These two have no views of temporary tables.
        Schema = dialect switch { "postgres" => "pg_temp", "sqlite" or "duckdb" => "temp", _ => $"soilgen_{Guid.NewGuid():N}" };
        if (Temporary.Length == 0)
        {
            Query($"CREATE DATABASE {Schema}");
            Query($"USE {Schema}");
        }
    }

    /// <summary>A connection string, or null if there is no server. <c>.ci/mariadb.sh</c> starts a throwaway one.</summary>
    public static string? MySqlServer { get; } = Setting("SOILGEN_TEST_MYSQL");

    public string Dialect { get; }

    /// <summary>The schema of its tables.</summary>
    public string Schema { get; }

    /// <summary>The word that puts a table or a view in <see cref="Schema"/>, if it takes one.</summary>
    public string Temporary => Dialect is "mysql" or "clickhouse" ? "" : "TEMPORARY";

    public static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public string Quote(string name) => Compiler.Sql.Dialect.All.Single(dialect => dialect.Id == Dialect).Name(name);

    /// <summary>Creates a table whose first column, id, numbers the rows.</summary>
    public void Create(string table, IEnumerable<(string Name, string Type)> columns, IEnumerable<object?[]> rows)
    {
        var definitions = columns.Select(column => $"{Quote(column.Name)} {column.Type}{(_clickHouse is null ? "" : " NULL")}");
        Query($"DROP TABLE IF EXISTS {Schema}.{Quote(table)}");
        Query($"CREATE {Temporary} TABLE {Quote(table)} (id INTEGER, {string.Join(", ", definitions)})"
            + (_clickHouse is null ? "" : " ENGINE = Memory"));
        foreach (var batch in rows.Select((row, id) => row.Prepend(id)).Chunk(_clickHouse is null ? 20 : 2000))
        {
            using var command = _connection?.CreateCommand();
            var tuples = batch.Select(row =>
                $"({string.Join(", ", row.Select(value => command is null ? Literal(value) : Bind(command, value)))})");
            Query($"INSERT INTO {Quote(table)} VALUES {string.Join(", ", tuples)}", command);
        }
    }

    /// <summary>What <c>soilgen sql</c> prints for this engine.</summary>
    public string Sql(params string[] args)
    {
        var run = ToolRun.Of(["sql", "--dialect", Dialect, .. args]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    /// <summary>Runs what <c>soilgen sql</c> prints. The rows are in the order of their ids.</summary>
    public Rows Classify(params string[] args) => Query(Sql(args)).ById();

    public Rows Query(string sql)
    {
        using var command = _connection?.CreateCommand();
        return Query(sql, command);
    }

    public void Dispose()
    {
        if (Temporary.Length == 0)
            Query($"DROP DATABASE {Schema}");
        _connection?.Dispose();
        _clickHouse?.Dispose();
    }

    private static string Literal(object? value) => value switch
    {
        null => "NULL",
        string text => $"'{string.Concat(Encoding.UTF8.GetBytes(text).Select(part => $"\\x{part:X2}"))}'",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
    };

    private Rows Query(string sql, DbCommand? command)
    {
        if (command is null)
            return _clickHouse!.Query(sql);
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new Rows([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)], []);
        while (reader.Read())
            rows.Values.Add([.. rows.Names.Select((_, column) => reader.IsDBNull(column) ? null : reader.GetValue(column))]);
        return rows;
    }

    private string Bind(DbCommand command, object? value)
    {
        // SQLite stores NaN as NULL. MySQL has neither NaN nor infinity.
        if (value is null || (value is double.NaN && Dialect is "sqlite" or "mysql"))
            return "NULL";
        var (parameter, name) = (command.CreateParameter(), Dialect == "mysql" ? "?" : $"${command.Parameters.Count + 1}");
        parameter.ParameterName = Dialect == "sqlite" ? name : "";
        parameter.Value =
            Dialect == "mysql" && value is double number ? Math.Clamp(number, double.MinValue, double.MaxValue) : value;
        command.Parameters.Add(parameter);
        return name;
    }
}

/// <summary>What a query gave.</summary>
internal sealed record Rows(string[] Names, List<object?[]> Values)
{
    public Rows ById() =>
        this with { Values = [.. Values.OrderBy(row => Convert.ToInt64(row[0], CultureInfo.InvariantCulture))] };

    /// <summary>For each row, these columns with a bar between.</summary>
    public string[] Text(params string[] columns) =>
    [
        .. Values.Select(row => string.Join('|', columns.Select(column =>
            Convert.ToString(row[Array.IndexOf(Names, column)], CultureInfo.InvariantCulture)))),
    ];
}
