using System.Text;

namespace SoilGen.Data.Tests.Formats;

public class AgsTests
{
    private const string Curves = """
        "GROUP","GRAT"
        "HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SPEC_REF","GRAT_SIZE","GRAT_PERP"
        "UNIT","","m","","","mm","%"
        "TYPE","ID","2DP","X","X","3SF","0DP"

        """;

    private const string Limits = """

        "GROUP","LLPL"
        "HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SPEC_REF","LLPL_LL","LLPL_PL"

        """;

    private const string Ags3 = """
        "**DICT"
        "*DICT_TYPE","*DICT_GRP"
        "GROUP","LLPL","ragged

        "**CLSS"
        "*HOLE_ID","*SAMP_TOP","*?CLSS_REM",
        "*CLSS_NMC","*CLSS_LL","*CLSS_PL","*?CLSS_PI"
        "<UNITS>","m","",
        "%","%","%",""
        "BH1","004.00","a 3" stone, and 2"","21","4","",""
        "<CONT>","","more","","5","20","25"
        "BH1","5.00","moisture only","19","","",""

        "**GRAD"
        "*HOLE_ID","*SAMP_TOP","*GRAD_SIZE","*GRAD_PERP"
        "<UNITS>","m","mm","%"
        "BH1","4.0","2","90"
        "BH1","4.0","0.063","40"
        """;

    private static readonly string Sample = Repository.Read("samples/site.ags");

    [Fact]
    public void Gives_a_row_for_each_curve_then_each_test_that_joins_none()
    {
        var table = Read(Sample);

        Assert.Equal("LOCA_ID|SAMP_TOP|SAMP_REF|SAMP_TYPE|SAMP_ID|SPEC_REF|SPEC_DPTH|LLPL_LL|LLPL_PL|LLPL_PI", table.Header);
        Assert.Equal(["BH1|1.50|2|B||1|1.50|||", "BH1|4.00|5|B||1|4.00|44|19|25", "BH2|2.00|3|B||1|2.00|22|NP|",
            "BH2|6.50|9|U||1|6.55|68|27|41"], table.Lines);
        Assert.Equal(["20:100 10:93 5:88 2:80 0.6:62 0.3:45 0.15:30 0.063:19", ""], table.Curves[2..]);
        Assert.Equal(["2: limits joined on hole and depth, from sample D 4"], table.Remarks);
    }

    [Fact]
    public void Reads_wrapped_headings_continuations_and_custom_headings_in_AGS3()
    {
        var table = Read(Ags3);

        Assert.Equal("HOLE_ID|SAMP_TOP|CLSS_LL|CLSS_PL|CLSS_PI", table.Header);
        Assert.Equal(["BH1|4.0|45|20|25"], table.Lines);
        Assert.Equal(["2:90 0.063:40"], table.Curves);
        Assert.Empty(table.Remarks);
    }

    [Theory]
    [InlineData("A,1.0,7,x,30,10;A,1.0,8,s,40,10", "30", 2, null)]
    [InlineData(
        "A,1.0,7,x,30,10;A,1.0,7,s,40,10", "40", 2, "of 2 limits tests on this sample, took the one with the same SPEC_REF")]
    [InlineData("A,1.0,7,x,30,10;A,1.0,7,y,40,10", "", 3, "no limits joined: this sample has 2 limits tests")]
    [InlineData("A,1.0,8,x,30,10;A,1.0,9,s,40,10", "", 3, "no limits joined: 2 limits tests share this hole and depth")]
    [InlineData("A,1.0,8,x,30,10;A,1.0,9,s,,", "30", 1, "limits joined on hole and depth, from sample 8")]
    [InlineData("B,1.0,7,s,30,10;A,1.1,7,s,40,10", "", 3, null)]
    public void Limits_join_a_curve_only_where_one_test_fits(string tests, string liquidLimit, int rows, string? note)
    {
        var table = Read(Curves + Data("A,1.00,7,s,2,90") + Limits + Data(tests));

        Assert.Equal((liquidLimit, rows), (table.Rows[0][4].ToString(), table.Rows.Count));
        Assert.Equal(note is null ? [] : [$"0: {note}"], table.Remarks);
    }

    [Fact]
    public void Gathers_scattered_points_by_specimen_and_skips_those_with_no_size() =>
        Assert.Equal(["2:90 0.063:9", "2:50"],
            Read(Curves + Data("A,1,7,a,2,90;A,1,7,b,2,50;A,1,7,a,,12;A,1,7,a,0.063,9;A,1,7,b,1,")).Curves);

    [Fact]
    public void Converts_microns_and_refuses_other_units()
    {
        Assert.Equal(["0.063:9"], Read(Curves.Replace("mm", "um") + Data("A,1,7,a,63,9")).Curves);
        Assert.Contains("line 3: GRAT_SIZE is in \"in\"",
            ReadTable.Refusal(Encoding.UTF8.GetBytes(Curves.Replace("mm", "in") + Data("A,1,7,a,3,9"))));
    }

    [Theory]
    [InlineData("\"DATA\",\"A\",\"1\",\"7\",\"a\",\"2\",\"ninety\"", "0! line 5: GRAT_PERP \"ninety\" is not a number")]
    [InlineData("\"DATA\",\"A\",\"1\",\"7\",\"2\",\"90\"", "0! line 5 has 5 fields under 6 headings")]
    [InlineData("\"DATA\",\"A\",\"1\",\"7\",\"a\",\"2\",\"9", "0! line 5 lacks a closing quote")]
    public void A_damaged_row_spoils_only_its_own_sample(string line, string remark)
    {
        var table = Read(Curves + line + "\n" + Data("B,1,7,a,2,50"));

        Assert.Equal([remark], table.Remarks);
        Assert.Equal("2:50", table.Curves[1]);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("N/A")]
    [InlineData("-999")]
    public void A_point_marked_as_missing_is_left_out(string mark)
    {
        var table = Read(Curves + Data($"A,1,7,a,5,{mark}") + "\n" + Data("A,1,7,a,2,50"));

        Assert.Empty(table.Remarks);
        Assert.Equal(["2:50"], table.Curves);
    }

    [Fact]
    public void Keeps_quotes_commas_and_line_breaks_inside_a_field() =>
        Assert.Equal(["A \"1\", x|1|7|two\nlines"],
            Read(Curves + "\"DATA\",\"A \"\"1\"\", x\",\"1\",\"7\",\"two\nlines\",\"2\",\"90\"").Lines);

    [Fact]
    public void Reads_the_same_however_the_file_was_saved()
    {
        var text = Sample.Replace("BH2", "BØ2").Replace("\"GROUP\",\"GRAT\"", "\"DATA\",\"ragged\n\"GROUP\",\"GRAT\"");
        var bare = text.Replace("\"", "");
        var expected = Read(Sample.Replace("BH2", "BØ2"));
        byte[][] forms =
        [
            .. new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 }.Select(
                code => (byte[])[.. code.Preamble, .. code.GetBytes(text)]),
            .. new[] { text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), $"\n\n{text}\x1a", bare.Replace("\n", ",,,\n"),
                bare.Replace(',', ';'), bare.Replace(',', '\t') }
                .Select(Encoding.UTF8.GetBytes),
        ];

        Assert.All(forms.Select(form => ReadTable.From(form)), table =>
        {
            Assert.Equal(expected.Lines, table.Lines);
            Assert.Equal(expected.Curves, table.Curves);
            Assert.Equal(expected.Remarks, table.Remarks);
        });
    }

    [Fact]
    public void A_file_with_no_tests_lists_its_groups() =>
        Assert.EndsWith("Its groups are PROJ.",
            ReadTable.Refusal(Encoding.UTF8.GetBytes(Sample[..Sample.IndexOf("\n\n", StringComparison.Ordinal)])));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_damage_gives_a_table_or_a_message(bool ags3)
    {
        string[] pieces = ["\"", ",", "\n", "\r", "\"\"", "*", "\0", "\"<CONT>\",", "\"HEADING\"\n", "\"DATA\"\n",
            "\n\"**GRAD\"\n", "\n\"GROUP\",\"LLPL\"\n", "1e999", "-"];
        ReadTable.Fuzz(Encoding.UTF8.GetBytes(ags3 ? Ags3 : Sample), 4000, (random, bytes) =>
        {
            for (var edits = random.Next(1, 8); edits > 0; edits--)
            {
                var at = random.Next(100, bytes.Count);
                if (random.Next(2) == 0)
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)]));
                else
                    bytes.RemoveRange(at, Math.Min(random.Next(30), bytes.Count - at));
            }

            return ReadTable.ChangeOneByte(random, bytes);
        });
    }

    private static string Data(string rows) =>
        string.Concat(rows.Split(';').Select(row => $"\"DATA\",\"{row.Replace(",", "\",\"")}\"\n"));

    private static ReadTable Read(string text) => ReadTable.From(Encoding.UTF8.GetBytes(text));
}
