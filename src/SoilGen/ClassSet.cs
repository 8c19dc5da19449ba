using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SoilGen.Compiler.Diagnostics;

namespace SoilGen;

/// <summary>Some of a classifier's classes, in the spec's order. It is a bit mask, so using it allocates nothing.</summary>
/// <typeparam name="TClass">The classifier's enum of classes.</typeparam>
public readonly record struct ClassSet<TClass> : IReadOnlyCollection<TClass>
    where TClass : struct, Enum
{
    private readonly ClassBits _bits; // bit i is the class whose value is i + 1, as 0 is None

    internal ClassSet(ReadOnlySpan<ulong> words) => words.CopyTo(_bits);

    /// <summary>How many classes it holds.</summary>
    public int Count
    {
        get
        {
            var count = 0;
            foreach (var word in _bits)
                count += BitOperations.PopCount(word);
            return count;
        }
    }

    /// <summary>Whether it holds the class.</summary>
    public bool Contains(TClass value) =>
        Unsafe.BitCast<TClass, int>(value) - 1 is >= 0 and < ClassBits.Words * 64 and var bit
            && ((_bits[bit / 64] >> bit) & 1) == 1;

    /// <summary>Whether both hold the same classes.</summary>
    public bool Equals(ClassSet<TClass> other) => _bits[..].SequenceEqual(other._bits);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(_bits[..]));
        return hash.ToHashCode();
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
            var word = _rest[..].IndexOfAnyExcept(0UL);
            if (word < 0)
                return false;
            Current = Unsafe.BitCast<int, TClass>((word * 64) + BitOperations.TrailingZeroCount(_rest[word]) + 1);
            _rest[word] &= _rest[word] - 1;
            return true;
        }

        readonly void IEnumerator.Reset() => throw new NotSupportedException();

        readonly void IDisposable.Dispose()
        {
        }
    }
}

/// <summary>A bit for each label that a decision may have.</summary>
[InlineArray(Words)]
internal struct ClassBits
{
    public const int Words = (Limits.Labels + 63) / 64;

    private ulong _word;
}
