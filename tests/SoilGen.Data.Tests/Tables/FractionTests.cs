namespace SoilGen.Data.Tests.Tables;

public sealed class FractionTests
{
    [Theory]
    [InlineData("gravel,sand,silt,clay\n10,20,30,40", "USDA", "gravel=10 sand=20 silt=30 clay=40")]
    [InlineData("#200,sand,silt,clay,LL\n75,30,40,30,40", "USDA", "no200=75 ll=40 sand=30 silt=40 clay=30")]
    [InlineData("Sand (USDA),Silt (USDA),Clay (USDA),LL\n30,40,30,40", "USDA", "ll=40 sand=30 silt=40 clay=30")]
    [InlineData("gravel,sand,silt,clay,LL\n10,20,30,40,45", "ASTM", "no4=90 no200=70 ll=45")]
    [InlineData("sand,silt,clay,LL\n29,30,40,45", "ASTM", "no4=100 no200=70 ll=45")]
    [InlineData("gravel,% fines\n10,70", "ASTM", "no4=90 no200=70")]
    [InlineData("gravel,sand,P200,LL\n10,20,70,45", "ASTM", "no4=90 no200=70 ll=45")]
    [InlineData("sand,fines\n50,30", "ASTM", "no4=80 no200=30")]
    [InlineData("#4,#200,gravel,sand,Silt/ Clay\n95,60,10,20,70", "ASTM", "no4=95 no200=60")]
    [InlineData("gravel,sand,silt,clay,LL\n30,0,31,40,45", "ASTM", "no4=71 no200=71 ll=45")]
    [InlineData("gravel,sand,silt,clay,LL\n10,20,,,45", "ASTM", "no4=90 no200=70 ll=45")]
    public void Fractions_take_their_sizes_from_the_other_columns_and_the_choice_is_said(
        string table, string system, string given)
    {
        var run = Echo.Run(table);

        Assert.Equal([given], run.Given);
        Assert.Contains($"taken as {system}'s", run.Notices);
    }

    [Fact]
    public void The_choice_can_be_overridden()
    {
        Assert.Equal(
            ["no4=90 no200=70"], Echo.Run("gravel,sand,silt,clay\n10,20,30,40", new() { Fractions = FractionSystem.Astm }).Given);
        Assert.Equal(
            ["ll=45 sand=30 silt=30 clay=40"],
            Echo.Run("sand,silt,clay,LL\n30,30,40,45", new() { Fractions = FractionSystem.Usda }).Given);
    }

    [Fact]
    public void ASTM_fractions_must_sum_to_100_within_2()
    {
        var run = Echo.Run(
            "gravel,sand,silt,clay,LL\n"
            + "0.1,33.2,33.3,35.4,45\n10,20,30,38,45\n10,20,30,42.1,45\n10,20,30,37.9,45\n-5,35,30,40,45\n");

        Assert.Equal(["no4=99.9 no200=68.7 ll=45", "no4=90 no200=68 ll=45", "invalid", "invalid", "invalid"], run.Given);
        Assert.Equal("invalid: the ASTM fractions sum to 102.1, not to 100", run.Notes[2]);
    }
}
