namespace SoilGen;

/// <summary>Turns masses retained into percentages passing.</summary>
internal static class Masses
{
    /// <summary>Converts in place. Afterwards the pan's points mean nothing.</summary>
    /// <param name="points">From the coarsest, and so with the pan last.</param>
    /// <param name="total">The dry mass; NaN to take the sum with the pan.</param>
    /// <param name="cumulative">Whether each mass includes those on coarser sieves.</param>
    /// <param name="isTotalKnown">False if a dry mass was recorded but cannot be read, so that the sum will not do.</param>
    public static CurveFault ToPassing(Span<CurvePoint> points, double total, bool cumulative, bool isTotalKnown)
    {
        if (Accumulate(points, cumulative) is { Exists: true } fault)
            return fault;
        var (hasPan, weighed, mostWeighed) = (points[^1].Nanometres == 0, points[^1].Amount, points[^1].Most);
        var isSum = double.IsNaN(total);
        if (!isTotalKnown || (isSum && hasPan && double.IsInfinity(mostWeighed)))
        {
            foreach (ref var point in points)
                point = point with { Amount = 0, Most = 100 };
            return default;
        }
        if (isSum && !hasPan)
            return new(FaultKind.NoTotal);

        total = isSum ? weighed : total;
        if (!(total > 0) || double.IsInfinity(total))
            return new(FaultKind.Total, total);
        foreach (var point in points)
            weighed = Math.Max(weighed, point.Amount);
        if (CurvePoint.StepsOf(100 * weighed / total) > CurvePoint.StepsOf(100 + Distribution.Scatter))
            return new(FaultKind.OverTotal, weighed, total);

        // Rounded masses may add up to a little more than the total.
        var mostTotal = isSum ? mostWeighed : total;
        foreach (ref var point in points)
        {
            (point.Amount, point.Most) = double.IsInfinity(point.Most)
                ? (0, 100)
                : (Math.Max(0, 100 * (total - point.Most) / total), Math.Max(0, 100 * (mostTotal - point.Amount) / mostTotal));
        }
        return default;
    }

    private static CurveFault Accumulate(Span<CurvePoint> points, bool cumulative)
    {
        for (var i = 0; i < points.Length; i++)
        {
            ref var point = ref points[i];
            if (point.Steps < 0 || double.IsInfinity(point.Amount))
                return new(FaultKind.Mass, point.Amount, point.Size);
            if (i == 0)
                continue;

            // What is washed through and what is shaken through may be weighed apart.
            var (above, isRepeat) = (points[i - 1], points[i - 1].Nanometres == point.Nanometres);
            if (isRepeat && point.Nanometres > 0)
                return new(FaultKind.SieveTwice, point.Size);
            if (!cumulative || isRepeat)
                (point.Amount, point.Most) = (above.Amount + point.Amount, above.Most + point.Most);
        }
        return default;
    }
}
