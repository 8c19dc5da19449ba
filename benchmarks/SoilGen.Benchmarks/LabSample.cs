namespace SoilGen.Benchmarks;

/// <summary>
/// An invented but realistic test result, with the blanks of real tables: no D-values for fine soils, no limits for
/// clean sands and gravels, and a tenth non-plastic. NaN is blank. Successive samples are unrelated, so branches cannot learn
/// them.
/// </summary>
internal readonly record struct LabSample(
    double No4, double No10, double No40, double No200, double LiquidLimit, double PlasticLimit, bool Nonplastic,
    double D10, double D30, double D60, double Sand, double Silt, double Clay)
{
    /// <param name="random">The source of chance.</param>
    /// <param name="limitsAlways">Whether clean soils are reported non-plastic, as AASHTO needs, and not left blank.</param>
    public static LabSample Next(Random random, bool limitsAlways = false)
    {
        double Between(double low, double high, int decimals) => Math.Round(low + (random.NextDouble() * (high - low)), decimals);

        var fines = random.NextDouble() switch
        {
            < 0.15 => Between(0, 4.9, 1),
            < 0.27 => Between(5, 12, 1),
            < 0.55 => Between(12.1, 49.9, 1),
            _ => Between(50, 100, 1),
        };
        var no4 = random.NextDouble() < 0.25 ? 100 : Math.Round(100 - ((100 - fines) * Math.Pow(random.NextDouble(), 1.3)), 1);
        var no10 = Between(fines + ((no4 - fines) * 0.6), no4, 1);
        var no40 = Between(fines + ((no10 - fines) * 0.2), no10, 1);

        var nonplastic = fines < 5 ? limitsAlways : random.NextDouble() < 0.118;
        var liquid = fines < 5 || nonplastic ? double.NaN : Math.Round(18 + (70 * Math.Pow(random.NextDouble(), 1.8)));
        var index = Math.Max(1, Math.Round(((liquid - 14) * 0.6) + Between(-9, 7, 0)));

        var d10 = fines > 12 ? double.NaN : Between(0.06, 0.6, 3);
        var d30 = Math.Round(d10 * Between(1.2, 5, 2), 3);
        var d60 = Math.Round(d30 * Between(1.2, 6, 2), 3);

        var clay = Math.Round(65 * Math.Pow(random.NextDouble(), 1.6), 1);
        var sand = Between(0, 100 - clay, 1);
        return new(no4, no10, no40, fines, liquid, liquid - index, nonplastic, d10, d30, d60, sand,
            Math.Round(100 - sand - clay, 1), clay);
    }

    /// <summary>The sample with a value that each system needs left out, or an impossible one put in.</summary>
    public LabSample Spoiled(Random random) => random.Next(6) switch
    {
        0 => this with { No200 = double.NaN, Silt = double.NaN, Clay = double.NaN },
        1 => this with
        {
            LiquidLimit = double.NaN,
            PlasticLimit = double.NaN,
            Nonplastic = false,
            D30 = double.NaN,
            D60 = double.NaN,
            Sand = double.NaN,
            Silt = double.NaN,
        },
        2 => this with { PlasticLimit = double.NaN, Nonplastic = false, D10 = double.NaN, Sand = double.NaN, Clay = double.NaN },
        3 => this with { No4 = double.NaN, No200 = Math.Min(No200, 60), Sand = double.NaN, Silt = double.NaN },
        4 => this with { No200 = No4 + 1, Sand = Sand + 10 },
        _ => this with { LiquidLimit = -5, Clay = -5 },
    };
}
