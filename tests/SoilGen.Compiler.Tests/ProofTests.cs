using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Tests;

public class ProofTests
{
    public static TheoryData<string> BuiltIn => [.. BuiltInSpecs.Names];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_built_in_specs_prove_clean_with_effort_to_spare_and_pass_their_examples(string name)
    {
        var compilation = Compilation.OfBuiltIn(name).Reviewed();

        Assert.Equal(compilation.Plan is not null, compilation.Spec?.Examples.Count > 1);
        Assert.Empty(compilation.Diagnostics);
        Assert.InRange(compilation.Plan?.Logic.Effort.Spent ?? 0, 0, Limits.Effort / 8);
    }

    [Fact]
    public void Without_its_rounding_the_Aashto_table_has_a_gap()
    {
        var gap = Assert.Single(Specs.Edited("aashto.soil", "aashto.soil", "round(passing_no200)", "passing_no200").Diagnostics);

        Assert.Equal(Problem.Gap, gap.Problem);
        Assert.StartsWith("table group", gap.Place.LineText);
        Assert.InRange(Specs.ExampleIn(gap.Message)["passing_no200"], 35.0001, 35.9999);
    }

    [Theory]
    [InlineData("uscs.soil", "uscs.soil", "5 <= fines <= 12", "5 < fines <= 12", "SOIL011", "passing_no200=5")]
    [InlineData("uscs.soil", "uscs.soil", "12 < fines < 50\n", "12 <= fines < 50\n", "SOIL012", "passing_no200=12")]
    [InlineData("uscs.soil", "plasticity-chart.soil", "LL >= 50, below", "LL > 50, below", "SOIL011", "liquid_limit=50")]
    [InlineData("usda.soil", "usda.soil", "| >= 80  ", "| >= 81  ", "SOIL011", "no rule takes s")]
    [InlineData("usda.soil", "usda.soil", "| <= 52 ", "| <= 53 ", "SOIL012", "sand=")]
    [InlineData("aashto.soil", "aashto.soil", "| max 50 | max 30 | max 15", "|        | max 50 | max 25", "SOIL013", "A-1-b")]
    public void A_slip_in_a_built_in_spec_is_caught(string root, string file, string before, string after, string id, string says)
    {
        var diagnostic = Specs.Edited(root, file, before, after).Diagnostics[0];

        Assert.Equal(id, diagnostic.Problem.Id);
        Assert.Contains(says, diagnostic.Message);
    }

    [Theory]
    [InlineData("flow f\n  x < 5 -> A\n  x > 5 -> B", "x=5")]
    [InlineData("flow f\n  x <= 5 -> A\n  x >= 5.02 -> B", "x=5.01")]
    [InlineData("flow f\n  3 * x + 7 * y < 0.13 -> A\n  3 * x + 7 * y > 0.13 -> B", "x=0.02 y=0.01")]
    [InlineData("flow f\n  not wet -> A\n  wet and x < 100 -> B", "x=100 wet=yes")]
    [InlineData("let z = x otherwise y + 200\nflow f\n  z < 300 -> A", "y=100")]
    public void A_gap_of_one_point_is_found(string statements, string example) =>
        Assert.EndsWith("no rule takes " + example, Assert.Single(Specs.Check(statements)).Message);

    [Theory]
    [InlineData("flow f\n  x <= 5 -> A\n  x >= 5.01 -> B")]
    [InlineData("flow f\n  round(x) <= 5 -> A\n  round(x) >= 6 -> B")]
    [InlineData("invalid if y > x\nflow f\n  x >= 50 -> A\n  x < 50 and y < 50 -> B")]
    [InlineData("flow f\n  min(x, y) > 5 -> A\n  x <= 5 or y <= 5 -> B")]
    [InlineData("flow f, first match\n  x < 5 -> A\n  x < 10 -> B\n  otherwise -> C")]
    [InlineData("flow f\n  x < 6 -> A\n  x > 4 -> A")]
    [InlineData("flow f\n  x is missing -> A\n  x < 5 -> B\n  x >= 5 -> C")]
    [InlineData("flow f\n  x * y < 5 -> A\n  y * x >= 5 -> B")]
    [InlineData("invalid if y <= 5\nlet a = x / (y - 5)")]
    public void Sound_rules_are_proved(string statements) => Assert.Empty(Specs.Check(statements));

    [Fact]
    public void An_overlap_is_placed_on_the_later_rule_with_a_sample_that_both_take()
    {
        var overlap = Assert.Single(Specs.Check("flow f\n  x + y < 50 -> A\n  x > 49 -> B\n  otherwise -> C"));
        var example = Specs.ExampleIn(overlap.Message);

        Assert.Equal((Problem.Overlap, 7), (overlap.Problem, overlap.Place.Line));
        Assert.True(example["x"] > 49 && example["x"] + example["y"] < 50);
    }

    [Theory]
    [InlineData("flow f, first match\n  x < 10 -> A\n  x < 5 -> B\n  otherwise -> C", 7, "the rules above")]
    [InlineData("flow f\n  x > 100 -> A\n  otherwise -> B", 6, "no valid sample")]
    [InlineData("flow f\n  x < 5\n    x > 7 -> A\n    otherwise -> B\n  otherwise -> C", 7, "no valid sample")]
    [InlineData("invalid if y > x\nflow f\n  y > 60 and x < 40 -> A\n  otherwise -> B", 7, "no valid sample")]
    public void A_rule_that_nothing_reaches_is_an_error(string statements, int line, string says)
    {
        var unreachable = Assert.Single(Specs.Check(statements));

        Assert.Equal((Problem.Unreachable, line), (unreachable.Problem, unreachable.Place.Line));
        Assert.Contains(says, unreachable.Message);
    }

    [Fact]
    public void What_cannot_be_shown_is_a_warning_that_says_so()
    {
        // Complete, since a square grows with its root, but linear reasoning cannot see that.
        var compilation = Specs.Compile(Specs.Start + "flow f\n  x * x < 25 -> A\n  x >= 5 -> B\noutput f");

        Assert.All(compilation.Diagnostics, d =>
            Assert.Equal((Problem.NotProved, true), (d.Problem, d.Message.Contains("not proved", StringComparison.Ordinal))));
        Assert.Equal(2, compilation.Diagnostics.Count);
        Assert.NotNull(compilation.Plan);
    }

    [Fact]
    public void A_wide_gap_is_found_even_where_conditions_are_not_linear()
    {
        var gap = Specs.Check("flow f\n  x * y < 500 -> A\n  x * y > 3000 -> B")[0];
        var example = Specs.ExampleIn(gap.Message);

        Assert.InRange(example["x"] * example["y"], 500, 3000);
    }

    [Fact]
    public void Verdicts_on_random_tables_match_trying_every_sample()
    {
        var random = new Random(5);
        var seen = new HashSet<(bool, bool)>();
        for (var round = 0; round < 300; round++)
        {
            var rules = Enumerable.Range(0, random.Next(2, 5))
                .Select(_ => (A: random.Next(-2, 3), B: random.Next(-2, 3), C: random.Next(-8, 9))).ToList();
            var text = "classifier T\ninput x : 0..7 step 1\ninput y : 0..7 step 1\nflow f\n"
                + string.Concat(rules.Select(
                    (r, i) => FormattableString.Invariant($"  {r.A} * x + {r.B} * y >= {r.C} -> R{i}\n"))) + "output f";
            var takers = (from x in Enumerable.Range(0, 8)
                          from y in Enumerable.Range(0, 8)
                          select rules.Count(
                r => (r.A * x) + (r.B * y) >= r.C)).ToList();

            var problems = Specs.Compile(text).Diagnostics.Select(d => d.Problem).ToList();

            var truth = (takers.Contains(0), takers.Exists(count => count > 1));
            Assert.True(truth == (problems.Contains(Problem.Gap), problems.Contains(Problem.Overlap)), text);
            seen.Add(truth);
        }
        Assert.Equal(4, seen.Count);
    }
}
