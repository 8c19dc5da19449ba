using System.Diagnostics;
using System.Globalization;
using SoilGen.Benchmarks.EndToEnd;
using static System.FormattableString;

namespace SoilGen.Benchmarks.Databases;

/// <summary>
/// USCS in SQLite, and in the PostgreSQL server of SOILGEN_TEST_POSTGRES. The arguments may name one engine, sqlite or postgres,
/// and the counts of rows.
/// </summary>
internal static class DatabaseSuite
{
    /// <summary>The loop is timed on this many rows at most, and compared by its time for each.</summary>
    private const int LoopRows = 100_000;

    public static void Run(string[] args) => OnEachEngine(args, [1_000_000, 10_000_000], Measure);

    public static void OnEachEngine(string[] args, int[] usualSizes, Action<PublishedTool, Func<LabDatabase>, int[]> measure)
    {
        var counts = args.Except(["sqlite", "postgres"]).Select(rows => int.Parse(rows, CultureInfo.InvariantCulture)).ToArray();
        int[] sizes = counts.Length > 0 ? counts : usualSizes;
        bool Wants(string engine) => args.Contains(engine) || args.Length == counts.Length;

        using var tool = new PublishedTool();
        using var folder = new ScratchFolder();
        Console.WriteLine("| Engine | Rows | Work | Seconds | µs a row | Peak MB | Ratio |\n|---|--:|---|--:|--:|--:|---|");
        if (Wants("sqlite"))
            measure(tool, () => new SqliteLab(folder.PathOf("lab.db")), sizes);
        if (!Wants("postgres"))
            return;
        if (Environment.GetEnvironmentVariable("SOILGEN_TEST_POSTGRES") is { Length: > 0 } server)
            measure(tool, () => PostgresLab.On(server), sizes);
        else
            Console.WriteLine("\nPostgreSQL was left out: SOILGEN_TEST_POSTGRES is not set.");
    }

    private static void Measure(PublishedTool tool, Func<LabDatabase> open, int[] sizes)
    {
        // A baseline that takes over twice as long as the other will not be the faster one at a larger size.
        var (runsSql, runsBare) = (true, true);
        foreach (var rows in sizes)
        {
            using var lab = open();
            lab.Fill(rows);
            var table = new Figures(tool, lab, rows);

            var sql = runsSql ? table.Baseline("The engine runs `soilgen sql`", EngineRunsSql(lab)) : double.PositiveInfinity;
            var bare = runsBare ? table.Baseline("Bare read and write", () =>
            {
                lab.CreateWithResults("results", rows: 0);
                lab.ReadAndWrite("results");
            }) : double.PositiveInfinity;
            (runsSql, runsBare) = (sql < 2 * bare, bare < 2 * sql);

            var into = table.Classify("--into", "results");
            table.Print("`--into`", into.Seconds, rows, into.PeakMegabytes,
                Invariant($"{into.Seconds / Math.Min(sql, bare):0.00} of the faster baseline"));
            table.DropResults();

            var looped = Math.Min(rows, LoopRows);
            lab.CreateWithResults("looped", looped);
            lab.Execute("CREATE UNIQUE INDEX looped_id ON looped (id)");
            var loop = Time(() => lab.UpdateRowByRow("looped"));
            table.Print("Row-by-row `UPDATE` loop", loop, looped);

            foreach (var work in (string[])["`--update`", "`--update` again"])
            {
                var update = table.Classify("--update");
                table.Print(work, update.Seconds, rows, update.PeakMegabytes,
                    Invariant($"{update.Seconds / rows / (loop / looped):0.00} of the loop"));
            }
        }
    }

    private static Action EngineRunsSql(LabDatabase lab)
    {
        var select = PublishedTool.UscsSelect(lab.Dialect, "lab", "id," + LabDatabase.InputNames);
        return () => lab.Execute($"CREATE TABLE results AS {select}");
    }

    private static double Time(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private sealed class Figures(PublishedTool tool, LabDatabase lab, int rows)
    {
        /// <summary>Runs the tool as a process of its own, so its start-up counts against it.</summary>
        public (double Seconds, long PeakMegabytes) Classify(params string[] options)
        {
            var args = tool.Classify([lab.Source, "--table", "lab", "--system", "uscs", .. options]);
            var peak = 0L;
            return (Time(() => peak = ChildProcess.PeakMemory(args)), peak / 1_000_000);
        }

        public double Baseline(string work, Action run)
        {
            var seconds = Time(run);
            Print(work, seconds, rows);
            DropResults();
            return seconds;
        }

        public void DropResults()
        {
            if (Convert.ToInt64(lab.Scalar("SELECT count(*) FROM results"), CultureInfo.InvariantCulture) != rows)
                throw new InvalidOperationException("A step did not write every row.");
            lab.Execute("DROP TABLE results");
            lab.Settle();
        }

        public void Print(string work, double seconds, int count, long? peak = null, string ratio = "") =>
            Console.WriteLine(Invariant(
                $"| {lab.Dialect} | {count:N0} | {work} | {seconds:0.00} | {seconds * 1e6 / count:0.00} | {peak} | {ratio} |"));
    }
}
