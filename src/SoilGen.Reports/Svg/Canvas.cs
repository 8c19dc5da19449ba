using SoilGen.Compiler.Drawing;

namespace SoilGen.Reports.Svg;

/// <summary>An SVG picture, in pixels. It is styled by attributes alone, which word processors and editors all read.</summary>
internal sealed class Canvas(string id, string title)
{
    public const double Width = 720, Margin = 12;
    public const string Ink = "#1b1f24", Faint = "#555d66", Rule = "#dde1e6";

    private readonly Markup _body = Markup.Empty;

    /// <summary>Leads the ids within the picture, which may share a page with others.</summary>
    public string Id => id;

    /// <summary>What has been drawn.</summary>
    public Markup Body => _body;

    /// <summary>An estimate for Arial that errs on the wide side.</summary>
    public static double WidthOf(string text, double size, bool isBold = false) => size * (isBold ? 1.06 : 1) * text.Sum(letter =>
        letter switch
        {
            'i' or 'j' or 'l' or 't' or 'f' or 'I' or ' ' or '.' or ',' or ':' => 0.29,
            'r' or '-' or '(' or ')' => 0.35,
            'm' or 'w' or 'M' or 'W' or '%' or '@' or >= '\u2E80' => 1,
            _ => char.IsUpper(letter) ? 0.73 : 0.57,
        });

    /// <summary>The text, cut short with an ellipsis if it is wider than this.</summary>
    public static string Fitted(string text, double size, double width, bool isBold = false)
    {
        if (WidthOf(text, size, isBold) <= width)
            return text;
        var kept = Math.Min(text.Length, (int)width);
        while (kept > 0 && (WidthOf(text[..kept], size, isBold) + size > width || char.IsHighSurrogate(text[kept - 1])))
            kept--;
        return text[..kept] + "…";
    }

    /// <summary>Breaks text at its spaces into lines of at most this width, where its words allow.</summary>
    public static List<string> Wrapped(string text, double size, double width)
    {
        List<string> lines = [];
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size) <= width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines;
    }

    public static Markup Through(IEnumerable<Point> points) =>
        Markup.Each(points.Index(), point => $"{(point.Index == 0 ? "M" : "L")}{point.Item.X} {point.Item.Y}");

    public void Add(Markup element) => _body.AppendFormatted(Markup.Of($"{element}\n"));

    public void Stroke(IEnumerable<IEnumerable<Point>> lines, string colour, double width = 1, string? dashes = null)
    {
        var dashed = Markup.If(dashes is not null, $" stroke-dasharray=\"{dashes}\"");
        Add($"""<path d="{Markup.Each(lines, Through)}" fill="none" stroke="{colour}" stroke-width="{width}"{dashed}/>""");
    }

    /// <summary>Lines of no length with round ends, which take the fewest bytes.</summary>
    public void Dots(IEnumerable<Point> centres, string colour) => Add($"""
        <path d="{Markup.Each(centres, at => $"M{at.X} {at.Y}h0")}" stroke="{colour}" stroke-width="7" stroke-linecap="round"/>
        """);

    public void Fill(IEnumerable<IEnumerable<Point>> shapes, string paint) =>
        Add($"""<path d="{Markup.Each(shapes, shape => $"{Through(shape)}z")}" fill="{paint}"/>""");

    /// <summary>Writes one line. The point is at its start, middle or end, half way up.</summary>
    public void Text(
        Point at, string text, double size = 11, string anchor = "middle", string colour = Ink,
        bool isBold = false, double angle = 0)
    {
        var weight = Markup.If(isBold, $" font-weight=\"bold\"");
        var turn = Markup.If(angle != 0, $" transform=\"rotate({angle} {at.X} {at.Y})\"");
        var style = Markup.Of($"font-size=\"{size}\" text-anchor=\"{anchor}\" fill=\"{colour}\"{weight}{turn}");
        Add($"""<text x="{at.X}" y="{at.Y + (0.35 * size)}" {style}>{text}</text>""");
    }

    public void Heading(string subtitle)
    {
        Text(new(Margin, 18), Fitted(title, 15, Width - (2 * Margin), isBold: true), 15, "start", isBold: true);
        Text(new(Margin, 36), Fitted(subtitle, 11, Width - (2 * Margin)), 11, "start", Faint);
    }

    /// <summary>A part of the picture, for a page that gives it its size and font.</summary>
    public Markup ToInline(Box part) => $"""
        <svg class="{id}" viewBox="{part.Left} {part.Top} {part.Width} {part.Height}" role="img"
         aria-label="{title}">{_body}</svg>
        """;

    public Markup ToSvg(double height) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" role="img"
         aria-label="{title}" font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" stroke-linejoin="round">
        <rect width="{Width}" height="{height}" fill="#fff"/>
        {_body}</svg>

        """;
}
