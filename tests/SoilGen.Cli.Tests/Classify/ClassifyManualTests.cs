using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using SoilGen.Data.Headers;

namespace SoilGen.Cli.Tests.Classify;

public sealed partial class ClassifyManualTests
{
    [Fact]
    public void The_example_commands_run()
    {
        var commands = Repository.Read("docs/classify.md").Split('\n')
            .Where(line => line.StartsWith("soilgen classify samples/", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
        {
            var args = CommandLineParser.SplitCommandLine(command).ToArray();
            var run = ToolRun.Of(["classify", Repository.PathOf(args[2]), "--strict", .. args[3..]]);
            Assert.True(run.ExitCode == 0, run.Error);
        });
    }

    [Fact]
    public void Every_option_in_the_help_is_in_the_manual()
    {
        var help = ToolRun.Of("classify", "--help").Output;
        var manual = string.Concat(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText));

        Assert.Contains("soilgen classify <INPUT>", help);
        Assert.Contains("Examples:", help);
        Assert.All(
            OptionName().Matches(help).Where(option => option.Value != "--help"),
            option => Assert.Contains("`" + option.Value, manual));
    }

    [Fact]
    public void The_example_headers_map_to_their_fields()
    {
        var rows = FieldRow().Matches(Repository.Read("docs/tables.md"));

        Assert.NotEmpty(rows);
        Assert.All(
            rows,
            row =>
                Assert.All(
                    row.Groups[2].Value.Split("`, `"),
                    header => Assert.Equal(row.Groups[1].Value, HeaderRow.OfKey(header)?.Field)));
    }

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"^\| `([a-z0-9_]+)` \| `(.*)` \|$", RegexOptions.Multiline)]
    private static partial Regex FieldRow();
}
