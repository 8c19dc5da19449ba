using System.Data.Common;
using System.Globalization;
using DuckDB.NET.Data;
using Microsoft.Data.Sqlite;
using Npgsql;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

/// <summary>A connection to a real engine, whose tables go when it closes.</summary>
internal sealed class Engine : IDisposable
{
    private readonly DbConnection _connection;

    public Engine(string dialect)
    {
        Dialect = dialect;
        _connection = dialect switch
        {
            "postgres" => new NpgsqlConnection(PostgresServer.ConnectionString + ";Pooling=false"),
            "sqlite" => new SqliteConnection("Data Source=:memory:"),
            _ => new DuckDBConnection("Data Source=:memory:"),
        };
        _connection.Open();
    }

    public string Dialect { get; }

    /// <summary>The schema of its temporary tables.</summary>
    public string Schema => Dialect == "postgres" ? "pg_temp" : "temp";

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Creates a table whose first column, id, numbers the rows.</summary>
    public void Create(string table, IEnumerable<(string Name, string Type)> columns, IEnumerable<object?[]> rows)
    {
        var definitions = columns.Select(column => $"{Quote(column.Name)} {column.Type}");
        Query($"DROP TABLE IF EXISTS {Schema}.{Quote(table)}");
        Query($"CREATE TEMPORARY TABLE {Quote(table)} (id INTEGER, {string.Join(", ", definitions)})");
        foreach (var batch in rows.Select((row, id) => row.Prepend(id)).Chunk(20))
        {
            using var command = _connection.CreateCommand();
            var tuples = batch.Select(row => $"({string.Join(", ", row.Select(value => Bind(command, value)))})");
            command.CommandText = $"INSERT INTO {Quote(table)} VALUES {string.Join(", ", tuples)}";
            command.ExecuteNonQuery();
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
        using var command = _connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new Rows([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)], []);
        while (reader.Read())
            rows.Values.Add([.. rows.Names.Select((_, column) => reader.IsDBNull(column) ? null : reader.GetValue(column))]);
        return rows;
    }

    public void Dispose() => _connection.Dispose();

    private string Bind(DbCommand command, object? value)
    {
        // SQLite stores NaN as NULL.
        if (value is null || (value is double.NaN && Dialect == "sqlite"))
            return "NULL";
        var (parameter, name) = (command.CreateParameter(), $"${command.Parameters.Count + 1}");
        (parameter.ParameterName, parameter.Value) = (Dialect == "sqlite" ? name : "", value);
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
