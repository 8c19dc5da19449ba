using System.Globalization;

namespace SoilGen.Tests.Reductions;

public sealed class ReductionTests
{
    [Theory]
    [InlineData("A", "LL", LimitMethod.FlowCurve, 45, ReductionWarnings.TrialOutOfRange)]
    [InlineData("B", "LL", LimitMethod.FlowCurve, 40, ReductionWarnings.None)]
    [InlineData("C", "LL", LimitMethod.Cone, 37, ReductionWarnings.None)]
    [InlineData("A", "PL", LimitMethod.Thread, 23, ReductionWarnings.None)]
    public void Limits_are_the_published_ones(
        string sample, string test, LimitMethod method, double rounded, ReductionWarnings warnings)
    {
        var table = CsvText.Parse(Repository.Read("tests/cases/readings/limits.csv"));
        table.Rows.RemoveAll(row => row[0] != sample || row[1] != test);
        double[] water =
        [
            .. Numbers(table, "water_content").Select((given, i) => given > 0 ? given
                : Reduce.WaterContent(Numbers(table, "tin_g")[i], Numbers(table, "wet_g")[i], Numbers(table, "dry_g")[i]).Value),
        ];

        var limit = method == LimitMethod.Thread ? Reduce.PlasticLimit(water)
            : method == LimitMethod.Cone ? Reduce.LiquidLimitByCone(Numbers(table, "penetration_mm"), water)
            : Reduce.LiquidLimitByCup(Numbers(table, "blows"), water);

        // The cone's 37.246 is the published 37.3 if each water content is first rounded to one decimal.
        var tolerance = method == LimitMethod.Cone ? 0.06 : 0.05;
        Assert.Equal(Numbers(table, "expected_before_rounding")[0], limit.Unrounded, tolerance);
        Assert.Equal((rounded, method, warnings, null), (limit.Value, limit.Method, limit.Warnings, limit.Problem));
    }

    [Fact]
    public void Hydrometer_points_are_the_published_ones()
    {
        var table = CsvText.Parse(Repository.Read("tests/cases/readings/hydrometer.csv"));
        Assert.Equal(14, table.Rows.Count);
        for (var row = 0; row < table.Rows.Count; row++)
        {
            double Of(string column) => Numbers(table, column)[row];
            var point = new HydrometerTest(HydrometerType.H152, Of("gs"), Of("dry_mass_g"), Of("split_passing"), Of("meniscus"))
                .PointAt(Of("minutes"), Of("reading"), Of("correction"), Of("temperature_c"));

            // The published sheet rounds the factor for specific gravity up to 0.98.
            Assert.InRange(Math.Round(Of("expected_percent") - point.Passing, 2), 0, 0.15);
            Assert.Equal(Of("expected_mm"), point.Size, tolerance: 0.0004);
        }
    }

    [Theory]
    [InlineData(0.003113)]
    [InlineData(1.003113)]
    public void Both_hydrometers_give_one_point_for_one_suspension(double correction)
    {
        var byGrams = new HydrometerTest(HydrometerType.H152, 2.7, 50, 80).PointAt(30, 40, 5, 20);
        var byGravity = new HydrometerTest(HydrometerType.H151, 2.7, 50, 80).PointAt(30, 1.024904, correction, 20);

        Assert.Equal(55.375, byGrams.Passing, tolerance: 0.001);
        Assert.Equal(byGrams.Passing, byGravity.Passing, tolerance: 0.001);
        Assert.Equal(byGrams.Size, byGravity.Size, tolerance: 0.00002);
    }

    [Theory]
    [InlineData(double.NaN, 30, 5, 20, "the specific gravity is missing")]
    [InlineData(2.7, 30, double.NaN, 20, "the correction is missing")]
    [InlineData(2.7, 30, 5, 68, "the temperature in °C is 68")]
    [InlineData(2.7, 75, 5, 20, "the reading is 75")]
    [InlineData(2.7, 60, 5, 20, "gives 108.8 %")]
    [InlineData(2.7, 1, 5, 20, "gives -7.9 %")]
    public void A_faulty_reading_gives_no_point(double gravity, double reading, double blank, double celsius, string problem)
    {
        var point = new HydrometerTest(HydrometerType.H152, gravity, 50, 100).PointAt(2, reading, blank, celsius);
        Assert.Contains(problem, point.Problem);
        Assert.Equal((double.NaN, double.NaN), (point.Size, point.Passing));
    }

    [Fact]
    public void One_point_corrects_to_25_blows_and_two_are_averaged()
    {
        Assert.Equal(48.668, Reduce.LiquidLimitByCup([20], [50]).Unrounded, tolerance: 0.001);
        var two = Reduce.LiquidLimitByCup([20, 30], [50, 50]);
        Assert.Equal(49.892, two.Unrounded, tolerance: 0.001);
        Assert.Equal((LimitMethod.OnePoint, ReductionWarnings.TrialsDisagree), (two.Method, two.Warnings));
    }

    [Theory]
    [InlineData(false, new[] { 15.0, 25, 35 }, new[] { 40.0, 41, 42 }, "rises with the blows")]
    [InlineData(false, new[] { 25.0, 25, 25 }, new[] { 40.0, 41, 42 }, "the same blows")]
    [InlineData(false, new[] { 19.0, 25 }, new[] { 42.0, 41 }, "20 to 30 blows, not 19")]
    [InlineData(false, new[] { 15.0, 0, 35 }, new[] { 42.0, 41, 40 }, "in trial 2, the count of blows is 0")]
    [InlineData(false, new double[0], new double[0], "no trials")]
    [InlineData(true, new[] { 16.0, 20, 24 }, new[] { 42.0, 41, 40 }, "falls as the penetration rises")]
    [InlineData(true, new[] { 16.0, 24 }, new[] { 40.0, 42 }, "three or more")]
    public void A_faulty_test_gives_no_limit(bool isCone, double[] readings, double[] water, string problem)
    {
        var limit = isCone ? Reduce.LiquidLimitByCone(readings, water) : Reduce.LiquidLimitByCup(readings, water);
        Assert.Contains(problem, limit.Problem);
        Assert.Equal(double.NaN, limit.Value);
    }

    [Fact]
    public void A_limit_beyond_its_trials_is_flagged() =>
        Assert.Equal(ReductionWarnings.Extrapolated, Reduce.LiquidLimitByCup([15, 18, 22], [44, 43, 42]).Warnings);

    [Fact]
    public void A_half_rounds_up() => Assert.Equal(23, Reduce.PlasticLimit([22.3, 22.4, 22.8]).Value);

    [Theory]
    [InlineData(10, 30, 10, "not more than the tin's")]
    [InlineData(10, 20, 21, "less than the dry mass")]
    [InlineData(-1, 30, 20, "the tin's mass is -1")]
    public void Impossible_masses_give_no_water_content(double tin, double wet, double dry, string problem) =>
        Assert.Contains(problem, Reduce.WaterContent(tin, wet, dry).Problem);

    [Theory]
    [InlineData(125, 45, ReductionWarnings.None)]
    [InlineData(502, 0, ReductionWarnings.Clamped)]
    [InlineData(520, double.NaN, ReductionWarnings.None)]
    public void A_subsample_is_scaled_by_what_passed_the_split(double retained, double passing, ReductionWarnings warnings)
    {
        var result = Reduce.PassingAfterSplit(splitPassing: 60, subsampleMass: 500, retained);
        Assert.Equal((passing, warnings), (result.Value, result.Warnings));
    }

    [Fact]
    public void Any_values_give_a_finite_result_or_a_problem()
    {
        double[] values =
            [double.NaN, double.PositiveInfinity, double.MaxValue, double.Epsilon, -1, 0, 1, 1.02, 2.7, 20, 25, 30, 50, 100];
        var random = new Random(1);
        double Any() => values[random.Next(values.Length)];
        static void Check(double value, string? problem) => Assert.True(problem is null ? double.IsFinite(value) && value >= 0
            : double.IsNaN(value), $"{value}: {problem}");

        for (var i = 0; i < 20_000; i++)
        {
            double[] first = [Any(), Any(), Any()], second = [Any(), Any(), Any()];
            Reduction[] results = [Reduce.WaterContent(Any(), Any(), Any()), Reduce.PassingAfterSplit(Any(), Any(), Any())];
            Array.ForEach(results, result => Check(result.Value, result.Problem));
            AtterbergLimit[] limits =
            [
                Reduce.LiquidLimitByCup(first, second), Reduce.LiquidLimitByCup([Any()], [Any()]),
                Reduce.LiquidLimitByCone(first, second), Reduce.PlasticLimit(first),
            ];
            Array.ForEach(limits, limit => Check(limit.Value, limit.Problem));
            var point = new HydrometerTest((HydrometerType)(i % 3), 2.7, Any(), Any()).PointAt(Any(), Any(), Any(), Any());
            Check(point.Size + point.Passing, point.Problem);
        }
    }

    private static double[] Numbers(CsvText table, string column) =>
        Array.ConvertAll(table[column], text => text == "" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture));
}
