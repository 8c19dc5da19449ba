using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using SoilGen.Compiler.Diagnostics;

namespace SoilGen;

/// <summary>Some of a classifier's classes, in the spec's order. It is a bit mask, so using it allocates nothing.</summary>
/// <typeparam name="TClass">The classifier's enum of classes.</typeparam>
public readonly record struct ClassSet<TClass> : IReadOnlyCollection<TClass>
    where TClass : struct, Enum
{
    private readonly ClassBits _bits; // bit i is the class whose value is i + 1, as 0 is None

    internal ClassSet(ReadOnlySpan<ulong> words)
    {
        _bits = default;
        for (var i = 0; i < words.Length; i++)
            ClassBits.Word(in _bits, i) = words[i];
    }

    /// <summary>How many classes it holds.</summary>
    public int Count
    {
        get
        {
            var count = 0;
            for (var i = 0; i < ClassBits.Words; i++)
                count += BitOperations.PopCount(ClassBits.Word(in _bits, i));
            return count;
        }
    }

    /// <summary>Whether it holds the class.</summary>
    public bool Contains(TClass value) =>
        Unsafe.BitCast<TClass, int>(value) - 1 is >= 0 and < ClassBits.Words * 64 and var bit
            && ((ClassBits.Word(in _bits, bit / 64) >> bit) & 1) == 1;

    /// <summary>Whether both hold the same classes.</summary>
    public bool Equals(ClassSet<TClass> other)
    {
        var differing = 0UL;
        for (var i = 0; i < ClassBits.Words; i++)
            differing |= ClassBits.Word(in _bits, i) ^ ClassBits.Word(in other._bits, i);
        return differing == 0;
    }

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = 0UL;
        for (var i = 0; i < ClassBits.Words; i++)
            hash = (hash * 31) + ClassBits.Word(in _bits, i);
        return hash.GetHashCode();
    }

    /// <summary>Goes through the classes.</summary>
    public Enumerator GetEnumerator() => new(_bits);

    IEnumerator<TClass> IEnumerable<TClass>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The classes' names, with commas between.</summary>
    public override string ToString() => string.Join(", ", this);

    /// <summary>Goes through a <see cref="ClassSet{TClass}"/>.</summary>
    public struct Enumerator : IEnumerator<TClass>
    {
        private ClassBits _rest;

        internal Enumerator(in ClassBits bits) => _rest = bits;

        /// <inheritdoc/>
        public TClass Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            for (var i = 0; i < ClassBits.Words; i++)
            {
                ref var word = ref ClassBits.Word(in _rest, i);
                if (word == 0)
                    continue;
                Current = Unsafe.BitCast<int, TClass>((i * 64) + BitOperations.TrailingZeroCount(word) + 1);
                word &= word - 1;
                return true;
            }
            return false;
        }

        readonly void IEnumerator.Reset() => throw new NotSupportedException();

        readonly void IDisposable.Dispose()
        {
        }
    }
}

/// <summary>A bit for each label that a decision may have. .NET Standard has no inline array, nor a span of a field.</summary>
internal unsafe struct ClassBits
{
    public const int Words = (Limits.Labels + 63) / 64;

    private fixed ulong _words[Words];

    public static ref ulong Word(in ClassBits bits, int index) =>
        ref (uint)index < Words ? ref Unsafe.AsRef(in bits)._words[index] : ref NoSuchWord();

    private static ref ulong NoSuchWord() => throw new ArgumentException("There are more classes than a decision may have.");
}
