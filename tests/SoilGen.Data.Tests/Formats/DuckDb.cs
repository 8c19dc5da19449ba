using DuckDB.NET.Data;

namespace SoilGen.Data.Tests.Formats;

/// <summary>A second implementation of Parquet, so that the library is not only checked against itself.</summary>
internal static class DuckDb
{
    public static byte[] Write(string select, string options = "")
    {
        using var folder = new ScratchFolder();
        Run($"COPY ({select}) TO '{folder.PathOf("a.parquet")}' (FORMAT parquet{options})");
        return File.ReadAllBytes(folder.PathOf("a.parquet"));
    }

    /// <summary>The names and types of a file's columns, and then its rows.</summary>
    public static List<string> Read(byte[] file, string columns = "*")
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("a.parquet"), file);
        var select = $"SELECT {columns} FROM '{folder.PathOf("a.parquet")}'";
        return Run(
            $"SELECT column_name || ' ' || column_type FROM (DESCRIBE {select})", $"SELECT whole::VARCHAR FROM ({select}) whole");
    }

    private static List<string> Run(params string[] statements)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        List<string> lines = [];
        foreach (var statement in statements)
        {
            using var command = connection.CreateCommand();
            command.CommandText = statement;
            using var rows = command.ExecuteReader();
            while (rows.Read())
                lines.Add($"{rows.GetValue(0)}");
        }
        return lines;
    }
}
