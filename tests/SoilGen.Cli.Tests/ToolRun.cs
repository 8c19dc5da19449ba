using System.Text;

namespace SoilGen.Cli.Tests;

/// <summary>A run of the tool in this process, and what it printed.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static ToolRun Of(params string[] args) => WithInput("", args);

    public static ToolRun WithInput(string input, params string[] args)
    {
        using MemoryStream output = new(), error = new();
        var code = Tool.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}
