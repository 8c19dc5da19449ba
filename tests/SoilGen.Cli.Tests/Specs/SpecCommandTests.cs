using System.Text;

namespace SoilGen.Cli.Tests.Specs;

public sealed class SpecCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_specs_written_out_are_the_built_in_ones_and_prove_clean()
    {
        Assert.Equal(0, ToolRun.Of("specs", _folder.Root).ExitCode);

        var check = ToolRun.Of("check", _folder.Root);

        Assert.All(
            Directory.GetFiles(Repository.PathOf("spec"), "*.soil"),
            path => Assert.Equal(File.ReadAllText(path), File.ReadAllText(_folder.PathOf(Path.GetFileName(path)))));
        Assert.Equal(0, check.ExitCode);
        Assert.All(check.Output.TrimEnd().Split('\n'), line => Assert.Contains(".soil: ok", line));
    }

    [Fact]
    public void An_edited_spec_is_never_written_over()
    {
        var edited = _folder.Write("uscs.soil", "# mine");

        Assert.Equal(2, ToolRun.Of("specs", _folder.Root).ExitCode);
        Assert.Equal("# mine", File.ReadAllText(edited));
        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void Check_shows_every_error_under_its_source_line()
    {
        var run = ToolRun.Of(
            "check", _folder.Write("bad.soil", "use \"limits.soil\"\nlet a = liquid_limt\nlet b = PI + nonplastic\n"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("bad.soil(2,9): error SOIL002", run.Output);
        Assert.Contains("    2 | let a = liquid_limt\n      |         ^^^^^^^^^^^", run.Output.ReplaceLineEndings("\n"));
        Assert.Contains("bad.soil: 2 errors", run.Output);
    }

    [Theory]
    [InlineData("dead-rule", "note SOIL021", "not all of it is proved")]
    [InlineData("gap-under-first-match", "passing_no40=50.5", "some values fall between its rules")]
    public void Check_never_says_all_proved_of_a_spec_with_a_doubt(string name, string note, string verdict)
    {
        var run = ToolRun.Of("check", Repository.PathOf($"tests/cases/specs/{name}.soil"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains(note, run.Output);
        Assert.EndsWith(verdict, run.Output.TrimEnd());
    }

    [Fact]
    public void Check_says_when_an_edited_shared_file_reaches_nothing() => Assert.Contains(
        "note SOIL022",
        ToolRun.Of("check", _folder.Write("limits.soil", Repository.Read("spec/limits.soil") + "let a = 1")).Output);

    [Fact]
    public void A_failed_example_fails_check_but_lets_diff_show_the_edit()
    {
        var edited = Edited("aashto", "(PIr - 10)", "(PIr - 12)");

        var (check, diff) = (ToolRun.Of("check", edited), ToolRun.Of("diff", "aashto", edited));

        Assert.Equal((1, 0), (check.ExitCode, diff.ExitCode));
        Assert.Contains("second_term = ", check.Output);
        Assert.Contains("warning SOIL019", diff.Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void A_spec_is_read_in_any_usual_encoding(string encoding)
    {
        const string Spec =
            "classifier Mine\r\ninput x : 0..9 step 1\r\nflow f\r\n\tx < 5 -> Löß\r\n\totherwise -> Ton\r\noutput f\r\n";
        File.WriteAllText(_folder.PathOf("mine.soil"), Spec, Encoding.GetEncoding(encoding));

        Assert.Contains("1,Löß,ok", ToolRun.WithInput("x\n1\n", "classify", "-", "--spec", _folder.PathOf("mine.soil")).Output);
    }

    [Fact]
    public void A_spec_with_errors_classifies_nothing()
    {
        var run = ToolRun.Of(
            "classify", Repository.PathOf("samples/lab-results.csv"), "--spec", Edited("aashto", "min 36", "min 37"));

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("SOIL011", run.Error);
    }

    [Fact]
    public void Diff_of_a_spec_with_itself_finds_nothing() =>
        Assert.StartsWith("No sample changes", ToolRun.Of("diff", "uscs", Repository.PathOf("spec/uscs.soil")).Output);

    [Fact]
    public void Diff_counts_rows_that_change_only_their_name()
    {
        var table = _folder.Write("lab.csv", "p4,p200,ll,pl\n84,30,33,12\n70,30,33,12\n");

        var run = ToolRun.Of("diff", "uscs",
            Edited("uscs", "15         -> none, none\n        gravel >= 15", "20 -> none, none\n        gravel >= 20"), table);

        Assert.Contains("0 of 2 rows change class.", run.Output);
        Assert.Contains("1 more keep their class but change their name.", run.Output);
    }

    private string Edited(string system, string before, string after)
    {
        var text = Repository.Read($"spec/{system}.soil");
        Assert.Contains(before, text);
        return _folder.Write("edited.soil", text.Replace(before, after, StringComparison.Ordinal));
    }
}
