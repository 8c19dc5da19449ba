using SoilGen.Cli.Charts.Curves;
using SoilGen.Cli.Charts.Svg;
using SoilGen.Cli.Charts.Zones;
using SoilGen.Cli.Reports;
using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Planning;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Charts;

/// <summary>Where a sample lies on a drawn chart, in pixels.</summary>
/// <param name="Points">Its point, or the points of its curve.</param>
/// <param name="Guides">Lines from it to the axes.</param>
internal sealed record Trace(IReadOnlyList<Point> Points, IReadOnlyList<Point[]> Guides);

/// <summary>A drawn chart.</summary>
internal sealed record Figure(string Name, Markup Svg, Func<Sample, Trace?> TraceOf);

/// <summary>A chart that counts every row as it goes by, in fixed memory, and is drawn afterwards.</summary>
internal abstract class Chart(string name)
{
    /// <summary>Its name on the command line and in files.</summary>
    public string Name => name;

    /// <summary>The count of rows that have a place on it.</summary>
    public abstract long Plotted { get; }

    /// <summary>The charts of these systems. Where two have one name, the later takes its system's name too.</summary>
    public static List<Chart> Of(IReadOnlyList<Plan> systems, Action<string> notify)
    {
        List<Chart> charts = [];
        foreach (var (index, system) in systems.Index())
        {
            foreach (var map in ZoneMaps.Of(system, notify))
            {
                var isTaken = map.Name == GradingChart.Key || charts.Exists(chart => chart.Name == map.Name);
                charts.Add(new ZoneChart(isTaken ? $"{map.Name}-{system.Spec.SystemName}" : map.Name, map, index));
            }
        }
        charts.Add(new GradingChart());
        return charts;
    }

    /// <summary>Called on several threads at once.</summary>
    public abstract void Count(ClassifiedBatch batch, ClassifyPlan plan);

    /// <param name="rows">The count of rows in the table.</param>
    /// <param name="samples">Every row; or null, to draw their density.</param>
    public abstract Figure Draw(long rows, IReadOnlyList<Sample>? samples);
}
