using System.Diagnostics;

namespace SoilGen.Benchmarks.Engines;

/// <summary>
/// Times several ways of doing some work by turns, each under a millisecond or so. Whatever else the machine does then falls on
/// all alike, and spoils few turns. Each turn takes the next stretch of the rows, so none finds them in cache.
/// </summary>
internal sealed class Race(int allRows)
{
    // Long enough for the runtime to have optimised every method that is called often.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    private readonly List<(string Name, int Rows, Action<int, int> Run)> _entries = [];

    /// <param name="name">The entry's title.</param>
    /// <param name="rows">The rows of one turn.</param>
    /// <param name="run">Takes the first row and the count.</param>
    public void Add(string name, int rows, Action<int, int> run) => _entries.Add((name, rows, run));

    /// <summary>For each entry that is chosen, the turn that only a tenth beat: the ns a row, and the bytes allocated.</summary>
    public Dictionary<string, (double Time, long Bytes)> Run(TimeSpan duration, Func<string, bool> isChosen)
    {
        var entries = _entries.FindAll(entry => isChosen(entry.Name));
        var turns = entries.ToDictionary(entry => entry.Name, _ => new List<(double Time, long Bytes)>());
        var (clock, start) = (Stopwatch.StartNew(), 0);
        for (var isLast = false; !isLast;)
        {
            (var isWarm, isLast) = (clock.Elapsed > WarmUp, clock.Elapsed > WarmUp + duration);
            foreach (var (name, rows, run) in entries)
            {
                start = start + rows <= allRows ? start : 0;
                var (bytes, started) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
                run(start, rows);
                var time = (Stopwatch.GetTimestamp() - started) * 1e9 / Stopwatch.Frequency / rows;
                if (isWarm)
                    turns[name].Add((time, GC.GetAllocatedBytesForCurrentThread() - bytes));
                start += rows;
            }
        }
        return turns.ToDictionary(entry => entry.Key, entry => entry.Value.Order().ElementAt(entry.Value.Count / 10));
    }
}
