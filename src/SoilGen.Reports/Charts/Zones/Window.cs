using SoilGen.Compiler.Drawing;
using SoilGen.Compiler.Model;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>The range of a chart's axes: wide enough for every corner of its zones, and then for its samples.</summary>
internal sealed record Window(Point Low, Point High)
{
    /// <summary>An axis grows to twice its length for any sample, and to four times only for more than a few.</summary>
    private const double FreeGrowth = 2, MostGrowth = 4, Few = 0.02;

    /// <summary>The shape of the printed plasticity chart.</summary>
    private static readonly Point Usual = new(100, 60);

    public Point Size => High - Low;

    public static Window Of(ZoneMap map)
    {
        if (map.Layout == ZoneLayout.Triangle)
            return new(default, new(100, 100));
        var whole = Whole(map);
        var corners = map.Divide(Frame.Between(whole.Low, whole.High)).Borders
            .Where(border => border.Left.Label is not null && border.Right.Label is not null)
            .SelectMany(border => new[] { border.From, border.To }).ToList();
        var margin = whole.Size * 1e-6;
        var xs = corners.Where(p => p.Y < whole.High.Y - margin.Y).Select(p => p.X)
            .Where(x => x < whole.High.X - margin.X).ToList();
        var ys = corners.Where(p => p.X < whole.High.X - margin.X).Select(p => p.Y)
            .Where(y => y < whole.High.Y - margin.Y).ToList();
        if (map.Layout == ZoneLayout.Limits)
            return new Window(default, Usual * Math.Max(1, 1.2 * xs.DefaultIfEmpty().Max() / Usual.X)).Rounded();

        var (x, y) = (Around(xs, whole.Low.X, whole.High.X), Around(ys, whole.Low.Y, whole.High.Y));
        return new Window(new(x.Low, y.Low), new(x.High, y.High)).Rounded();
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that makes at most this many steps.</summary>
    public static double Step(double length, int steps = 12)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(length / steps)));
        return ((double[])[1, 2, 5, 10]).First(factor => factor * power * steps >= length * (1 - 1e-9)) * power;
    }

    /// <summary>A grid over all that this window may grow to.</summary>
    public Density NewDensity()
    {
        var cell = new Point(Step(Size.X, 100), Step(Size.Y, 100));
        return new(Low, cell, (int)(MostGrowth * Size.X / cell.X) + 1, (int)(MostGrowth * Size.Y / cell.Y) + 1);
    }

    public Window GrownFor(IReadOnlyList<(Point Centre, long Count)> samples)
    {
        double Grown(Func<Point, double> axis)
        {
            var (low, length, spare) = (axis(Low), axis(Size), Few * samples.Sum(sample => sample.Count));
            foreach (var (value, count) in samples.Select(sample => (axis(sample.Centre), sample.Count)).OrderDescending())
            {
                if (value <= low + (FreeGrowth * length) || (spare -= count) < 0)
                    return Math.Clamp(value + (0.01 * length), low + length, low + (MostGrowth * length));
            }
            return low + length;
        }
        return (this with { High = new(Grown(point => point.X), Grown(point => point.Y)) }).Rounded();
    }

    /// <summary>The values that the axes take at the ends of their inputs' ranges.</summary>
    private static Window Whole(ZoneMap map)
    {
        var varying = map.Plane.Inputs.Where(input => !input.Value.IsConstant).ToList();
        var (first, second) = (varying[0], varying[1]);
        var (a, b) = (new Point(first.Value.PerX, first.Value.PerY), new Point(second.Value.PerX, second.Value.PerY));
        var corners = (
            from u in Ends(first.Key, first.Value)
            from v in Ends(second.Key, second.Value)
            select new Point((u * b.Y) - (v * a.Y), (v * a.X) - (u * b.X)) * (1 / a.Cross(b))).ToList();
        return new(new(corners.Min(p => p.X), corners.Min(p => p.Y)), new(corners.Max(p => p.X), corners.Max(p => p.Y)));

        static double[] Ends(Input input, Affine value) =>
            [input.Range.Minimum.ToDouble() - value.Constant, input.Range.Maximum.ToDouble() - value.Constant];
    }

    /// <summary>From 0 to twice the furthest corner, within what the axis can reach. With no corner, all of that.</summary>
    private static (double Low, double High) Around(List<double> corners, double least, double most)
    {
        var inner = corners.FindAll(corner => corner > least + (1e-6 * (most - least)));
        var (low, high) = (Math.Max(least, 2 * inner.Append(0).Min()), Math.Min(most, 2 * inner.Append(0).Max()));
        return high > low ? (low, high) : (least, most);
    }

    private Window Rounded()
    {
        var step = new Point(Step(Size.X), Step(Size.Y));
        return new(
            new(Math.Floor((Low.X / step.X) + 1e-9) * step.X, Math.Floor((Low.Y / step.Y) + 1e-9) * step.Y),
            new(Math.Ceiling((High.X / step.X) - 1e-9) * step.X, Math.Ceiling((High.Y / step.Y) - 1e-9) * step.Y));
    }
}
