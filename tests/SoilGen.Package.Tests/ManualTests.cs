using System.Text.RegularExpressions;

namespace SoilGen.Package.Tests;

/// <summary>Follows each page of the manual from top to bottom, as a reader with the packages would.</summary>
[Collection(nameof(Packages))]
public sealed partial class ManualTests(Packages packages) : IDisposable
{
    private const string ToolInCheckout = "dotnet run --project src/SoilGen.Cli --";

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _programs = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("SoilGen", "README.md", "docs/tutorial.md", "docs/language.md", "docs/explain.md", "docs/bench.md")]
    [InlineData("SoilGen", "docs/editing.md")]
    [InlineData("SoilGen.Reports", "docs/library.md", "docs/curves.md")]
    public void The_examples_do_what_they_say(string package, params string[] pages)
    {
        foreach (var sample in Directory.GetFiles(Repository.PathOf("samples")))
            File.Copy(sample, _folder.Write("samples/" + Path.GetFileName(sample), ""), overwrite: true);
        foreach (var block in pages.SelectMany(page => Block().Matches(Repository.Read(page))))
            Follow(block.Groups[1].Value, block.Groups[2].Value);

        // A comment after Console.WriteLine is what it prints.
        var bodies = _programs.Select(program => $"{{\n{Using().Replace(program, "")}}}\n");
        var usings = _programs.SelectMany(program => Using().Matches(program)).Select(match => match.Value).Distinct();
        _folder.Write("Program.cs", string.Concat(usings.Concat(bodies)));
        _folder.Write("Lab.csproj", packages.Project(package));
        var expected = _programs.SelectMany(program => Printed().Matches(program)).Select(match => match.Groups[1].Value)
            .ToList();

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Shell.Run(_folder.Root, "dotnet", "run").Succeeded().TrimEnd().Split('\n'));
    }

    [Fact]
    public void Every_link_leads_somewhere_and_the_readme_links_every_page()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");
        IEnumerable<string> Targets(string page) => Link().Matches(File.ReadAllText(page))
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!));

        Assert.All(
            pages.Append(Repository.PathOf("README.md")).SelectMany(Targets), target => Assert.True(Path.Exists(target), target));
        Assert.Empty(pages.Except(Targets(Repository.PathOf("README.md"))));
    }

    private void Follow(string kind, string text)
    {
        var lines = text.Replace(ToolInCheckout, "soilgen", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        switch (kind)
        {
            case "sh":
                Assert.All(
                    lines.Where(line => line.StartsWith("soilgen ", StringComparison.Ordinal)), line => Run(line).Succeeded());
                break;
            case "console":
                // The first line is the command, and the rest its output, with three dots for any lines.
                var pattern = Regex.Escape(text[(text.IndexOf('\n') + 1)..])
                    .Replace(@"\.\.\.\n", @"(.*\n)+", StringComparison.Ordinal);
                Assert.Matches($@"\A{pattern}\z", Run(lines[0]["$ ".Length..]).Output.Replace('\\', '/'));
                break;
            case "diff":
                string Side(char mark) =>
                    string.Join('\n', lines.Skip(1).Where(line => line[0] == mark).Select(line => line[1..]));
                var path = lines[0]["--- ".Length..];
                var before = File.ReadAllText(_folder.PathOf(path));
                Assert.Contains(Side('-'), before);
                _folder.Write(path, before.Replace(Side('-'), Side('+'), StringComparison.Ordinal));
                break;
            case "soil" when text.StartsWith("classifier ", StringComparison.Ordinal):
                _folder.Write(lines[0].Split(' ')[1] + ".soil", text);
                break;
            case "soil":
                Assert.Subset(
                    Directory.GetFiles(Repository.PathOf("spec")).SelectMany(File.ReadLines).ToHashSet(), lines.ToHashSet());
                break;
            case "csharp" when text.Contains("Console.WriteLine", StringComparison.Ordinal):
                _programs.Add(text);
                break;
        }
    }

    private Shell Run(string command) =>
        Shell.Run(_folder.Root, packages.Tool, [.. Argument().Matches(command).Skip(1).Select(word => word.Value.Trim('"'))]);

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("\"[^\"]*\"|[^ ]+")]
    private static partial Regex Argument();

    [GeneratedRegex(@"^using [\w.]+;\n", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex Printed();

    [GeneratedRegex(@"\]\(([\w./-]+)[)#]")]
    private static partial Regex Link();
}
