using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SoilGen;

/// <summary>Some of a classifier's classes, in the spec's order. It is a bit mask, so using it allocates nothing.</summary>
/// <typeparam name="TClass">The classifier's enum of classes.</typeparam>
public readonly record struct ClassSet<TClass> : IReadOnlyCollection<TClass>
    where TClass : struct, Enum
{
    private readonly ulong _bits; // bit i is the class whose value is i + 1, as 0 is None

    internal ClassSet(ulong bits) => _bits = bits;

    /// <summary>How many classes it holds.</summary>
    public int Count => BitOperations.PopCount(_bits);

    /// <summary>Whether it holds the class.</summary>
    public bool Contains(TClass value) =>
        Unsafe.BitCast<TClass, int>(value) is >= 1 and <= 64 and var number && ((_bits >> (number - 1)) & 1) == 1;

    /// <summary>Goes through the classes.</summary>
    public Enumerator GetEnumerator() => new(_bits);

    IEnumerator<TClass> IEnumerable<TClass>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The classes' names, with commas between.</summary>
    public override string ToString() => string.Join(", ", this);

    /// <summary>Goes through a <see cref="ClassSet{TClass}"/>.</summary>
    public struct Enumerator : IEnumerator<TClass>
    {
        private ulong _rest;

        internal Enumerator(ulong bits) => _rest = bits;

        /// <inheritdoc/>
        public TClass Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            if (_rest == 0)
                return false;
            Current = Unsafe.BitCast<int, TClass>(BitOperations.TrailingZeroCount(_rest) + 1);
            _rest &= _rest - 1;
            return true;
        }

        readonly void IEnumerator.Reset() => throw new NotSupportedException();

        readonly void IDisposable.Dispose()
        {
        }
    }
}
