namespace SoilGen.Tests.Classifiers;

public class ApiTests
{
    private static readonly UscsSample ClayeySand = new()
    {
        PassingNo4 = 70,
        PassingNo200 = 30,
        LiquidLimit = 33,
        PlasticLimit = 12,
    };

    [Fact]
    public void Results_are_typed()
    {
        var uscs = Uscs.Classify(ClayeySand);
        var aashto = Aashto.Classify(new() { PassingNo200 = 86, LiquidLimit = 70, PlasticityIndex = 32 });
        var usda = Usda.Classify(new() { Sand = 30, Silt = 40, Clay = 30 });

        Assert.Equal((ResultStatus.Ok, UscsSymbol.SC, "Clayey sand with gravel", UscsFines.CL),
            (uscs.Status, uscs.Symbol, uscs.Name, uscs.Fines));
        Assert.Equal((AashtoGroup.A_7_5, "A-7-5", 33, "A-7-5(33)"),
            (aashto.Group, aashto.Group.ToLabel(), aashto.GroupIndex, aashto.Designation));
        Assert.Equal((UsdaTexture.ClayLoam, "Clay loam"), (usda.Texture, usda.Name));
    }

    [Fact]
    public void An_incomplete_result_names_what_it_needs_and_what_is_possible()
    {
        var result = Uscs.Classify(new() { PassingNo4 = 100, PassingNo200 = 4 });

        Assert.Equal((UscsSymbol.None, null, null), (result.Symbol, result.Name, result.Symbol.ToLabel()));
        Assert.Equal(UscsNeeds.D10 | UscsNeeds.D30 | UscsNeeds.D60, result.Needs);
        Assert.Equal([UscsSymbol.SW, UscsSymbol.SP], result.Possible);
        Assert.Equal(
            (true, false, false),
            (result.Possible.Contains(UscsSymbol.SP), result.Possible.Contains(UscsSymbol.GW),
                result.Possible.Contains(UscsSymbol.None)));
    }

    [Fact]
    public void Defaults_are_missing_and_not_zero()
    {
        Assert.Null(default(UscsSample).PassingNo200);
        Assert.Null(new UscsSample { PassingNo200 = double.NaN }.PassingNo200);
        Assert.Equal(0, new UscsSample { PassingNo200 = 0 }.PassingNo200);
        Assert.Equal(ResultStatus.Incomplete, Uscs.Classify(default).Status);
        Assert.Equal((ResultStatus.Incomplete, null), (default(UscsResult).Status, default(UscsResult).Name));
    }

    [Fact]
    public void Lengths_that_do_not_match_are_refused()
    {
        Assert.Throws<ArgumentException>(
            () => Usda.Classify(new() { Sand = new double[40], Silt = new double[39] }, new UsdaResult[40]));
        Assert.Throws<ArgumentException>(() => Usda.Classify(new() { Sand = new double[40] }, new UsdaResult[39]));
        Assert.Throws<ArgumentException>(() => Usda.Classifier.Classify([], new Outcome[1]));
    }

    [Fact]
    public void Results_past_the_last_row_are_left_alone()
    {
        var results = new UsdaResult[100];

        Usda.Classify(new() { Sand = Enumerable.Repeat(95.0, 43).ToArray() }, results);

        Assert.Equal(43, results.Count(result => result != default));
    }

    [Fact]
    public void Classifying_allocates_nothing()
    {
        double[] fines = [.. Enumerable.Range(0, 2001).Select(i => i % 7 == 0 ? double.NaN : i % 120)];
        var results = new UscsResult[fines.Length];
        int Run()
        {
            Uscs.Classify(new() { PassingNo200 = fines, LiquidLimit = fines }, results);
            return Uscs.Classify(ClayeySand).Name!.Length + Uscs.Classify(default).Possible.Count
                + Uscs.Classify(new() { Cu = -1 }).Cause!.Length;
        }

        var expected = Run();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var actual = Run();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(expected, actual);
    }

    [Theory]
    [InlineData("uscs")]
    [InlineData("aashto")]
    [InlineData("usda")]
    public void Generated_and_interpreted_classifiers_describe_themselves_alike(string name)
    {
        static string Describe(OutputField field) => $"{field with { Labels = [] }} {string.Join(',', field.Labels)}";

        Assert.Equal(Systems.Interpreted(name).Inputs, Systems.Generated(name).Inputs);
        Assert.Equal(Systems.Interpreted(name).Outputs.Select(Describe), Systems.Generated(name).Outputs.Select(Describe));
    }

    [Fact]
    public void Comparable_groups_are_looked_up_in_both_directions()
    {
        Assert.Equal([new(UscsSymbol.SP, "most probable"), new(UscsSymbol.SW, "improbable"), new(UscsSymbol.GP, "improbable")],
            ComparableGroups.For(AashtoGroup.A_3));
        Assert.Equal(
            [new(AashtoGroup.A_7_6, "most probable"), new(AashtoGroup.A_7_5, "possible")], ComparableGroups.For(UscsSymbol.CH));
        Assert.Equal(
            [AashtoGroup.A_6, AashtoGroup.A_7_6, AashtoGroup.A_4, AashtoGroup.A_5, AashtoGroup.A_7_5],
            ComparableGroups.For(UscsSymbol.CL_ML).Select(pair => pair.Class));
        Assert.Empty(ComparableGroups.For(UscsSymbol.PT));
    }

    [Theory]
    [InlineData(UscsSymbol.CH, AashtoGroup.A_4, true)]
    [InlineData(UscsSymbol.SP_SM, AashtoGroup.A_3, false)]
    [InlineData(UscsSymbol.GW_GM, AashtoGroup.A_3, true)]
    [InlineData(UscsSymbol.SW, AashtoGroup.A_3, false)]
    [InlineData(UscsSymbol.PT, AashtoGroup.A_4, false)]
    [InlineData(UscsSymbol.CH, AashtoGroup.A_8, false)]
    [InlineData(UscsSymbol.None, AashtoGroup.A_4, false)]
    public void A_pair_that_neither_table_lists_is_unusual(UscsSymbol symbol, AashtoGroup group, bool unusual) =>
        Assert.Equal(unusual, ComparableGroups.IsUnusual(symbol, group));
}
