using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Charts.Zones;

/// <summary>
/// Places a zone chart's text. A spec may put its lines anywhere, so each label is searched for: clear of every line and
/// other label, and over as few samples as can be.
/// </summary>
internal sealed class Labels
{
    private const double LineSize = 11, NameSize = 10, DetailSize = 10, Leading = 1.2;

    /// <summary>
    /// How many pixels a label will stray from its zone's middle in order to uncover a sample, or to have space around it.
    /// </summary>
    private const double SampleCost = 200, CrowdingCost = 45;

    private readonly Canvas _canvas;
    private readonly List<Area> _areas;
    private readonly Raster _samples;
    private readonly List<Box> _taken = [];

    public Labels(Canvas canvas, Frame frame, Partition<Zone> zones, IEnumerable<Point> samples)
    {
        (_canvas, _samples) = (canvas, new(samples));
        var squares = Raster.Centres.Where(at => frame.Contains(frame.ToUnits(at))).ToLookup(at => zones.At(frame.ToUnits(at)));

        // A zone that is thinner than a square still has a middle to point at.
        _areas = [.. zones.Pieces.GroupBy(piece => piece.Value).Select(zone => new Area(
            zone.Key,
            squares.Contains(zone.Key) ? [.. squares[zone.Key]] : [frame.ToPixel(Point.Mean(zone.First().Corners))]))];
    }

    /// <summary>Writes a name just above a line, as near its end as there is room.</summary>
    public void AlongLine(string name, IReadOnlyList<Point> line)
    {
        var length = Canvas.WidthOf(name, LineSize, isBold: true);
        var places =
            from i in Enumerable.Range(1, Math.Max(0, line.Count - 1))
            let along = (line[i] - line[i - 1]) * (1 / (line[i] - line[i - 1]).Length)
            let centre = line[i] + (new Point(along.Y, -along.X) * 12)
            let boxes = Enumerable.Range(-4, 9).Select(k => Box.Around(centre + (along * (k * length / 8)), 11, 11)).ToList()
            where _areas.Exists(area => boxes.TrueForAll(box => area.Squares.Covers(box) && IsFree(box)))
            orderby boxes.Sum(_samples.Within), Math.Abs(i - (0.85 * line.Count))
            select (centre, along, boxes);
        foreach (var (centre, along, boxes) in places.Take(1))
        {
            _canvas.Text(centre, name, LineSize, isBold: true, angle: double.RadiansToDegrees(Math.Atan2(along.Y, along.X)));
            _taken.AddRange(boxes);
        }
    }

    /// <summary>Labels each zone once, in its part that raises no warning if it has one.</summary>
    public void InZones(double largest)
    {
        var named = _areas.Where(area => area.Zone.Label is { Length: > 0 }).GroupBy(area => area.Zone.Label)
            .Select(parts => parts.OrderBy(part => part.Zone.Flag is not null)
                .ThenByDescending(part => part.Centres.Count).First());
        foreach (var area in named.Where(area => !TryInside(area, largest)).ToList())
            PointAt(area);
    }

    /// <summary>Writes a sample's name beside its point, if there is room where it could be no other's.</summary>
    public void Beside(Point point, string name)
    {
        name = Canvas.Fitted(name, NameSize, 110);
        var (width, height) = (Canvas.WidthOf(name, NameSize), NameSize * Leading);
        Point[] ways = [new(1, 0), new(-1, 0), new(0, -1), new(0, 1), new(1, -1), new(1, 1), new(-1, -1), new(-1, 1)];
        var places =
            from way in ways
            let box = Box.Around(point + new Point(way.X * ((width / 2) + 7), way.Y * ((height / 2) + 7)), width, height)
            where _samples.Within(box.Grown(10)) == _samples.Within(Box.Around(point, 0, 0))
            where IsFree(box) && _areas.Exists(area => area.Squares.Covers(box))
            select box;
        foreach (var box in places.Take(1))
        {
            _canvas.Text(box.Centre, name, NameSize, colour: Marker.Blue);
            _taken.Add(box);
        }
    }

    /// <summary>The ways to set a zone's label, from the best: large before small, and in few lines before many.</summary>
    private static IEnumerable<Caption> Captions(Zone zone, double largest) =>
        from size in ((double[])[largest, 12, 10, 9]).Distinct()
        from detail in size == largest ? new[] { zone.Detail, null }.Distinct() : [null]
        from width in (double[])[220, 70, 0]
        select new Caption(Canvas.Wrapped(zone.Label!, size, width), size, detail);

    private bool IsFree(Box box) => !_taken.Exists(box.Grown(1).Overlaps);

    private bool TryInside(Area area, double largest)
    {
        double Cost(Box box) => (box.Centre - area.Middle).Length + (SampleCost * _samples.Within(box.Grown(3)))
            + (_samples.Within(box.Grown(16)) > 0 ? CrowdingCost : 0) + (area.Squares.Covers(box.Grown(9)) ? 0 : CrowdingCost);

        // Best is room to spare, and then no sample hidden. Failing both, the smallest label hides the fewest.
        var captions = Captions(area.Zone, largest).ToList();
        var tries = captions.Select(caption => (caption, Margin: 2, MayHide: false))
            .Concat(captions.Select(caption => (caption, Margin: 0, MayHide: false)))
            .Concat(captions.OrderBy(caption => caption.Size).Select(caption => (caption, Margin: 0, MayHide: true)));
        foreach (var (caption, margin, mayHide) in tries)
        {
            var places = area.Centres.Select(caption.BoxAt).Where(box =>
                area.Squares.Covers(box.Grown(margin)) && (mayHide || _samples.Within(box.Grown(3)) == 0)
                    && IsFree(box)).ToList();
            if (places.Count == 0)
                continue;
            Write(caption, places.MinBy(Cost));
            return true;
        }
        return false;
    }

    /// <summary>Labels a small zone from a neighbour, with a leader.</summary>
    private void PointAt(Area small)
    {
        var caption = new Caption([Canvas.Fitted(small.Zone.Label!, 10, 200)], 10, null);
        var target = small.Centres.MinBy(at => (at - small.Middle).Length);
        var places =
            from area in _areas
            from box in area.Centres.Select(caption.BoxAt)
            where area.Squares.Covers(box.Grown(3)) && IsFree(box) && !box.Grown(12).Overlaps(Box.Around(target, 1, 1))
            orderby (box.Centre - target).Length + (SampleCost * _samples.Within(box.Grown(5)))
            select box;
        foreach (var box in places.Take(1))
        {
            var start = new Point(Math.Clamp(target.X, box.Left, box.Right), Math.Clamp(target.Y, box.Top, box.Bottom));
            _canvas.Stroke([[start, target]], Canvas.Ink, 0.7);
            Write(caption, box);
        }
    }

    private void Write(Caption caption, Box box)
    {
        _taken.Add(box);
        _canvas.Add($"""<path d="{Canvas.Through(box.Corners)}z" fill="#fff" fill-opacity="0.8"/>""");
        foreach (var (i, line) in caption.Lines.Index())
            _canvas.Text(new(box.Centre.X, box.Top + ((i + 0.5) * caption.Size * Leading)), line, caption.Size, isBold: true);
        var lastLine = box.Bottom - (DetailSize * Leading / 2);
        if (caption.Detail is not null)
            _canvas.Text(new(box.Centre.X, lastLine), caption.Detail, DetailSize, colour: Canvas.Faint);
    }

    private sealed record Area(Zone Zone, List<Point> Centres)
    {
        public Raster Squares { get; } = new(Centres);

        public Point Middle { get; } = Point.Mean(Centres);
    }

    private sealed record Caption(List<string> Lines, double Size, string? Detail)
    {
        private readonly double _width =
            Math.Max(Lines.Max(line => Canvas.WidthOf(line, Size, isBold: true)), Canvas.WidthOf(Detail ?? "", DetailSize));

        public Box BoxAt(Point centre) =>
            Box.Around(centre, _width + 2, Leading * ((Lines.Count * Size) + (Detail is null ? 0 : DetailSize)));
    }
}
