using SoilGen.Compiler.Diagnostics;

namespace SoilGen.Compiler.Tests;

/// <summary>Examples, and the notes on what the proofs alone would let pass.</summary>
public class ReviewTests
{
    private const string Rules = Specs.Start + """
        flag soaked if wet
        invalid if y > 90
        flow size
          x < 5  -> Very fine
          x >= 5 -> Coarse
        formula half
          wet       -> none
          otherwise -> x / 2
        output size
        output half
        examples
          | x | y | wet | size | half | soaked | status |

        """;

    [Theory]
    [InlineData("| 4.5 |    | no  | Very fine  | 2.25 | no  | ok         |")]
    [InlineData("| 5   |    | yes | \"Coarse\" | none | yes |            |")]
    [InlineData("|     |    |     | none       |      |     | incomplete |")]
    [InlineData("| 5   | 91 |     |            |      |     | invalid    |")]
    public void An_example_that_holds_passes(string row) => Assert.Empty(Review(Rules + row));

    [Theory]
    [InlineData("| 5 |    |     | Very fine |   |    |    |", "SOIL019", "gives size 'Coarse', not 'Very fine'.")]
    [InlineData("| 5 |    |     |           | 2 |    |    |", "SOIL019", "gives half '2.5', not '2'.")]
    [InlineData("| 5 |    | yes |           |   | no |    |", "SOIL019", "gives soaked 'yes'")]
    [InlineData("|   |    |     | Coarse    |   |    |    |", "SOIL019", "gives size none, not 'Coarse': it is incomplete.")]
    [InlineData("| 5 | 91 |     |           |   |    | ok |", "SOIL019", "gives status 'invalid'")]
    [InlineData("| 5 |    |     |           |   |    |    |", "SOIL007", "expects nothing")]
    [InlineData("| a |    |     | Coarse    |   |    |    |", "SOIL001", "a number")]
    [InlineData("| 5 |    |     | Coarse    |   |    |    |\nexamples\n| x | sise |\n| 1 | A |",
        "SOIL002", "Did you mean 'size'?")]
    public void An_example_that_does_not_is_an_error(string row, string id, string says)
    {
        var diagnostic = Assert.Single(Review(Rules + row));

        Assert.Equal(id, diagnostic.Problem.Id);
        Assert.Contains(says, diagnostic.Message);
    }

    [Fact]
    public void A_miscopied_threshold_fails_an_example_and_is_explained()
    {
        var failure = Assert.Single(
            Specs.Edited("uscs.soil", "plasticity-chart.soil", "0.73 * (LL", "0.83 * (LL").Reviewed().Diagnostics);

        Assert.Contains("gives symbol 'SP-SM', not 'SP-SC'", failure.Message);
        Assert.Contains("PI 8 is below the A-line, 8.3", failure.Explanation);
    }

    [Fact]
    public void A_value_between_two_rules_under_first_match_is_noted_with_a_sample()
    {
        var note = Assert.Single(Review(Specs.Case("gap-under-first-match")));

        Assert.Equal(Problem.FallsThrough, note.Problem);
        Assert.Equal(50.5, Specs.ExampleIn(note.Message)["passing_no40"]);
    }

    [Theory]
    [InlineData("x <= 50 -> A\n  x >= 51 -> B", true)]
    [InlineData("x >= 51 -> A\n  wet, 10 <= x <= 50 -> B", true)]
    [InlineData("x < 50 -> A\n  50 < x -> B", true)]
    [InlineData("x <= 0.5 -> A\n  x >= 0.6 -> B", true)]
    [InlineData("x <= 50 -> A\n  x >= 60 -> B", false)]
    [InlineData("x <= 50 -> A\n  x >= 50.01, wet -> B", false)]
    [InlineData("round(x) <= 50 -> A\n  round(x) >= 51, wet -> B", false)]
    [InlineData("x <= 50 -> A\n  x >= 51, wet -> B\n  x < 51 -> C", false)]
    public void Only_a_hole_in_the_last_digit_is_a_slip(string rules, bool isSlip) => Assert.Equal(
        isSlip ? [Problem.FallsThrough] : [],
        Review($"{Specs.Start}flow f, first match\n  {rules}\n  otherwise -> Z\noutput f").Select(d => d.Problem));

    [Fact]
    public void A_rule_that_could_not_be_checked_is_noted()
    {
        var note = Assert.Single(Review(Specs.Case("dead-rule")));

        Assert.Equal((Problem.NotReached, 5), (note.Problem, note.Place.Line));
    }

    [Fact]
    public void An_example_shows_that_a_rule_is_alive()
    {
        const string Needle = Specs.Start + "flow f\n  x * y = 57.7551, x > 7.5, x < 8 -> A\n  otherwise -> B\noutput f\n";

        Assert.Equal(Problem.NotReached, Assert.Single(Review(Needle)).Problem);
        Assert.Empty(Review(Needle + "examples\n  | x | y | f |\n  | 7.53 | 7.67 | A |"));
    }

    [Fact]
    public void An_edited_shared_file_that_a_built_in_spec_passes_over_is_noted()
    {
        const string Mine = "classifier A\nuse \"uscs.soil\"\noutput symbol";
        var limits = Repository.Read("spec/limits.soil");

        Assert.Empty(Specs.Compile(Mine, ("limits.soil", limits.ReplaceLineEndings("\r\n"))).Diagnostics);
        Assert.Contains("Put a copy of uscs.soil and plasticity-chart.soil here",
            Assert.Single(Specs.Compile(Mine, ("limits.soil", limits + "let added = 1")).Diagnostics).Message);
    }

    [Fact]
    public void The_grades_of_sand_prove_with_effort_to_spare()
    {
        var compilation = Specs.Compile(Specs.Case("sand-grades")).Reviewed();

        Assert.Empty(compilation.Diagnostics);
        Assert.InRange(compilation.Plan!.Logic.Effort.Spent, 0, Limits.Effort / 6);
    }

    [Fact]
    public void A_spec_that_is_too_complex_is_told_which_rule_makes_it_so()
    {
        var maxima = string.Concat(Enumerable.Range(1, 40).Select(i => $" + max(x, {i})"));

        var refusal = Assert.Single(Specs.Check($"flow f, first match\n  y < 1 -> A\n  x{maxima} > 2000 -> B\n  otherwise -> C"));

        Assert.Equal((Problem.OverLimit, 7), (refusal.Problem, refusal.Place.Line));
        Assert.Contains("The rule 'B' of 'f'", refusal.Message);
    }

    private static IReadOnlyList<Diagnostic> Review(string text) => Specs.Compile(text).Reviewed().Diagnostics;
}
