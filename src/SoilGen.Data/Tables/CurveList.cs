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
    private readonly List<double> sizes = [];
    private readonly List<double> passing = [];
    private readonly List<int> bounds = [0];

    /// <summary>What the amounts are. Where they are retained, size 0 is the pan.</summary>
    public Measure Measure { get; init; }

    public ReadOnlySpan<double> Sizes(int row) => CollectionsMarshal.AsSpan(sizes)[bounds[row]..bounds[row + 1]];

    public ReadOnlySpan<double> Passing(int row) => CollectionsMarshal.AsSpan(passing)[bounds[row]..bounds[row + 1]];

    public void AddPoint(double size, double percentPassing)
    {
        sizes.Add(size);
        passing.Add(percentPassing);
    }

    /// <summary>Closes the current row's curve. Call it for every row, also one with no points.</summary>
    public void EndRow() => bounds.Add(sizes.Count);

    public void Clear()
    {
        sizes.Clear();
        passing.Clear();
        bounds.RemoveRange(1, bounds.Count - 1);
    }
}
