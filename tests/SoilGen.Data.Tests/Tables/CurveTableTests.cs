namespace SoilGen.Data.Tests.Tables;

public sealed class CurveTableTests
{
    /// <summary>One soil in every form below: 90, 60, 30, 10 and 5 % pass Nos. 4, 10, 40, 100 and 200.</summary>
    private const string Soil = "no4=90 no10=60 no40=30 no200=5 d10=0.15 d30=0.425 d60=2";

    [Theory]
    [InlineData("#4,#10,#40,#100,#200\n90,60,30,10,5")]
    [InlineData("0.075,0.15,0.425,2,4.75\n5,10,30,60,90")]
    [InlineData(
        "Retained #4 (g),Retained #10 (g),Retained #40 (g),Retained #100 (g),Retained #200 (g),Pan (g)\n20,60,60,40,10,10")]
    [InlineData("Cumulative % retained,,,,\n#4,#10,#40,#100,#200\n10,40,70,90,95")]
    [InlineData("Dry mass (g),Mass retained (g),,,,\n,#4,#10,#40,#100,#200\n200,20,60,60,40,10")]
    public void A_wide_row_with_more_sieves_is_a_curve(string table) => Assert.Equal([Soil], Echo.Run(table).Given);

    [Theory]
    [InlineData("Size (mm),% passing\n0.075,5\n4.75,90\n2,60\n0.425,30\n0.15,10")]
    [InlineData("Sieve,Percent finer\nNo. 4,90\n#10,60\n425 µm,30\nNo. 100,10\n#200,5\nPan,0")]
    [InlineData("Sieve No.,% retained\n4,10\n10,30\n40,30\n100,20\n200,5")]
    [InlineData("Sieve,Cumulative % retained\n4,10\n10,40\n40,70\n100,90\n200,95\nPan,100")]
    [InlineData("Sieve size;Mass retained (g)\n4,75;20\n2;60\n0,425;60\n0,15;40\n0,075;10\npan;10\nTotal;200")]
    [InlineData("Sieve,Cumulative mass retained\n4,20\n10,80\n40,140\n100,180\n200,190\nPan,200")]
    [InlineData(
        "Sieve,Mass of sieve + soil (g),Mass retained (g),% passing\n"
        + "4,520,20,\n10,560,60,\n40,560,60,\n100,540,40,\n200,510,10,\nPan,510,10,")]
    [InlineData("Dry mass (g):,200\n\nSieve,Mass retained (g)\n4,20\n10,60\n40,60\n100,40\n200,10\nPan,1")]
    [InlineData("Sieve,Mass retained (g),Total dry mass (g)\n4,20,200\n10,60,\n40,60,\n100,40,\n200,10,")]
    [InlineData("Sieve,Size (mm),Mass retained\n4,4.75,20\n10,2,60\n40,0.425,60\n100,0.15,40\n200,0.075,10\nTotal,7.4,200")]
    [InlineData("Sieve,Mass retained\n4,20\n10,60\n40,60\n100,40\n200,10\n-200,10")]
    [InlineData("Sieve,% finer\nPassing #4,90\nPassing #10,60\n<0.425 mm,30\nPassing #100,10\nPassing #200,5")]
    public void A_long_table_gives_one_row(string table) => Assert.Equal([Soil], Echo.Run(table).Given);

    [Theory]
    [InlineData("30", "")]
    [InlineData("30", "NA")]
    [InlineData("-999", "30")]
    [InlineData("30", "30.0")]
    public void A_long_table_may_give_a_limit_once_or_repeat_it(string first, string second) =>
        Assert.Contains("ll=30", Echo.Run($"Size (mm),% passing,LL\n4.75,90,{first}\n0.075,60,{second}").Given[0].Split(' '));

    [Fact]
    public void The_four_standard_sieves_are_a_curve_only_on_request()
    {
        const string Table = "#4,#10,#40,#200\n100,60,30,10";

        Assert.Equal(["no4=100 no10=60 no40=30 no200=10"], Echo.Run(Table).Given);
        Assert.EndsWith("d10=0.075 d30=0.425 d60=2", Echo.Run(Table, new() { Interpolate = true }).Given[0]);
    }

    [Theory]
    [InlineData("D10", "0.2", "no4=90 no10=60 no40=30 no200=5 d10=0.2 d30=0.425 d60=2")]
    [InlineData("Cu,Cc", "5,2", "no4=90 no10=60 no40=30 no200=5 cu=5 cc=2")]
    [InlineData("fines,gravel", "12,40", Soil)]
    public void A_given_value_beats_the_curve_and_the_curve_beats_a_fraction(string headers, string cells, string given) =>
        Assert.Equal([given], Echo.Run($"#4,#10,#40,#100,#200,{headers}\n90,60,30,10,5,{cells}").Given);

    [Theory]
    [InlineData("90,60,30,10,5", "")]
    [InlineData("90,,60,30,10", "interpolated")]
    [InlineData("90,60,30,15,11", "d10_extrapolated")]
    [InlineData("90,60,30,31,10", "curve_flattened")]
    [InlineData("90,60,30,x,5", "invalid: column \"#100\" holds \"x\", which is not a number")]
    public void The_notes_say_how_the_curve_was_read(string row, string note)
    {
        var headers = row.Contains(",,") ? "#4,#10,#16,#100,#200" : "#4,#10,#40,#100,#200";

        Assert.Contains(note, Echo.Run($"{headers}\n{row}").Notes[0].Split("; "));
    }

    [Fact]
    public void Material_over_75_mm_is_taken_out_and_sets_cobbles() =>
        Assert.Matches("^no4=50 no200=25 .*cobbles$", Echo.Run("150 mm,75 mm,#4,#200\n100,80,40,20").Given[0]);

    [Fact]
    public void A_curve_that_reaches_clay_gives_the_USDA_fractions() =>
        Assert.EndsWith("gravel=0 sand=40 silt=35 clay=25", Echo.Run("2 mm,0.05 mm,0.002 mm\n100,60,25").Given[0]);

    [Fact]
    public void Derived_values_can_be_added_as_columns()
    {
        var table = Echo.Run("#4,#10,#40,#100,#200\n90,60,30,10,5", new() { AddDerived = true }).Table;

        Assert.Equal(
            "passing_no4 passing_no10 passing_no40 passing_no200 d10 d30 d60 cu cc astm_gravel astm_sand astm_fines",
            string.Join(' ', table.Header[5..17]));
        Assert.Equal("90 60 30 5 0.15 0.425 2 13.3333 0.6021 10 85 5", string.Join(' ', table.Rows[0][5..17]));
    }

    [Theory]
    [InlineData("Sample,Sieve,% passing,LL\nA,#4,90,40\nA,#200,70,40\nB,#4,95,NP\nB,#200,80,NP")]
    [InlineData("Sample,Sieve,% passing,LL\nA,#4,90,40\n,#200,70,\nB,#4,95,\n,#200,80,NP")]
    [InlineData("Sample,Sieve,% passing,LL\nA,#4,90,40\nB,#4,95,NP\nB,#200,80,\nA,#200,70,")]
    [InlineData("id,Probe,Sieve,% passing,LL\n1,A,#4,90,40\n2,A,#200,70,40\n3,B,#4,95,NP\n4,B,#200,80,NP")]
    [InlineData("Sample,Sieve,% passing\nA,#4,90\nA,#200,70\nA,Liquid limit,40\nB,#4,95\nB,#200,80\nB,LL,NP")]
    public void A_long_table_gives_one_row_for_each_sample_with_its_limits(string table)
    {
        var run = Echo.Run(table);

        Assert.Equal(["no4=90 no200=70 ll=40", "no4=95 no200=80 nonplastic"], run.Given);
        Assert.Equal(["A", "B"], run.Table.Rows.Select(row => row[0]));
    }

    [Theory]
    [InlineData("Sieve,% passing\n#4,90\n#200,70\n#4,50\n#200,20", "--map sample=COLUMN")]
    [InlineData("Sieve,% passing,LL\n#4,90,40\n#200,70,41", "column \"LL\" has several values")]
    [InlineData("Sieve,% passing\n#4,90\nfine one,70", "column \"Sieve\" holds \"fine one\"")]
    [InlineData("Sieve,% passing\n#4,90\n#200,lost", "column \"% passing\" holds \"lost\"")]
    public void A_sample_that_cannot_be_read_is_invalid(string table, string cause)
    {
        var run = Echo.Run(table);

        Assert.Equal(["invalid"], run.Given);
        Assert.Contains(cause, run.Notes[0]);
    }

    [Fact]
    public void A_title_block_may_state_the_limits() =>
        Assert.Equal(["no200=70 ll=40 pl=20 pi=20"], Echo.Run("LL,40,PL,20,PI: 20\nSieve,% passing\n#200,70").Given);

    [Fact]
    public void Masses_with_no_pan_and_no_total_give_no_percentages()
    {
        const string Table = "Sieve,Mass retained\n#4,20\n#200,40";
        var run = Echo.Run(Table);

        Assert.Equal([""], run.Given);
        Assert.Contains("need a pan mass or a total dry mass", run.Notes[0]);
        Assert.Equal(["no4=90 no200=70"], Echo.Run(Table, new() { Set = Echo.Pairs("total_mass=200") }).Given);
    }

    [Fact]
    public void Figures_that_may_be_numbers_or_millimetres_need_a_map()
    {
        const string Table = "Sieve,% passing\n4,100\n10,100\n40,100";

        Assert.Contains("sieve numbers or mm", Echo.Refusal(Table));
        Assert.Equal(
            ["no4=100 no10=100 no40=100"],
            Echo.Run(Table, new() { Map = Echo.Pairs("sieve_no=Sieve") }).Given.Select(given => given[..25]));
    }

    [Fact]
    public void A_long_table_in_another_language_is_mapped_by_its_roles()
    {
        var map = Echo.Pairs("sample=Probe", "size=Korngröße", "passing=Durchgang");

        Assert.Equal(
            ["no4=90 no200=70"], Echo.Run("Korngröße;Durchgang;Probe\n4,75;90;A\n0,075;70;A", new() { Map = map }).Given);
    }
}
