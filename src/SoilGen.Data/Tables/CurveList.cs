using System.Runtime.InteropServices;

namespace SoilGen.Data.Tables;

/// <summary>What is recorded for each sieve. Where a sheet has several, the first of these is the one to read.</summary>
internal enum Measure
{
    Passing,
    CumulativePercent,
    PercentRetained,

    /// <summary>Percentages retained that are known to be the whole sample, so that they must sum to 100.</summary>
    Shares,

    MassRetained,
    CumulativeMass,
}

internal static class Measures
{
    /// <summary>The finest step in which specs count a percentage.</summary>
    public const double PercentStep = 0.0001;

    public static bool IsMass(this Measure measure) => measure is Measure.MassRetained or Measure.CumulativeMass;

    public static bool IsCumulative(this Measure measure) => measure is Measure.CumulativePercent or Measure.CumulativeMass;

    public static string InWords(this Measure measure) => measure switch
    {
        Measure.Passing => "% passing",
        Measure.CumulativePercent => "cumulative % retained",
        Measure.PercentRetained => "% retained",
        Measure.Shares => "% in each size class",
        Measure.MassRetained => "mass retained",
        _ => "cumulative mass retained",
    };

    /// <summary>
    /// The point that a cell gives when it holds no number. Its amount is NaN if the sieve was not used. Unknown is not zero:
    /// a lost mass would shift every percentage under it.
    /// </summary>
    public static CurvePoint PointOf(this Measure measure, double size, OddCell cell, double scale)
    {
        if (cell.Meaning.IsRange() && cell.Range(scale, PercentStep) is var (low, high))
            return CurvePoint.At(size, Math.Max(0, low), Math.Max(0, high));
        var isUnused = cell.Meaning == CellMeaning.Missing
            || (cell.Meaning == CellMeaning.Placeholder && measure == Measure.Passing);
        return isUnused ? CurvePoint.At(size, double.NaN, double.NaN) : CurvePoint.At(size, 0, double.PositiveInfinity);
    }

    /// <summary>What the notes say of such a cell, if anything.</summary>
    public static RowRemark? RemarkOn(this Measure measure, OddCell odd, string column, Cell cell, string? sieve = null)
    {
        if (odd.Meaning.IsRange() || double.IsNaN(measure.PointOf(0, odd, 1).Amount))
            return null;
        var where = sieve is null ? "" : $" at {sieve}";
        return odd.Meaning.IsEmpty()
            ? new(odd.Row, $"column {Quoted.Text(column)} holds {Quoted.Text(cell.ToString())}{where}, so that amount is unknown")
            : new(odd.Row, CellParser.Complaint(odd.Meaning, column, cell) + (sieve is null ? "" : $" ({sieve})"), Spoils.Point);
    }
}

/// <summary>One grading test for each row of a batch: sizes with their amounts, in any order. A test may be empty.</summary>
/// <param name="measure">What the amounts are. Where they are retained, size 0 is the pan.</param>
internal sealed class CurveList(Measure measure)
{
    private readonly List<CurvePoint> _points = [];
    private readonly List<int> _bounds = [0];

    public Measure Measure => measure;

    public ReadOnlySpan<CurvePoint> this[int row] => CollectionsMarshal.AsSpan(_points)[_bounds[row].._bounds[row + 1]];

    /// <summary>Adds the next row's test. Call it for every row, also one with no points.</summary>
    public void AddRow(ReadOnlySpan<CurvePoint> points)
    {
        _points.AddRange(points);
        _bounds.Add(_points.Count);
    }

    public void Clear()
    {
        _points.Clear();
        _bounds.RemoveRange(1, _bounds.Count - 1);
    }
}

/// <summary>What is known of all the curves that a table gives beside its cells.</summary>
/// <param name="Measure">What their amounts are.</param>
/// <param name="Sizes">Every size in mm that any of them has.</param>
/// <param name="Description">Where they come from, in words.</param>
internal sealed record CurveSource(Measure Measure, IReadOnlySet<double> Sizes, string Description)
{
    /// <summary>Whether the table gave the sizes in µm.</summary>
    public bool IsInMicrons { get; init; }

    /// <summary>Whether the user gave the amounts a factor, so that small ones are not in doubt.</summary>
    public bool IsScaleStated { get; init; }

    /// <summary>Whether the points only extend a row's sieves, so that those no finer than its finest are left out.</summary>
    public bool IsSedimentation { get; init; }
}
