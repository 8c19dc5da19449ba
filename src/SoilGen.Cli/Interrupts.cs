using System.Runtime.InteropServices;
using SoilGen.Data.Writing;

namespace SoilGen.Cli;

/// <summary>
/// Ends the process on Ctrl-C, a hang-up or a request to terminate, with no half file left. It does not wait for the job,
/// which may be blocked on a pipe; a database rolls back when its connection drops.
/// </summary>
internal sealed class Interrupts(Terminal terminal) : IDisposable
{
    /// <summary>SIGXFSZ, which would kill the process at a limit on file size. Cancelled, it leaves a write that fails.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly PosixSignalRegistration?[] _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, context => Stop(context, 1, terminal)),
        PosixSignalRegistration.Create(PosixSignal.SIGINT, context => Stop(context, 2, terminal)),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, context => Stop(context, 15, terminal)),
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true),
    ];

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration?.Dispose();
    }

    private static void Stop(PosixSignalContext context, int number, Terminal terminal)
    {
        const string ShowCursor = "\e[?25h\n";
        context.Cancel = true;
        try
        {
            OutputFile.DiscardAll();
            terminal.Error.WriteLine($"{(terminal.ShowsProgress ? ShowCursor : "")}soilgen: interrupted.");
        }
        finally
        {
            Environment.Exit(ExitCode.Signalled + number);
        }
    }
}
