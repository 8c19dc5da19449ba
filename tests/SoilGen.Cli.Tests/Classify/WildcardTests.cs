namespace SoilGen.Cli.Tests.Classify;

/// <summary>The shells of Windows hand a program its wildcards as they were typed.</summary>
public sealed class WildcardTests : IDisposable
{
    private const string Table = "#200,LL,PL\n90,45,20\n";

    private readonly ScratchFolder _folder = new();

    public WildcardTests() => Array.ForEach(
        ["b.csv", "a.csv", "a.csvx", "~$a.csv", ".hidden.csv", "2023/c.csv", "2024/c.csv", "2024/d.txt"],
        name => _folder.Write(name, Table));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("*.csv", "a.csv b.csv")]
    [InlineData("?.csv*", "a.csv a.csvx b.csv")]
    [InlineData("20*/c.csv", "2023/c.csv 2024/c.csv")]
    [InlineData("*/*.txt", "2024/d.txt")]
    [InlineData("202?", "2023 2024")]
    [InlineData("*.xlsx", "*.xlsx")]
    [InlineData("none/*.csv", "none/*.csv")]
    public void They_are_expanded_as_a_Unix_shell_would(string pattern, string expected) => Assert.Equal(
        expected.Split(' '),
        Wildcards.Expand(_folder.PathOf(pattern)).Select(path => path[(_folder.Root.Length + 1)..].Replace('\\', '/')));

    [Theory]
    [InlineData("-")]
    [InlineData("")]
    [InlineData("postgresql://lab@localhost/soil?sslmode=require")]
    public void What_is_no_path_is_left_alone(string name) => Assert.Equal([name], Wildcards.Expand(name));

    [Fact]
    public void A_pattern_gives_what_its_files_give() => Assert.Equal(
        ToolRun.Of("classify", _folder.PathOf("a.csv"), _folder.PathOf("b.csv")) with { ExitCode = 0 },
        ToolRun.Of("classify", _folder.PathOf("*.csv")));

    [Fact]
    public void The_output_does_not_replace_one_of_the_matches()
    {
        var run = ToolRun.Of("classify", _folder.PathOf("*.csv"), "-o", _folder.PathOf("b.csv"));

        Assert.Contains("would lose one of the inputs", run.Error);
        Assert.Equal(Table, File.ReadAllText(_folder.PathOf("b.csv")));
    }

    [Fact]
    public void Specs_can_be_checked_by_pattern() => Assert.Matches(
        @"(?s)aashto-capped\.soil: ok.*aashto\.soil: ok", ToolRun.Of("check", Repository.PathOf("spec") + "/aa*").Output);
}
