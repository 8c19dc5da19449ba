using System.Data.Common;
using System.Diagnostics;
using System.Text.Json;

namespace SoilGen.Sql.Tests;

/// <summary>Embedded ClickHouse in a Node.js process, which takes a query on each line and answers on one.</summary>
internal sealed class ClickHouseSession : IDisposable
{
    private const string Script = """
        const session = new (require(process.argv[1]).Session)();
        session.query('SET output_format_json_quote_64bit_integers = 0, max_query_size = 10000000');
        require('readline').createInterface({ input: process.stdin }).on('line', line => {
          let answer;
          try { answer = { rows: session.query(JSON.parse(line), 'JSONCompact') }; }
          catch (error) { answer = { error: error.message }; }
          console.log(JSON.stringify(answer));
        }).on('close', () => session.cleanup());
        """;

    private readonly Process _node = Process.Start(new ProcessStartInfo("node", ["-e", Script, Package!])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;

    /// <summary>The folder of npm's chdb, or null if there is none. <c>.ci/install.sh</c> installs it.</summary>
    public static string? Package { get; } = Engine.Setting("SOILGEN_TEST_CHDB");

    public Rows Query(string sql)
    {
        _node.StandardInput.WriteLine(JsonSerializer.Serialize(sql));
        var answer = JsonElement.Parse(_node.StandardOutput.ReadLine() ?? throw new QueryException("ClickHouse stopped."));
        if (answer.TryGetProperty("error", out var error))
            throw new QueryException(error.GetString()!);
        if (answer.GetProperty("rows").GetString() is not { Length: > 0 } text)
            return new([], []);

        var result = JsonElement.Parse(text);
        string[] Each(string property) =>
            [.. result.GetProperty("meta").EnumerateArray().Select(column => column.GetProperty(property).GetString()!)];
        var types = Each("type");
        return new(
            Each("name"),
                [.. result.GetProperty("data").EnumerateArray().Select(row => row.EnumerateArray().Zip(types, Read).ToArray())]);
    }

    public void Dispose()
    {
        _node.StandardInput.Close();
        _node.WaitForExit();
        _node.Dispose();
    }

    private static object? Read(JsonElement value, string type) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Number when type.Contains("Int", StringComparison.Ordinal) => value.GetInt64(),
        JsonValueKind.Number => value.GetDouble(),
        _ => value.ToString(),
    };

    private sealed class QueryException(string message) : DbException(message);
}
