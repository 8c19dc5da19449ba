using System.Text;
using SoilGen.Cli;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>The tool as it is packed, which unlike the copy beside the benchmarks is precompiled.</summary>
internal sealed class PublishedTool : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public PublishedTool() => ChildProcess.Time(
        "publish", Repository.PathOf("src/SoilGen.Cli"), "-c", "Release", "-o", _folder.PathOf("tool"),
        "--disable-build-servers");

    /// <summary>What <c>soilgen sql uscs</c> prints, without its semicolon.</summary>
    public static string UscsSelect(string dialect, string table, string columns)
    {
        using var output = new MemoryStream();
        string[] args = ["sql", "uscs", "--dialect", dialect, "--table", table, "--columns", columns];
        return Tool.Run(args, new Terminal(() => Stream.Null, output, Stream.Null)) == ExitCode.Done
            ? Encoding.UTF8.GetString(output.ToArray()).TrimEnd().TrimEnd(';') + "\n"
            : throw new InvalidOperationException($"soilgen {string.Join(' ', args)} failed.");
    }

    /// <summary>The arguments that make the dotnet host run <c>soilgen classify</c>.</summary>
    public string[] Classify(params string[] args) => [_folder.PathOf("tool/SoilGen.Cli.dll"), "classify", .. args];

    public void Dispose() => _folder.Dispose();
}
