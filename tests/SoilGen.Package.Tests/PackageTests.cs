using System.IO.Compression;
using System.Xml.Linq;

namespace SoilGen.Package.Tests;

[Collection(nameof(Packages))]
public sealed class PackageTests(Packages packages) : IDisposable
{
    private const string Wetness = """
        classifier Wetness
        input moisture : 0..100 step 0.1
        flow state
          moisture < 12.5  -> Dry
          moisture >= 12.5 -> Wet
        output state
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void There_are_three_packages_and_the_library_depends_on_nothing_on_modern_dotnet()
    {
        var files = Directory.GetFiles(packages.Feed).ToDictionary(path => Path.GetFileName(path).Split(".0.0.0")[0]);
        Assert.Equal(["SoilGen", "SoilGen.Cli", "SoilGen.Data", "SoilGen.Reports"], files.Keys.Order(StringComparer.Ordinal));

        using var library = ZipFile.OpenRead(files["SoilGen"]);
        using var manifest = new StreamReader(library.GetEntry("SoilGen.nuspec")!.Open());
        var dependencies = XDocument.Load(manifest).Descendants().Where(element => element.Name.LocalName == "group")
            .Select(group => group.Attribute("targetFramework")!.Value + ":"
                + string.Concat(group.Elements().Select(dependency => " " + dependency.Attribute("id")!.Value)));
        Assert.Equal([".NETStandard2.0: System.Memory", "net10.0:", "net8.0:"], dependencies.Order(StringComparer.Ordinal));
        Assert.NotNull(library.GetEntry("lib/net10.0/SoilGen.xml"));
    }

    [Theory]
    [InlineData("SoilGen")]
    [InlineData("SoilGen.Data")]
    public void A_spec_is_found_rebuilt_when_edited_and_not_repeated_in_a_referencing_project(string package)
    {
        _folder.Write("Rules/Rules.csproj", packages.Project(package, "Library"));
        _folder.Write("Rules/deep/wetness.soil", Wetness);
        _folder.Write("App/App.csproj", packages.Project("../Rules/Rules.csproj"));
        _folder.Write("App/own.soil", Wetness.Replace("Wetness", "Own", StringComparison.Ordinal));
        _folder.Write("App/Program.cs", """
            var many = new App.OwnResult[1000];
            App.Own.Classify(new() { Moisture = Enumerable.Range(0, 1000).Select(i => i / 10.0).ToArray() }, many);
            var one = Rules.Wetness.Classify(new() { Moisture = 13 });
            Console.Write($"{one.State} {many.Count(r => r.State == App.OwnState.Dry)}");
            """);
        Shell Run() => Shell.Run(_folder.PathOf("App"), "dotnet", "run");
        Assert.Equal("Wet 125", Run().Succeeded());

        _folder.Write("Rules/deep/wetness.soil", Wetness.Replace("12.5", "14", StringComparison.Ordinal));
        Assert.Equal("Dry 125", Run().Succeeded());

        _folder.Write("Rules/deep/wetness.soil", Wetness.Replace(">= 12.5", "> 12.5", StringComparison.Ordinal));
        var broken = Run();
        Assert.NotEqual(0, broken.ExitCode);
        Assert.Matches(@"wetness\.soil\(3,6[,\d]*\): error SOIL011: .*moisture=12\.5", broken.Output);
    }
}
