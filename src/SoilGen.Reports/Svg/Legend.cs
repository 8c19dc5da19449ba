using SoilGen.Compiler.Drawing;

namespace SoilGen.Reports.Svg;

/// <summary>The key and the notes under a chart, which flow down from a given height.</summary>
internal sealed class Legend(Canvas canvas, double top)
{
    private const double Size = 11, LineHeight = 17, SymbolWidth = 26, Room = Canvas.Width - (2 * Canvas.Margin);

    private Point _next = new(Canvas.Margin, top);

    public double Bottom => _next.Y + (_next.X > Canvas.Margin ? LineHeight : 0);

    /// <summary>Adds an entry, whose symbol is drawn about the point given to <paramref name="draw"/>.</summary>
    public void Key(string text, Action<Point> draw)
    {
        text = Canvas.Fitted(text, Size, Room - SymbolWidth);
        var width = SymbolWidth + Canvas.WidthOf(text, Size);
        if (_next.X + width > Canvas.Margin + Room)
            EndLine();
        draw(_next + new Point(10, 0));
        canvas.Text(_next + new Point(SymbolWidth, 0), text, Size, "start");
        _next += new Point(width + 14, 0);
    }

    public void Swatch(string text, string paint) => Key(text, at =>
    {
        var corners = Box.Around(at, 18, 11).Corners;
        canvas.Fill([corners], paint);
        canvas.Stroke([[.. corners, corners[0]]], Canvas.Faint, 0.5);
    });

    public void Line(string text, string colour, string? dashes = null) =>
        Key(text, at => canvas.Stroke([[at - new Point(10, 0), at + new Point(10, 0)]], colour, 1.3, dashes));

    public void Note(string text)
    {
        foreach (var line in text.Length == 0 ? [] : Canvas.Wrapped(text, Size, Room))
            canvas.Text(Row(), Canvas.Fitted(line, Size, Room), Size, "start", Canvas.Faint);
    }

    /// <summary>Takes a whole line, and gives its start.</summary>
    public Point Row()
    {
        EndLine();
        _next += new Point(0, LineHeight);
        return _next - new Point(0, LineHeight);
    }

    public void EndLine() => _next = new(Canvas.Margin, Bottom);
}
