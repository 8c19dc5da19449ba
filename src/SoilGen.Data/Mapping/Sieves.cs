namespace SoilGen.Data.Mapping;

/// <summary>Turns sieve names and figures into sizes in mm. NaN is not a sieve.</summary>
internal static class Sieves
{
    public static double SizeOf(Figure figure) => figure.Unit switch
    {
        Terms.Number => OfNumber(figure.Value),
        Terms.Inch => OfInches(figure.Value),
        Terms.Millimetre => figure.Value,
        Terms.Micrometre => figure.Value / 1000,
        Terms.Centimetre => figure.Value * 10,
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
        return figure.Value is 1 or 1.5 or 2 or 2.5 or 3 ? OfInches(figure.Value)
            : double.IsInteger(figure.Value) ? OfNumber(figure.Value)
            : figure.Value;
    }

    /// <summary>
    /// What a set of figures with no unit must be, judged by the sieves that only one system has: 10 is No. 10 beside 200,
    /// and 10 mm beside 0.075. None if they do not say.
    /// </summary>
    public static Terms UnitOf(List<Figure> figures)
    {
        bool fineInMm = false, fineInMicrons = false, coarseInMicrons = false, no200 = false;
        foreach (var figure in figures)
        {
            no200 |= figure is { Value: 200, Unit: Terms.None or Terms.Number };
            if (figure.Unit != Terms.None)
                continue;
            fineInMm |= figure.Value is 0.002 or 0.06 or 0.063 or 0.074 or 0.075 or 0.08
                or 0.42 or 0.425 or 1.18 or 2.36 or 4.75 or 4.76;
            fineInMicrons |= figure.Value is 63 or 74 or 75;
            coarseInMicrons |= figure.Value is 425 or 500 or 600 or 850 or 1180 or 2000 or 4750;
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

    private static double OfNumber(double number) => number switch
    {
        4 => 4.75,
        5 => 4,
        6 => 3.35,
        7 => 2.8,
        8 => 2.36,
        10 => 2,
        12 => 1.7,
        14 => 1.4,
        16 => 1.18,
        18 => 1,
        20 => 0.85,
        25 => 0.71,
        30 => 0.6,
        35 => 0.5,
        40 => 0.425,
        45 => 0.355,
        50 => 0.3,
        60 => 0.25,
        70 => 0.212,
        80 => 0.18,
        100 => 0.15,
        120 => 0.125,
        140 => 0.106,
        170 => 0.09,
        200 => 0.075,
        230 => 0.063,
        270 => 0.053,
        325 => 0.045,
        400 => 0.038,
        _ => double.NaN,
    };

    // A sieve's opening is a round metric size, not 25.4 times its name.
    private static double OfInches(double inches) => inches switch
    {
        0.25 => 6.3,
        0.375 => 9.5,
        0.5 => 12.5,
        0.625 => 16,
        0.75 => 19,
        1 or 1.5 or 2 or 3 or 4 or 5 or 6 or 12 => inches * 25,
        2.5 => 63,
        _ => OfInchOpening(inches),
    };

    // The openings of Nos. 4, 10, 40 and 200, as tables print them in inches.
    private static double OfInchOpening(double inches) => inches switch
    {
        0.187 => 4.75,
        0.0787 or 0.079 => 2,
        0.0165 or 0.0167 or 0.017 => 0.425,
        0.0029 or 0.003 => 0.075,
        _ => inches * 25.4,
    };
}
