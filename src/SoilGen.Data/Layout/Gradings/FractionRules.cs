namespace SoilGen.Data.Layout.Gradings;

/// <summary>Arithmetic on percentages that may be missing, so that one statement of a rule serves both cells and SQL.</summary>
/// <typeparam name="T">A percentage. Arithmetic on a missing one is missing.</typeparam>
/// <typeparam name="TTruth">A condition. A comparison with a missing percentage does not hold.</typeparam>
internal interface IPercentages<T, TTruth>
{
    T Missing { get; }

    T Of(double percent);

    T Add(T a, T b);

    T Subtract(T a, T b);

    /// <summary>a × b ÷ c.</summary>
    T Scale(T a, T b, T c);

    /// <summary>The first, or where that is missing, the second.</summary>
    T First(T a, T b);

    T Choose(TTruth condition, T then, T otherwise);

    TTruth IsGiven(T a);

    TTruth IsMissing(T a);

    TTruth IsAbove(T a, T b);

    TTruth Both(TTruth a, TTruth b);

    TTruth Either(TTruth a, TTruth b);

    /// <summary>Marks a value that is used several times.</summary>
    T Keep(string name, T a);
}

/// <summary>One row's fraction columns.</summary>
/// <param name="Oversize">Cobbles and all that is coarser.</param>
/// <param name="Gravel">The gravel.</param>
/// <param name="Sand">The sand.</param>
/// <param name="Silt">The silt.</param>
/// <param name="Clay">The clay.</param>
/// <param name="Fines">Silt and clay together, where they have a column of their own.</param>
internal readonly record struct FractionCells<T>(T Oversize, T Gravel, T Sand, T Silt, T Clay, T Fines);

/// <summary>What passes the sizes at which fractions divide, of the material that is not oversize.</summary>
/// <param name="UnderGravel">Sand and fines.</param>
/// <param name="Fines">Silt and clay.</param>
/// <param name="Clay">The clay.</param>
/// <param name="Sum">What the fractions come to.</param>
/// <param name="IsOver">Whether that is too much.</param>
/// <param name="IsShort">Whether it is too little, though no fraction is missing.</param>
internal readonly record struct FractionPoints<T, TTruth>(T UnderGravel, T Fines, T Clay, T Sum, TTruth IsOver, TTruth IsShort);

/// <summary>How fraction columns give the points of a curve.</summary>
internal static class FractionRules
{
    /// <summary>How far from 100 rounded fractions may sum.</summary>
    private const double Slack = Distribution.Scatter;

    /// <summary>A fraction that was found by difference may come out just under 0, and is 0 if it rounds to that.</summary>
    public static T NearZero<TMath, T, TTruth>(TMath math, T share)
        where TMath : IPercentages<T, TTruth> =>
        math.Choose(math.Both(math.IsAbove(math.Of(0), share), math.IsAbove(share, math.Of(-0.5001))), math.Of(0), share);

    /// <summary>A share of the fine earth: its own value, or else what the other two leave.</summary>
    public static T OfFineEarth<TMath, T, TTruth>(TMath math, T own, T second, T third)
        where TMath : IPercentages<T, TTruth> =>
        math.First(own, Held<TMath, T,
            TTruth>(math, math.Keep("rest", math.Subtract(math.Subtract(math.Of(100), second), third))));

    /// <param name="math">The arithmetic.</param>
    /// <param name="cells">The fractions.</param>
    /// <param name="mayBeOfFineEarth">Whether sand, silt and clay may sum to 100 without the gravel.</param>
    public static FractionPoints<T, TTruth> Points<TMath, T, TTruth>(TMath math, FractionCells<T> cells, bool mayBeOfFineEarth)
        where TMath : IPercentages<T, TTruth>
    {
        var (zero, whole) = (math.Of(0), math.Of(100));
        var (gravel, sand, clay) = (cells.Gravel, cells.Sand, cells.Clay);
        var measured = math.Keep("fines_measured", math.First(cells.Fines, math.Add(cells.Silt, clay)));

        // Sand beside a fines column leaves the rest to gravel. Sand, silt and clay are a whole by themselves.
        var isWhole = math.Both(
            math.Both(math.IsGiven(sand), math.IsGiven(measured)),
            math.Either(math.IsGiven(gravel), math.IsMissing(cells.Fines)));
        var sum = math.Keep("fractions_sum",
            math.Add(math.Add(math.First(gravel, zero), math.First(sand, zero)), math.First(measured, zero)));

        if (mayBeOfFineEarth)
        {
            // The sum is nearer to 100 without the gravel than with it.
            var isApart = math.Both(isWhole, math.IsAbove(math.Add(sum, sum), math.Add(math.Of(200), gravel)));
            var rest = math.Subtract(whole, gravel);
            (sand, measured, clay) = (
                math.Keep("sand_of_all", math.Choose(isApart, math.Scale(sand, rest, whole), sand)),
                math.Keep("fines_of_all", math.Choose(isApart, math.Scale(measured, rest, whole), measured)),
                math.Choose(isApart, math.Scale(clay, rest, whole), clay));
            sum = math.Keep("fine_earth_sum", math.Choose(isApart, math.Subtract(sum, gravel), sum));
        }

        // The sum is nearer to 100 with the oversize than without it.
        var counted = math.Both(
            math.Both(isWhole, math.IsAbove(whole, cells.Oversize)),
            math.IsAbove(math.Of(200), math.Add(math.Add(sum, sum), cells.Oversize)));
        var basis = math.Subtract(whole, cells.Oversize);
        (gravel, sand, measured, clay) = (
            math.Keep("gravel_share", math.Choose(counted, math.Scale(gravel, whole, basis), gravel)),
            math.Choose(counted, math.Scale(sand, whole, basis), sand),
            math.Choose(counted, math.Scale(measured, whole, basis), measured),
            math.Choose(counted, math.Scale(clay, whole, basis), clay));
        sum = math.Choose(counted, math.Add(sum, cells.Oversize), sum);

        var fines = math.Keep("fines_share", math.First(measured, math.Subtract(math.Subtract(whole, gravel), sand)));
        fines = math.Keep("fines_held", Held<TMath, T, TTruth>(math, fines));
        var finer = Held<TMath, T, TTruth>(math, math.Add(sand, fines));
        var underGravel = math.Keep("under_gravel", math.First(math.Subtract(whole, gravel), math.Choose(isWhole, whole, finer)));

        // With no sand, rounding can leave the fines a little above what is under gravel.
        return new(
            math.Choose(math.IsAbove(fines, underGravel), fines, underGravel), fines, clay, sum,
            math.IsAbove(sum, math.Of(100 + Slack)), math.Both(isWhole, math.IsAbove(math.Of(100 - Slack), sum)));
    }

    private static T Held<TMath, T, TTruth>(TMath math, T share)
        where TMath : IPercentages<T, TTruth> =>
        math.Choose(math.IsAbove(math.Of(0), share), math.Of(0),
            math.Choose(math.IsAbove(share, math.Of(100)), math.Of(100), share));
}
