using SoilGen.Data;
using SoilGen.Data.Layout;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Pages;

namespace SoilGen.Reports;

/// <summary>Makes the report of <c>soilgen report</c>: a summary, charts and explanations in one HTML page.</summary>
/// <example>
/// <code>
/// File.WriteAllText("report.html", SoilReport.ToHtml(["site.ags"], title: "Mill Lane"));
/// </code>
/// </example>
public static class SoilReport
{
    /// <summary>Classifies tables, and gives a page that loads nothing and is under 5 MB.</summary>
    /// <param name="inputPaths">Files and folders, as <see cref="SoilTable.ClassifyAll"/> takes them.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="title">The report's heading.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="SoilDataException">A table cannot be read or mapped, or a classifier has no spec.</exception>
    public static string ToHtml(
        IReadOnlyList<string> inputPaths, ClassifyOptions? options = null, string? title = null,
        CancellationToken cancellation = default)
    {
        using var inputs = InputSet.Of(inputPaths, openStandardInput: null, options ?? new());
        var plan = ClassifyPlan.Create(inputs);
        var source = string.Join(", ", inputPaths.Select(NameOf));
        return ToHtml(plan, title, source, sink => BatchPipeline.Run(plan, sink, cancellation: cancellation), _ => { }).Page;
    }

    /// <param name="plan">The job.</param>
    /// <param name="title">The heading, or null for the usual one.</param>
    /// <param name="source">What the input is called.</param>
    /// <param name="run">Runs the job into a sink.</param>
    /// <param name="notify">Told of charts that cannot be drawn.</param>
    /// <param name="onlySheets">Whether to give the test sheets alone, and for every row.</param>
    internal static (string Page, ClassifySummary Summary) ToHtml(
        ClassifyPlan plan, string? title, string source, Func<IResultSink, ClassifySummary> run, Action<string> notify,
        bool onlySheets = false)
    {
        var charts = new ChartChoice(plan.Systems, notify);
        var survey = new Survey(plan, charts.Specs, charts.All) { KeepsAll = onlySheets };
        var summary = run(survey);
        var page = new ReportPage(survey, summary, title ?? "Soil classification", source);
        return ((onlySheets ? page.SheetsToHtml() : page.ToHtml()).ToString(), summary);
    }

    /// <summary>A report is handed on, so it names no folder that an input lies in.</summary>
    internal static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
}
