using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts;

/// <summary>
/// Counts of samples in a grid of cells. Cells are centred on round values, since most test results are. Threads may share it.
/// </summary>
internal sealed class Density(Point origin, Point cell, int columns, int rows)
{
    /// <summary>One hue that darkens evenly, so that it reads the same in grey.</summary>
    private static readonly string[] Shades = ["#d0e3f3", "#b0d0ea", "#8dbade", "#68a2d0", "#4187bf"];

    private readonly long[] _counts = new long[columns * rows];

    /// <summary>The centre and the count of each cell that is not empty.</summary>
    public IEnumerable<(Point Centre, long Count)> Cells =>
        from i in Enumerable.Range(0, _counts.Length)
        where _counts[i] > 0
        select (origin + new Point(i % columns * cell.X, i / columns * cell.Y), _counts[i]);

    /// <summary>A point outside the grid is not counted.</summary>
    public void Add(Point point)
    {
        var column = Math.Floor(((point.X - origin.X) / cell.X) + 0.5);
        var row = Math.Floor(((point.Y - origin.Y) / cell.Y) + 0.5);
        if (column >= 0 && column < columns && row >= 0 && row < rows)
            Interlocked.Increment(ref _counts[((int)row * columns) + (int)column]);
    }

    /// <summary>The cells that are drawn. On the triangle, a cell may have only its lower left in the frame.</summary>
    public List<(Point Centre, long Count)> Within(Frame frame) =>
        [.. Cells.Where(each => frame.Contains(each.Centre) || frame.Contains(each.Centre - (cell * 0.5)))];

    public void Draw(Canvas canvas, Frame frame, Legend legend, string counted)
    {
        var shown = Within(frame);
        if (shown.Count == 0)
            return;
        var most = shown.Max(each => each.Count);
        var ratio = Math.Max(2, (long)Math.Ceiling(Math.Pow(most + 1, 1.0 / Shades.Length)));
        canvas.Add($"""<clipPath id="{canvas.Id}-frame"><path d="{Canvas.Through(frame.Corners)}z"/></clipPath>""");
        for (var (shade, least) = (0, 1L); least <= most; shade++, least *= ratio)
        {
            var top = shade == Shades.Length - 1 ? most : Math.Min(most, (least * ratio) - 1);
            canvas.Add($"""<g clip-path="url(#{canvas.Id}-frame)">""");
            canvas.Fill(Runs(shown.Where(each => each.Count >= least && each.Count <= top).Select(each => each.Centre))
                .Select(run => run.Corners.Select(frame.ToPixel)), Shades[shade]);
            canvas.Add($"</g>");
            var range = least == top ? Words.Count(least) : $"{Words.Count(least)}–{Words.Count(top)}";
            legend.Swatch(top == most ? $"{range} {counted} in a cell" : range, Shades[shade]);
            if (top == most)
                break;
        }
        legend.EndLine();
    }

    /// <summary>Joins cells that follow one another along a row, which keeps the picture small.</summary>
    private List<Box> Runs(IEnumerable<Point> centres)
    {
        List<Box> runs = [];
        foreach (var box in centres.Select(centre => Box.Around(centre, cell.X, cell.Y)))
        {
            if (runs is [.., var last] && last.Top == box.Top && Math.Abs(box.Left - last.Right) < cell.X / 2)
                runs[^1] = last with { Width = last.Width + cell.X };
            else
                runs.Add(box);
        }
        return runs;
    }
}
