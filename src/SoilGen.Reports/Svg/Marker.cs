using SoilGen.Compiler.Drawing;

namespace SoilGen.Reports.Svg;

/// <summary>A symbol for a sample. Those of one chart differ in shape or fill, so that colour is never needed.</summary>
/// <param name="Shape">A path relative to the symbol's centre.</param>
/// <param name="Colour">One of Okabe and Ito's, which colour-blind readers can tell apart.</param>
/// <param name="IsHollow">Whether it is white inside.</param>
internal sealed record Marker(string Shape, string Colour, bool IsHollow = false)
{
    public const string Blue = "#0072b2", Vermilion = "#d55e00";

    private const string Circle = "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z";
    private const string Triangle = "m0-4.6l4.2 7.4h-8.4z", Wedge = "m0 4.6l4.2-7.4h-8.4z";
    private const string Square = "m-3-3h6v6h-6z", Diamond = "m0-4.4l4.4 4.4l-4.4 4.4l-4.4-4.4z";

    public static Marker Classified { get; } = new(Circle, Blue);

    public static Marker Incomplete { get; } = new(Square, Canvas.Ink, IsHollow: true);

    public static Marker Doubtful { get; } = new(Triangle, Vermilion);

    /// <summary>For curves that are few enough to be named.</summary>
    public static IReadOnlyList<Marker> Series { get; } =
    [
        new(Circle, Blue), new(Triangle, Vermilion), new(Square, "#009e73"), new(Diamond, Canvas.Ink), new(Wedge, "#cc79a7"),
        new(Circle, "#e69f00", true), new(Triangle, Blue, true), new(Square, Vermilion, true), new(Diamond, "#009e73", true),
        new(Wedge, Canvas.Ink, true),
    ];

    private string Fill => IsHollow ? "#fff" : Colour;

    private string Edge => IsHollow ? Colour : "#fff";

    public Markup At(params IEnumerable<Point> centres) => Markup.Each(centres, centre =>
        $"""<path d="M{centre.X} {centre.Y}{Shape}" fill="{Fill}" stroke="{Edge}"/>""");
}
