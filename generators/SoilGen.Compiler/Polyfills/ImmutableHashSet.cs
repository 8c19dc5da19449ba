#if NETSTANDARD
using System.Runtime.CompilerServices;

namespace System.Collections.Immutable;

/// <summary>
/// What the compiler uses of this type. Its package would be one more DLL to clash with those of an add-in's host.
/// </summary>
[CollectionBuilder(typeof(ImmutableHashSet), nameof(ImmutableHashSet.Create))]
internal sealed class ImmutableHashSet<T>(HashSet<T> items) : IReadOnlyCollection<T>
{
    public int Count => items.Count;

    public bool Contains(T item) => items.Contains(item);

    public ImmutableHashSet<T> Add(T item) => Union([item]);

    public ImmutableHashSet<T> Union(IEnumerable<T> other) => items.IsSupersetOf(other) ? this : new([.. items, .. other]);

    public IEnumerator<T> GetEnumerator() => items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class ImmutableHashSet
{
    public static ImmutableHashSet<T> Create<T>(ReadOnlySpan<T> items) => new([.. items]);
}
#endif
