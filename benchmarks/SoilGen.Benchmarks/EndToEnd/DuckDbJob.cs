using System.Diagnostics;
using System.Globalization;
using DuckDB.NET.Data;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>
/// DuckDB running the tool's own SQL, file to file. It runs in this process, so its start-up is not counted against it.
/// A file's extension gives its format.
/// </summary>
internal static class DuckDbJob
{
    public static TimeSpan Time(string input, string output)
    {
        var select = PublishedTool.UscsSelect("duckdb", "samples", LabFile.Columns);
        using var connection = Open();
        var started = Stopwatch.GetTimestamp();
        Scalar(connection, $"CREATE VIEW samples AS FROM {Literal(input)}");
        Scalar(connection, $"COPY ({select}) TO {Literal(output)}");
        return Stopwatch.GetElapsedTime(started);
    }

    public static TimeSpan Copy(string input, string output)
    {
        using var connection = Open();
        var started = Stopwatch.GetTimestamp();
        Scalar(connection, $"COPY (FROM {Literal(input)}) TO {Literal(output)}");
        return Stopwatch.GetElapsedTime(started);
    }

    /// <summary>The count of rows whose results are the same in two outputs.</summary>
    public static long CountAgreeing(string first, string second)
    {
        static string Results(string path) => $"SELECT id, uscs_symbol, uscs_name, uscs_fines, uscs_status FROM {Literal(path)}";

        using var connection = Open();
        var count = Scalar(connection, $"SELECT count(*) FROM ({Results(first)} INTERSECT {Results(second)})");
        return Convert.ToInt64(count, CultureInfo.InvariantCulture);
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
