namespace SoilGen.Package.Tests;

/// <summary>
/// What runs the builds for other platforms, each null where it is absent. <c>.ci/install.sh</c> installs them.
/// </summary>
internal static class Hosts
{
    /// <summary>Where Debian puts the C libraries of ARM64.</summary>
    public const string Arm64Root = "/usr/aarch64-linux-gnu";

    /// <summary>Debian's runtime alone lacks the assembly through which .NET Standard libraries load.</summary>
    public static string? Mono { get; } = Find("mono") is { } mono
        && (!OperatingSystem.IsLinux() || File.Exists("/usr/lib/mono/4.5/Facades/netstandard.dll")) ? mono : null;

    public static string? Wine { get; } = Find("wine64") ?? Find("wine");

    public static string? Qemu { get; } = File.Exists(Arm64Root + "/lib/libstdc++.so.6") ? Find("qemu-aarch64") : null;

    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Append("/usr/lib/wine").Select(folder => Path.Join(folder, program)).FirstOrDefault(File.Exists);
}

internal sealed class FrameworkFactAttribute : FactAttribute
{
    public FrameworkFactAttribute() => Skip = Hosts.Mono is null && !OperatingSystem.IsWindows() ? "This test needs Mono." : null;
}

internal sealed class WineFactAttribute : FactAttribute
{
    public WineFactAttribute() => Skip = Hosts.Wine is null ? "This test needs Wine." : null;
}

internal sealed class QemuFactAttribute : FactAttribute
{
    public QemuFactAttribute() => Skip = Hosts.Qemu is null ? "This test needs qemu-aarch64 and the C libraries of ARM64." : null;
}
