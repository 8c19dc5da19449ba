using System.Collections.Concurrent;

namespace SoilGen.CompilerServices;

/// <summary>Gives equal results one shared <see cref="Outcome"/>. Millions of rows have only thousands of them.</summary>
/// <param name="describe">Makes an outcome.</param>
/// <param name="copy">For a result that only points into a buffer, makes one that can be kept.</param>
internal sealed class OutcomeCache<TResult>(Func<TResult, Outcome> describe, Func<TResult, TResult>? copy = null)
    where TResult : IEquatable<TResult>
{
    private const int RecentBits = 13;
    private const int MostKept = 100_000;

    private readonly Entry?[] _recent = new Entry?[1 << RecentBits];
    private readonly ConcurrentDictionary<TResult, Entry> _all = new();
    private int _kept;

    public Outcome Of(TResult result)
    {
        // Entries never change, so threads may race for a slot freely.
        var slot = ((uint)result.GetHashCode() * 0x9E37_79B1) >> (32 - RecentBits);
        return _recent[slot] is { } entry && entry.Result.Equals(result) ? entry.Outcome : (_recent[slot] = Find(result)).Outcome;
    }

    private Entry Find(TResult result)
    {
        if (_all.TryGetValue(result, out var entry))
            return entry;
        result = copy is null ? result : copy(result);
        entry = new Entry(result, describe(result));
        return _kept < MostKept && Interlocked.Increment(ref _kept) <= MostKept ? _all.GetOrAdd(result, entry) : entry;
    }

    private sealed record Entry(TResult Result, Outcome Outcome);
}
