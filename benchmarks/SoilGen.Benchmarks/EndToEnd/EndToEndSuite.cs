using static System.FormattableString;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>Times the tool as a whole process. The arguments name the parts to run; with none, all run.</summary>
internal sealed class EndToEndSuite(PublishedTool tool, ScratchFolder folder)
{
    private const int Rows = 3_000_000;

    /// <summary>What the tool holds with next to nothing to read, which the ratios for memory leave out.</summary>
    private const double OwnMegabytes = 50;

    private static readonly (string Name, Action<EndToEndSuite> Run)[] Parts =
    [
        ("csv", suite => suite.CsvToCsv()),
        ("spec", suite => suite.RacePlainCsv("`--spec`", "out.csv", "--spec", Repository.PathOf("spec/uscs.soil"))),
        ("borderline", suite => suite.RacePlainCsv("`--borderline`", "out.csv", "--system", "uscs", "--borderline")),
        ("derived", suite => suite.RacePlainCsv("`--derived`", "out.csv", "--system", "uscs", "--derived")),
        ("jsonl", suite => suite.RacePlainCsv("JSON Lines out", "out.jsonl", "--system", "uscs")),
        ("parquet", suite => suite.ParquetToParquet()),
        ("memory", suite => suite.Memory()),
        ("long", suite => suite.MemoryForSize("a row for each sieve", "in.csv", CurveFiles.WriteLongTable)),
        ("ags", suite => suite.MemoryForSize("AGS4", "in.ags", CurveFiles.WriteAgs)),
        ("startup", suite => suite.StartUp()),
    ];

    public static void Run(string[] args)
    {
        if (args.Except(Parts.Select(part => part.Name)).Any())
            throw new ArgumentException($"The parts are: {string.Join(", ", Parts.Select(part => part.Name))}.");
        using var tool = new PublishedTool();
        Console.WriteLine($"Whole process, {Environment.ProcessorCount} cores. Each time is a median, and rivals take turns.\n");
        Console.WriteLine("| Work | SoilGen | Against | Result |\n|---|--:|---|---|");
        foreach (var part in Parts.Where(part => args.Length == 0 || args.Contains(part.Name)))
        {
            using var folder = new ScratchFolder();
            part.Run(new(tool, folder));
        }
    }

    /// <summary>The tool flushes to disk before it replaces a file, which DuckDB does not, so both write a new one.</summary>
    private static string Fresh(string path)
    {
        File.Delete(path);
        return path;
    }

    private static (TimeSpan Ours, TimeSpan Theirs) Medians(int rounds, Func<TimeSpan> ours, Func<TimeSpan> theirs)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => (Ours: ours(), Theirs: theirs())).ToList();
        TimeSpan Median(IEnumerable<TimeSpan> all) => all.Order().ElementAt(rounds / 2);
        return (Median(times.Select(round => round.Ours)), Median(times.Select(round => round.Theirs)));
    }

    private static string PerRow(TimeSpan time) =>
        Invariant($"{time.TotalSeconds:0.00} s, {time.TotalNanoseconds / Rows:0} ns a row");

    private static void Print(params FormattableString[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Invariant))} |");

    private void CsvToCsv() => RaceDuckDb("CSV", LabFile.Write(folder.PathOf("in.csv"), Rows), rounds: 5);

    private void ParquetToParquet()
    {
        var input = folder.PathOf("in.parquet");
        DuckDbJob.Copy(LabFile.Write(folder.PathOf("in.csv"), Rows), input);
        RaceDuckDb("Parquet", input, rounds: 3);

        var (output, copy) = (folder.PathOf("soilgen.parquet"), folder.PathOf("copy.parquet"));
        var (ours, theirs) = Medians(5, () => ChildProcess.Time(Uscs(input, output)), () => DuckDbJob.Copy(output, Fresh(copy)));
        Print(
            $"USCS, Parquet to Parquet, {Rows:N0} rows", $"{PerRow(ours)}", $"DuckDB copying the output: {PerRow(theirs)}",
            $"{ours / theirs:0.00} times its time");
    }

    /// <summary>Sets a run with other options, or another kind of output, against the built-in USCS from CSV to CSV.</summary>
    private void RacePlainCsv(string work, string output, params string[] options)
    {
        var input = LabFile.Write(folder.PathOf("in.csv"), Rows);
        var (ours, plain) = Medians(
            5,
            () => ChildProcess.Time(tool.Classify([input, .. options, "-o", Fresh(folder.PathOf(output))])),
            () => ChildProcess.Time(Uscs(input, folder.PathOf("plain.csv"))));
        Print(
            $"USCS, {work}, {Rows:N0} rows", $"{PerRow(ours)}", $"Plain CSV to CSV: {PerRow(plain)}",
            $"{ours / plain:0.0} times its time");
    }

    private void RaceDuckDb(string format, string input, int rounds)
    {
        var extension = Path.GetExtension(input);
        var (ourFile, theirFile) = (folder.PathOf("soilgen" + extension), folder.PathOf("duckdb" + extension));
        var (ours, theirs) =
            Medians(rounds, () => ChildProcess.Time(Uscs(input, ourFile)), () => DuckDbJob.Time(input, Fresh(theirFile)));
        if (DuckDbJob.CountAgreeing(ourFile, theirFile) is var agreeing and not Rows)
            throw new InvalidOperationException($"The tool and DuckDB agree in only {agreeing:N0} of {Rows:N0} rows.");

        Print(
            $"USCS, {format} to {format}, {Rows:N0} rows", $"{PerRow(ours)}", $"DuckDB running `soilgen sql`: {PerRow(theirs)}",
            $"{theirs / ours:0.0} times as fast");
    }

    private void Memory()
    {
        double Peak(int rows) =>
            ChildProcess.PeakMemory(Uscs(LabFile.Write(folder.PathOf("in.csv"), rows), folder.PathOf("out.csv"))) / 1e6;

        var (small, large) = (Peak(1_000_000), Peak(10_000_000));
        Print(
            $"Peak memory, CSV to CSV, 10,000,000 rows", $"{large:0} MB", $"1,000,000 rows: {small:0} MB",
            $"{large / small:0.00} times as much");
    }

    /// <summary>For the layouts that are held in memory, since a sample's rows may lie anywhere in the file.</summary>
    private void MemoryForSize(string layout, string name, Action<string, int> write)
    {
        const int Samples = 200_000;
        var (input, output) = (folder.PathOf(name), folder.PathOf("out.csv"));
        write(input, Samples);
        var (size, peak) = (new FileInfo(input).Length / 1e6, ChildProcess.PeakMemory(Uscs(input, output)) / 1e6);
        if (File.ReadLines(output).Count() - 1 is var rows and not Samples)
            throw new InvalidOperationException($"The tool gave {rows:N0} rows for {Samples:N0} samples.");

        Print(
            $"Peak memory, {layout}, {Samples:N0} samples", $"{peak:0} MB", $"The file: {size:0} MB",
            $"{(peak - OwnMegabytes) / size:0.0} times its size, above {OwnMegabytes} MB");
    }

    private void StartUp()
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
        var (ours, theirs) = Medians(21, () => ChildProcess.Time(tool.Classify(input)), () => ChildProcess.Time(empty));
        Print(
            $"A 20-row file", $"{ours.TotalMilliseconds:0} ms", $"An empty .NET program: {theirs.TotalMilliseconds:0} ms",
            $"{ours / theirs:0.0} times its time");
    }

    private string[] Uscs(string input, string output) => tool.Classify(input, "--system", "uscs", "-o", Fresh(output));
}
