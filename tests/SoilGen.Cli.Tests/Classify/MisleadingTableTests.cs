namespace SoilGen.Cli.Tests.Classify;

/// <summary>Ordinary tables whose first reading gives a wrong class. A | ends a row.</summary>
public sealed class MisleadingTableTests : IDisposable
{
    private const string Masses = "Retained #4 (g),Retained #40 (g),Retained #200 (g),Pan (g),LL,PL";
    private const string Stack = "|LL,40|PL,20|Sieve,Mass retained (g)|No. 4,10|No. 40,90|No. 200,95|Pan,5";
    private const string Trials = "sample,P4,P200,test,blows,water_content";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData($"Mass before washing (g),{Masses}|500,10,90,95,5,40,20", "CL")]
    [InlineData($"Dry mass before washing (g):,500{Stack}|Total,200", "CL")]
    [InlineData($"Einwaage (g),500{Stack}", "CL")]
    [InlineData($"Dry mass (kg),0.5{Stack}", "CL")]
    [InlineData($"Total mass (kg),{Masses}|0.5,10,90,95,5,40,20", "CL")]
    [InlineData($"Wet sample mass (g),{Masses}|900,10,90,55,45,40,20", "SC")]
    [InlineData("Retained #4 (kg),Retained #40 (g),Retained #200 (g),Dry mass (g),LL,PL|2,100,50,3000,45,20", "GC")]
    [InlineData("Sample,R4,R200,LL,PL|A,0,20,40,20", "CL")]
    [InlineData("Project,Sample,Size (mm),% passing,LL,PL|1,S,4.75,100,40,20|1,S,0.075,60|2,S,5,100,60,20|2,S,0.063,90", "CL CH")]
    [InlineData("Hole,From,To,Sieve,% passing,LL,PL|B,1,2,#4,100,40,20|B,1,2,#200,80|B,3,4,#10,100|B,3,4,#100,90", "CL ")]
    [InlineData("P4,P200,LL,PL,LL oven dried|100,80,40,20,#REF!|100,80,40,20,#DIV/0!", " CL")]
    [InlineData("P4,P200,LL,PL,cobbles|100,65,40,20,yes|100,65,40,20,20", "CL CL")]
    [InlineData($"{Trials}|A,100,80,LL,25,0.45|A,,,PL,,0.2", "")]
    [InlineData($"{Trials}|A,100,80,LL,25,60|A,,,LL air dried,25,59.5|A,,,PL,,20", "")]
    [InlineData($"{Trials},Treatment|A,100,80,LL,25,40,lime|A,,,PL,,20,lime|A,,,LL,25,41,none|A,,,PL,,20,none", "")]
    [InlineData($"{Trials},Trial|A,100,80,LL,25,40,1|A,,,PL,,20,1|A,,,LL,25,41,2|A,,,PL,,20,2", "CL")]
    [InlineData($"{Trials},test_no|A,100,80,LL,15,43,1|A,,,LL,35,38,1|A,,,LL,15,73,2|A,,,LL,35,68,2|A,,,PL,,20,1", "")]
    public void The_class_is_right_or_blank(string table, string symbols) => Assert.Equal(symbols, Symbols(Classify(table)));

    [Theory]
    [InlineData($"Dry mass for test (g),{Masses}|500,10,90,95,5,40,20", "--map", "total_mass=Dry mass for test (g)")]
    [InlineData($"Dry mass for test (g):,500{Stack}", "--set", "total_mass=500")]
    [InlineData("Sieve,Mass retained (g),Dry mass for test,LL,PL|#4,10,500,40,20|#40,90|#200,95|Pan,5", "--map",
        "total_mass=Dry mass for test")]
    public void A_mass_that_may_be_the_total_stops_the_run_with_advice_that_works(string table, string option, string value)
    {
        var refused = Classify(table);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(value, refused.Error);
        Assert.Equal("CL", Symbols(Classify(table, option, value)));
        Assert.Equal(0, Classify(table, "--map", "total_mass=").ExitCode);
    }

    [Theory]
    [InlineData("Sample,P4,P200,LL,PL|A,100,80,45,20|Sample,P4,P200,LL,Plast. Ind.|B,100,80,60,35")]
    [InlineData("Sample,Sieve,Sieve mass (g),Sieve + soil (g)|A,No. 4,500,510|A,No. 10,480,520|A,No. 40,400,600|A,Pan,300,310")]
    public void A_table_that_cannot_be_read_rightly_is_refused(string table) => Assert.Equal(2, Classify(table).ExitCode);

    [Theory]
    [InlineData("Borehole,Depth,P4,P200|B,1.5,100,80|B,9,100,80", "Borehole,Sample Depth,LL,PL|B,1.50,70,20", "CH ")]
    [InlineData("Hole ID,Sample,P4,P200|A,1,100,80|B,1,100,80", "Boring,Sample,LL,PL|B,1,70,20", " CH")]
    [InlineData("Project,Sample,P4,P200|A,1,100,80|B,1,100,80", "Project,Sample,LL,PL|B,1,70,20", " CH")]
    [InlineData("Hole,From,To,P4,P200|B,1,2,100,80|B,5,6,100,80", "Hole,Top (m),Base (m),LL,PL|B,5.0,6.0,70,20", " CH")]
    [InlineData("Sample,P4,P200,LL,PL|1,100,80,40,20", "Sample,LL,PL|1,70,20", "CL", "--map", "ll=LL", "--map", "pl=PL")]
    public void A_join_matches_every_part_of_a_name(string table, string limits, string symbols, params string[] options) =>
        Assert.Equal(symbols, Symbols(Classify(table, ["--join", Write(limits), .. options])));

    [Fact]
    public void Depths_in_different_units_are_not_matched() => Assert.Contains(
        "different units", Classify("Hole,Depth (m),P200|B,5,80", "--join", Write("Hole,Depth (ft),LL,PL|B,5,70,20")).Error);

    [Theory]
    [InlineData("PREP", "Dried at 105 C", "OH")]
    [InlineData("PREP", "dried in an oven", "OH")]
    [InlineData("REM", "Oven dried", "OH")]
    [InlineData("REM", "Treated with 3% lime", "CH")]
    [InlineData("PREP", "lime stabilised", "CH")]
    [InlineData("PREP", "Oven dried at 50°C", "")]
    [InlineData("PREP", "Air or oven dried", "")]
    [InlineData("REM", "Water content by oven drying", "")]
    public void An_AGS_test_is_told_from_the_natural_one_by_its_words(string heading, string words, string symbol)
    {
        var file = $"GROUP,GRAT|HEADING,LOCA_ID,SAMP_TOP,GRAT_SIZE,GRAT_PERP|DATA,B,1,4.75,100|DATA,B,1,0.075,90||GROUP,LLPL"
            + $"|HEADING,LOCA_ID,SAMP_TOP,LLPL_LL,LLPL_PL,LLPL_{heading}|DATA,B,1,70,20,|DATA,B,1,40,20,{words}";
        var quoted = file.Split('|').Select(row => row.Length == 0 ? row : $"\"{row.Replace(",", "\",\"")}\"");

        Assert.Equal(symbol, Symbols(Classify(string.Join('|', quoted))).Split(' ')[0]);
    }

    private static ToolRun Classify(string table, params string[] options) =>
        ToolRun.WithInput(table.Replace('|', '\n'), ["classify", "-", "--system", "uscs", .. options]);

    private static string Symbols(ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return string.Join(' ', CsvText.Parse(run.Output)["uscs_symbol"]);
    }

    private string Write(string table) => _folder.Write("limits.csv", table.Replace('|', '\n'));
}
