using SoilGen.Data;
using SoilGen.Data.Deriving;
using SoilGen.Data.Layout;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Pages;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports;

/// <summary>Draws the charts of <c>soilgen chart</c>. Their zones, lines and sieves come from the specs.</summary>
/// <example>
/// <code>
/// File.WriteAllText("plasticity.svg", SoilChart.ToSvg("plasticity", ["lab-results.csv"]));
/// </code>
/// </example>
public static class SoilChart
{
    /// <summary>Gives one chart as SVG, with the samples of some tables on it.</summary>
    /// <param name="chart">plasticity, aashto, grading, usda, a system such as hypres, or the name of a chart in a spec.</param>
    /// <param name="inputPaths">
    /// Files and folders, as <see cref="SoilTable.ClassifyAll"/> takes them. With none, it is blank.
    /// </param>
    /// <param name="options">The systems whose chart it is, and whatever else should not be detected.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="SoilDataException">A table cannot be read or mapped, or no system has such a chart.</exception>
    public static string ToSvg(
        string chart, IReadOnlyList<string> inputPaths, ClassifyOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(inputPaths);
        options = For(chart, options ?? new());
        if (inputPaths.Count == 0)
            return Blank(chart, options.Systems, _ => { });
        using var inputs = InputSet.Of(inputPaths, openStandardInput: null, options);
        var plan = ClassifyPlan.Create(inputs);
        return Plotted(chart, plan, sink => BatchPipeline.Run(plan, sink, cancellation: cancellation), _ => { });
    }

    /// <summary>A chart that is asked for by the name of a system that does not run by default makes that system run.</summary>
    internal static ClassifyOptions For(string chart, ClassifyOptions options) =>
        options.Systems.Count == 0 && BuiltInSystems.Find(chart) is { } system && !DefaultSystems.All.Contains(system)
            ? options with { Systems = [system] }
            : options;

    internal static string Blank(string chart, IReadOnlyList<IClassifier> systems, Action<string> notify) =>
        new ChartChoice(systems.Count > 0 ? systems : DefaultSystems.All, notify).Named(chart).Draw(rows: 0, []).Svg.ToString();

    internal static string Plotted(string chart, ClassifyPlan plan, Action<IResultSink> run, Action<string> notify)
    {
        var charts = new ChartChoice(plan.Systems, notify);
        var survey = new Survey(plan, charts.Specs, [charts.Named(chart)]);
        run(survey);
        notify($"{Words.Count(survey.Charts[0].Plotted)} of {Words.Rows(survey.Rows)} can be plotted.");
        return survey.Charts[0].Draw(survey.Rows, survey.Whole).Svg.ToString();
    }
}
