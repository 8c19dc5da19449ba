using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Curves;

/// <summary>The axes of the grading chart. Its x is the count of decades below the coarsest size, which is on the left.</summary>
internal static class SieveScale
{
    private const double Coarsest = Grading.Coarsest, Finest = Grading.Finest;

    private static readonly Box Plot = new(62, 78, 620, 320);

    /// <summary>Where the legend begins.</summary>
    public static double Bottom => Plot.Bottom + 100;

    /// <summary>All that <see cref="Draw"/> covers.</summary>
    public static Box Extent => new(0, Plot.Top - 24, Canvas.Width, Plot.Height + 108);

    /// <summary>A size in mm and a percentage, in the chart's units.</summary>
    public static Point Place(Point point) => new(Math.Log10(Coarsest / point.X), point.Y);

    public static Frame FrameOf(int decades) => Frame.Rectangle(default, new(decades, 100), Plot);

    public static void Draw(Canvas canvas, Frame frame, SizeBands bands)
    {
        var decades = (int)frame.Outline[2].X;
        double X(double size) => Math.Min(Plot.Right, frame.ToPixel(Place(new(Math.Clamp(size, Finest, Coarsest), 0))).X);
        Point[] Upright(double size) => [new(X(size), Plot.Top), new(X(size), Plot.Bottom)];
        Point[] Level(int percent) => frame.Line(new(0, percent), new(decades, percent));

        var powers = Enumerable.Range(0, decades + 1).Select(decade => Coarsest / Math.Pow(10, decade)).ToList();
        var tens = Enumerable.Range(0, 11).Select(step => 10 * step).ToList();
        var sizes = powers.Skip(1).SelectMany(power => Enumerable.Range(1, 9).Select(k => k * power));
        canvas.Stroke(sizes.Select(Upright), Canvas.Rule, 0.7);
        canvas.Stroke(tens.Select(Level), Canvas.Rule, 0.7);
        canvas.Stroke(bands.Fractions.Select(band => Upright(band.From)), Canvas.Faint);
        foreach (var power in powers)
            canvas.Text(new(X(power), Plot.Bottom + 13), Words.Number(power));
        foreach (var percent in tens)
            canvas.Text(Level(percent)[0] - new Point(7, 0), Words.Count(percent), anchor: "end");
        foreach (var percent in (int[])[10, 30, 60])
        {
            canvas.Stroke([Level(percent)], Canvas.Faint, 0.7, "2 3");
            canvas.Text(Level(percent)[1] + new Point(6, 0), "D" + Words.Count(percent), anchor: "start");
        }

        var marks = bands.Marks.FindAll(mark => mark.Size <= Coarsest && X(mark.Size) < Plot.Right);
        canvas.Stroke(
            marks.Select(mark => X(mark.Size)).Select(x => new Point[] { new(x, Plot.Top - 5), new(x, Plot.Top) }), Canvas.Ink);
        foreach (var (name, size) in marks)
            canvas.Text(new(X(size), Plot.Top - 13), name, 9);
        if (bands.IsAmerican)
            canvas.Text(new(X(marks[^1].Size) + 18, Plot.Top - 13), "US sieves", 9, "start", Canvas.Faint);
        canvas.Text(new(Plot.Centre.X, Plot.Bottom + 31), "Particle size (mm)", 12);
        canvas.Text(new(16, Plot.Centre.Y), "Percent passing", 12, angle: -90);

        foreach (var (name, from, to) in bands.Fractions.Where(band => X(band.From) < Plot.Right))
        {
            var isDivided = bands.Grades.Exists(grade => grade.From == from);
            Band(canvas, name, new(X(from), Plot.Bottom + 45, X(to) - X(from), isDivided ? 18 : 36), isBold: true);
        }

        foreach (var (name, from, to) in bands.Grades)
            Band(canvas, name, new(X(from), Plot.Bottom + 63, X(to) - X(from), 18), isBold: false);
    }

    private static void Band(Canvas canvas, string name, Box box, bool isBold)
    {
        canvas.Stroke([[.. box.Corners, box.Corners[0]]], Canvas.Faint, 0.8);
        canvas.Text(box.Centre, name, isBold ? 11 : 10, isBold: isBold);
    }
}
