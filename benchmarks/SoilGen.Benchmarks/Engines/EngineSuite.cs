using System.Diagnostics;
using System.Runtime.Intrinsics;
using static System.FormattableString;

namespace SoilGen.Benchmarks.Engines;

/// <summary>
/// Times every way of classifying rows that are in memory, and prints the times and their ratios. Arguments may name systems,
/// give the seconds for each, and give the starts of the titles to time.
/// </summary>
internal static class EngineSuite
{
    /// <summary>Even the three columns of USDA take 100 MB, which is more than the caches hold.</summary>
    private const int Rows = 1 << 22;

    private const int BatchTurn = 1 << 17, ScalarTurn = 1 << 14, SortedRows = 1 << 15, CachedRows = 1 << 12;

    private const string Chain = "Hand-written chain", One = "One sample at a time", Batch = "Batch";
    private const string Copy = "Reading the columns and writing the results", Spoiled = "Batch, a fifth incomplete or invalid";
    private const string Exact = "Exact interpreter", Columns = "Column engine";
    private const string Rules = "Microsoft's RulesEngine, the group alone";
    private const string OneSpare = "One sample, with a field that is seldom given";

    private static readonly string[] Systems = ["uscs", "aashto", "usda"];

    private static readonly (string Title, string Over, string Under)[] Ratios =
    [
        ("One sample, times as fast as the chain", Chain, One),
        ("The same, with a field that is seldom given", Chain, OneSpare),
        ("Batch, times as fast as the chain", Chain, Batch),
        ("Batch, times as fast as the column engine", Columns, Batch),
        ("Batch, times as fast as the exact interpreter", Exact, Batch),
        ("Batch, time against reading the columns and writing the results", Batch, Copy),
        ("Batch with a fifth of the rows incomplete or invalid, time against none", Spoiled, Batch),
    ];

    public static void Run(string[] args)
    {
        var systems = Systems.Where(system => args.Contains(system) || !Systems.Any(args.Contains)).ToList();
        var seconds = args.Select(arg => int.TryParse(arg, out var number) ? number : 0).DefaultIfEmpty().Max();
        var titles = args.Except(Systems).Where(arg => !int.TryParse(arg, out _)).ToList();
        var results = systems.ConvertAll(system => RaceOf(system).Run(TimeSpan.FromSeconds(seconds > 0 ? seconds : 12),
            name => titles.Count == 0 || titles.Exists(title => name.StartsWith(title, StringComparison.OrdinalIgnoreCase))));
        Print(systems, results);

        if (args.Length == 0 && Vector512.IsHardwareAccelerated)
            RunWithoutAvx512();
    }

    private static Race RaceOf(string system)
    {
        var (rows, spoiled) = (Workload.Of(system, Rows), Workload.Of(system, Rows, spoiled: 0.2));
        var (sorted, width) = (Workload.Of(system, SortedRows, sorted: true), CompilerServices.Batch.BestWidth(Rows));

        // The chain's plain doubles go wrong on a few boundaries. More than that, and the two are not doing the same job.
        rows.Batch(0, Rows, width);
        if (Enumerable.Range(0, Rows).Count(row => !rows.Agrees(row)) is > Rows / 1000 and var differing)
            throw new InvalidOperationException($"The chain and the generated code differ in {differing} rows.");

        var race = new Race(Rows);
        race.Add(Chain, ScalarTurn, rows.HandWrittenChain);
        race.Add(One, ScalarTurn, rows.OneAtATime);
        race.Add(OneSpare, ScalarTurn, rows.OneAtATimeWithSpare);
        race.Add(Batch, BatchTurn, (start, count) => rows.Batch(start, count, width));
        race.Add(Copy, BatchTurn, rows.ReadAndWrite);
        race.Add(Spoiled, BatchTurn, (start, count) => spoiled.Batch(start, count, width));
        race.Add("Batch of rows that are in cache", BatchTurn, (_, count) =>
        {
            for (var done = 0; done < count; done += CachedRows)
                rows.Batch(0, CachedRows, width);
        });
        race.Add("Batch, with a column that is seldom given", BatchTurn, (start, count) => rows.Batch(start, count, width, true));
        race.Add("Batch on 128-bit vectors", BatchTurn / 2, (start, count) => rows.Batch(start, count, 128));
        race.Add(Columns, ScalarTurn, rows.RunColumnEngine);
        race.Add(Exact, ScalarTurn / 64, rows.Interpret);
        race.Add("Sorted rows: chain", SortedRows, (_, count) => sorted.HandWrittenChain(0, count));
        race.Add("Sorted rows: one sample at a time", SortedRows, (_, count) => sorted.OneAtATime(0, count));
        if (system == "aashto" && new RulesEngineWorkload() is var rules)
            race.Add(Rules, RulesEngineWorkload.Rows, (_, _) => rules.Run());
        return race;
    }

    private static void Print(List<string> systems, List<Dictionary<string, (double Time, long Bytes)>> results)
    {
        double?[] Times(string name) =>
            [.. results.Select(best => best.TryGetValue(name, out var one) ? one.Time : (double?)null)];
        void Table(string heading, IEnumerable<(string Title, double?[] Figures)> lines)
        {
            Console.WriteLine($"\n| {heading} | {string.Join(" | ", systems.Select(system => system.ToUpperInvariant()))} |");
            Console.WriteLine("|---|" + string.Concat(systems.Select(_ => "--:|")));
            foreach (var (title, figures) in lines.Where(line => line.Figures.Any(figure => figure is not null)))
                Console.WriteLine($"| {title} | {string.Join(" | ", figures.Select(Rounded))} |");
        }

        Console.WriteLine($"\nOn {CompilerServices.Batch.BestWidth(Rows)}-bit vectors:");
        Table("Ratio", Ratios.Select(r => (r.Title, Times(r.Over).Zip(Times(r.Under), (over, under) => over / under).ToArray())));
        Table("ns a row", results.SelectMany(best => best.Keys).Distinct().Select(name => (name, Times(name))));
        var generated = results.SelectMany(best => best).Where(entry => entry.Key is One or OneSpare or Batch or Spoiled);
        Console.WriteLine($"\nThe generated code allocated {generated.Sum(entry => entry.Value.Bytes)} bytes.");
    }

    private static string Rounded(double? figure) =>
        figure < 10 ? Invariant($"{figure:0.00}") : figure < 100 ? Invariant($"{figure:0.0}") : Invariant($"{figure:#,0}");

    private static void RunWithoutAvx512()
    {
        var start =
            new ProcessStartInfo("dotnet", [typeof(EngineSuite).Assembly.Location, "engines", "6", Chain, One, Batch, Copy]);
        start.Environment["DOTNET_EnableAVX512"] = "0";
        using var child = Process.Start(start)!;
        child.WaitForExit();
    }
}
