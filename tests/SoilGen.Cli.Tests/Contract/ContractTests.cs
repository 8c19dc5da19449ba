namespace SoilGen.Cli.Tests.Contract;

/// <summary>Users' scripts rely on these. A recorded option or column may be added to, and never taken away or renamed.</summary>
public sealed class ContractTests
{
    [Fact]
    public Task Help()
    {
        var commands = Tool.Create(new Terminal(() => Stream.Null, Stream.Null, Stream.Null)).Subcommands;
        var helps = commands.Select(command => ToolRun.Of(command.Name, "--help").Output).ToList();

        Assert.All(helps, help => Assert.Contains("Examples:", help));
        return Record(string.Join("\n", helps.Prepend(ToolRun.Of("--help").Output)), "help");
    }

    [Fact]
    public Task Columns()
    {
        string[] runs =
        [
            "lab-results.csv", "soil-survey.csv", "sieve-masses.csv", "site.ags",
            "lab-results.csv --system uscs,aashto,aashto_capped,bs5930 --derived --borderline --compare uscs=Sample",
        ];
        return Record(string.Join("\n", runs.Select(run => $"{run}\n  {Header(run.Split(' '))}")), "columns");
    }

    private static string Header(string[] args) =>
        ToolRun.Of(["classify", Repository.PathOf("samples/" + args[0]), .. args[1..]]).Output.Split('\n')[0].TrimEnd();

    private static Task Record(string text, string name) => Verify(text).UseDirectory("Recorded").UseFileName(name);
}
