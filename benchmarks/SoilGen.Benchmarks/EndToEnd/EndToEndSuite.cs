using SoilGen.Cli;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>
/// Times the tool as a whole process. The arguments choose among csv, memory, startup and parquet; with none, all run.
/// </summary>
internal static class EndToEndSuite
{
    private const int Rows = 3_000_000;

    private static readonly string ToolPath = typeof(Tool).Assembly.Location;

    public static void Run(string[] args)
    {
        (string Name, Action<ScratchFolder> Run)[] parts =
            [("csv", CsvToCsv), ("memory", Memory), ("startup", StartUp), ("parquet", ParquetToParquet)];
        Console.WriteLine($"Whole process, {Environment.ProcessorCount} cores. Each time is a median, and rivals take turns.");
        foreach (var part in parts.Where(part => args.Length == 0 || args.Contains(part.Name)))
        {
            using var folder = new ScratchFolder();
            part.Run(folder);
        }
    }

    private static void CsvToCsv(ScratchFolder folder)
    {
        var input = LabFile.Write(folder.PathOf("in.csv"), Rows);
        var (ours, theirs) = (folder.PathOf("soilgen.csv"), folder.PathOf("duckdb.csv"));
        var times = Medians(5, () => ChildProcess.Time(Classify(input, ours)), () => DuckDbJob.Time(input, Fresh(theirs)));
        if (DuckDbJob.CountAgreeing(ours, theirs) is var agreeing and not Rows)
            throw new InvalidOperationException($"The tool and DuckDB agree in only {agreeing:N0} of {Rows:N0} rows.");

        Console.WriteLine($"USCS, CSV to CSV, {Rows:N0} rows: soilgen {PerRow(times[0])}, DuckDB {PerRow(times[1])}");
        Console.WriteLine($"  {times[1] / times[0]:0.0} times as fast (target: 2)");
    }

    private static void Memory(ScratchFolder folder)
    {
        foreach (var rows in new[] { 1_000_000, 10_000_000 })
        {
            var peak = ChildProcess.PeakMemory(Classify(LabFile.Write(folder.PathOf("in.csv"), rows), folder.PathOf("out.csv")));
            Console.WriteLine($"Peak memory at {rows:N0} rows: {peak / 1e6:0} MB (target: flat, under 200)");
        }
    }

    private static void StartUp(ScratchFolder folder)
    {
        var input = LabFile.Write(folder.PathOf("in.csv"), rows: 20);
        folder.Write("empty/Program.cs", "return 0;");
        var project = folder.Write("empty/Empty.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net{Environment.Version.ToString(2)}</TargetFramework>
              </PropertyGroup>
            </Project>
            """);
        ChildProcess.Time("build", project, "-c", "Release", "-o", folder.PathOf("bin"), "--disable-build-servers");

        var empty = folder.PathOf("bin/Empty.dll");
        var times = Medians(21, () => ChildProcess.Time(ToolPath, "classify", input), () => ChildProcess.Time(empty));
        Console.WriteLine(
            $"A 20-row file: {times[0].TotalMilliseconds:0} ms; an empty program: {times[1].TotalMilliseconds:0} ms");
        Console.WriteLine($"  {times[0] / times[1]:0.0} times its time (target: at most 4)");
    }

    private static void ParquetToParquet(ScratchFolder folder)
    {
        var input = folder.PathOf("in.parquet");
        DuckDbJob.ToParquet(LabFile.Write(folder.PathOf("in.csv"), Rows), input);
        var times = Medians(3, () => ChildProcess.Time(Classify(input, folder.PathOf("out.parquet"))));
        Console.WriteLine($"USCS, Parquet to Parquet, {Rows:N0} rows: {PerRow(times[0])}");
    }

    private static string[] Classify(string input, string output) =>
        [ToolPath, "classify", input, "--system", "uscs", "-o", Fresh(output)];

    /// <summary>The tool flushes to disk before it replaces a file, which DuckDB does not, so both write a new one.</summary>
    private static string Fresh(string path)
    {
        File.Delete(path);
        return path;
    }

    private static TimeSpan[] Medians(int rounds, params Func<TimeSpan>[] rivals)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(rivals, rival => rival())).ToList();
        return [.. rivals.Select((_, rival) => times.Select(round => round[rival]).Order().ElementAt(rounds / 2))];
    }

    private static string PerRow(TimeSpan time) => $"{time.TotalSeconds:0.00} s ({time.TotalNanoseconds / Rows:0} ns a row)";
}
