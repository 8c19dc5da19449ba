using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Reports.Samples;

/// <summary>One line of a sieve analysis. An amount that is not known, or was never recorded, is NaN.</summary>
/// <param name="Size">In mm; 0 for the pan.</param>
/// <param name="Passing">The least and the most percent of the whole sample that can pass.</param>
internal sealed record SieveLine(double Size, (double Least, double Most) Passing)
{
    public double Retained { get; init; } = double.NaN;

    public double Cumulative { get; init; } = double.NaN;

    public bool IsHydrometer { get; init; }
}

/// <summary>The working of a sample's particle size analysis, from the amounts as they were given.</summary>
/// <param name="Lines">From the coarsest.</param>
/// <param name="IsByMass">Whether what is retained is masses, and not percentages.</param>
/// <param name="DryMass">The stated dry mass, or NaN.</param>
internal sealed record SieveWorking(IReadOnlyList<SieveLine> Lines, bool IsByMass, double DryMass)
{
    /// <summary>Null where the table has no curves, or the row has no point.</summary>
    public static SieveWorking? Of(ClassifiedBatch batch, int row)
    {
        if (batch.Measured.Curves is not { } curves)
            return null;
        var (lines, isByMass, dryMass) = (new List<SieveLine>(), false, double.NaN);
        foreach (var list in curves.Lists)
        {
            CurvePoint[] given = [.. list[row].ToArray().Where(point => !double.IsNaN(point.Amount)).Order()];
            var whole = curves.WholeOf(list, row);
            if (given.Length > 0 && list.Measure.IsMass())
                (isByMass, dryMass) = (true, whole.Total);
            lines.AddRange(given.Length == 0 || list.Measure == Measure.Passing
                ? given.Select(AsPassing)
                : FromRetained(given, list.Measure.IsCumulative(), whole));
        }

        lines.AddRange(curves.SedimentationOf(row).Select(point => AsPassing(point) with { IsHydrometer = true }));
        return lines.Count == 0 ? null
            : new([.. lines.OrderBy(line => line.IsHydrometer).ThenByDescending(line => line.Size)], isByMass, dryMass);
    }

    private static SieveLine AsPassing(CurvePoint point) => new(point.Size, (point.Amount, Math.Min(100, point.Most)));

    private static IEnumerable<SieveLine> FromRetained(CurvePoint[] given, bool isCumulative, (double Total, bool IsKnown) whole)
    {
        CurvePoint[] passing = [.. given];
        var isSound = !Masses.ToPassing(passing, whole.Total, isCumulative, whole.IsKnown).Exists;
        var above = 0.0;
        foreach (var (point, passes) in given.Zip(passing))
        {
            var amount = point.IsExact ? point.Amount : double.NaN;
            var cumulative = isCumulative ? amount : above + amount;
            yield return new(point.Size, isSound && point.Size > 0 ? (passes.Amount, passes.Most) : (double.NaN, double.NaN))
            {
                Retained = isCumulative ? amount - above : amount,
                Cumulative = cumulative,
            };
            above = cumulative;
        }
    }
}
