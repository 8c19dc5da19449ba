using System.ComponentModel;
using System.Numerics;

namespace SoilGen.CompilerServices;

/// <summary>
/// For generated code only: a classifier's batch path. Measuring gives each row a key, whose words lie
/// <see cref="Blocks.Rows"/> apart. Deciding works on planes, which lie <see cref="Blocks.Stride"/> apart and hold one bit of
/// every row's key or result.
/// </summary>
/// <typeparam name="TColumns">The classifier's columns.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBlockKernel<TColumns>
#if NET9_0_OR_GREATER
    where TColumns : allows ref struct
#endif
{
    /// <summary>The rows that are measured at once. A count of rows to measure is a multiple of it.</summary>
    int Lanes { get; }

    /// <summary>The 32-bit words that <see cref="Measure"/> and <see cref="Decide"/> write. The rest of a result is 0.</summary>
    (int Key, int Result) Words { get; }

    /// <summary>The same for <see cref="MeasureOpen"/> and <see cref="Resolve"/>.</summary>
    (int Key, int Result) OpenWords { get; }

    /// <summary>Writes the keys of some rows.</summary>
    void Measure(in TColumns columns, int start, int count, Span<int> keys);

    /// <summary>Writes the results of the rows that are invalid or that the rules settle, and returns the other rows.</summary>
    Vector<uint> Decide(ReadOnlySpan<Vector<uint>> keys, Span<Vector<uint>> results);

    /// <summary>Writes the longer keys of some rows that were left open.</summary>
    void MeasureOpen(in TColumns columns, Gathering rows, Span<int> keys);

    /// <summary>Writes the results of open rows: what each can still be, and what it needs.</summary>
    void Resolve(ReadOnlySpan<Vector<uint>> keys, Span<Vector<uint>> results);
}
