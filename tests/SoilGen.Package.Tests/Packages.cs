namespace SoilGen.Package.Tests;

/// <summary>The packages, freshly packed, and the tool installed from them outside the checkout.</summary>
public sealed class Packages : IDisposable
{
    // No package cache can hold a stale copy of this version.
    private readonly string _version = $"0.0.0-t{Guid.NewGuid():N}";
    private readonly ScratchFolder _folder = new();
    private readonly Lazy<Consumer> _consumer;

    public Packages()
    {
        _consumer = new(() => new Consumer(this, _folder.PathOf("consumer")));
        Shell.Run(Repository.Root, "dotnet", ["pack", "-c", "Release", "-o", Feed, .. BuildProperties]).Succeeded();
        Shell.Run(_folder.Root, "dotnet", "tool", "install", "SoilGen.Cli", "--version", _version, "--source", Feed,
            "--tool-path", _folder.PathOf("tool")).Succeeded();
    }

    public string Feed => _folder.PathOf("feed");

    public string Tool => _folder.PathOf("tool/soilgen");

    internal Consumer Consumer => _consumer.Value;

    /// <summary>
    /// The build has a folder of its own, since other tests may be running the checkout's. A later build with the same
    /// properties finds the libraries up to date.
    /// </summary>
    public string[] BuildProperties =>
    [
        $"-p:PackageVersion={_version}", $"-p:ArtifactsPath={_folder.PathOf("build")}", "-p:RunAnalyzers=false",
        "-p:AllTargets=true",
    ];

    // Packages that this machine has already are not fetched again.
    private static string Cache => Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    /// <summary>A strict project file that has one of the packages, or another project, as its only reference.</summary>
    public string Project(string reference, string kind = "Exe", string targets = "net10.0", string more = "") => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>{kind}</OutputType>
            {(targets.Contains(';', StringComparison.Ordinal)
                ? $"<TargetFrameworks>{targets}</TargetFrameworks>"
                : $"<TargetFramework>{targets}</TargetFramework>")}
            <ImplicitUsings Condition="'$(TargetFramework)' == 'net10.0'">enable</ImplicitUsings>
            <Nullable Condition="'$(TargetFramework)' == 'net10.0'">enable</Nullable>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>
            <NuGetAudit>false</NuGetAudit>
            <RestorePackagesPath>{_folder.PathOf("packages")}</RestorePackagesPath>
            <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
            <RestoreAdditionalProjectFallbackFolders>{Cache}</RestoreAdditionalProjectFallbackFolders>
          </PropertyGroup>
          <ItemGroup>
            {(reference.EndsWith(".csproj", StringComparison.Ordinal)
                ? $"<ProjectReference Include='{reference}' />"
                : $"<PackageReference Include='{reference}' Version='{_version}' />")}
          </ItemGroup>
          {more}
        </Project>
        """;

    public void Dispose() => _folder.Dispose();
}

[CollectionDefinition(nameof(Packages))]
public sealed class PackagesDefinition : ICollectionFixture<Packages>;
