namespace SoilGen.Compiler.Tests;

/// <summary>The forms that people copy from print, and text composed of other text.</summary>
public class FormTests
{
    private const string Soil = "passing_2_36mm=80 passing_no200=10 d10=0.075 d30=0.3 d60=0.9 liquid_limit=40 plastic_limit=20";

    [Theory]
    [InlineData("11-15", "11 15", "10.99 15.01")]
    [InlineData("1 to 3", "1 3", "0.99 3.01")]
    [InlineData("1\u20133, != 2", "1 3", "2 4")]
    [InlineData("-1..3", "0 3", "3.01")]
    [InlineData("35 max", "35", "35.01")]
    [InlineData("<> 5", "4.99 5.01", "5")]
    [InlineData("9 - 4 < x", "5.01", "5")]
    [InlineData("x^2 >= 25", "5", "4.99")]
    [InlineData("-x² < -25", "5.01", "5")]
    [InlineData("50 / (x + 1)^2 < 2", "4.01", "4")]
    [InlineData(">= 0.5 (30 - 20)", "5", "4.99")]
    [InlineData(">= 0.5(3 - 1)(7 - 2)", "5", "4.99")]
    public void A_cell_takes_what_it_says(string cell, string taken, string left)
    {
        var compilation = Specs.Compile(
            $"{Specs.Start}table t, first match\n  |  | x |\n  | In | {cell} |\n  | Out | - |\noutput t");

        Assert.All(taken.Split(' '), x => Assert.Equal("In", Specs.Classify(compilation, "x=" + x).ToString()));
        Assert.All(left.Split(' '), x => Assert.Equal("Out", Specs.Classify(compilation, "x=" + x).ToString()));
    }

    [Theory]
    [InlineData("  |---|---|")]
    [InlineData("  | :-: | --: |  # aligned")]
    [InlineData("|===|===|")]
    [InlineData("  +---+---+")]
    [InlineData("---|---")]
    public void A_table_may_be_ruled_anywhere(string rule) => Assert.Equal("B", Specs.Classify(
        Specs.Compile($"{Specs.Start}table t\n  |   | x |\n{rule}\n  | A | < 5 |\n  |---|---|\n  | B | >= 5 |\noutput t"),
        "x=5").ToString());

    [Theory]
    [InlineData("sand=65 clay=10", "X")]
    [InlineData("sand=40 clay=20", "Y")]
    public void A_label_after_is_may_have_several_words(string sample, string expected) =>
        Assert.Equal(expected, Specs.Classify(Specs.Compile(Specs.Case("label-of-two-words")), sample).ToString());

    [Theory]
    [InlineData("long-phrase")]
    [InlineData("nested-phrase")]
    public void A_phrase_may_be_long_and_hold_others(string name) =>
        Assert.Equal("SW-SC, SAND with clay and gravel", Specs.Classify(Specs.Compile(Specs.Case(name)), Soil).ToString());

    [Theory]
    [InlineData("passing_no4=70 passing_no200=30 liquid_limit=33 plastic_limit=12", "SC: Clayey sand with gravel")]
    [InlineData("passing_no200=60 liquid_limit=33 plastic_limit=12", "CL")]
    public void A_caption_may_hold_a_phrase(string sample, string expected) => Assert.Equal(expected, Specs.Classify(
        Specs.Compile("classifier A\nuse \"uscs.soil\"\ncaption c = \"{symbol}\", \": {name}\"\noutput symbol\ndetail c"),
        sample).Values[1]);

    [Theory]
    [InlineData("peat=yes organic_content=10", "PT; odd")]
    [InlineData("peat=yes organic_content=20", "PT")]
    [InlineData("peat=yes", "PT")]
    [InlineData("passing_no200=90 nonplastic=yes organic_content=10", "ML")]
    public void A_flag_may_test_the_class(string sample, string expected) =>
        Assert.Equal(expected, Specs.Classify(Specs.Compile(Specs.Case("flag-on-class")), sample).ToString());

    [Fact]
    public void A_flag_sees_a_class_that_is_settled_in_spite_of_blanks() => Assert.Equal("GW; clean", Specs.Classify(
        Specs.Compile("classifier A\nuse \"uscs.soil\"\nflag clean if symbol is GW\noutput symbol"),
        "passing_no4=4 cu=5 cc=2").ToString());
}
