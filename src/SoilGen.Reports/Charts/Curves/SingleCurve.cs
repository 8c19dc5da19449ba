using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Curves;

/// <summary>Draws one sample's curve at a time. The axes are most of a picture's size, so a page holds them once.</summary>
internal sealed class SingleCurve(GradingChart chart)
{
    private const string AxesId = "sheet-axes";

    /// <summary>More points than this would run together.</summary>
    private const int MostMarked = 40;

    private readonly Frame _frame = chart.Frame;

    /// <summary>Shows nothing, and must be on the same page as the curves.</summary>
    public Markup Axes()
    {
        var canvas = new Canvas(AxesId, "");
        SieveScale.Draw(canvas, _frame, chart.Bands);
        _frame.DrawOutline(canvas);
        return $"""<svg class="definitions" aria-hidden="true"><defs><g id="{AxesId}">{canvas.Body}</g></defs></svg>""";
    }

    public Markup Draw(Grading grading)
    {
        var (canvas, trace) = (new Canvas("curve", "Grading curve"), GradingChart.TraceOf(grading, _frame));
        canvas.Add($"""<use href="#{AxesId}"/>""");
        canvas.Stroke(trace.Guides, Marker.Blue, 0.8, "4 3");
        canvas.Stroke([trace.Points], Marker.Blue, 1.8);
        if (trace.Points.Count <= MostMarked)
            canvas.Dots(trace.Points, Marker.Blue);
        return canvas.ToInline(SieveScale.Extent);
    }
}
