using System.Diagnostics;
using System.Globalization;
using System.Text;
using DuckDB.NET.Data;
using SoilGen.Cli;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>
/// DuckDB running the tool's own SQL, CSV to CSV. It runs in this process, so its start-up is not counted against it.
/// </summary>
internal static class DuckDbJob
{
    public static TimeSpan Time(string input, string output)
    {
        var select = Select();
        using var connection = Open();
        var started = Stopwatch.GetTimestamp();
        Scalar(connection, $"CREATE VIEW samples AS SELECT * FROM read_csv({Literal(input)})");
        Scalar(connection, $"COPY ({select}) TO {Literal(output)} (HEADER)");
        return Stopwatch.GetElapsedTime(started);
    }

    public static void ToParquet(string input, string output)
    {
        using var connection = Open();
        Scalar(connection, $"COPY (SELECT * FROM read_csv({Literal(input)})) TO {Literal(output)} (FORMAT parquet)");
    }

    /// <summary>The count of rows whose results are the same in two outputs.</summary>
    public static long CountAgreeing(string first, string second)
    {
        static string Results(string path) =>
            $"SELECT id, uscs_symbol, uscs_name, uscs_fines, uscs_status FROM read_csv({Literal(path)}, all_varchar = true)";

        using var connection = Open();
        var count = Scalar(connection, $"SELECT count(*) FROM ({Results(first)} INTERSECT {Results(second)})");
        return Convert.ToInt64(count, CultureInfo.InvariantCulture);
    }

    private static string Select()
    {
        using var output = new MemoryStream();
        string[] args = ["sql", "uscs", "--dialect", "duckdb", "--table", "samples", "--columns", LabFile.Columns];
        return Tool.Run(args, new Terminal(() => Stream.Null, output, Stream.Null)) == ExitCode.Done
            ? Encoding.UTF8.GetString(output.ToArray()).TrimEnd().TrimEnd(';') + "\n"
            : throw new InvalidOperationException($"soilgen {string.Join(' ', args)} failed.");
    }

    private static DuckDBConnection Open()
    {
        var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        return connection;
    }

    private static object? Scalar(DuckDBConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private static string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
