// Builds the soilgen tool as downloads that need no .NET:
//   dotnet run eng/publish.cs [PLATFORM...] [--output FOLDER] [-p:NAME=VALUE...]
#:property PublishAot=false

using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;

string[] known = ["win-x64", "win-arm64", "linux-x64", "linux-arm64", "osx-x64", "osx-arm64"];
var root = Path.GetDirectoryName((string)AppContext.GetData("EntryPointFileDirectoryPath")!)!;
var output = Path.Join(root, "artifacts");
List<string> platforms = [], properties = [];
for (var i = 0; i < args.Length; i++)
{
    if (args[i] == "--output" && i + 1 < args.Length)
        output = Path.GetFullPath(args[++i]);
    else if (args[i].StartsWith("-p:", StringComparison.Ordinal))
        properties.Add(args[i]);
    else if (known.Contains(args[i]))
        platforms.Add(args[i]);
    else
        return Fail($"'{args[i]}' is not understood. Give --output FOLDER, -p:NAME=VALUE, or any of {string.Join(", ", known)}.");
}

foreach (var platform in platforms.Count > 0 ? platforms : [.. known])
{
    var folder = Path.Join(output, $"soilgen-{platform}");
    if (Directory.Exists(folder))
        Directory.Delete(folder, recursive: true);
    using var publish = Process.Start("dotnet",
    [
        "publish", Path.Join(root, "src", "SoilGen.Cli"), "--runtime", platform, "--output", folder,
        "--verbosity", "quiet", "-p:IsDownload=true", .. properties,
    ]);
    publish.WaitForExit();
    if (publish.ExitCode != 0)
        return Fail($"The build for {platform} failed.");
    Console.WriteLine(platform.StartsWith("win", StringComparison.Ordinal) ? Zip(folder) : Tar(folder));
}
return 0;

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}

static string Zip(string folder)
{
    using var file = File.Create(folder + ".zip");
    ZipFile.CreateFromDirectory(folder, file, CompressionLevel.Optimal, includeBaseDirectory: true);
    return file.Name;
}

// The mode is stated, since a file that was built on Windows has none.
static string Tar(string folder)
{
    const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;
    using var file = File.Create(folder + ".tar.gz");
    using var tar = new TarWriter(new GZipStream(file, CompressionLevel.Optimal));
    foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
    {
        using var content = File.OpenRead(path);
        var name = Path.GetRelativePath(Path.GetDirectoryName(folder)!, path).Replace('\\', '/');
        tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = content, Mode = Runnable });
    }
    return file.Name;
}
