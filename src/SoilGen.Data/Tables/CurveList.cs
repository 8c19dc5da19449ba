using System.Runtime.InteropServices;

namespace SoilGen.Data.Tables;

/// <summary>What is recorded for each sieve. Where a sheet has several, the first of these is the one to read.</summary>
internal enum Measure
{
    Passing,
    CumulativePercent,
    PercentRetained,
    MassRetained,
    CumulativeMass,
}

/// <summary>
/// One grading curve for each row of a batch: sizes in mm with their amounts, in any order. A curve may be empty.
/// </summary>
internal sealed class CurveList
{
    private readonly List<double> _sizes = [];
    private readonly List<double> _passing = [];
    private readonly List<int> _bounds = [0];

    /// <summary>What the amounts are. Where they are retained, size 0 is the pan.</summary>
    public Measure Measure { get; init; }

    public ReadOnlySpan<double> Sizes(int row) => CollectionsMarshal.AsSpan(_sizes)[_bounds[row].._bounds[row + 1]];

    public ReadOnlySpan<double> Passing(int row) => CollectionsMarshal.AsSpan(_passing)[_bounds[row].._bounds[row + 1]];

    public void AddPoint(double size, double percentPassing)
    {
        _sizes.Add(size);
        _passing.Add(percentPassing);
    }

    /// <summary>Closes the current row's curve. Call it for every row, also one with no points.</summary>
    public void EndRow() => _bounds.Add(_sizes.Count);

    public void Clear()
    {
        _sizes.Clear();
        _passing.Clear();
        _bounds.RemoveRange(1, _bounds.Count - 1);
    }
}
