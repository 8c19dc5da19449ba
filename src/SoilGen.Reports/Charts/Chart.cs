using SoilGen.Compiler.Drawing;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts;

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

    /// <summary>Called on several threads at once.</summary>
    public abstract void Count(ClassifiedBatch batch);

    /// <param name="rows">The count of rows in the table.</param>
    /// <param name="samples">Every row; or null, to draw their density.</param>
    public abstract Figure Draw(long rows, IReadOnlyList<Sample>? samples);
}
