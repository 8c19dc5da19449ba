using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Tests;

/// <summary>How files are put together: hiding, <c>only</c>, <c>as</c> and <c>with</c>.</summary>
public class UseTests
{
    private const string Loam = "sand=40 silt=40 clay=20 ";

    public static TheoryData<string> BuiltIn => [.. BuiltInSpecs.Names.Where(name => name != "comparable-groups.soil")];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_users_own_name_is_never_broken_by_one_in_a_built_in_spec(string file)
    {
        var built = Specs.Compile(Specs.Start + $"use \"{file}\"" + Specs.End).Plan!.Spec;
        var names = built.Mentions.Select(mention => mention.Symbol).Where(symbol => BuiltInSpecs.Holds(symbol.Place.File))
            .Select(symbol => symbol.Name).Distinct().ToList();
        var lets = string.Concat(names.Select(name => $"let {name} = x\n"));
        var rules = $"flow mine\n  {string.Join(", ", names.Select(name => name + " > 5"))} -> Big\n  otherwise -> Small\n";
        var use = $"use \"{file}\"\n";

        foreach (var text in (string[])[use + lets, lets + use, "use \"mine.soil\"\n" + use, use + "use \"mine.soil\"\n"])
        {
            var compilation = Specs.Compile(Specs.Start + text + rules + "output mine", ("mine.soil", lets));
            Assert.Equal("Big", Specs.Classify(compilation, "x=6").ToString());
        }
    }

    [Fact]
    public void A_hidden_name_keeps_its_meaning_in_its_own_file_and_is_noted()
    {
        var compilation = Specs.Compile("classifier A\nuse \"uscs.soil\"\nlet fines = fines / 2\noutput symbol\noutput fines");

        Assert.Equal("CL, 45.00000", Specs.Classify(compilation, "passing_no200=90 liquid_limit=40 plastic_limit=20").ToString());
        Assert.Contains("with fines =", Assert.Single(compilation.Diagnostics, d => d.Problem == Problem.HiddenName).Message);
    }

    [Theory]
    [InlineData("cobbles_mass")]
    [InlineData("cobblesMass")]
    public void An_optional_input_gives_way_to_the_users_and_comes_after_it(string name)
    {
        var compilation = Specs.Compile(
            $"classifier A\nuse \"usda.soil\"\ninput {name} : 0..9000 step 1\noutput texture\noutput name\noutput {name}");

        Assert.Equal("Loam, Loam, 5000", Specs.Classify(compilation, $"{Loam}{name}=5000").ToString());
        Assert.Contains("Cobbly loam", Specs.Classify(compilation, Loam + "usda_cobbles_mass=20").Values);
        Assert.Equal(["gravel", "sand", "silt", "clay", "fragments_volume", name],
            compilation.Plan!.Layout.Needable.Take(6).Select(term => term.Input.Name));
    }

    [Fact]
    public void A_spec_that_lists_the_gravel_modifiers_still_proves()
    {
        var compilation = Specs.Compile("""
            classifier A
            use "usda.soil"
            invalid if gravel > 30
            table k
              |   | modifier                                  |
              | A | none, gravelly                            |
              | B | "very gravelly", "extremely gravelly"     |
            output k
            """);

        Assert.Equal("B", Specs.Classify(compilation, Loam + "fragments_volume=40").ToString());
    }

    [Fact]
    public void A_flag_of_a_used_file_gives_way()
    {
        var compilation = Specs.Compile(Specs.Start + "use \"limits.soil\"\nflag pl_above_ll if wet" + Specs.End);

        Assert.Equal(["limits_pl_above_ll", "pl_above_ll"],
            Specs.Classify(compilation, "wet=yes liquid_limit=5 plastic_limit=9").Flags);
    }

    [Fact]
    public void Two_classifiers_share_the_inputs_that_they_declare_alike()
    {
        var compilation = Specs.Compile(Specs.Case("two-classifiers"));

        Assert.Equal("PT, A-8", Specs.Classify(compilation, "peat=yes").ToString());
        Assert.Equal("CL, A-6", Specs.Classify(compilation, "passing_no200=90 liquid_limit=40 plastic_limit=20").ToString());
        Assert.Empty(compilation.Diagnostics);
    }

    [Theory]
    [InlineData("\"uscs.soil\" only zone", "liquid_limit plastic_limit plasticity_index nonplastic", 1, 3)]
    [InlineData("\"sieves.soil\" only passing_no200", "passing_no200", 0, 0)]
    [InlineData("\"sieves.soil\" only passing_no200, passing_no4 as p4", "p4 passing_no200", 1, 0)]
    [InlineData("\"uscs.soil\" only Cu", "d10 d60 cu", 2, 0)]
    public void Only_takes_what_its_names_need(string use, string inputs, int checks, int flags)
    {
        var spec = Specs.Compile(Specs.Start + "use " + use + Specs.End).Plan!.Spec;

        Assert.Equal(inputs, string.Join(' ', spec.Inputs.Skip(3).Select(input => input.Name)));
        Assert.Equal((checks, flags), (spec.Checks.Count, spec.Flags.Count));
    }

    [Fact]
    public void A_name_can_be_taken_under_another()
    {
        var compilation = Specs.Compile(
            "classifier A\nuse \"uscs.soil\"\nuse \"usda.soil\" only name as usda_name\n"
            + "output symbol\noutput name\noutput usda_name");

        Assert.Equal("PT, Peat, Loam", Specs.Classify(compilation, Loam + "peat=yes").ToString());
        Assert.Equal(ResultStatus.Invalid, Specs.Classify(compilation, "sand=10 silt=10 clay=10").Status);
    }

    [Theory]
    [InlineData("\"usda.soil\" with gravelly_by_mass = 15", "texture\noutput name", Loam + "gravel=12", "Loam, Loam")]
    [InlineData("\"usda.soil\" with gravelly_by_mass = x", "texture\noutput name", Loam + "gravel=12 x=50", "Loam, Loam")]
    [InlineData("\"uscs.soil\" only symbol with fines = round(passing_no200)", "symbol",
        "passing_no4=100 passing_no200=49.5 nonplastic=yes", "ML")]
    [InlineData("\"bs5930.soil\" with reported_nonplastic = wet", "class", "wet=yes", "NP")]
    public void With_changes_a_definition_for_the_used_rules(string use, string outputs, string sample, string expected) =>
        Assert.Equal(expected, Specs.Classify(Specs.Compile($"{Specs.Start}use {use}\noutput {outputs}"), sample).ToString());

    [Theory]
    [InlineData("use \"uscs.soil\"\nuse \"usda.soil\"\nlet a = sand", "SOIL003 7:9", "only sand as other_sand")]
    [InlineData("use \"limits.soil\"\ninput nonplastic : 0..1 step 1", "SOIL003 6:7", "differently")]
    [InlineData("use \"uscs.soil\" only zone\nlet a = fines", "SOIL002 6:9", "after 'only' at test.soil:5")]
    [InlineData("use \"uscs.soil\" only zon\nlet a = zon is CL", "SOIL002 5:22", "Did you mean 'zone'?")]
    [InlineData("use \"uscs.soil\" with fine = 1", "SOIL002 5:22", "Did you mean 'fines'?")]
    [InlineData("use \"uscs.soil\" with Cu = wet", "SOIL004 5:27", "a number is needed")]
    [InlineData("use \"uscs.soil\" with Cu = cu, Cu = 2", "SOIL003 5:31", "changed twice")]
    [InlineData("use \"limits.soil\"\nuse \"uscs.soil\" with LL = 1", "SOIL005 6:22", "An earlier 'use'")]
    [InlineData("use \"uscs.soil\" only symbol with Cu = 2\nuse \"uscs.soil\" only name", "SOIL005 6:5", "rests on 'Cu'")]
    [InlineData("use \"uscs.soil\" with Cu = 2\nuse \"is1498.soil\" only symbol as b", "SOIL005 6:5", "rests on 'Cu'")]
    [InlineData("use \"uscs.soil\" zone\nlet a = fines", "SOIL001 5:17", "'only', 'with'")]
    public void A_bad_use_says_what_to_do(string statements, string where, string says)
    {
        var diagnostic = Assert.Single(Specs.Check(statements), d => d.Problem.IsError);

        Assert.Equal(where, $"{diagnostic.Problem.Id} {diagnostic.Place.Line}:{diagnostic.Place.Column}");
        Assert.Contains(says, diagnostic.Message);
    }
}
