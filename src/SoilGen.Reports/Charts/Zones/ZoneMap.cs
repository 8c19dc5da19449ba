using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>What a spec says of a point on a chart.</summary>
/// <param name="Label">Its zone or classes; null where the results would be invalid.</param>
/// <param name="Detail">The zone in words.</param>
/// <param name="Flag">The name of a warning that is raised there.</param>
internal sealed record Zone(string? Label, string? Detail = null, string? Flag = null);

internal enum ZoneLayout
{
    /// <summary>Any two values.</summary>
    Plain,

    /// <summary>Plasticity index against liquid limit.</summary>
    Limits,

    /// <summary>Sand as x and clay as y, with silt the rest of 100.</summary>
    Triangle,
}

/// <summary>One chart of a spec: its plane, the zone at each point, and the place of each sample.</summary>
internal sealed record ZoneMap(string Name, string Title, ZoneLayout Layout, Plane Plane)
{
    public Spec Spec => Plane.Spec;

    /// <summary>The zone of the sample that the evaluator has loaded, and whose values are given.</summary>
    public required Func<Evaluator, double[], Zone> ZoneOf { get; init; }

    /// <summary>The values that place a sample: x and y, and on the triangle, silt. There one of the three may be null.</summary>
    public required IReadOnlyList<Expression?> Axes { get; init; }

    public string? Note { get; init; }

    public Partition<Zone> Divide(IReadOnlyList<Point> outline)
    {
        var evaluator = new Evaluator(Spec);
        return new(Plane, outline, Spec.Checks.Concat(Spec.Flags).Select(check => check.Condition), point =>
        {
            var sample = Plane.SampleAt(point);
            evaluator.Load(sample);
            var flag = Spec.Flags.Find(flag => evaluator.Holds(flag.Condition) == true);
            return evaluator.IsValid ? ZoneOf(evaluator, sample) with { Flag = flag?.Name } : new(null);
        });
    }

    /// <summary>The place of the loaded sample; null if it lacks a value.</summary>
    public Point? Locate(Evaluator sample)
    {
        double? Value(int axis) => Axes[axis] is { } value ? sample.Number(value)?.ToDouble() : null;
        var (x, y) = (Value(0), Value(1));
        if (Layout == ZoneLayout.Triangle)
            (x, y) = (x ?? 100 - y - Value(2), y ?? 100 - x - Value(2));

        // Non-plastic soil with no liquid limit only counts as having one of 0.
        return x is null || y is null || (Layout == ZoneLayout.Limits && x == 0) ? null : new(x.Value, y.Value);
    }
}
