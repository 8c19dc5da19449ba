using System.Text.RegularExpressions;

namespace SoilGen.Tests;

public sealed partial class ImportTests
{
    [Theory]
    [InlineData("generators/SoilGen.Compiler")]
    [InlineData("src/SoilGen.Data")]
    [InlineData("src/SoilGen.Reports")]
    [InlineData("src/SoilGen.Cli")]
    public void No_folder_imports_one_that_imports_it(string project)
    {
        var imports = ImportsOf(project);

        Assert.Contains(imports.Values, imported => imported.Count > 0);
        Assert.Null(CycleIn(imports));
    }

    [Fact]
    public void A_table_goes_through_its_stages_in_order()
    {
        List<string> stages = ["Tables", "Reading", "Headers", "Layout", "Measuring", "Deriving", "Pipeline", "Writing",
            "Databases"];
        var imports = ImportsOf("src/SoilGen.Data");

        Assert.All(stages.Index(), stage => Assert.Empty(imports[stage.Item].Intersect(stages[(stage.Index + 1)..])));
    }

    [Fact]
    public void A_cycle_through_several_folders_is_found() =>
        Assert.Equal("A > B > C > A", CycleIn(new() { ["A"] = ["B"], ["B"] = ["C"], ["C"] = ["A"] }));

    /// <summary>For each folder at the top of a project, the others that its code names.</summary>
    private static Dictionary<string, HashSet<string>> ImportsOf(string project)
    {
        var code = Directory.GetDirectories(Repository.PathOf(project))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .ToDictionary(folder => Path.GetFileName(folder), folder => Comment().Replace(
                string.Concat(Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)), ""));
        var root = Regex.Escape(Path.GetFileName(project));

        // Within a project, a type may also be named by its folder alone, as in Reading.TableReader.
        bool Imports(string from, string to) => Regex.IsMatch(code[from], $@"\b{root}\.{to}\b")
            || Regex.Matches(code[from], $@"(?<![\w.]){to}\.(\w+)").Select(match => match.Groups[1].Value)
                .Intersect(Declaration().Matches(code[to]).Select(type => type.Groups[1].Value)).Any();
        return code.Keys.ToDictionary(from => from, from => code.Keys.Where(to => to != from && Imports(from, to)).ToHashSet());
    }

    private static string? CycleIn(Dictionary<string, HashSet<string>> imports)
    {
        HashSet<string> cleared = [];
        string? From(string folder, string[] path) => path.Contains(folder) ? string.Join(" > ", [.. path, folder])
            : !cleared.Add(folder) ? null
            : imports[folder].Select(next => From(next, [.. path, folder])).FirstOrDefault(cycle => cycle is not null);
        return imports.Keys.Select(folder => From(folder, [])).FirstOrDefault(cycle => cycle is not null);
    }

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(?:internal|public) (?:[a-z]+ )*([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
