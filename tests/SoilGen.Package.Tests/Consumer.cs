namespace SoilGen.Package.Tests;

/// <summary>
/// The program of the Consumer folder, built from the package for .NET 10, .NET 8 and .NET Framework. It has a spec of its own,
/// and uses a .NET Standard library that has more.
/// </summary>
internal sealed class Consumer
{
    private readonly string _folder;
    private readonly Lazy<string> _expected;

    public Consumer(Packages packages, string folder)
    {
        _folder = folder;
        Write("Rules/Rules.csproj", packages.Project("SoilGen", "Library", "netstandard2.0",
            "<PropertyGroup><LangVersion>12</LangVersion></PropertyGroup>"));
        Copy("spec/aashto.soil", "Rules");
        Copy("tests/cases/specs/many-labels.soil", "Rules");

        // .NET 8 is not installed with the SDK, so that program brings its own.
        Write("App/App.csproj", packages.Project("../Rules/Rules.csproj", "Exe", "net10.0;net8.0;net48", $"""
            <PropertyGroup Condition="'$(TargetFramework)' == 'net8.0'">
              <RuntimeIdentifier>$(NETCoreSdkPortableRuntimeIdentifier)</RuntimeIdentifier>
              <SelfContained>true</SelfContained>
              <AppendRuntimeIdentifierToOutputPath>false</AppendRuntimeIdentifierToOutputPath>
            </PropertyGroup>
            <PropertyGroup>
              <LangVersion Condition="'$(TargetFramework)' == 'net48'">12</LangVersion>
              <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
              <InvariantGlobalization>true</InvariantGlobalization>
              <Optimize>true</Optimize>
            </PropertyGroup>
            <ItemGroup>
              <Compile Include="{Repository.PathOf("tests/SoilGen.Package.Tests/Consumer")}/*.cs" />
              <Compile Include="{Repository.PathOf("tests/Shared/BoundarySamples.cs")}"
                       Condition="'$(TargetFramework)' == 'net10.0'" />
            </ItemGroup>
            """));
        Copy("spec/aashto.soil", "App");
        Shell.Run(Path.Join(folder, "App"), "dotnet", "build").Succeeded();

        Directory.CreateDirectory(Rows);
        Shell.Run(Rows, "dotnet", PathOf("net10.0", "App.dll"), "rows").Succeeded();
        _expected = new(() => Shell.Run(Rows, "dotnet", PathOf("net10.0", "App.dll"), "results").Succeeded());
    }

    /// <summary>A folder of rows on the boundaries of each classifier, such as uscs.csv.</summary>
    public string Rows => Path.Join(_folder, "rows");

    /// <summary>The results on .NET 10.</summary>
    public string Expected => _expected.Value;

    /// <summary>Runs the program in one of its modes.</summary>
    public string Run(string target, string mode) => (target switch
    {
        "net48" when !OperatingSystem.IsWindows() => Shell.Run(Rows, Hosts.Mono!, PathOf(target, "App.exe"), mode),
        "net10.0" => Shell.Run(Rows, "dotnet", PathOf(target, "App.dll"), mode),
        _ => Shell.Run(Rows, PathOf(target, OperatingSystem.IsWindows() ? "App.exe" : "App"), mode),
    }).Succeeded();

    private string PathOf(string target, string file) => Path.Join(_folder, "App", "bin", "Debug", target, file);

    private void Copy(string spec, string project) => Write($"{project}/{Path.GetFileName(spec)}", Repository.Read(spec));

    private void Write(string name, string text)
    {
        var path = Path.Join(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }
}
