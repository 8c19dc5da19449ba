using SoilGen.Data.Headers;

namespace SoilGen.Data.Tests.Tables;

public sealed class HeaderTests
{
    [Theory]
    [InlineData(
        "liquid_limit",
        "LL|LL (%)|Liquid Limit|LL (Liquid Limit)|WL|w_L|L.L.|ll_r|AtterbergLimits.LL.%|LIQUIDLIMIT|LLPL_LL|ＬＬ（％）")]
    [InlineData("liquid_limit", "Liquid Limit, % (ASTM D4318)|Liquid limit (AASHTO T 89)|LL (not dried)|LL (wt%)| liquid-limit ")]
    [InlineData("liquid_limit", "Límite líquido|Limite de liquidez|Limite de liquidité|Fließgrenze")]
    [InlineData("clay", "Arcilla|Argila|Argile|Ton|clay_value_avg")]
    [InlineData("plastic_limit", "PL|PL (%)|Plastic Limit|WP|pl_r|AtterbergLimits.PL.%|CLSS_PL")]
    [InlineData("plasticity_index", "PI|IP|P.I.|Plasticity Index (PI)|Plastic index|Plas. Index|pi_r")]
    [InlineData("liquid_limit_oven_dried", "liquid_limit_oven_dried|LL (oven dried)|Oven-dry LL|LL_OD")]
    [InlineData(
        "passing_no200", "#200|No. 200|No.200|P200|F200|Minus 200|-200|-#200|sieveno200_r|NO_200_PASSING|PassingNo200|200 mesh")]
    [InlineData(
        "passing_no200", "0.075|0,075|0.075 mm|.075mm|75 µm|75μm|75 micron|0.074|% < 0.075 mm|No. 200 (0.075 mm)|pass_0_075mm")]
    [InlineData("passing_no200", "Percent passing No. 200 sieve|Fines (<75 µm)|% finer than #200|Passing..200|No..200")]
    [InlineData("passing_no4", "#4|No 4|4.75|4.76 mm|sieveno4_r|Passing 4|Sieve #4 (4.75 mm)|passing_4p75mm")]
    [InlineData("passing_no10", "#10|2 mm|2.00mm|2000 µm")]
    [InlineData("passing_no40", "#40|0.425|425 um|0.42 mm")]
    [InlineData("fines", "% fines|Silt/ Clay|Fines content (%)|silt_and_clay|Silt+Clay")]
    [InlineData("gravel", "Gravels (%)|percent_gravel|% Gravel")]
    [InlineData("sand", "sandtotal_r|Sand (0.05-2 mm)|sand_pct")]
    [InlineData("clay", "claytotest|Clay content|Clay (<2 µm)|clay_tot|clay_tot_psa")]
    [InlineData("cu", "coef_uniformity|Uniformity coefficient (Cu)|Cu")]
    [InlineData("cc", "Coefficient of curvature|coef_curvature|Cc|Cz")]
    [InlineData("d10", "D10|D10 (mm)|d_10|D₁₀|Effective size D10")]
    [InlineData("fragments_volume", "fragments_volume|fragvol_r|Rock fragments (% by volume)")]
    [InlineData(
        null,
        "CF|PI = 0.73 (LL-20)|Cu (kPa)|LL/PL|ll_h|ll_l|Fine sand|finesand|sandvc_r|Clay/silt ratio|Sand (g)|LL2|Liquidity index")]
    [InlineData(null, "2019|10|P1|F2|D7|No.|Organic content (%)|Retained #200|2-0.425 mm|Mass passing #200|plot|spill|wPI")]
    public void A_header_is_matched_by_its_words(string? field, string headers) =>
        Assert.All(headers.Split('|'), header => Assert.Equal(field, HeaderRow.OfKey(header)?.Field));

    [Theory]
    [InlineData("3/8\"|3/4 in|1 1/2\"|1½ in.|3\"|1 inch|pass_3_8in", new[] { 9.5, 19, 37.5, 37.5, 75, 25, 9.5 })]
    [InlineData("20|10|5|2|0.425|0.075", new[] { 20, 10, 5, 2, 0.425, 0.075 })]
    [InlineData("1|3/8|4|10|40|200", new[] { 25, 9.5, 4.75, 2, 0.425, 0.075 })]
    [InlineData("P4|P10|P100|P200|0.002", new[] { 4.75, 2, 0.15, 0.075, 0.002 })]
    [InlineData("2000|425|75", new[] { 2, 0.425, 0.075 })]
    [InlineData("200|63|10|2|0.063", new[] { 200, 63, 10, 2, 0.063 })]
    public void Figures_are_read_as_sieves_by_their_company(string headers, double[] sizes)
    {
        var headings = HeaderRow.Read([.. headers.Split('|').Select(name => new Data.Tables.TableColumn(name))]);

        Assert.Equal(sizes, headings.Select(heading => heading!.SizeMm));
    }

    [Theory]
    [InlineData("Summary of laboratory tests\n\nid,#200,LL,PL\n")]
    [InlineData("Summary of liquid limits,,,\nProject:,North road,Date:,2024-05-01\n,,,\nid,#200,LL,PL\n,,,\n")]
    [InlineData("# Exported: today\n# Rows: 1\nid,#200,LL,PL\n")]
    [InlineData("id,#200,LL,PL\n,%,%,%\n")]
    [InlineData("id,#200,LL,PL\n-,(%),[%],percent\n")]
    [InlineData("id,#200,LL,PL\n,-,-,-\n")]
    [InlineData(",Grading,Consistency,\nid,#200,LL,PL\n")]
    [InlineData("id,Fines,Atterberg limits,\n,,LL,PL\n,%,%,%\n")]
    public void The_header_is_found_among_titles_groups_and_units(string top)
    {
        var run = Echo.Run(top + "a,62,41,20\n");

        Assert.Equal(["no200=62 ll=41 pl=20"], run.Given);
        Assert.Equal(["a"], run.Table["id"]);
    }

    [Fact]
    public void Four_header_rows_with_merged_cells_become_one()
    {
        var run = Echo.Run("""
            Grading,,,,Atterberg Limits,,Compaction
            ,,,,,,
            % Passing BS Sieve Size (mm),,,,LL,PL,MDD
            10,2,0.425,0.075,%,%,Kg/m3
            100,100,80,55,41,20,1600
            """);

        Assert.Equal(["no4=100 no10=100 no40=80 no200=55 ll=41 pl=20 d60=0.1061"], run.Given);
        Assert.Equal("Grading % Passing BS Sieve Size (mm) 0.425", run.Table.Header[2]);
        Assert.Equal("Atterberg Limits PL %", run.Table.Header[5]);
    }

    [Theory]
    [InlineData("id,Percent passing sieve,,,\n,4,10,40,200\n")]
    [InlineData("id,No. 4,No. 10,No. 40,No. 200\n,4.75,2.00,0.425,0.075\n")]
    [InlineData("id,4.75,2,0.425,0.075\n")]
    [InlineData("Road A\nid,4.75,2,0.425,0.075\n,mm,mm,mm,mm\n")]
    public void A_row_of_sieve_figures_is_a_header(string top) =>
        Assert.Equal(["no4=90 no10=80 no40=70 no200=60"], Echo.Run(top + "a,90,80,70,60\n").Given);

    [Theory]
    [InlineData("P4,NP,NP,", "nonplastic")]
    [InlineData("a,-,-,-", "")]
    [InlineData("Clay,,,true", "peat")]
    [InlineData("a,high,low,", "invalid")]
    public void A_first_row_with_no_numbers_is_still_a_sample(string row, string given) =>
        Assert.Equal([given, "ll=40 pl=20"], Echo.Run($"id,LL,PL,peat\n{row}\nb,40,20,\n").Given);

    [Fact]
    public void A_sample_with_more_known_words_than_the_header_is_still_a_sample() =>
        Assert.Equal(["ll=40", "ll=41"], Echo.Run("id,soil,layer,LL\na,x,y,40\nP4,Clay,Sand,41\n").Given);

    [Fact]
    public void A_header_that_is_nearly_understood_is_pointed_out() =>
        Assert.Contains("not read: \"LL by fall device\"", Echo.Run("#200,LL by fall device\n60,40\n").Notices);

    [Fact]
    public void The_header_rows_can_be_stated() =>
        Assert.Equal(["ll=40"], Echo.Run("LL,PL,PI\nid,LL\na,40\n", new() { HeaderRows = (2, 2) }).Given);

    [Fact]
    public void Headers_in_a_language_that_is_not_known_need_a_map()
    {
        const string Table = "Labbvärden\nProv;Finjord;Flytgräns;Plasticitetsgräns\n1;62,5;41;20\n";
        var refusal = Echo.Refusal(Table);

        Assert.Contains("\"Prov\", \"Finjord\", \"Flytgräns\", \"Plasticitetsgräns\"", refusal);
        Assert.Contains("passing_no200, liquid_limit", refusal);
        Assert.Contains("--map", refusal);
        var map = Echo.Pairs("passing_no200=Finjord", "ll=flytgräns", "plastic_limit=@4");
        Assert.Equal(["no200=62.5 ll=41 pl=20"], Echo.Run(Table, new() { Map = map }).Given);
    }

    [Theory]
    [InlineData("lll=a", "\"lll\" is not a field")]
    [InlineData("ll=c", "there is no column \"c\". The columns are: \"a\", \"b\", \"b\".")]
    [InlineData("ll=b", "@2 or @3")]
    public void A_wrong_map_is_refused(string pair, string message) =>
        Assert.Contains(message, Echo.Refusal("a,b,b\n1,2,3\n", new() { Map = Echo.Pairs(pair) }));

    [Fact]
    public void Two_columns_that_fit_one_field_stop_the_job_until_one_is_chosen()
    {
        const string Table = "LL,Liquid Limit,PL\n40,50,20\n";

        Assert.Contains("\"LL\" and \"Liquid Limit\" both fit liquid_limit", Echo.Refusal(Table));
        Assert.Equal(["ll=50 pl=20"], Echo.Run(Table, new() { Map = Echo.Pairs("ll=Liquid Limit") }).Given);
        Assert.Equal(["pl=20"], Echo.Run(Table, new() { Map = Echo.Pairs("ll=") }).Given);
    }

    [Theory]
    [InlineData("#200,Cu,Cc\n3,7,2", "no200=3 cu=7 cc=2")]
    [InlineData("#200,Cu,CF\n3,7,2", "no200=3")]
    [InlineData("#200,Cc,PI = 0.73 (LL-20)\n3,0.2,14", "no200=3")]
    [InlineData("LL,Cu,Cc\n40,70,0.2", "ll=40")]
    [InlineData("#200,coef_uniformity\n3,7", "no200=3 cu=7")]
    [InlineData("#200,Cu,Cc\n-,kPa,-\n3,70,0.2", "no200=3")]
    [InlineData("LL,Organic,Peat\n40,3.5,12", "ll=40")]
    [InlineData("#200,1,2,3,10\n60,5,6,7,8", "no200=60")]
    public void False_friends_are_not_taken(string table, string given) => Assert.Equal([given], Echo.Run(table).Given);

    [Fact]
    public void A_false_friend_is_reported_and_can_be_mapped()
    {
        Assert.Contains("\"Cu\" is not read as cu", Echo.Run("#200,Cu\n3,7").Notices);
        Assert.Equal(["no200=3 cu=7"], Echo.Run("#200,Cu\n3,7", new() { Map = Echo.Pairs("cu=Cu") }).Given);
    }

    [Fact]
    public void The_fields_of_a_users_spec_map_by_name()
    {
        var options = new ClassifyOptions
        {
            Systems = [new Echo("spt_n", "ll", "cu", "water_table")],
            Map = Echo.Pairs("water_table=GWL"),
        };

        Assert.Equal(
            ["spt_n=12 ll=40 cu=75 water_table=2"], Echo.Run("SPT N (blows),Liquid limit,Cu,GWL\n12,40,75,2", options).Given);
    }

    [Fact]
    public void A_result_column_whose_name_is_taken_gets_a_number() =>
        Assert.Equal(
            ["echo_given", "echo_status_2", "notes_3"], Echo.Run("LL,Notes,notes_2,echo_status\n40,a,b,c").Table.Header[4..]);
}
