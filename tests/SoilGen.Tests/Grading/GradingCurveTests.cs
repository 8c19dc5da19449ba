using System.Globalization;

namespace SoilGen.Tests.Grading;

public class GradingCurveTests
{
    private const double Blank = double.NaN;

    [Fact]
    public void The_textbook_sieve_sheet_gives_the_published_values()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/cases/sieve-sheet.csv")).Skip(1).Select(line => line.Split(','))
            .ToList();
        var curve = new GradingCurve();
        curve.LoadRetained([.. rows.Select(row => row[1] == "" ? 0 : Number(row[1]))], [.. rows.Select(row => Number(row[2]))]);

        Assert.Equal(6.9, curve.Fines.Value, 1);
        Assert.Equal(0, curve.Gravel.Value);
        Assert.InRange(curve.D10.Value / 0.09, 0.9, 1.1);
        Assert.InRange(curve.D30.Value / 0.185, 0.9, 1.1);
        Assert.InRange(curve.D60.Value / 0.41, 0.9, 1.1);
        Assert.Equal(CurveWarnings.None, curve.PassingNo200.Warnings);
        Assert.Null(curve.Problem);
    }

    [Theory]
    [InlineData("0.15:60 0.0375:20", 0.075, 40, CurveWarnings.Interpolated)]
    [InlineData("0.0375:20 0.15:60 NaN:5 0.1:NaN", 0.075, 40, CurveWarnings.Interpolated)]
    [InlineData("0.3:60 0.05:20", 0.075, 29.0518, CurveWarnings.Interpolated)]
    [InlineData("0.301:60 0.05:20", 0.075, Blank, CurveWarnings.None)]
    [InlineData("20:45 0.02:45", 0.075, 45, CurveWarnings.Interpolated)]
    [InlineData("0.425:100 0.075:60", 4.75, 100, CurveWarnings.None)]
    [InlineData("0.425:99 0.075:60", 4.75, Blank, CurveWarnings.None)]
    [InlineData("2:50 0.15:0", 0.075, 0, CurveWarnings.None)]
    [InlineData("2:50 0.15:1", 0.075, Blank, CurveWarnings.None)]
    [InlineData("4.76:80 0.074:7", 4.75, 80, CurveWarnings.None)]
    [InlineData("4.76:80 0.074:7", 0.075, 7, CurveWarnings.None)]
    [InlineData("0.075:30 0.074:20", 0.075, 30, CurveWarnings.None)]
    [InlineData("2:50 0.07500000298:7", 0.075, 7, CurveWarnings.None)]
    [InlineData("2:50 0.075:-5.77e-15", 0.075, 0, CurveWarnings.None)]
    [InlineData("0.15:30.2 0.075:32.2", 0.075, 30.2, CurveWarnings.Flattened)]
    [InlineData("2:100 0.075:100.4", 0.075, 100, CurveWarnings.Flattened)]
    [InlineData("0.075:30 0.075:30", 0.075, 30, CurveWarnings.None)]
    [InlineData("", 0.075, Blank, CurveWarnings.None)]
    public void Percent_passing_is_read_only_where_the_curve_says(
        string points, double size, double expected, CurveWarnings warnings)
    {
        var reading = Curve(points).PassingAt(size);

        Assert.Equal((expected, warnings, false), (Math.Round(reading.Value, 4), reading.Warnings, reading.IsInvalid));
    }

    [Theory]
    [InlineData("0.4:40 0.1:20", 30, 0.2, CurveWarnings.Interpolated)]
    [InlineData("2:60 1:30 0.5:30 0.25:30 0.1:5", 30, 0.25, CurveWarnings.None)]
    [InlineData("4.75:90 0.075:5", 30, Blank, CurveWarnings.None)]
    [InlineData("2:55 1:30", 60, Blank, CurveWarnings.None)]
    [InlineData("0.15:14 0.075:12", 10, 0.0375, CurveWarnings.D10Extrapolated)]
    [InlineData("0.15:14 0.075:12.0001", 10, Blank, CurveWarnings.None)]
    [InlineData("0.15:11 0.075:11", 10, Blank, CurveWarnings.None)]
    [InlineData("4.75:90 0.075:11", 10, Blank, CurveWarnings.None)]
    [InlineData("0.15:40 0.075:31", 30, Blank, CurveWarnings.None)]
    [InlineData("0.15:40 0.075:10", 10, 0.075, CurveWarnings.None)]
    public void A_size_is_the_smallest_that_reaches_the_percentage(
        string points, double percent, double expected, CurveWarnings warnings)
    {
        var reading = Curve(points).SizeAt(percent);

        Assert.Equal((expected, warnings, false), (Math.Round(reading.Value, 6), reading.Warnings, reading.IsInvalid));
    }

    [Fact]
    public void Coefficients_and_fractions_follow_from_the_readings()
    {
        var curve = Curve("19:100 4.75:80 2:70 0.6:60 0.2:30 0.075:14 0.05:10 0.01:6 0.002:3");

        Assert.Equal([12, 1.3333], Values(curve.Cu, curve.Cc));
        Assert.Equal([20, 66, 14], Values(curve.Gravel, curve.Sand, curve.Fines));
        Assert.Equal([30, 60, 7, 3], Values(curve.UsdaGravel, curve.UsdaSand, curve.UsdaSilt, curve.UsdaClay));
        Assert.False(Curve("2:100 0.05:40 0.01:20 0.003:10").UsdaSand.HasValue);
    }

    [Fact]
    public void A_large_rise_spoils_only_its_own_stretch()
    {
        var curve = Curve("4.75:90 2:70 0.425:50 0.15:28 0.075:34 0.02:31 0.006:12 0.002:8");

        Assert.All([curve.PassingAt(0.15), curve.PassingNo200, curve.PassingAt(0.02), curve.D30, curve.Cc, curve.UsdaSilt],
            reading => Assert.True(reading is { IsInvalid: true, HasValue: false }));
        Assert.Equal([90, 50, 8], Values(curve.PassingNo4, curve.PassingNo40, curve.UsdaClay));
        Assert.True(curve.Cu.HasValue);
        Assert.Equal("the curve rises from 28 % at 0.15 mm to 34 % at 0.075 mm", curve.Problem);
    }

    [Fact]
    public void The_finest_sieve_stands_where_sedimentation_rises_above_it()
    {
        var curve = Curve("4.75:90 2:70 0.425:50 0.075:28 0.05:34 0.02:31 0.006:12 0.002:8");

        Assert.Equal([28, 0.0878], Values(curve.PassingNo200, curve.D30));
        Assert.All([curve.PassingAt(0.06), curve.PassingAt(0.02), curve.UsdaSilt], reading => Assert.True(reading.IsInvalid));
        Assert.Equal("the curve rises from 28 % at 0.075 mm to 34 % at 0.05 mm", curve.Problem);
    }

    [Theory]
    [InlineData("0.15:30.2 0.075:32.2001", "the curve rises from 30.2 % at 0.15 mm to 32.2 % at 0.075 mm")]
    [InlineData("0.3:30 0.15:32 0.075:34", "the curve rises from 30 % at 0.15 mm to 34 % at 0.075 mm")]
    [InlineData("0.075:40 0.075:30", "the curve rises from 30 % at 0.075 mm to 40 % at 0.075 mm")]
    [InlineData("75:80 63:90 0.075:30", "the curve rises from 80 % at 75 mm to 90 % at 63 mm")]
    [InlineData("2:101 0.075:30", "101 % passing 2 mm is outside 0 to 100")]
    [InlineData("2:90 0.075:-1", "-1 % passing 0.075 mm is outside 0 to 100")]
    [InlineData("-2:90 0.075:1", "-2 mm is not a particle size")]
    [InlineData("150:100 75:0 0.075:0", "nothing passes 75 mm")]
    public void An_impossible_curve_says_why(string points, string problem)
    {
        var curve = Curve(points);

        Assert.True(curve.PassingNo200.IsInvalid);
        Assert.Equal(problem, curve.Problem);
    }

    [Theory]
    [InlineData("150:100 75:80 4.75:40 0.075:8", 10, true, false)]
    [InlineData("76.2:80 4.75:40 0.075:8", 10, true, false)]
    [InlineData("300:90 75:80 4.75:40 0.075:8", 10, true, true)]
    [InlineData("300:80 75:80 4.75:40 0.075:8", 10, false, true)]
    [InlineData("150:100 37.5:60 0.075:8", 10, true, false)]
    [InlineData("125:100 75:100 4.75:40 0.075:8", 8, false, false)]
    [InlineData("63:90 4.75:40 0.075:8", 8, false, false)]
    [InlineData("100:90 4.75:40 0.075:8", Blank, true, false)]
    public void Material_over_75_mm_is_taken_out_and_named(string points, double fines, bool cobbles, bool boulders)
    {
        var curve = Curve(points);

        Assert.Equal((fines, cobbles, boulders), (Math.Round(curve.Fines.Value, 4), curve.Cobbles, curve.Boulders));
    }

    [Theory]
    [InlineData("2:50 0.075:100 0:50", Blank, false, 25, null)]
    [InlineData("0:10 0.075:100 2:50", 250, false, 40, null)]
    [InlineData("2:50 0.075:150 0:200", Blank, true, 25, null)]
    [InlineData("2:33.4 1:33.4 0.075:33.3", 100, false, 0, null)]
    [InlineData("2:50 0.075:100", Blank, false, Blank, "the masses retained need a pan mass or a total dry mass")]
    [InlineData("2:50 0.075:100", 120, false, Blank, "150 is retained, which is more than the total of 120")]
    [InlineData("2:-5 0.075:100 0:1", Blank, false, Blank, "-5 retained on 2 mm is not a mass")]
    [InlineData("2:5 2:6 0:1", Blank, false, Blank, "the 2 mm sieve has two masses")]
    [InlineData("2:0 0.075:0 0:0", Blank, false, Blank, "the total mass is 0")]
    public void Masses_are_shares_of_the_dry_mass_or_else_of_their_sum(
        string masses, double total, bool cumulative, double fines, string? problem)
    {
        var curve = new GradingCurve();
        curve.LoadRetained(Column(masses, 0), Column(masses, 1), total, cumulative);

        Assert.Equal((fines, problem), (Math.Round(curve.Fines.Value, 4), curve.Problem));
    }

    [Fact]
    public void Any_points_in_any_order_give_the_same_readings_and_never_a_rising_one()
    {
        double[] choices = [400, 300, 125, 90, 75, 63, 20, 5, 4.75, 2, 0.6, 0.42, 0.15, 0.075, 0.063, 0.02, 0.002, 0, Blank];
        double[] odd = [100, 100, 100, 100, 0, 101, -1, Blank, double.PositiveInfinity, double.MaxValue];
        var random = new Random(2487);
        for (var run = 0; run < 20_000; run++)
        {
            double[] sizes = [.. random.GetItems(choices, random.Next(9)).Order()];
            double[] passing = [.. sizes.Select(_ => random.Next(5) == 0 ? odd[random.Next(odd.Length)] : random.Next(101))];
            if (run % 2 == 0)
                Array.Sort(passing);
            GradingCurve forward = new(), backward = new();
            forward.LoadPassing(sizes, passing);
            backward.LoadPassing([.. sizes.Reverse()], [.. passing.Reverse()]);

            Assert.Equal(Sieves(forward), Sieves(backward));
            var known = Sieves(forward).Where(reading => reading.HasValue).Select(reading => Math.Round(reading.Value, 4))
                .ToList();
            Assert.Equal(known.OrderDescending(), known);
            Assert.All(known, value => Assert.InRange(value, 0, 100));
            Assert.False(forward.D10.Value > forward.D30.Value || forward.D30.Value > forward.D60.Value);
            Assert.True(forward.Problem is not null || !Sieves(forward).Any(reading => reading.IsInvalid));
        }
    }

    [Fact]
    public void Loading_and_reading_allocate_nothing()
    {
        var curve = new GradingCurve();
        double[] sizes = [0.075, 90, 2, 63, 0.425, 14, 4.75, 0], amounts = [8, 100, 40, 90, 45, 70, 60, 3];
        double Work()
        {
            curve.LoadPassing(sizes, amounts);
            var sum = curve.Cc.Value + curve.Sand.Value;
            curve.LoadRetained(sizes, amounts);
            return sum + curve.Cu.Value + curve.UsdaSilt.Value;
        }

        Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 100; i++)
            Work();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static CurveReading[] Sieves(GradingCurve curve) =>
        [curve.PassingNo4, curve.PassingNo10, curve.PassingNo40, curve.PassingNo200];

    private static double[] Values(params CurveReading[] readings) =>
        [.. readings.Select(reading => Math.Round(reading.Value, 4))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Column(string points, int index) =>
        [.. points.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(point => Number(point.Split(':')[index]))];

    private static GradingCurve Curve(string points)
    {
        var curve = new GradingCurve();
        curve.LoadPassing(Column(points, 0), Column(points, 1));
        return curve;
    }
}
