namespace SoilGen.Compiler.Tests.Generator;

/// <summary>Generated code for specs that the compiler's authors did not tune for, run against the interpreter.</summary>
public class UserSpecTests
{
    public static TheoryData<string> Names => [.. AwkwardSpecs.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_engine_agrees(string name) => AssertAgree(AwkwardSpecs.All[name], 2500);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_code_for_NET_Standard_agrees_too(string name) => Engines.AssertAgree(
        new Project("Lab", "netstandard2.0", ("/awkward.soil", AwkwardSpecs.All[name])).Classifier("Lab.Awkward"),
        AwkwardSpecs.All[name], 1000);

    [Fact]
    public void Every_engine_agrees_on_random_specs()
    {
        var (random, tried) = (new Random(7), 0);
        for (var round = 0; round < 200 && tried < 12; round++)
        {
            if (new RandomSpec(random).Text is var text && Specs.Compile(text).Plan is null)
                continue;
            AssertAgree(text, 600);
            tried++;
        }
        Assert.Equal(12, tried);
    }

    // With no C# to compile, this can afford many more specs, and every set of absent columns.
    [Fact]
    public void The_column_engine_agrees_on_random_specs_whatever_is_absent()
    {
        var random = new Random(9);
        var specs = Enumerable.Range(0, 1000).Select(_ => new RandomSpec(random).Text)
            .Select(text => (Text: text, Specs.Compile(text).Plan)).Where(spec => spec.Plan is not null).Take(60).ToList();

        Assert.Equal(60, specs.Count);
        specs.ForEach(spec => Engines.AssertColumnEngineAgrees(spec.Plan!, spec.Text));
    }

    [Theory]
    [InlineData(-10, 200, 1, "Middle, 100.00, -10.0, 3, Middle scores 100.00!; cancels")]
    [InlineData(-45, 200, 10, "Low, 67.50, -45.0, 15, Low scores 67.50!; cancels, far")]
    [InlineData(-4.5, 200, 3, "Two, -4.5, 2, Two!; cancels")]
    public void Numbers_are_exact_and_keep_their_decimals(double t, double w, double v, string expected) =>
        Assert.Equal(expected, BoundarySamples.Classify(Generated(AwkwardSpecs.All["numbers"]), [t, w, v])[0].ToString());

    [Fact]
    public void A_class_may_have_more_labels_than_a_word_has_bits()
    {
        var project = new Project("Lab", ("/awkward.soil", AwkwardSpecs.All["many labels"]));
        project.AddCode("""
            internal static class Use
            {
                private static Lab.AwkwardResult Of(double? fines) => Lab.Awkward.Classify(
                    new() { Passing2mm = 100, Passing63um = fines, LiquidLimit = 95, PlasticLimit = 60, D10 = 1, D60 = 2 });

                public static string Text => string.Join("; ", Of(80).Symbol, Of(80).Possible, Of(null).Symbol, Of(null).Possible,
                    Of(null).Possible.Count, Of(null).Possible.Contains(Lab.AwkwardSymbol.ME),
                    Of(null).Possible.Contains(Lab.AwkwardSymbol.CE), Of(80).Possible == Of(90).Possible,
                    Of(80).Possible == Of(50).Possible);
            }
            """);

        Assert.Equal("ME; ME; None; SPu, SPM, SME, MES, ME; 5; True; False; True; False",
            project.Build().GetType("Use")!.GetProperty("Text")!.GetValue(null));
    }

    [Fact]
    public void Text_stays_text()
    {
        var classifier = Generated(AwkwardSpecs.All["text"]);

        Assert.Equal(["1-a", "\u2028class Evil;//", "Very \u2028class Evil;// of 1-a"],
            BoundarySamples.Classify(classifier, [3, 0, 1])[0].Values);
        Assert.Equal("'); DROP TABLE \"soil\"; -- \u2028 }", BoundarySamples.Classify(classifier, [10, 0, 0])[0].Cause);
        Assert.Null(classifier.GetType().Assembly.GetType("Lab.Evil"));
    }

    [Fact]
    public void A_sample_in_a_gap_that_was_not_proved_away_is_invalid() =>
        Assert.Contains("no rule", BoundarySamples.Classify(Generated(AwkwardSpecs.All["unproved"]), [3.0])[0].Cause);

    [Theory]
    [InlineData(9, double.NaN, 8, 1, "invalid: no valid sample has these values of a and c")]
    [InlineData(1, 2, 19, double.NaN, "invalid: no valid sample has these values of c")]
    [InlineData(8, double.NaN, 8, 1, "B")]
    public void A_sample_that_no_filling_of_its_blanks_makes_valid_is_invalid(
        double a, double b, double c, double d, string expected) =>
        Assert.Equal(expected, BoundarySamples.Classify(Generated(AwkwardSpecs.All["implied"]), [a, b, c, d])[0].ToString());

    [Fact]
    public void A_user_spec_that_uses_other_files_can_be_explained()
    {
        var project = new Project("Lab",
            ("/app/rules/mine.soil",
                "classifier Mine\nuse \"../common/extra.soil\"\nflow f\n  twice > 20 -> Fat\n  otherwise -> Lean\noutput f"),
            ("/app/common/extra.soil", "use \"limits.soil\"\nlet twice = 2 * PI"));
        project.AddCode(
            "internal static class Use { public static string Text => "
            + "Lab.Mine.Explain(new() { PlasticityIndex = 11 }).ToString(); }");

        var text = (string)project.Build().GetType("Use")!.GetProperty("Text")!.GetValue(null)!;

        Assert.Contains("f is Fat: twice 22 is over 20 [mine.soil:4]", text);
    }

    private static IClassifier Generated(string text) => new Project("Lab", ("/awkward.soil", text)).Classifier("Lab.Awkward");

    private static void AssertAgree(string text, int count) => Engines.AssertAgree(Generated(text), text, count);
}
