using System.Diagnostics;

namespace SoilGen.Package.Tests;

/// <summary>A finished process, and what it printed.</summary>
internal sealed record Shell(int ExitCode, string Output, string Error)
{
    public static Shell Run(string folder, string program, params string[] args) => Run(folder, [], program, args);

    public static Shell Run(string folder, Dictionary<string, string> variables, string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Build nodes that outlived their build would hold these pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result);
    }

    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, Output + Error);
        return Output;
    }
}
