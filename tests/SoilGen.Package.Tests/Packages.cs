namespace SoilGen.Package.Tests;

/// <summary>The three packages, freshly packed, and the tool installed from them outside the checkout.</summary>
public sealed class Packages : IDisposable
{
    // No package cache can hold a stale copy of this version.
    private readonly string _version = $"0.0.0-t{Guid.NewGuid():N}";
    private readonly ScratchFolder _folder = new();

    public Packages()
    {
        // The build has a folder of its own, since other tests may be running the checkout's.
        Shell.Run(Repository.Root, "dotnet", "pack", "-c", "Release", "-o", Feed, $"-p:PackageVersion={_version}",
            "--artifacts-path", _folder.PathOf("build"), "-p:RunAnalyzers=false").Succeeded();
        Shell.Run(_folder.Root, "dotnet", "tool", "install", "SoilGen.Cli", "--version", _version, "--source", Feed,
            "--tool-path", _folder.PathOf("tool")).Succeeded();
    }

    public string Feed => _folder.PathOf("feed");

    public string Tool => _folder.PathOf("tool/soilgen");

    /// <summary>A strict project file that has one of the packages, or another project, as its only reference.</summary>
    public string Project(string reference, string kind = "Exe") => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>{kind}</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
            <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
            <CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>
            <NuGetAudit>false</NuGetAudit>
            <RestorePackagesPath>{_folder.PathOf("packages")}</RestorePackagesPath>
            <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
          </PropertyGroup>
          <ItemGroup>
            {(reference.EndsWith(".csproj", StringComparison.Ordinal)
                ? $"<ProjectReference Include='{reference}' />"
                : $"<PackageReference Include='{reference}' Version='{_version}' />")}
          </ItemGroup>
        </Project>
        """;

    public void Dispose() => _folder.Dispose();
}

[CollectionDefinition(nameof(Packages))]
public sealed class PackagesDefinition : ICollectionFixture<Packages>;
