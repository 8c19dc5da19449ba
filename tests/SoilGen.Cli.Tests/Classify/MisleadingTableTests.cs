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
    [InlineData($"Dry mass:,500 g{Stack}", "CL")]
    [InlineData($"Dry mass:,0.5 kg{Stack}", "CL")]
    [InlineData($"Weight of soil taken (g),500{Stack}", "CL")]
    [InlineData($"Sample,Depth,Dry mass (g)|A,2,500|{Stack}", "CL")]
    [InlineData("IS Sieve,% passing,LL,PL|4.75,100,40,20|2.36,98|1.18,95|600,90|300,80|150,70|75,60", "CL")]
    [InlineData("4.75,2.36,1.18,600,300,150,75,LL,PL|100,98,95,90,80,70,60,40,20", "CL")]
    [InlineData("P4,P10,P40,0.075,LL,PL|100,90,60,30,30,15", "SC")]
    [InlineData("Sieve (mm),% passing,Retest,LL,PL|4.75,100,100,40,20|2,98,97|0.425,90,91|0.075,60,61", "CL")]
    [InlineData(",A,B|Size (µm),% passing,|4750,100,100|425,90,80|75,60,30|LL,40,40|PL,20,20", "CL SC")]
    [InlineData("Size (mm),% passing,|,A,B|4.75,100,100|0.425,90,80|0.075,60,30|LL,40,40|PL,20,20", "CL SC")]
    [InlineData("BH1,No. 4,No. 200,LL,PL|1 m,100,70,40,20|BH2,No. 4,No. 200,LL,PL|1 m,100,80,60,20", "CL  CH")]
    [InlineData("P4,P200,LL,PL,Organic content|100,70,40,20,1", "CL")]
    [InlineData($"{Trials},Tested by|A,100,80,LL,25,40,X|A,,,PL,,20,X|A,,,LL,25,41,Y|A,,,PL,,20,Y", "CL")]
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
    [InlineData($"Ws (g),500{Stack}", "--set", "total_mass=500")]
    [InlineData("Sieve,Mass retained (g),,|#4,10,Dry mass (g),500|#40,90|#200,95|Pan,5|LL,40|PL,20", "--set", "total_mass=500")]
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
    [InlineData("Sample,Dry mass (g),#4,#10,#40,#200,LL,PL|A,200,0,10,40,90,35,18|B,200,2,15,50,80,35,18")]
    public void A_table_that_cannot_be_read_rightly_is_refused(string table) => Assert.Equal(2, Classify(table).ExitCode);

    [Theory]
    [InlineData("Borehole,Depth,P4,P200|B,1.5,100,80|B,9,100,80", "Borehole,Sample Depth,LL,PL|B,1.50,70,20", "CH ")]
    [InlineData("Hole ID,Sample,P4,P200|A,1,100,80|B,1,100,80", "Boring,Sample,LL,PL|B,1,70,20", " CH")]
    [InlineData("Project,Sample,P4,P200|A,1,100,80|B,1,100,80", "Project,Sample,LL,PL|B,1,70,20", " CH")]
    [InlineData("Hole,From,To,P4,P200|B,1,2,100,80|B,5,6,100,80", "Hole,Top (m),Base (m),LL,PL|B,5.0,6.0,70,20", " CH")]
    [InlineData("Station,Sample,P4,P200|10+00,1,100,80", "Station,Sample,LL,PL|20+00,1,70,20", "")]
    [InlineData("Sample,P4,P200,LL,PL|1,100,80,40,20", "Sample,LL,PL|1,70,20", "CL", "--map", "ll=LL", "--map", "pl=PL")]
    public void A_join_matches_every_part_of_a_name(string table, string limits, string symbols, params string[] options) =>
        Assert.Equal(symbols, Symbols(Classify(table, ["--join", Write(limits), .. options])));

    [Fact]
    public void Depths_in_different_units_are_not_matched() => Assert.Contains(
        "different units", Classify("Hole,Depth (m),P200|B,5,80", "--join", Write("Hole,Depth (ft),LL,PL|B,5,70,20")).Error);

    [Fact]
    public void A_depth_alone_does_not_choose_among_holes()
    {
        var limits = Write("Hole,Depth,LL,PL|A,1,70,20|B,2,40,20");

        Assert.Contains(":Depth\"", Classify("Depth,P4,P200|1,100,80", "--join", limits).Error);
        Assert.Equal("CH", Symbols(Classify("Depth,P4,P200|1,100,80", "--join", limits + ":Depth")));
    }

    [Theory]
    [InlineData("Gravel,Sand,Fines,LL,PL|5,25,7,40,20", "aashto", "aashto_status", "invalid")]
    [InlineData("Clay (<2 µm),Silt (2-53 µm),Sand (53-2000 µm)|20,40,40", "usda", "usda_texture", "Loam")]
    public void Fractions_are_read_together(string table, string system, string column, string result) => Assert.Equal(
        [result], CsvText.Parse(ToolRun.WithInput(table.Replace('|', '\n'), "classify", "-", "--system", system).Output)[column]);

    [Theory]
    [InlineData("Time (s)", 60)]
    [InlineData("Time (h)", 1.0 / 60)]
    public void Hydrometer_times_are_in_the_unit_of_their_header(string header, double perMinute)
    {
        string Clay(string time, double factor)
        {
            var rows = new[] { (2, 40), (30, 28), (240, 20), (1440, 14) }
                .Select(each => FormattableString.Invariant($"|A,{each.Item1 * factor},{each.Item2},5,20,2.7,50,100"));
            var readings = Write($"Sample,{time},Reading,Correction,Temp,Gs,Dry mass (g),split_passing{string.Concat(rows)}");
            var run = ToolRun.WithInput("Sample,P10,P200\nA,100,80", "classify", "-", "--join", readings, "--derived");
            return CsvText.Parse(run.Output)["usda_clay"][0];
        }

        Assert.NotEmpty(Clay("minutes", 1));
        Assert.Equal(Clay("minutes", 1), Clay(header, perMinute));
    }

    [Theory]
    [InlineData("REM", "Lime 3%", "CH")]
    [InlineData("STYP", "Not stabilised", "")]
    [InlineData("REM", "Oven dried at 105C for moisture content", "")]
    [InlineData("PREP", "Natural state; >425um oven dried and weighed", "")]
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
