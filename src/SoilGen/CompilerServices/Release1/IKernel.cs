using System.ComponentModel;

namespace SoilGen.CompilerServices;

/// <summary>
/// For code from SoilGen 1.0: a classifier's batch path at one vector width. A block has as many rows as a vector has
/// bits, and each word of its keys or results is 64 vectors: a row in each lane, or once transposed, a plane in each vector.
/// </summary>
/// <typeparam name="TColumns">The classifier's columns.</typeparam>
/// <typeparam name="TPlane">A vector of <see cref="ulong"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernel<TColumns, TPlane>
    where TColumns : allows ref struct
    where TPlane : unmanaged
{
    /// <summary>The key words that <see cref="Measure"/> writes.</summary>
    static abstract int MainWords { get; }

    /// <summary>The key words, after those, that <see cref="MeasureDetail"/> writes.</summary>
    static abstract int DetailWords { get; }

    /// <summary>The words of a result.</summary>
    static abstract int ResultWords { get; }

    /// <summary>Writes the main keys of <paramref name="count"/> vectors of rows.</summary>
    static abstract void Measure(in TColumns columns, int start, int count, Span<TPlane> keys);

    /// <summary>Writes the result planes of the rows that known answers settle, and returns the plane of the others.</summary>
    static abstract TPlane Decide(ReadOnlySpan<TPlane> keys, Span<TPlane> results);

    /// <summary>Writes the detail keys of <paramref name="count"/> vectors of the rows listed.</summary>
    static abstract void MeasureDetail(in TColumns columns, ReadOnlySpan<int> rows, int count, Span<TPlane> keys);

    /// <summary>Writes the result planes of any rows, from their main and detail keys.</summary>
    static abstract void Resolve(ReadOnlySpan<TPlane> keys, Span<TPlane> results);
}
