using System.Diagnostics;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>Runs the dotnet host as a process of its own.</summary>
internal static class ChildProcess
{
    /// <summary>The time from its start to its end.</summary>
    public static TimeSpan Time(params string[] args) => Run(args, process => process.WaitForExit());

    /// <summary>The most memory, in bytes, that it held. The figure is gone once it ends, so it is watched as it runs.</summary>
    public static long PeakMemory(params string[] args)
    {
        var peak = 0L;
        Run(args, process =>
        {
            try
            {
                for (; !process.WaitForExit(milliseconds: 5); process.Refresh())
                    peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                process.WaitForExit();
            }
        });
        return peak;
    }

    private static TimeSpan Run(string[] args, Action<Process> wait)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        wait(process);
        var elapsed = Stopwatch.GetElapsedTime(started);
        return process.ExitCode == 0
            ? elapsed
            : throw new InvalidOperationException($"dotnet {string.Join(' ', args)} failed:\n{output.Result}{error.Result}");
    }
}
