using SoilGen.Data;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Presenting;

/// <summary>Runs a plan in the user's sight: the mapping first, and a progress bar if it takes long.</summary>
internal static class Job
{
    public static ClassifySummary Run(
        ClassifyPlan plan, IResultSink sink, Terminal terminal, bool showsProgress = true, int? threads = null)
    {
        var notices = plan.Notices;
        terminal.Say(string.Join('\n', notices));

        ClassifySummary summary;
        using (var bar = showsProgress && terminal.ShowsProgress ? new ProgressBar() : null)
            summary = BatchPipeline.Run(plan, sink, threads, bar);

        // A reader may learn more on its way, such as that the text is not UTF-8.
        foreach (var notice in summary.Notices.Skip(notices.Count))
            terminal.Say(notice);
        return summary;
    }
}
