using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Drawing;

/// <summary>A convex piece of a chart, and what holds throughout it.</summary>
internal sealed record Piece<T>(IReadOnlyList<Point> Corners, T Value);

/// <summary>A straight stretch between two pieces that differ.</summary>
internal sealed record Border<T>(Point From, Point To, T Left, T Right);

/// <summary>A chart cut along every line at which a spec's rules or checks change their answer.</summary>
internal sealed class Partition<T>
{
    /// <summary>A curve is drawn as tangents, each within this share of the chart's width and height.</summary>
    private const double CurveStep = 1 / 60.0;

    private readonly Plane _plane;
    private readonly IReadOnlyList<Expression> _conditions;
    private readonly Func<Point, T> _valueAt;
    private readonly Point _size;
    private readonly Fork _root;

    /// <param name="plane">The chart's samples.</param>
    /// <param name="outline">A convex polygon.</param>
    /// <param name="conditions">What to cut along, besides the spec's rules.</param>
    /// <param name="valueAt">Asked once for each piece, at its middle.</param>
    public Partition(Plane plane, IReadOnlyList<Point> outline, IEnumerable<Expression> conditions, Func<Point, T> valueAt)
    {
        (_plane, _conditions, _valueAt, _size) = (plane, [.. conditions], valueAt, SizeOf(outline));
        _root = Divide(outline, anchor: null);
    }

    public List<Piece<T>> Pieces { get; } = [];

    public List<Border<T>> Borders { get; } = [];

    public T At(Point point)
    {
        var fork = _root;
        while (fork.Piece is null)
            fork = fork.Cut.At(point) < 0 ? fork.Below! : fork.Above!;
        return fork.Piece.Value;
    }

    private static Point SizeOf(IReadOnlyList<Point> corners) =>
        new(corners.Max(p => p.X) - corners.Min(p => p.X), corners.Max(p => p.Y) - corners.Min(p => p.Y));

    private static List<Point> Clip(IReadOnlyList<Point> corners, Affine cut, int side)
    {
        List<Point> kept = [];
        foreach (var (i, corner) in corners.Index())
        {
            var next = corners[(i + 1) % corners.Count];
            if (cut.SideOf(corner) != -side)
                kept.Add(corner);
            if (cut.SideOf(corner) * cut.SideOf(next) < 0)
                kept.Add(cut.Crossing(corner, next));
        }
        return kept;
    }

    /// <summary>A stretch along the edge of a fork, in parts by the piece that each touches.</summary>
    private static IEnumerable<(Point From, Point To, T Value)> Along(Fork fork, Point from, Point to)
    {
        if (fork.Piece is not null)
            return [(from, to, fork.Piece.Value)];
        var (start, end) = (fork.Cut.SideOf(from), fork.Cut.SideOf(to));
        if (start * end >= 0)
            return Along(start + end < 0 ? fork.Below! : fork.Above!, from, to);
        var crossing = fork.Cut.Crossing(from, to);
        var (first, second) = start < 0 ? (fork.Below!, fork.Above!) : (fork.Above!, fork.Below!);
        return Along(first, from, crossing).Concat(Along(second, crossing, to));
    }

    private Fork Divide(IReadOnlyList<Point> corners, Point? anchor)
    {
        var middle = Point.Mean(corners);
        var walk = new CellWalk(_plane, corners, anchor ?? middle);
        foreach (var condition in _conditions)
            walk.Holds(condition);
        foreach (var set in _plane.Spec.RuleSets)
            walk.Follow(set.Rules);

        var cut = walk.Cut;
        if (walk.IsCurved && anchor is null)
        {
            var (wide, tall) = (SizeOf(corners).X / _size.X, SizeOf(corners).Y / _size.Y);
            if (Math.Max(wide, tall) <= CurveStep)
                anchor = middle;
            else
                cut = wide > tall ? Affine.X - Affine.Of(middle.X) : Affine.Y - Affine.Of(middle.Y);
        }
        if (cut is not { } line)
        {
            Pieces.Add(new(corners, _valueAt(middle)));
            return new(default, null, null, Pieces[^1]);
        }

        var lower = Clip(corners, line, -1);
        var (below, above) = (Divide(lower, anchor), Divide(Clip(corners, line, 1), anchor));
        if (lower.FindAll(corner => line.SideOf(corner) == 0) is [var start, .., var end])
        {
            Borders.AddRange(
                from left in Along(below, start, end)
                from right in Along(above, left.From, left.To)
                where !EqualityComparer<T>.Default.Equals(left.Value, right.Value)
                select new Border<T>(right.From, right.To, left.Value, right.Value));
        }
        return new(line, below, above, null);
    }

    private sealed record Fork(Affine Cut, Fork? Below, Fork? Above, Piece<T>? Piece);
}
