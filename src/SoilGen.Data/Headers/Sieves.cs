namespace SoilGen.Data.Headers;

/// <summary>Turns sieve names and figures into sizes in mm. NaN is not a sieve.</summary>
internal static class Sieves
{
    /// <summary>Enough for any size, and few enough that 9.3 µm is 0.0093 mm to the last bit.</summary>
    private const int Decimals = 9;

    public static double SizeOf(Figure figure) => figure.Unit switch
    {
        Terms.Number => Array.Find(NamedSieve.All, sieve => sieve.Number == figure.Value)?.Size ?? double.NaN,
        Terms.Inch when Array.Find(NamedSieve.All, sieve => Array.IndexOf(sieve.Inches, figure.Value) >= 0) is { } sieve =>
            sieve.Size,
        Terms.Phi => Math.Round(Math.Pow(2, -figure.Value), Decimals),
        Terms.Inch or Terms.Millimetre or Terms.Micrometre or Terms.Centimetre =>
            Math.Round(figure.Value * ToMillimetres(figure.Unit), Decimals),
        _ => double.NaN,
    };

    /// <summary>The size of a figure that may have no unit, in a set whose unit <see cref="UnitOf"/> has given.</summary>
    public static double SizeOf(Figure figure, Terms unitOfSet)
    {
        if (figure.Unit != Terms.None)
            return SizeOf(figure);
        if (unitOfSet != Terms.Number)
            return SizeOf(figure with { Unit = unitOfSet });
        // Among US sieves, 1, 1.5, 2 and 3 are inches, and other decimals are millimetres.
        return figure.Value is 1 or 1.5 or 2 or 2.5 or 3 ? SizeOf(figure with { Unit = Terms.Inch })
            : double.IsInteger(figure.Value) ? SizeOf(figure with { Unit = Terms.Number })
            : figure.Value;
    }

    /// <summary>
    /// What a set of figures with no unit must be, judged by the sieves that only one system has: 10 is No. 10 beside 200,
    /// and 10 mm beside 0.075. None if they do not say.
    /// </summary>
    public static Terms UnitOf(List<Figure> figures)
    {
        if (ArePhi(figures))
            return Terms.Phi;

        bool fineInMm = false, fineInMicrons = false, coarseInMicrons = false, no200 = false;
        foreach (var figure in figures)
        {
            no200 |= figure is { Value: 200, Unit: Terms.None or Terms.Number };
            if (figure.Unit != Terms.None)
                continue;

            // These are how sizes are written in headers, and say nothing of where a class divides.
            fineInMm |= figure.Value is 0.002 or 0.06 or 0.0625 or 0.063 or 0.074 or 0.075 or 0.08
                or 0.42 or 0.425 or 1.18 or 2.36 or 4.75 or 4.76;
            fineInMicrons |= figure.Value is 62.5 or 63 or 74 or 75;
            coarseInMicrons |= figure.Value is 425 or 500 or 600 or 850 or 1000 or 1180 or 2000 or 4750;
        }

        // A 200 mm sieve keeps company with 63 or 125, which no US number does.
        if (fineInMm && (!no200 || fineInMicrons || figures.Exists(figure => figure.Value is 125 or 2)))
            return Terms.Millimetre;
        return fineInMicrons && coarseInMicrons ? Terms.Micrometre : no200 ? Terms.Number : Terms.None;
    }

    /// <summary>Whether two sizes are one sieve's, as different editions and roundings print it.</summary>
    public static bool AreOne(double first, double second) => first / second is > 0.97 and < 1.03;

    /// <summary>The factor from a header's unit of length to mm.</summary>
    public static double ToMillimetres(Terms terms) => (terms & Terms.Length) switch
    {
        Terms.Micrometre => 0.001,
        Terms.Centimetre => 10,
        Terms.Inch => 25.4,
        _ => 1,
    };

    /// <summary>The figures of a list in mm that are in µm, as the last three are in 2.36, 1.18, 600, 300, 150.</summary>
    public static List<Figure> MicronsAmong(List<Figure> figures, Terms unitOfSet)
    {
        static bool IsLarge(Figure figure) => figure is { Unit: Terms.None, Value: > 20 };
        var at = figures.FindIndex(figure => figure is { Unit: Terms.None, Value: 425 or 600 or 850 });
        return unitOfSet != Terms.Millimetre || at < 0 || figures.Exists(figure => figure.Value is > 0 and < 1) ? []
            : [.. figures.Skip(figures.FindLastIndex(at, figure => !IsLarge(figure)) + 1).TakeWhile(IsLarge)];
    }

    /// <summary>Only phi sizes run through 0, and they go in steps of a quarter or more.</summary>
    private static bool ArePhi(List<Figure> figures) =>
        figures.Count >= 3 && figures.Exists(figure => figure.Value < 0) && figures.Exists(figure => figure.Value >= 0)
        && figures.TrueForAll(figure =>
            figure is { Unit: Terms.None, Value: >= -12 and <= 16 } && double.IsInteger(4 * figure.Value));
}
