namespace SoilGen.Cli.Tests.Specs;

public sealed class ExplainTests
{
    [Theory]
    [InlineData(
        "passing_no4=70 passing_no200=30 ll=33 pl=12", "PI 21 is on or above the A-line, 9.49; PI 21 is over 7 [ASTM D2487")]
    [InlineData("passing_no4=70 passing_no200=30 ll=33 pl=12", "designation: A-2-6(2)")]
    [InlineData("P4=70 p200=30 ll=33 pl=12", "Comparable groups (Liu, 1967): most probable A-2-6, A-2-7; possible A-2-4")]
    [InlineData("p200=66 --system uscs", "Next: measure liquid_limit")]
    [InlineData("p200=60 p4=50 --system uscs", "Invalid: passing_no200 60 is over passing_no4, 50")]
    [InlineData("p200=160 --system uscs", "passing_no200 is outside 0 to 100: it is 160")]
    [InlineData("p200=90 ll=50 pl=20", "CL if liquid_limit were below 50")]
    [InlineData("p200=90 ll=47 pl=20", "No other class lies within tolerance")]
    [InlineData("p200=90 ll=47 pl=20 --tolerance ll=3", "CH if liquid_limit were 50 or above")]
    [InlineData("p200=36 ll=30 pl=22 --system aashto", "A-2-4 if passing_no200 were below 35.5")]
    [InlineData("p200=90 ll=30 pl=2", "Warning above_u_line")]
    [InlineData("p200=90 ll=45 pl=37 ll_oven_dried=20 --system uscs", "name: Organic silt")]
    [InlineData("p200=90 ll=42 pl=26 --system bs5930", "class: MI")]
    [InlineData("p200=90 ll=35 pl=20 organic=yes p4=100 --system uscs", "symbol: OL")]
    [InlineData("p200=90 ll=45 pl=8.9 sand=30 silt=40 clay=30", "texture: Clay loam")]
    [InlineData("p4=100 p200=90 ll=55 pl=46 liquid_limit_oven_dried=50", "most probable A-7-5, A-5")]
    [InlineData("p4=45 p10=40 p40=33 p200=3 pi=NP cu=20 cc=2", "Warning unusual_pair")]
    [InlineData("p200=90 ll=49.5 pl=20 --system uscs", "borderline: CL/CH")]
    [InlineData("p200=90 ll=50 pl=20 --system uscs", "borderline: CH/CL")]
    [InlineData("p200=30 pi=30 --system aashto", "general_class: Granular")]
    [InlineData("600mm=100 300mm=96 75mm=88 p4=50 p200=20 --system uscs", "cobbles: 8 % by mass")]
    [InlineData("600mm=100 300mm=96 75mm=88 p4=50 p200=20 --system uscs", "boulders: 4 % by mass")]
    public void An_explanation_says(string sample, string text)
    {
        var run = ToolRun.Of(["explain", .. sample.Split(' ')]);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains(text, run.Output);
    }

    [Theory]
    [InlineData("liquid_limt=30", "Did you mean 'liquid_limit'?")]
    [InlineData("ll", "is not FIELD=VALUE")]
    [InlineData("ll=wet p200=60", "ll takes a number, not \"wet\"")]
    [InlineData("ll=30 liquid_limit=31", "liquid_limit is given twice")]
    [InlineData("peat=2", "peat takes yes or no")]
    [InlineData("p200=60 --tolerance ll=-1", "takes an amount of 0 or more")]
    public void A_bad_argument_is_refused(string sample, string message)
    {
        var run = ToolRun.Of(["explain", .. sample.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }
}
