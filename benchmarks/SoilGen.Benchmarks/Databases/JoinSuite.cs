using System.Diagnostics;
using System.Globalization;
using SoilGen.Benchmarks.EndToEnd;
using static System.FormattableString;

namespace SoilGen.Benchmarks.Databases;

/// <summary>
/// Samples with their limits and 12 sieves in tables of their own, against the time to read those tables. The arguments are as
/// for <see cref="DatabaseSuite"/>.
/// </summary>
internal static class JoinSuite
{
    private static readonly double[] Sizes = [37.5, 19, 9.5, 4.75, 2.36, 2, 1.18, 0.6, 0.425, 0.3, 0.15, 0.075];

    public static void Run(string[] args) => DatabaseSuite.OnEachEngine(args, [100_000, 1_000_000], (tool, open, sizes) =>
    {
        foreach (var samples in sizes)
        {
            using var lab = open();
            lab.Fill(samples);
            Normalise(lab);
            Measure(tool, lab, samples);
        }
    });

    private static void Normalise(LabDatabase lab)
    {
        // Each curve is a power of the size, from its own fines up to 100.
        var shares = Sizes.Select((size, index) => Invariant($"SELECT {size} AS size_mm, {1 - (index / 11.0):0.###} AS share"));
        lab.Execute($"""
            CREATE TABLE sample (id integer PRIMARY KEY, name text);
            CREATE TABLE atterberg (sample_id integer PRIMARY KEY, ll double precision, pl double precision);
            CREATE TABLE sieve (sample_id integer, size_mm double precision, percent_passing double precision);
            INSERT INTO sample SELECT id, 'S' || id FROM lab;
            INSERT INTO atterberg SELECT id, liquid_limit, plastic_limit FROM lab;
            INSERT INTO sieve SELECT id, size_mm, round(10 * (passing_no200 + (100 - passing_no200) * share)) / 10
                FROM lab CROSS JOIN ({string.Join(" UNION ALL ", shares)}) sizes ORDER BY id;
            CREATE INDEX sieve_sample ON sieve (sample_id);
            ANALYZE
            """);
        lab.Settle();
    }

    private static void Measure(PublishedTool tool, LabDatabase lab, int samples)
    {
        void Print(string work, double seconds, long? peak, string ratio) => Console.WriteLine(Invariant(
            $"| {lab.Dialect} | {samples:N0} | {work} | {seconds:0.00} | {seconds * 1e6 / samples:0.00} | {peak} | {ratio} |"));

        var started = Stopwatch.GetTimestamp();
        Array.ForEach(["sample", "atterberg", "sieve"], lab.ReadEveryValue);
        var reading = Stopwatch.GetElapsedTime(started).TotalSeconds;
        Print("Read the three tables", reading, null, "");

        (string Work, string[] Options)[] jobs =
            [("`--into`", ["--into", "results"]), ("`--update`", ["--update"]), ("`--update` again", ["--update"])];
        foreach (var (work, options) in jobs)
        {
            started = Stopwatch.GetTimestamp();
            var peak = ChildProcess.PeakMemory(tool.Classify(
                [lab.Source, "--table", "sample", "--join", "atterberg", "--join", "sieve", "--system", "uscs", .. options]));
            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            Print(work, seconds, peak / 1_000_000, Invariant($"{seconds / reading:0.00} of reading"));
        }

        if (Convert.ToInt64(lab.Scalar("SELECT count(passing_no200) FROM sample"), CultureInfo.InvariantCulture) != samples)
            throw new InvalidOperationException("Not every sample was given its curve.");
    }
}
