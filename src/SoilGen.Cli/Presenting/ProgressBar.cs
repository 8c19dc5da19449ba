using System.Diagnostics;
using System.Globalization;
using SoilGen.Data.Pipeline;
using Spectre.Console;

namespace SoilGen.Cli.Presenting;

/// <summary>A progress bar on standard error. A short run never shows it, and never loads the library that draws it.</summary>
internal sealed class ProgressBar : IProgress<RunProgress>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7), Refresh = TimeSpan.FromSeconds(0.1);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim _done = new();
    private volatile RunProgress _latest = new(0, null);
    private Thread? _painter;

    public void Report(RunProgress value)
    {
        _latest = value;
        if (_painter is not null || Stopwatch.GetElapsedTime(_started) < Patience)
            return;
        _painter = new Thread(Paint) { IsBackground = true };
        _painter.Start();
    }

    public void Dispose()
    {
        _done.Set();
        _painter?.Join();
        _done.Dispose();
    }

    private void Paint()
    {
        var console =
            AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        if (!console.Profile.Capabilities.Ansi)
            return;
        ProgressColumn[] columns = _latest.Share is null
            ? [new SpinnerColumn(), new TaskDescriptionColumn()]
            : [new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn(), new TaskDescriptionColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var task = context.AddTask("Classifying", maxValue: 1);
            do
            {
                task.Value = _latest.Share ?? 0;
                task.Description = string.Create(CultureInfo.InvariantCulture, $"{_latest.Rows:N0} rows");
            }
            while (!_done.Wait(Refresh));
        });
    }
}
