using System.Diagnostics;
using SoilGen.Benchmarks.EndToEnd;
using SoilGen.Compiler;
using SoilGen.Compiler.Emit;
using SoilGen.Compiler.Source;
using static System.FormattableString;

namespace SoilGen.Benchmarks.Building;

/// <summary>What the generator adds to a build. Run it first or alone, so that its first figure is of a cold compiler.</summary>
internal static class BuildSuite
{
    private const int Rounds = 3;

    public static void Run()
    {
        Console.WriteLine("| Work | Time |\n|---|--:|");
        Print("Check and prove all the built-in specs, first time in a process", Compile(emit: false));
        Print("The same, once warm", Median(() => Compile(emit: false)));
        Print("The same, and write their C#", Median(() => Compile(emit: true)));

        using var folder = new ScratchFolder();
        ChildProcess.Time("pack", Repository.PathOf("src/SoilGen"), "-c", "Release", "-o", folder.PathOf("feed"));
        var project = folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net{Environment.Version.ToString(2)}</TargetFramework>
                <RestorePackagesPath>{folder.PathOf("packages")}</RestorePackagesPath>
                <RestoreSources>{folder.PathOf("feed")}</RestoreSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="SoilGen" Version="*" />
              </ItemGroup>
            </Project>
            """);
        ChildProcess.Time("build", project);

        TimeSpan Rebuild() => ChildProcess.Time("build", project, "--no-restore", "--no-incremental");
        Print("`dotnet build` of a project with no specs", Median(Rebuild));
        folder.Write("app/aashto.soil", BuiltInSpecs.Find("aashto.soil")!.Text);
        Print("With the AASHTO spec", Median(Rebuild));
        foreach (var name in BuiltInSpecs.Names)
            folder.Write("app/" + name, BuiltInSpecs.Find(name)!.Text);
        Print("With all the built-in specs", Median(Rebuild));
    }

    private static TimeSpan Compile(bool emit)
    {
        var started = Stopwatch.GetTimestamp();
        foreach (var name in BuiltInSpecs.Names)
        {
            var compilation = Compilation.Of(BuiltInSpecs.Find(name)!, _ => null);
            if (emit)
                CSharpEmitter.Emit(compilation, "App");
        }
        return Stopwatch.GetElapsedTime(started);
    }

    private static TimeSpan Median(Func<TimeSpan> time) =>
        Enumerable.Range(0, Rounds).Select(_ => time()).Order().ElementAt(Rounds / 2);

    private static void Print(string work, TimeSpan time) =>
        Console.WriteLine(Invariant($"| {work} | {time.TotalSeconds:0.00} s |"));
}
