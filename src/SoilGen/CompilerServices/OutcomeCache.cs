using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace SoilGen.CompilerServices;

/// <summary>Gives equal results one shared <see cref="Outcome"/>. Millions of rows have only thousands of them.</summary>
/// <param name="describe">Makes an outcome.</param>
/// <param name="copy">For a result that only points into a buffer, makes one that can be kept.</param>
internal sealed class OutcomeCache<TResult>(Func<TResult, Outcome> describe, Func<TResult, TResult>? copy = null)
    where TResult : struct, IEquatable<TResult>
{
    private const int RecentBits = 13;
    private const int MostKept = 100_000;

    private readonly Entry?[] _recent = new Entry?[1 << RecentBits];
    private readonly ConcurrentDictionary<TResult, Entry> _all = new();
    private int _kept;

    // Most results are, and a record's own equality is not inlined.
    private static bool IsOneWord =>
        Unsafe.SizeOf<TResult>() == sizeof(ulong) && !RuntimeHelpers.IsReferenceOrContainsReferences<TResult>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<TResult> results, Span<Outcome> outcomes)
    {
        for (var i = 0; i < results.Length; i++)
            outcomes[i] = Of(results[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome Of(TResult result)
    {
        // Entries never change, so threads may race for a slot freely.
        var slot = ((IsOneWord ? Word(result) : (ulong)result.GetHashCode()) * 0x9E37_79B9_7F4A_7C15) >> (64 - RecentBits);
        return _recent[slot] is { } entry && (IsOneWord ? Word(entry.Result) == Word(result) : entry.Result.Equals(result))
            ? entry.Outcome
            : (_recent[slot] = Find(result)).Outcome;
    }

    private static ulong Word(TResult result) => Unsafe.As<TResult, ulong>(ref result);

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
