using System.Formats.Tar;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace SoilGen.Package.Tests;

/// <summary>Unpacks the downloads for other platforms, and sets what they give beside what the tool gives here.</summary>
[Collection(nameof(Packages))]
public sealed class DownloadTests(Packages packages) : IDisposable
{
    private static readonly string[] Commands =
    [
        "classify lab-results.csv site.ags sieve-masses.csv soil-survey.csv --derived --borderline",
        "classify uscs.csv aashto.csv usda.csv bscs.csv --system uscs,aashto,usda,bscs -o boundaries.parquet",
        "classify boundaries.parquet --spec aashto.soil --map passing_no10=passing_no10",
        "report lab-results.csv -o -",
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [WineFact]
    public void The_Windows_download_gives_the_same_results_and_minds_Windows()
    {
        ZipFile.ExtractToDirectory(Publish("win-x64", ".zip"), _folder.Root);
        var tool = _folder.PathOf("soilgen-win-x64/soilgen.exe");
        Assert.Equal(["ParquetSharpNative.dll"], NativeParquetFiles(tool));
        Dictionary<string, string> wine = new()
        {
            ["WINEPREFIX"] = _folder.PathOf("wine"),
            ["WINEDEBUG"] = "-all",
            ["WINEDLLOVERRIDES"] = "mshtml=",
        };
        Shell Windows(params string[] args) => Shell.Run(_folder.PathOf("there"), wine, Hosts.Wine!, args);
        try
        {
            AssertSameResults(args => Windows([tool, .. args]));

            Assert.Equal(Here("classify", "uscs.csv", "usda.csv").Succeeded(), Windows(tool, "classify", "US*.CSV").Succeeded());
            Windows(tool, "classify", "lab-results.csv", "-o", "NUL").Succeeded();

            // While it adds to a file, cmd keeps other writers out of it, as Excel does.
            var open = _folder.Write("there/open.csv", "kept");
            var refused = Windows("cmd", "/c", @"..\soilgen-win-x64\soilgen.exe classify lab-results.csv -o open.csv >>open.csv");
            Assert.Contains("Cannot write open.csv: another program, such as Excel, has it open.", refused.Error);
            Assert.Equal("kept", File.ReadAllText(open));
        }
        finally
        {
            // Wine's server outlives its last program, and writes to its folder as it ends.
            Shell.Run(_folder.Root, wine, Path.Join(Path.GetDirectoryName(Hosts.Wine), "wineserver"), "--wait");
        }
    }

    [QemuFact]
    public void The_ARM64_download_gives_the_same_results()
    {
        using (var archive = new GZipStream(File.OpenRead(Publish("linux-arm64", ".tar.gz")), CompressionMode.Decompress))
            TarFile.ExtractToDirectory(archive, _folder.Root, overwriteFiles: false);
        var tool = _folder.PathOf("soilgen-linux-arm64/soilgen");
        Assert.Equal(["ParquetSharpNative.so"], NativeParquetFiles(tool));

        // Code that is mapped twice, to write and to run, escapes QEMU's watch for changes to it.
        Dictionary<string, string> qemu = new() { ["QEMU_LD_PREFIX"] = Hosts.Arm64Root, ["DOTNET_EnableWriteXorExecute"] = "0" };
        AssertSameResults(args => Shell.Run(_folder.PathOf("there"), qemu, Hosts.Qemu!, [tool, .. args]));
    }

    private static string Undated(string output) => Regex.Replace(output, @"\d+ \w+ \d{4}, with SoilGen", "");

    private static IEnumerable<string?> NativeParquetFiles(string tool) => Directory
        .GetFiles(Path.GetDirectoryName(tool)!, "*ParquetSharpNative*", SearchOption.AllDirectories).Select(Path.GetFileName);

    private string Publish(string platform, string ending)
    {
        string[] command = ["run", "eng/publish.cs", "--", platform, "--output", _folder.PathOf("made")];
        Shell.Run(Repository.Root, "dotnet", [.. command, .. packages.BuildProperties]).Succeeded();
        return _folder.PathOf($"made/soilgen-{platform}{ending}");
    }

    private Shell Here(params string[] args) => Shell.Run(_folder.PathOf("here"), packages.Tool, args);

    private void AssertSameResults(Func<string[], Shell> there)
    {
        string[] inputs =
        [
            .. Directory.GetFiles(Repository.PathOf("samples")), .. Directory.GetFiles(packages.Consumer.Rows, "*.csv"),
            Repository.PathOf("spec/aashto.soil"),
        ];
        foreach (var side in (string[])["here", "there"])
        {
            Directory.CreateDirectory(_folder.PathOf(side));
            Array.ForEach(inputs, input => File.Copy(input, _folder.PathOf($"{side}/{Path.GetFileName(input)}")));
        }
        foreach (var args in Commands.Select(command => command.Split(' ')))
            Assert.Equal(Undated(Here(args).Succeeded()), Undated(there(args).Succeeded()));
    }
}
