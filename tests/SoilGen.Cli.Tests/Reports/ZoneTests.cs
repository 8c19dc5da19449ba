using SoilGen.Cli.Specs;
using SoilGen.Compiler.Drawing;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Charts.Zones;

namespace SoilGen.Cli.Tests.Reports;

/// <summary>The zones that are drawn are those that the classifiers give.</summary>
public sealed class ZoneTests
{
    [Fact]
    public void The_plasticity_chart_agrees_with_uscs() => AssertAgrees("uscs", at =>
        Uscs.Classify(new() { LiquidLimit = at.X, PlasticityIndex = at.Y }).Fines.ToLabel());

    [Fact]
    public void The_triangle_agrees_with_usda() => AssertAgrees("usda", at =>
        Usda.Classify(new() { Sand = at.X, Clay = at.Y }).Texture.ToLabel());

    [Fact]
    public void A_class_that_the_axes_settle_is_drawn_whole() => AssertAgrees("bs5930", at =>
        Bs5930.Classify(new() { LiquidLimit = at.X, PlasticityIndex = at.Y }).Class.ToLabel());

    [Theory]
    [InlineData(39.9, 9.9, "A-2-4, A-4")]
    [InlineData(40.1, 9.9, "A-2-5, A-5")]
    [InlineData(39.9, 10.1, "A-2-6, A-6")]
    [InlineData(60, 29.9, "A-2-7, A-7-5")]
    [InlineData(60, 30.1, "A-2-7, A-7-6")]
    [InlineData(20, 21, null)]
    public void The_aashto_chart_has_its_lines_where_the_printed_one_does(double ll, double pi, string? groups) =>
        Assert.Equal(groups, Divide("aashto").Zones.At(new(ll, pi)).Label);

    [Theory]
    [InlineData(15.9, 3, true)]
    [InlineData(16.1, 3, false)]
    [InlineData(58, 45.1, true)]
    [InlineData(58, 44.9, false)]
    public void The_u_line_is_the_edge_of_its_warning(double ll, double pi, bool warns) =>
        Assert.Equal(warns ? "above_u_line" : null, Divide("uscs").Zones.At(new(ll, pi)).Flag);

    [Fact]
    public void A_curved_border_is_followed()
    {
        using var folder = new ScratchFolder();
        var (frame, zones) = Divide(folder.Write("swell.soil", """
            classifier Swell "Swell"
            input clay  : 0..100 step 0.1  "Clay"
            input index : 0..100 step 0.1  "Index"
            chart risk, index against clay
              Low  : index * clay < 1200
              High : index * clay >= 1200
            output risk  "The risk"
            """));

        Assert.True(frame.Contains(new(35, 35)));
        Assert.True(zones.Borders.Count > 20);
        Assert.All(zones.Borders, border => Assert.InRange(border.From.X * border.From.Y, 1185, 1215));
    }

    private static (Frame Frame, Partition<Zone> Zones) Divide(string spec)
    {
        var map = Assert.Single(ZoneMaps.Of(SpecFiles.PlanOf(spec, TextWriter.Null)!, Assert.Fail));
        var frame = Axes.FrameOf(map, Window.Of(map));
        return (frame, map.Divide(frame.Outline));
    }

    private static void AssertAgrees(string spec, Func<Point, string?> classify)
    {
        var ((frame, zones), random) = (Divide(spec), new Random(7));
        var points = Enumerable.Range(0, 5000).Select(_ => new Point(random.NextDouble(), random.NextDouble()) * 120)
            .Where(frame.Contains).ToList();

        Assert.True(points.Count > 1000);
        Assert.All(points, point => Assert.Equal(classify(point), zones.At(point).Label));
    }
}
