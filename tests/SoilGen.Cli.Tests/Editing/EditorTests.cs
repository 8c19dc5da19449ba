using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;

namespace SoilGen.Cli.Tests.Editing;

/// <summary>Editor support, tried by the real programs. <c>.ci/install.sh</c> installs them.</summary>
public sealed class EditorTests : IDisposable
{
    private const string Spec = """
        classifier Mine
        use "limits.soil"
        input depth : 0..50 step 0.1  "Depth, in m"
        table kind
          | | PI | depth |
          | Löß | < 20 | |  # lean
          | Ton | > 20 | <= 50 |
        output kind
        """;

    private static readonly string Extension = Repository.PathOf("editors/vscode");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [NeedsFact("nvim")]
    public void Neovim_shows_proofs_goes_to_definitions_and_formats() => EditInNeovim(typeof(Tool).Assembly.Location);

    [NeedsFact("nvim", "soilgen.vsix")]
    public void The_extension_holds_the_grammar_its_client_and_a_server_that_works()
    {
        ZipFile.ExtractToDirectory(Path.Combine(Extension, "soilgen.vsix"), _folder.PathOf("vsix"));

        Assert.All(["extension.js", "syntaxes/soil.tmLanguage.json", "node_modules/vscode-languageclient/node.js"],
            file => Assert.True(File.Exists(_folder.PathOf("vsix/extension/" + file)), file));
        EditInNeovim(_folder.PathOf("vsix/extension/server/SoilGen.Cli.dll"));
    }

    [NeedsFact("node", "node_modules/vscode-textmate")]
    public void The_grammar_colours_every_built_in_spec() => Assert.Contains(
        "colours uscs.soil", Run(new("node", ["--test", "test/grammar.test.js"]) { WorkingDirectory = Extension }));

    private static string Run(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput) = (true, true);
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output);
        return output;
    }

    private void EditInNeovim(string server)
    {
        var script = Repository.PathOf("tests/SoilGen.Cli.Tests/Editing/session.lua");
        var start = new ProcessStartInfo(
            "nvim", ["--headless", "--clean", "-n", _folder.Write("my spec #1.soil", Spec), "-S", script])
        {
            WorkingDirectory = _folder.Root,
            Environment = { ["SOILGEN_DLL"] = server, ["XDG_DATA_HOME"] = _folder.Root, ["XDG_CACHE_HOME"] = _folder.Root },
        };

        var seen = JsonDocument.Parse(Run(start)).RootElement.EnumerateObject()
            .ToDictionary(p => p.Name, p => p.Value.ToString());

        Assert.Null(seen.GetValueOrDefault("failure"));
        Assert.StartsWith("4:7 There is a gap in 'kind'", seen["opened"]);
        Assert.Equal("", seen["mended"]);
        Assert.Equal("ok, 2 classes from 2 rules, all proved", seen["verdict"]);
        Assert.Contains("0..50 step 0.1  \"Depth, in m\"", seen["hover"]);
        Assert.Contains("  | Löß | < 20  |       |  # lean\n  | Ton | >= 20 | <= 50 |", seen["formatted"]);
        Assert.StartsWith("limits.soil: PI = 0 if", seen["definition"]);
        Assert.Equal("0", seen["exit"]);
    }

    private sealed class NeedsFactAttribute : FactAttribute
    {
        public NeedsFactAttribute(string program, string built = "")
        {
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            Skip = !folders.Any(folder => File.Exists(Path.Combine(folder, program))) ? $"This test needs {program} on PATH."
                : !Path.Exists(Path.Combine(Extension, built)) ? "Run: npm --prefix editors/vscode run package"
                : null;
        }
    }
}
