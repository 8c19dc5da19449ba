namespace SoilGen.Cli.Tests.Classify;

/// <summary>An input is filled by the sizes that its spec declares, exactly, on a line, or as a range.</summary>
public sealed class MeasuredSizeTests : IDisposable
{
    private const string Rules = """

        flow kind
          fines < 35  -> Coarse
          fines >= 35 -> Fine
        output kind
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(", passing 0.063 mm", "Coarse", false)]
    [InlineData(", passing 75 um", "Fine", false)]
    [InlineData("", "Fine", true)]
    public void A_spec_gets_its_own_sieve_or_is_told_which_was_assumed(string sizes, string kind, bool isAssumed)
    {
        var spec = _folder.Write("own.soil", $"classifier Own \"Own\"\ninput fines : 0..100 step 0.1{sizes}{Rules}");

        var run = ToolRun.WithInput("2 mm,0.15 mm,0.063 mm\n100,80,30\n", "classify", "-", "--spec", spec);

        Assert.Equal([kind], CsvText.Parse(run.Output)["own_kind"]);
        Assert.Equal(isAssumed, run.Error.Contains("fines is passing 0.075 mm"));
        Assert.Equal(isAssumed, ToolRun.Of("check", spec).Output.Contains("fines is passing 0.075 mm"));
    }

    [Theory]
    [InlineData("No. 4,No. 200,LL,PL", "100,>90,40,20", "uscs", "CL ok")]
    [InlineData("No. 4,No. 200,LL,PL", "100,>40,40,20", "uscs", " incomplete")]
    [InlineData("No. 4,No. 200,Cu,Cc", "100,<1,2,1", "uscs", "SP ok")]
    [InlineData("No. 4,No. 200,Cu,Cc", "100,<5,2,1", "uscs", "SP ok")]
    [InlineData("No. 4,No. 200,Cu,Cc", "100,<=5,2,1", "uscs", " incomplete")]
    [InlineData("No. 4,No. 200,LL,PL", "100,>120,40,20", "uscs", " invalid")]
    [InlineData("No. 4,No. 200,LL,PI", "100,95,<50,<4", "uscs", "ML ok")]
    [InlineData("2 mm,63 um,LL,PL", "98,90,40,20", "uscs", "CL ok")]
    [InlineData("2 mm,63 um,LL,PL", "98,40,40,20", "uscs", " incomplete")]
    [InlineData("2 mm,63 um,LL,PL", "98,40,40,20", "bscs", "CIS ok")]
    [InlineData("Gravel,Sand,Fines,LL,PL", "2,58,40,40,20", "bscs", "CIS ok")]
    [InlineData("Gravel,Sand,Fines,LL,PL", "<1,9,90.5,40,20", "uscs", "CL ok")]
    [InlineData("No. 10,No. 200,LL,PL", "98,70,40,20", "bscs", " incomplete")]
    [InlineData("sand,silt,clay", "95,4,<1", "usda", "Sand ok")]
    [InlineData("Sand (0.063-2 mm),Silt (0.002-0.063 mm),Clay (<0.002 mm)", "5,15,80", "usda", "Clay ok")]
    [InlineData("Sand (0.063-2 mm),Silt (0.002-0.063 mm),Clay (<0.002 mm)", "40,40,20", "usda", " incomplete")]
    public void A_range_gives_a_class_only_if_all_of_it_does(string header, string row, string system, string result)
    {
        var table = Classify($"{header}\n{row}\n", "--system", system);

        Assert.Equal(result, $"{table.Rows[0][header.Split(',').Length]} {table[system + "_status"][0]}");
    }

    [Theory]
    [InlineData("")]
    [InlineData("10")]
    public void Another_columns_name_does_not_mend_sieves_that_are_out_of_order(string cell)
    {
        var table = Classify($"No. 4,No. 200,LL,PL,passing_5um\n80,82,40,20,{cell}\n");
        var explained = ToolRun.Of("explain", "p4=80", "p200=82", "ll=40", "pl=20", $"passing_5um={cell}", "--system", "uscs");

        Assert.Equal(["invalid"], table["uscs_status"]);
        Assert.EndsWith("invalid", explained.Output.Split('\n')[0].TrimEnd());
    }

    [Fact]
    public void Explain_takes_fractions_and_ranges_as_classify_does()
    {
        Assert.Contains("name: Sandy lean clay",
            ToolRun.Of("explain", "gravel=5", "sand=30", "fines=65", "ll=41", "pl=19").Output);
        var ranged = ToolRun.Of("explain", "p4=100", "p200=>90", "ll=40", "pl=20", "--system", "uscs").Output;

        Assert.Contains("symbol: CL", ranged);
        Assert.Contains("passing_no200 is known only to lie between 90.0001 and 100", ranged);
    }

    [Fact]
    public void A_cell_that_cannot_be_read_stops_only_the_systems_whose_rules_read_it()
    {
        var table = Classify("No. 4,No. 10,No. 40,No. 200,LL,PL\n100,wet,85,70,40,20\n");

        Assert.Equal(("CL", "invalid"), (table["uscs_symbol"][0], table["aashto_status"][0]));
    }

    [Fact]
    public void A_sieve_with_no_mass_is_flagged_and_a_set_value_gives_way_to_a_rows_own()
    {
        var masses = Classify("Retained #4 (g),Retained #10 (g),Retained #200 (g),Pan,LL,PL\n0,,30,70,40,20\n");
        var limits = Classify("No. 4,No. 200,LL,PL\n100,90,40,20\n100,90,,\n", "--set", "pl=NP");

        Assert.Equal("CL", masses["uscs_symbol"][0]);
        Assert.Contains("sieve_not_used", masses["notes"][0]);
        Assert.Equal(["CL", "ML"], limits["uscs_symbol"]);
    }

    [Theory]
    [InlineData("Fines (%)")]
    [InlineData("Passing No. 200")]
    public void Cobbles_by_mass_are_named_and_are_no_part_of_the_fractions(string fines) => Assert.Equal(
        ["Clayey gravel with sand and cobbles"],
        Classify($"Cobbles (%),Gravel (%),Sand (%),{fines},LL,PL\n50,25,15,10,40,20\n")["uscs_name"]);

    [Fact]
    public void A_system_that_cannot_use_the_fractions_does_not_spoil_one_that_can()
    {
        var table = Classify("sand,silt,clay,stones_mass\n2,79,4,15\n", "--system", "usda,usda_grades,uk_texture");

        Assert.Equal(("Silt", "Silt"), (table["usda_texture"][0], table["usda_grades_texture"][0]));
    }

    private static CsvText Classify(string table, params string[] options) =>
        CsvText.Parse(ToolRun.WithInput(table, ["classify", "-", .. options]).Output);
}
