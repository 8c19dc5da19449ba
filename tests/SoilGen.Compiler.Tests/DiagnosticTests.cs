using SoilGen.Compiler.Diagnostics;

namespace SoilGen.Compiler.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("let a = x +", "SOIL001 5:12", "the line ends here")]
    [InlineData("let a = (x + 1", "SOIL001 5:15", "Expected ')'")]
    [InlineData("lett a = x", "SOIL001 5:1", "Did you mean 'let'?")]
    [InlineData("let a = x × 2", "SOIL001 5:11", "U+00D7")]
    [InlineData("invalid if x > y \"no end", "SOIL001 5:18", "no closing quote")]
    [InlineData("input z : 0..1", "SOIL001 5:15", "step")]
    [InlineData("let height = x\nlet a = hieght", "SOIL002 6:9", "Did you mean 'height'?")]
    [InlineData("let a = rond(x)", "SOIL002 5:9", "Did you mean 'round'?")]
    [InlineData("let a = b\nlet b = x", "SOIL002 5:9", "test.soil:6")]
    [InlineData("let a = a + 1", "SOIL002 5:9", "before its definition")]
    [InlineData("let x = 1", "SOIL003 5:5", "test.soil:2")]
    [InlineData("input a_b : yes/no\ninput aB : yes/no", "SOIL003 6:7", "same in C#")]
    [InlineData("let a = wet + 1", "SOIL004 5:9", "a number is needed")]
    [InlineData("invalid if x \"bad\"", "SOIL004 5:12", "a condition is needed")]
    [InlineData("let a = min(x)", "SOIL004 5:9", "two or more")]
    [InlineData("flow f\n  otherwise -> A\ninvalid if f is A", "SOIL004 7:12", "cannot consult")]
    [InlineData("use \"limitz.soil\"", "SOIL005 5:5", "Did you mean 'limits.soil'?")]
    [InlineData("use \"/etc/limits.soil\"", "SOIL005 5:5", "any machine")]
    [InlineData("input z : 5..1 step 1", "SOIL006 5:7", "lower number")]
    [InlineData("input z : 0..1 step 0.3", "SOIL006 5:7", "multiples")]
    [InlineData("table t\n  |   | x |\n  | A | < 5 | 3 |", "SOIL007 7:3", "3 cells")]
    [InlineData("flow f\n  x < 5\n  otherwise -> B", "SOIL007 6:3", "needs '-> result'")]
    [InlineData("flow f\n    x < 5 -> A\n  otherwise -> B", "SOIL007 7:3", "lines up with none")]
    [InlineData("flow f, g\n  otherwise -> A", "SOIL007 6:3", "1 result(s)")]
    [InlineData("flow f\n  x < 5 -> Clay\n  otherwise -> Silt\nlet a = f is Caly", "SOIL008 8:14", "Did you mean 'Clay'?")]
    [InlineData("output x", "SOIL009 5:8", "first output is the class")]
    [InlineData("let a = x * y * x * y * x", "SOIL014 5:9", "1.0e16")]
    [InlineData("let a = x / (y - 5)", "SOIL015 5:13", "y=")]
    [InlineData("let a = x / 0", "SOIL015 5:13", "is 0")]
    [InlineData("let a = x > 35%", "SOIL001 5:15", "Write 35 with no '%'")]
    [InlineData("let a = 1.5x", "SOIL001 5:12", "'1.5 * x'")]
    [InlineData("let a = .5", "SOIL001 5:9", "0 before the point")]
    [InlineData("let a = x => 5", "SOIL001 5:12", "'>='")]
    [InlineData("let a = x ** 2", "SOIL001 5:12", "'x^2'")]
    [InlineData("let a = x^0.5", "SOIL001 5:9", "whole number")]
    [InlineData("let a = 1 / 2 (x - 1)", "SOIL001 5:15", "around the whole divisor")]
    [InlineData("let a = x (y - 1)", "SOIL004 5:9", "'x * (...)'")]
    [InlineData("input passing_0.075 : yes/no", "SOIL001 5:7", "'passing_0_075'")]
    [InlineData("table t\n  |   | x |\n  | A | 15-11 |", "SOIL001 7:9", "'11 to 15'")]
    [InlineData("table t\n  |   | x |\n  | A | 15 |", "SOIL004 7:9", "'max 15', 'min 15' or '= 15'")]
    [InlineData("table t\n  |   | x |\n  | A | 35% |", "SOIL001 7:11", "no '%'")]
    [InlineData("table t\n  |   | x |\n  | A | 10%-15% |", "SOIL001 7:11", "no '%'")]
    [InlineData("table t\n  |   | x |\n  | A | 11-15% |", "SOIL001 7:14", "no '%'")]
    [InlineData("flow f\n  otherwise -> Sand and gravel\nlet a = f is Sand and gravel", "SOIL008 7:14", "in quotes")]
    public void An_error_has_an_id_a_line_and_a_column(string statements, string where, string says)
    {
        var diagnostic = Assert.Single(Specs.Check(statements));

        Assert.Equal(where, $"{diagnostic.Problem.Id} {diagnostic.Place.Line}:{diagnostic.Place.Column}");
        Assert.Contains(says, diagnostic.Message);
    }

    [Fact]
    public void One_run_reports_each_error_and_none_that_only_follows_from_them()
    {
        var diagnostics = Specs.Check(
            "let a = x +\nlet b = a * 2\nlet c = nothing\ntable t\n  |   | x | b |\n  | A | < 1 | |\n"
            + "flow f\n  z > 1 -> A\n  wet > 1 -> B");

        Assert.Equal([5, 7, 12, 13], diagnostics.Select(d => d.Place.Line));
    }

    [Fact]
    public void An_error_in_a_used_file_is_placed_in_that_file()
    {
        var compilation = Specs.Compile(Specs.Start + "use \"sub/../sub/a.soil\"" + Specs.End, ("sub/a.soil", "use \"b.soil\""),
            ("sub/b.soil", "\nlet a = ?"));

        Assert.StartsWith("sub/b.soil(2,9): error SOIL001", Assert.Single(compilation.Diagnostics).ToString());
    }

    [Fact]
    public void Files_cannot_use_each_other()
    {
        var compilation = Specs.Compile(
            Specs.Start + "use \"a.soil\"" + Specs.End, ("a.soil", "use \"b.soil\""), ("b.soil", "use \"a.soil\""));

        Assert.Contains("circle", Assert.Single(compilation.Diagnostics).Message);
    }

    [Fact]
    public void A_relation_is_checked_against_its_classifiers()
    {
        var compilation = Specs.Edited(
            "comparable-groups.soil", "comparable-groups.soil", "| CL | A-6 A-7-6", "| CL | A-6 A-7-7");

        Assert.Equal(Problem.UnknownLabel, Assert.Single(compilation.Diagnostics).Problem);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Line_ends_tabs_and_a_byte_order_mark_change_nothing(string lineEnd)
    {
        var text = "\uFEFF" + (Specs.Start + "flow f\n\tx < 5 -> A\n\tx >= 5\n\t\ty > z -> B" + Specs.End)
            .Replace("\n", lineEnd, StringComparison.Ordinal);

        Assert.StartsWith("test.soil(8,7)", Assert.Single(Specs.Compile(text).Diagnostics).ToString());
    }

    [Fact]
    public void The_manual_has_every_id_and_limit()
    {
        var manual = Repository.Read("docs/diagnostics.md");

        Assert.All(Problem.All, problem => Assert.Contains($"| {problem.Id} | {problem.Title} |", manual));
        Assert.All(typeof(Limits).GetFields(),
            limit => Assert.Contains(FormattableString.Invariant($" {limit.GetValue(null):N0} "), manual));
    }
}
