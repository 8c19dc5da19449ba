using System.Xml.Linq;

namespace SoilGen.Cli.Tests.Reports;

public sealed class ChartTests
{
    [Theory]
    [InlineData("hypres", "Medium")]
    [InlineData("uk_texture", "Wales")]
    [InlineData("is1498", "MI")]
    [InlineData("bscs", "CV")]
    [InlineData("usda_grades", "Sand")]
    public void A_systems_name_gives_its_own_chart(string system, string word) =>
        Assert.Contains(word, ToolRun.Of("chart", system).Output.Split('>', '<', ' '));

    [Fact]
    public void The_manuals_picture_is_current()
    {
        const string Input = "samples/lab-results.csv", Picture = "docs/images/plasticity-chart.svg";

        Assert.True(
            ToolRun.Of("chart", "plasticity", Repository.PathOf(Input)).Output == Repository.Read(Picture),
            $"Run: soilgen chart plasticity {Input} -o {Picture}");
    }

    [Theory]
    [InlineData("plasticity", "A-line|U-line|CL|CL-ML|ML|CH|MH")]
    [InlineData("aashto", "A-2-4, A-4|A-2-5, A-5|A-2-6, A-6|A-2-7, A-7-5|A-2-7, A-7-6")]
    [InlineData("usda", "Sand|Silt|Clay|Loam|Silty clay loam|Sandy clay")]
    [InlineData("grading", "Gravel|Sand|No. 4|200|D10|D30|D60|0.001")]
    public void A_blank_chart_has_its_labels(string chart, string labels) =>
        Assert.Subset(Texts(ToolRun.Of("chart", chart)).ToHashSet(), labels.Split('|').ToHashSet());

    [Fact]
    public void An_edited_spec_draws_its_own_lines_and_zones()
    {
        using var folder = new ScratchFolder();
        ToolRun.Of("specs", folder.Root);
        folder.Write("plasticity-chart.soil", Repository.Read("spec/plasticity-chart.soil")
            .Replace("0.73 * (LL - 20)", "0.5 * (LL - 20)").Replace("fat clay", "heavy clay"));

        var run = ToolRun.Of("chart", "plasticity", "--spec", folder.PathOf("uscs.soil"));

        // The plot is 6.4 pixels to the percent, from 62, 438. The line bends at LL 28, and ends at PI 40.
        Assert.Matches("241.2 412.4[^M\"]*L702 182", run.Output);
        Assert.Contains("A-line: PI = max(4, 0.5 × (LL − 20))", Texts(run));
        Assert.Contains("heavy clay", Texts(run));
    }

    [Fact]
    public void Each_chart_of_a_spec_is_drawn_on_its_own_axes_or_said_not_to_be()
    {
        using var folder = new ScratchFolder();
        var spec = folder.Write("two.soil", """
            classifier Two "Two charts"
            input a : 1..100 step 1  "A"
            input b : 1..100 step 1  "B"
            let sum = a + b
            let ratio = a / b
            chart side, b against a
              Left  : a < 30
              Right : a >= 30
            chart size, sum against a
              Small : sum < 60
              Large : sum >= 60
            chart shape, ratio against a
              Flat  : ratio < 1
              Steep : ratio >= 1
            output side   "The side"
            output size   "The size"
            output shape  "The shape"
            """);

        var run = ToolRun.Of("chart", "size", "--spec", spec);

        Assert.Subset(Texts(run).ToHashSet(), new HashSet<string> { "sum against a", "Small", "Large" });
        Assert.Contains("The chart shape of two is not drawn", run.Error);
    }

    [Fact]
    public void Points_lie_at_their_values_and_the_rest_are_accounted_for()
    {
        var run = ToolRun.WithInput("id,ll,pl\nA,50,20\nB,,NP\nC,900,100\nD,x,1\n", "chart", "plasticity", "-");

        Assert.Contains("<path d=\"M382 246m", run.Output);
        Assert.Contains(
            "Shows 1 of 4 rows. Left out: 1 beyond the axes; 1 non-plastic or with no limits; 1 invalid.", Texts(run));
    }

    [Fact]
    public void The_axes_grow_for_very_plastic_soil()
    {
        var texts = Texts(ToolRun.WithInput("id,ll,pl\nA,50,20\nB,310,90\n", "chart", "plasticity", "-"));

        Assert.Contains("350", texts);
        Assert.Contains("Shows 2 rows.", texts);
    }

    [Fact]
    public void The_triangle_plots_fractions_after_rescaling()
    {
        string Marker(string row) =>
            ToolRun.WithInput($"gravel,sand,silt,clay\n{row}\n", "chart", "usda", "-", "--fractions", "usda")
            .Output.Split('\n').Single(line => line.Contains("class=\"samples\"")).Split("d=\"M")[1].Split('m')[0];

        Assert.Equal(Marker("0,40,40,20"), Marker("50,20,20,10"));
        Assert.NotEqual(Marker("0,40,40,20"), Marker("0,20,70,10"));
    }

    [Fact]
    public void A_few_curves_are_named_with_their_d_values()
    {
        var table = "id,4.75 mm,2 mm,0.85 mm,0.425 mm,0.15 mm,0.075 mm\nPit 1,100,60,30,10,5,2\n";

        var texts = Texts(ToolRun.WithInput(table, "chart", "grading", "-", "--system", "uscs"));

        Assert.Equal(["Pit 1", "SP", "0.425", "0.85", "2", "4.71", "0.85"], texts.SkipWhile(text => text != "Pit 1").Take(7));
    }

    [Fact]
    public void Any_name_is_text_in_a_well_formed_file() =>
        Assert.Contains("<a&\uFFFD>", Texts(ToolRun.WithInput("id,ll,pl\n<a&\u0001>,70,25\n", "chart", "plasticity", "-")));

    [Fact]
    public void A_chart_that_the_systems_lack_is_refused_with_the_choices()
    {
        var run = ToolRun.Of("chart", "usda", Repository.PathOf("samples/lab-results.csv"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Choose plasticity, aashto or grading,", run.Error);
    }

    private static List<string> Texts(ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return [.. XDocument.Parse(run.Output).Descendants()
            .Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
    }
}
