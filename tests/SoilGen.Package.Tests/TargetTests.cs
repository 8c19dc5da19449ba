using System.Text.RegularExpressions;

namespace SoilGen.Package.Tests;

/// <summary>The SoilGen package on each framework that it supports, and on some projects that it cannot.</summary>
[Collection(nameof(Packages))]
public sealed class TargetTests(Packages packages) : IDisposable
{
    private const string Spec = "classifier Wet\ninput w : 0..100 step 1\nflow f\n  w < 5 -> Dry\n  otherwise -> Damp\noutput f";
    private const string Use = "class Use { object Class() => SoilGen.Uscs.Classify(new SoilGen.UscsSample { D10 = 1 }); }";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_rows_that_are_compared_reach_every_kind_of_result() => Assert.All(
        ["Ok |", "Incomplete |", "Invalid |", "SC-SM", "A-7-5", "A-line", "curve: ", "limit: "],
        text => Assert.Contains(text, packages.Consumer.Expected));

    [Fact]
    public void NET_8_gives_the_results_of_NET_10() => Assert.Equal(packages.Consumer.Expected, Run("net8.0", "results"));

    [FrameworkFact]
    public void NET_Framework_gives_the_results_of_NET_10() => Assert.Equal(packages.Consumer.Expected, Run("net48", "results"));

    [Theory]
    [InlineData("net10.0", ".NET 10.")]
    [InlineData("net8.0", ".NET 8.")]
    public void Batches_take_vectors_and_allocate_nothing(string target, string runtime) =>
        Assert.Matches($"^{Regex.Escape(runtime)}.*; vectors: True; allocated: 0$", Run(target, "costs"));

    [FrameworkFact]
    public void NET_Framework_allocates_nothing() => Assert.EndsWith("; allocated: 0\n", Run("net48", "costs"));

    [Theory]
    [InlineData("netstandard2.0", "", true, "SOIL100: SoilGen needs C# 12 .* has C# 7.3.* <LangVersion>12</LangVersion>")]
    [InlineData("net48", "", false, "SOIL100: SoilGen needs C# 9 ")]
    [InlineData("netstandard2.0", "<CompilerApiVersion>roslyn4.4</CompilerApiVersion>", true, "SOIL101: .* .NET 8 SDK")]
    [InlineData("net452", "", false, "NU1202: Package SoilGen .* is not compatible with net452")]
    public void A_project_that_cannot_use_the_package_gets_one_message(string target, string property, bool hasSpec, string error)
    {
        _folder.Write("Directory.Build.targets", $"<Project><PropertyGroup>{property}</PropertyGroup></Project>");
        _folder.Write("Old.csproj", packages.Project("SoilGen", "Library", target));
        _folder.Write("Use.cs", Use);
        if (hasSpec)
            _folder.Write("wet.soil", Spec);

        var build = Shell.Run(_folder.Root, "dotnet", "build", "--tl:off");

        Assert.Matches(error, build.Output);
        Assert.Contains(" 1 Error(s)", build.Output);
    }

    [Fact]
    public void CSharp_9_is_enough_for_the_built_in_classifiers()
    {
        _folder.Write("Old.csproj",
            packages.Project("SoilGen", "Library", "net48", "<PropertyGroup><LangVersion>9</LangVersion></PropertyGroup>"));
        _folder.Write("Use.cs", Use);

        Shell.Run(_folder.Root, "dotnet", "build").Succeeded();
    }

    private string Run(string target, string mode) => packages.Consumer.Run(target, mode);
}
