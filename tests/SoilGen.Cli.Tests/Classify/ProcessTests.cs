using System.Diagnostics;
using System.Globalization;

namespace SoilGen.Cli.Tests.Classify;

/// <summary>What only a real process shows: signals, pipes and a full disk.</summary>
public sealed class ProcessTests : IDisposable
{
    private const string Header = "#4,#200,LL,PL\n";

    private static readonly string Rows = string.Concat(Enumerable.Repeat("70,30,33,12\n", 50_000));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxFact]
    public async Task A_signal_midway_leaves_the_old_file_and_no_draft()
    {
        var target = _folder.Write("out.csv", "old");
        using var tool = Start("classify", "-", "-o", target);
        await tool.StandardInput.WriteAsync(Header + Rows);
        await tool.StandardInput.FlushAsync();
        Assert.True(SpinWait.SpinUntil(() => Directory.GetFiles(_folder.Root).Length == 2, TimeSpan.FromMinutes(1)));

        // Test hosts often start their children with SIGINT ignored; the tool handles both signals alike.
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {tool.Id.ToString(CultureInfo.InvariantCulture)}"]);
        var error = await Finish(tool);

        Assert.Equal(143, tool.ExitCode);
        Assert.EndsWith("soilgen: interrupted.\n", error);
        Assert.Equal([target], Directory.GetFiles(_folder.Root));
        Assert.Equal("old", File.ReadAllText(target));
    }

    [LinuxFact]
    public async Task A_closed_pipe_ends_the_run_quietly()
    {
        using var tool = Start("classify", _folder.Write("in.csv", Header + Rows));
        Assert.StartsWith("#4,#200", await tool.StandardOutput.ReadLineAsync());
        tool.StandardOutput.Close();
        var error = await Finish(tool);

        Assert.Equal(0, tool.ExitCode);
        Assert.DoesNotContain("Classified", error);
        Assert.DoesNotContain("soilgen:", error);
    }

    [LinuxFact]
    public void A_full_disk_gets_a_plain_message()
    {
        var run = ToolRun.WithInput(Header + Rows, "classify", "-", "-o", "/dev/full");

        Assert.Equal(2, run.ExitCode);
        Assert.EndsWith("soilgen: Cannot write /dev/full: No space left on device.\n", run.Error);
    }

    [LinuxFact]
    public async Task A_limit_on_file_size_leaves_no_draft()
    {
        var input = _folder.Write("in.csv", Header + Rows);
        const string Script = "ulimit -f 100; exec dotnet \"$0\" classify \"$1\" -o \"$1\"";
        using var tool = Process.Start(new ProcessStartInfo("sh", ["-c", Script, typeof(Tool).Assembly.Location, input])
        {
            RedirectStandardError = true,
            // The runtime would otherwise keep its compiled code in a file, under the same limit.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        })!;

        Assert.EndsWith("the file is too large for the file system.\n", await Finish(tool));
        Assert.Equal([input], Directory.GetFiles(_folder.Root));
        Assert.Equal(Header + Rows, File.ReadAllText(input));
    }

    private static Process Start(params string[] args) =>
        Process.Start(new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    private static async Task<string> Finish(Process tool)
    {
        var error = await tool.StandardError.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1));
        await tool.WaitForExitAsync();
        return error;
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux's signals and devices.";
    }
}
