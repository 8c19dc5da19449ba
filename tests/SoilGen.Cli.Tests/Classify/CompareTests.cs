namespace SoilGen.Cli.Tests.Classify;

public sealed class CompareTests
{
    private const string Limits = "#4,#10,#40,#200,LL,PL", Texture = "sand,silt,clay";

    [Theory]
    [InlineData(
        "uscs", "100,100,90,20,23,18", "SC-SM|SM-SC|sc-sm|SM - SC|SC/SM|SC–SM|SP SC-SM|Silty, clayey sand", "SC|SM|SC SM|CL-ML")]
    [InlineData("uscs", "100,100,90,90,26,20", "ML-CL|CL-ML|Silty clay (CL-ML)|CLML", "CL ML|ML")]
    [InlineData("uscs", "100,100,90,90,45,20", "CL|cl|CL-CH|CH/CL|CL or ML|CL, ML|Lean clay", "CH|CL-ML|Pt")]
    [InlineData("aashto", "100,100,90,90,38,18", "A-6|A-6(18)|A-6 (3)|A-6a|a6|A-4 A-6", "A-4a|A-7|A-2-6")]
    [InlineData("aashto", "100,100,90,30,38,18", "A-2-6|A-2|A-2 A-4|A26|A-2-6(1)", "A-6|A-2-4|A-1|A-1-b")]
    [InlineData(
        "usda",
        "10,58,32",
        "Silty clay loam|SiCL|SILTY_CLAY_LOAM|very gravelly silty clay loam|GR-SICL",
        "Clay loam|SCL|Silt loam|loam")]
    [InlineData("usda", "63,26,11", "fine sandy loam|SL|loam, sandy loam", "Loamy fine sand|SiL")]
    public void Labels_are_read_as_people_mean_them(string system, string values, string same, string different)
    {
        Assert.All(same.Split('|'), label => Assert.Equal("same", Mark(system, values, label)));
        Assert.All(different.Split('|'), label => Assert.Equal("differs", Mark(system, values, label)));
    }

    [Theory]
    [InlineData("100,100,90,90,45,20", "", "")]
    [InlineData("100,100,90,90,45,20", "N/A", "")]
    [InlineData("100,100,90,90,45,20", "topsoil", "unreadable")]
    [InlineData("100,100,90,90,,", "CL", "")]
    public void Only_a_readable_label_and_a_settled_class_are_compared(string values, string label, string mark) =>
        Assert.Equal(mark, Mark("uscs", values, label));

    [Fact]
    public void The_summary_gives_the_agreement_and_the_commonest_changes()
    {
        var run = ClassifyCommandTests.Run(
            "#200,LL,PL,old\n90,45,20,ML\n90,45,20,CH\n90,45,20,CH\n90,45,20,CL\n90,45,20,fill", "--compare uscs=old");

        Assert.Contains("uscs agrees with \"old\" in 1 of 4 rows (25 %); 1 more have labels that could not be read.", run.Error);
        Assert.Matches(@"2  CH -> CL\s+1  ML -> CL", run.Error);
    }

    private static string Mark(string system, string values, string label)
    {
        var run = ClassifyCommandTests.Run(
            $"{(system == "usda" ? Texture : Limits)},old\n{values},\"{label}\"", $"--compare {system}=old");
        return CsvText.Parse(run.Output)[$"{system}_compare"][0];
    }
}
