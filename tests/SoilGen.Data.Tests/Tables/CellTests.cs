using SoilGen.Data.Tables;

namespace SoilGen.Data.Tests.Tables;

public sealed class CellTests
{
    [Theory]
    [InlineData("nonplastic", "NP|N.P.|N/P|np|non plastic|Non-Plastic| NP ")]
    [InlineData("", "|-|－|─|—|--|NA|N/A|n.a.|NULL|#DIV/0!|#N/A|-999|-999.0|NaN|NV")]
    [InlineData("pl=45", "45%|45 %| 45 |45.0|45.|+45|4.5e1|４５|\"45,0\"|045")]
    [InlineData("pl=73.52", "73.51999664|73.519999999999996")]
    [InlineData("pl=0", "-5.77e-15")]
    [InlineData("pl=1234.5", "\"1,234.5\"|\"1.234,5\"|1 234.5")]
    [InlineData("invalid", "abc|<5|20-25|2O|1.2.3|inf|45 kPa|0x10|yes|.|%|\"1,234\"")]
    public void A_cell_is_read_as_it_was_meant(string given, string cells)
    {
        var rows = cells.Split('|').Select(cell => $"a,{cell}\n");

        Assert.All(Echo.Run("id,PL\nfirst,20.5\n" + string.Concat(rows)).Given[1..], actual => Assert.Equal(given, actual));
    }

    [Fact]
    public void A_liquid_limit_with_no_value_is_nonplastic_unless_there_is_an_index() =>
        Assert.Equal(["nonplastic", "pl=20 nonplastic", "pi=3"], Echo.Run("LL,PL,PI\nNV,NP,\nNV,20,\nNV,,3\n").Given);

    [Fact]
    public void Other_text_makes_its_row_invalid_and_is_named_with_its_column()
    {
        var run = Echo.Run("Minus 200,LL\nNP,wet\n60,40\n");

        Assert.Equal(["invalid", "no200=60 ll=40"], run.Given);
        Assert.Equal(
            "invalid: column \"Minus 200\" holds \"NP\", which is not a number; "
            + "invalid: column \"LL\" holds \"wet\", which is not a number",
            run.Notes[0]);
    }

    [Fact]
    public void A_mark_that_may_group_thousands_is_settled_by_the_file_or_the_user()
    {
        Assert.Equal(["ll=40.5 d60=1.234"], Echo.Run("LL;D60\n40,5;1,234\n").Given);
        Assert.Contains("--decimal", Echo.Run("LL;D60\n40,5;1.234\n").Notes[0]);
        Assert.Equal(["ll=40.5 d60=1234"], Echo.Run("LL;D60\n40,5;1.234\n", new() { DecimalMark = ',' }).Given);
    }

    [Fact]
    public void Typed_cells_give_the_number_meant()
    {
        static double Read(Cell cell) =>
            new CellParser(',').Read(cell, "%", out var value) == CellMeaning.Number ? value : double.NaN;

        Assert.Equal(57, Read(Cell.Percent(0.57)));
        Assert.Equal(23.51, Read(Cell.From(23.51f)));
        Assert.Equal(1.234, Read(Cell.From(1.234m)));
        Assert.Equal(double.NaN, Read(Cell.From(new DateTime(2024, 5, 1))));
    }

    [Theory]
    [InlineData("true|TRUE|yes|Y|1|-1|x|Peat", "peat")]
    [InlineData("false|No|0||-", "")]
    [InlineData("maybe|NP", "invalid")]
    public void An_observation_is_yes_or_no(string cells, string given) =>
        Assert.All(
            Echo.Run("id,peat\n" + string.Concat(cells.Split('|').Select(cell => $"a,{cell}\n"))).Given,
            actual => Assert.Equal(given, actual));

    [Theory]
    [InlineData("#4,#200,LL\n1,0.35,40\n", "grading", "no4=100 no200=35 ll=40")]
    [InlineData("#200,LL,PL\n90,1.2,0.4\n", "limits", "no200=90 ll=120 pl=40")]
    [InlineData("sand,silt,clay\n0.3,0.4,0.3\n", "grading", "sand=30 silt=40 clay=30")]
    [InlineData("#4,#200\n90,0.35\n90,0.5\n90,0.6\n90,0.7\n90,0.8\n", "passing_no200", "no4=90 no200=35")]
    [InlineData("Sieve,Passing\n#4,0.9\n#200,0.6\n", "grading", "no4=90 no200=60 d60=0.075")]
    public void Fractions_from_0_to_1_get_a_message_that_names_the_option_to_scale_them(string table, string key, string given)
    {
        Assert.Contains($"--scale {key}=100", Echo.Refusal(table));
        Assert.Equal(given, Echo.Run(table, new() { Scale = new Dictionary<string, double> { [key] = 100 } }).Given[0]);
    }

    [Fact]
    public void A_clean_gravel_is_not_taken_for_fractions() =>
        Assert.Equal(["no4=30 no200=0.6 pi=1"], Echo.Run("#4,#200,PI\n30,0.6,1\n").Given);

    [Fact]
    public void A_size_takes_the_unit_of_its_header() =>
        Assert.Equal(["d10=0.09 d30=0.2 d60=25.4"], Echo.Run("D10 (µm),D30,D60 (in)\n90,0.2 mm,1\n").Given);

    [Fact]
    public void A_set_value_fills_only_the_rows_that_have_none() =>
        Assert.Equal(
            ["ll=40 pl=11", "ll=16 pl=11"],
            Echo.Run("id,LL\na,40\nb,\n", new() { Set = Echo.Pairs("ll=16", "plastic_limit=11") }).Given);
}
