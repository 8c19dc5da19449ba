namespace SoilGen.Tests.Grading;

public class ClassifyCurveTests
{
    [Fact]
    public void A_classifier_reads_its_inputs_from_a_curve()
    {
        var curve = new GradingCurve();
        curve.LoadRetained([4.75, 2, 0.85, 0.425, 0.25, 0.15, 0.075, 0], [0, 21.6, 49.5, 102.6, 89.1, 95.6, 60.4, 31.2]);

        Assert.Equal("Poorly graded sand with silty clay",
            Uscs.Classify(curve, new() { LiquidLimit = 16, PlasticLimit = 11 }).Name);
        Assert.Equal(AashtoGroup.A_3, Aashto.Classify(curve, new() { Nonplastic = true }).Group);
    }

    [Fact]
    public void Values_that_are_given_beat_the_curve()
    {
        var curve = Passing([4.75, 2, 0.85, 0.425, 0.25, 0.15, 0.075], [100, 99, 97, 85, 40, 8, 2]);

        Assert.Equal(UscsSymbol.SP, Uscs.Classify(curve, new()).Symbol);
        Assert.Equal(UscsSymbol.SW, Uscs.Classify(curve, new() { Cu = 7, Cc = 2 }).Symbol);
        Assert.Equal(UscsSymbol.SM, Uscs.Classify(curve, new() { PassingNo200 = 20, Nonplastic = true }).Symbol);
    }

    [Fact]
    public void A_curve_that_stops_short_bounds_the_fines()
    {
        Assert.Equal("SP, Poorly graded sand",
            Uscs.Classify(Passing([2, 0.85, 0.425, 0.25, 0.15, 0.106], [100, 97, 85, 40, 8, 3]), new()).ToString());

        var open = Uscs.Classify(Passing([2, 0.85, 0.425, 0.25, 0.15], [100, 97, 85, 40, 8]), new() { Nonplastic = true });
        Assert.Equal((ResultStatus.Incomplete, UscsNeeds.PassingNo200), (open.Status, open.Needs));
        Assert.Equal([UscsSymbol.SP, UscsSymbol.SP_SM], open.Possible);
    }

    [Fact]
    public void A_curve_with_no_coarse_sieves_is_not_taken_to_have_no_gravel() =>
        Assert.Null(Usda.Classify(Passing([0.063, 0.05, 0.02, 0.006, 0.002], [45, 40, 30, 20, 10]), new()).Name);

    [Fact]
    public void A_rise_takes_the_class_only_from_a_system_that_reads_that_stretch()
    {
        var curve = Passing([4.75, 2, 0.425, 0.15, 0.075], [100, 70, 90, 65, 60]);

        Assert.Equal(UscsSymbol.CL, Uscs.Classify(curve, new() { LiquidLimit = 40, PlasticLimit = 20 }).Symbol);
        Assert.Equal("the grading curve cannot be right where it is read",
            Aashto.Classify(curve, new() { LiquidLimit = 40, PlasticLimit = 20 }).Cause);
    }

    [Fact]
    public void Each_input_is_a_share_of_its_own_material()
    {
        var curve = Passing([125, 75, 63, 2, 0.063], [100, 80, 50, 40, 10]);

        Assert.Equal(40, curve.Read(new() { Coarsest = 2 }).Value);
        Assert.Equal(50, curve.Read(new() { Coarsest = 2, OfMaterialUnder = 75 }).Value);
        Assert.Equal(60, curve.Read(new() { Finest = 0.063, Coarsest = 2, OfMaterialUnder = 63 }).Value);
        Assert.Equal(20, curve.Read(new() { Finest = 75, Coarsest = 250 }).Value);
    }

    [Theory]
    [InlineData(37.5, CurveWarnings.OversizeUnknown)]
    [InlineData(25, CurveWarnings.None)]
    public void A_coarse_top_sieve_that_holds_material_is_flagged(double top, CurveWarnings expected) =>
        Assert.Equal(expected, Passing([top, 4.75, 0.075], [90, 40, 8]).Fines.Warnings);

    [Fact]
    public void D10_is_extrapolated_by_at_most_six_times()
    {
        Assert.Equal(0.01875, Passing([0.15, 0.075], [13, 12]).D10.Value, 6);
        Assert.False(Passing([0.15, 0.075], [12.5, 12]).D10.HasValue);
    }

    private static GradingCurve Passing(double[] sizes, double[] passing)
    {
        var curve = new GradingCurve();
        curve.LoadPassing(sizes, passing);
        return curve;
    }
}
