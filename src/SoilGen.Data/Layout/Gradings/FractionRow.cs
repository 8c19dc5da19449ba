using static System.FormattableString;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>
/// The points that one row's fractions give. Where a cell is a range, they are the least and greatest it allows.
/// </summary>
internal readonly record struct FractionRow(FractionPoints<double, bool> Low, FractionPoints<double, bool> High)
{
    /// <summary>The count of cells, in the order of <see cref="FractionCells{T}"/>.</summary>
    public const int Cells = 6;

    /// <param name="lows">The least value of each cell, or NaN.</param>
    /// <param name="highs">The greatest.</param>
    /// <param name="mayBeOfFineEarth">Whether sand, silt and clay may sum to 100 without the gravel.</param>
    public static FractionRow Of(ReadOnlySpan<double> lows, ReadOnlySpan<double> highs, bool mayBeOfFineEarth)
    {
        var ranges = 0;
        for (var i = 0; i < Cells; i++)
            ranges |= lows[i] < highs[i] ? 1 << i : 0;

        // Each point moves one way with each cell, so its extremes are where every range is at one of its ends.
        var low = Corner(lows, highs, 0, mayBeOfFineEarth);
        var high = low;
        for (var corner = ranges; corner > 0; corner = (corner - 1) & ranges)
        {
            var at = Corner(lows, highs, corner, mayBeOfFineEarth);
            low = new(Math.Min(low.UnderGravel, at.UnderGravel), Math.Min(low.Fines, at.Fines), Math.Min(low.Clay, at.Clay),
                low.Sum, low.IsOver && at.IsOver, low.IsShort && at.IsShort);
            high = high with
            {
                UnderGravel = Math.Max(high.UnderGravel, at.UnderGravel),
                Fines = Math.Max(high.Fines, at.Fines),
                Clay = Math.Max(high.Clay, at.Clay),
            };
        }

        return new(low, high);
    }

    /// <summary>Null unless the fractions cannot be true.</summary>
    public string? Fault(string system) =>
        Low.IsOver || Low.IsShort ? Invariant($"the {system} fractions sum to {Low.Sum}, not to 100") : null;

    /// <summary>
    /// Adds the points that are known to a list, as percentages of a material that is <paramref name="share"/> of the sample.
    /// </summary>
    public void AddPoints(FractionSizes sizes, List<CurvePoint> points, double share = 1)
    {
        (double Size, double Low, double High)[] all =
            [(sizes.Sand, Low.UnderGravel, High.UnderGravel), (sizes.Fines, Low.Fines, High.Fines),
                (sizes.Clay, Low.Clay, High.Clay)];
        foreach (var (size, low, high) in all)
        {
            if (size > 0 && !double.IsNaN(low))
                points.Add(CurvePoint.At(size, share * low, share * high));
        }
    }

    private static FractionPoints<double, bool> Corner(
        ReadOnlySpan<double> lows, ReadOnlySpan<double> highs, int corner, bool mayBeOfFineEarth)
    {
        Span<double> at = stackalloc double[Cells];
        for (var i = 0; i < Cells; i++)
            at[i] = Percentages.Snap(((corner >> i) & 1) == 0 ? lows[i] : highs[i]);
        return FractionRules.Points<Percentages, double,
        bool>(default, new(at[0], at[1], at[2], at[3], at[4], at[5]), mayBeOfFineEarth);
    }
}
