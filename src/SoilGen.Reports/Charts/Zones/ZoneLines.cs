using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>
/// Draws what a spec puts on a chart: its zones, their borders, the borders of its warnings, and its named lines.
/// </summary>
internal sealed class ZoneLines(Canvas canvas, ZoneMap map, Frame frame)
{
    private const string Impossible = "#eceef1", Dashes = "6 4";

    public Partition<Zone> Zones { get; } = map.Divide(frame.Outline);

    private string Hatch => $"url(#{canvas.Id}-hatch)";

    public void ShadeInvalid() => Fill(label => label is null, Impossible);

    /// <summary>Hatches each zone that is named for two others, as CL-ML is.</summary>
    public void HatchDuals()
    {
        var labels = Zones.Pieces.Select(piece => piece.Value.Label).ToHashSet();
        canvas.Add($"""
            <pattern id="{canvas.Id}-hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <path d="M2.5 0v5" stroke="{Canvas.Faint}" stroke-width="0.8"/></pattern>
            """);
        Fill(label => label?.Split('-') is [var first, var second] && labels.Contains(first) && labels.Contains(second), Hatch);
    }

    public void DrawBorders()
    {
        canvas.Stroke(Joined(Zones.Borders.Where(border => IsValid(border) && !IsWarning(border))), Canvas.Ink, 1.3);
        canvas.Stroke(Joined(Zones.Borders.Where(IsWarning)), Canvas.Ink, 1, Dashes);
        frame.DrawOutline(canvas);
    }

    /// <summary>
    /// Names each of the spec's lines along the stretch where it is a border, and gives its formula in the key.
    /// </summary>
    public void Name(Labels labels, Legend legend)
    {
        var tests = map.Spec.RuleSets.SelectMany(set => set.AllRules).Select(rule => rule.Condition);
        var uses = Uses.Within(tests.Concat(map.Spec.Flags.Select(flag => flag.Condition))).OfType<LineUse>()
            .Where(use => map.Plane.ValueOf(use.Argument)?.IsSameAs(Affine.X) == true);
        var hasWarningKey = false;
        foreach (var use in uses.DistinctBy(use => use.Line))
        {
            var drawn = Stretch(use.Line);
            if (drawn.Count < 5)
                continue;
            var name = use.Line.Title.StartsWith("the ", StringComparison.Ordinal) ? use.Line.Title[4..] : use.Line.Title;
            var isWarning = drawn.Count(step => IsWarning(step.Border)) * 2 > drawn.Count;
            labels.AlongLine(name, drawn.ConvertAll(step => step.Pixel));
            var formula = $"{Notation.Of(map.Axes[1]!)} = {Notation.Of(use.Line.Body)}";
            legend.Line($"{name}: {formula}", Canvas.Ink, isWarning ? Dashes : null);
            hasWarningKey |= isWarning;
        }
        if (!hasWarningKey && Zones.Borders.Exists(IsWarning))
            legend.Line("Edge of a warning", Canvas.Ink, Dashes);
        if (Zones.Pieces.Exists(piece => piece.Value.Label is null))
            legend.Swatch("Not possible", Impossible);
    }

    private static bool IsValid(Border<Zone> border) => border.Left.Label is not null && border.Right.Label is not null;

    private static bool IsWarning(Border<Zone> border) =>
        IsValid(border) && border.Left.Label == border.Right.Label && border.Left.Flag != border.Right.Flag;

    private void Fill(Func<string?, bool> isChosen, string paint)
    {
        if (Zones.Pieces.FindAll(piece => isChosen(piece.Value.Label)) is { Count: > 0 } pieces)
            canvas.Fill(pieces.Select(piece => piece.Corners.Select(frame.ToPixel)), paint);
    }

    /// <summary>The points of a line that lie on a border, from left to right.</summary>
    private List<(Point Pixel, Border<Zone> Border)> Stretch(Line line)
    {
        const int Steps = 120;
        const long Exactness = 1_000_000;
        var (evaluator, left, right) = (new Evaluator(map.Spec), frame.Outline[0].X, frame.Outline[1].X);
        evaluator.Load(map.Plane.SampleAt(Point.Mean(frame.Outline)));
        return [..
            from step in Enumerable.Range(0, Steps)
            let x = left + ((right - left) * (step + 0.5) / Steps)
            let y = evaluator.HeightOf(line, (Rational)(long)(x * Exactness) / Exactness)
            where y is not null
            let pixel = frame.ToPixel(new(x, y.Value.ToDouble()))
            from border in Zones.Borders.Where(border => IsValid(border) && IsOn(pixel, border)).Take(1)
            select (pixel, border)];
    }

    private bool IsOn(Point pixel, Border<Zone> border)
    {
        var (from, to) = (frame.ToPixel(border.From), frame.ToPixel(border.To));
        return (pixel - from).Length + (pixel - to).Length - (to - from).Length < 0.05;
    }

    /// <summary>Borders joined end to end, so that dashes run evenly and corners are closed.</summary>
    private List<List<Point>> Joined(IEnumerable<Border<Zone>> borders)
    {
        List<List<Point>> lines = [];
        var segments = borders.Select(border => frame.Line(border.From, border.To).OrderBy(Rank).ToList());
        foreach (var segment in segments.Where(ends => (ends[1] - ends[0]).Length > 0.01).OrderBy(ends => Rank(ends[0])))
        {
            if (lines.Find(line => (line[^1] - segment[0]).Length < 0.01) is { } before)
                before.Add(segment[1]);
            else
                lines.Add(segment);
        }
        return lines;

        static (double, double) Rank(Point pixel) => (Math.Round(pixel.X, 2), -Math.Round(pixel.Y, 2));
    }
}
