using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>Checks that two statements of one curve, such as masses and percentages, say the same.</summary>
internal static class CurveAgreement
{
    /// <summary>In percent of the sample. Whole percentages that are added up can drift by more than a test's scatter.</summary>
    private const double Slack = Distribution.Scatter + 1;

    /// <summary>Null if they agree, or cannot be compared; else the amounts of both, in words.</summary>
    public static string? Disagreement(CurveEvidence first, Measure firstMeasure, CurveEvidence second, Measure secondMeasure)
    {
        if (firstMeasure.IsMass() && !secondMeasure.IsMass())
            (first, firstMeasure, second, secondMeasure) = (second, secondMeasure, first, firstMeasure);
        var sizes = first.Sieves.Select(point => point.Nanometres).Intersect(second.Sieves.Select(point => point.Nanometres))
            .ToList();
        if (!first.IsWhole || !second.IsWhole || sizes.Count < 2)
            return null;

        var (own, other) = (Retained(first, firstMeasure, sizes), Retained(second, secondMeasure, sizes));
        var slack = firstMeasure.IsMass() ? Slack * own.Sum() / 100 : Slack;

        // After a split, the amounts are of a subsample, and so to another scale.
        bool Agree(Range part) => AreProportional(own[part], other[part], slack);
        if (Agree(..) || Enumerable.Range(2, Math.Max(0, sizes.Count - 3)).Any(split => Agree(..split) && Agree(split..)))
            return null;

        string Listed(CurveEvidence curve) => string.Join(
            ", ", curve.Sieves.Where(point => sizes.Contains(point.Nanometres)).Take(8)
                .Select(point => Invariant($"{point.Amount:0.##}")));
        return Invariant($"from {sizes[0] / 1e6} mm down, {firstMeasure.InWords()} is {Listed(first)} ")
            + $"but {secondMeasure.InWords()} is {Listed(second)}";
    }

    /// <summary>What lies between each of the sizes and the one before it.</summary>
    private static double[] Retained(CurveEvidence curve, Measure measure, List<double> sizes)
    {
        var (between, above) = (new double[sizes.Count], 0.0);
        var index = 0;
        foreach (var point in curve.Sieves.DistinctBy(point => point.Nanometres).TakeWhile(_ => index < sizes.Count))
        {
            var summed = measure == Measure.Passing ? 100 - point.Amount : point.Amount;
            var startsAgain = measure.IsCumulative() && summed < above;
            between[index] += startsAgain || !(measure == Measure.Passing || measure.IsCumulative()) ? summed : summed - above;
            (above, index) = (summed, index + (point.Nanometres == sizes[index] ? 1 : 0));
        }

        return between;
    }

    private static bool AreProportional(double[] own, double[] other, double slack)
    {
        var (scale, drift) = (other.Sum() > 0 ? own.Sum() / other.Sum() : 0, 0.0);
        return own.Zip(other).All(pair => Math.Abs(drift += pair.First - (scale * pair.Second)) <= slack);
    }
}
