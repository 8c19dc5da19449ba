using System.Diagnostics;
using System.Globalization;
using SoilGen.Data.Pipeline;
using Spectre.Console;

namespace SoilGen.Cli.Presenting;

/// <summary>A progress bar on standard error. A short run never shows it, and never loads the library that draws it.</summary>
internal sealed class ProgressBar : IProgress<RunProgress>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7), Refresh = TimeSpan.FromSeconds(0.1);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim done = new();
    private volatile RunProgress latest = new(0, null);
    private Thread? painter;

    public void Report(RunProgress value)
    {
        latest = value;
        if (painter is not null || Stopwatch.GetElapsedTime(started) < Patience)
            return;
        painter = new Thread(Paint) { IsBackground = true };
        painter.Start();
    }

    public void Dispose()
    {
        done.Set();
        painter?.Join();
        done.Dispose();
    }

    private void Paint()
    {
        var console =
            AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        if (!console.Profile.Capabilities.Ansi)
            return;
        ProgressColumn[] columns = latest.Share is null
            ? [new SpinnerColumn(), new TaskDescriptionColumn()]
            : [new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn(), new TaskDescriptionColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var task = context.AddTask("Classifying", maxValue: 1);
            do
            {
                task.Value = latest.Share ?? 0;
                task.Description = string.Create(CultureInfo.InvariantCulture, $"{latest.Rows:N0} rows");
            }
            while (!done.Wait(Refresh));
        });
    }
}
