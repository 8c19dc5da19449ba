using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Tests.Tables;

public sealed class TextFormTests
{
    private const string Clean = "site,75 µm,LL,PL\nBöhler Süd,62.5,41,20.5\n\"Nord, 2\",8,NP,\n";

    private static readonly string[] CleanGiven = ["no200=62.5 ll=41 pl=20.5", "no200=8 nonplastic"];

    public static TheoryData<string, bool> Encodings => new()
    {
        { "utf-8", false }, { "utf-8", true }, { "utf-16", true }, { "utf-16", false },
        { "utf-16BE", true }, { "utf-16BE", false },
        { "utf-32", true }, { "windows-1252", false },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_values_and_text(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var run = Echo.Run([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);

        Assert.Equal(CleanGiven, run.Given);
        Assert.Equal(["Böhler Süd", "Nord, 2"], run.Table["site"]);
        Assert.Equal(name == "windows-1252", run.Notices.Contains("--encoding"));
    }

    [Fact]
    public void A_legacy_letter_far_down_the_file_is_read_and_reported()
    {
        var text = "site,LL\n" + string.Concat(Enumerable.Repeat("plain,40\n", 40_000)) + "Süd,41\n";
        var run = Echo.Run(Encoding.Latin1.GetBytes(text));

        Assert.Equal("Süd", run.Table["site"][^1]);
        Assert.Contains("Windows-1252", run.Notices);
    }

    [Fact]
    public void Another_code_page_is_read_when_it_is_named()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("site,LL\nСкважина,40\n");

        Assert.Equal(["Скважина"], Echo.Run(bytes, new() { Encoding = "cp1251" }).Table["site"]);
        Assert.Contains("not known", Echo.Refusal(Clean, new() { Encoding = "klingon" }));
    }

    [Theory]
    [InlineData("site;75 µm;LL;PL\nBöhler Süd;62,5;41;20,5\nNord, 2;8;NP;\n")]
    [InlineData("site;75 µm;LL;PL\nBöhler Süd;62.5;41;20.5\nNord, 2;8;NP;\n")]
    [InlineData("site\t75 µm\tLL\tPL\r\nBöhler Süd\t62.5\t41\t20.5\r\nNord, 2\t8\tNP\t\r\n")]
    [InlineData("site\t75 µm\tLL\tPL\nBöhler Süd\t62,5\t41\t20,5\nNord, 2\t8\tNP\n")]
    [InlineData("site|75 µm|LL|PL\rBöhler Süd|62.5|41|20.5\rNord, 2|8|NP|")]
    [InlineData("sep=;\r\nsite;75 µm;LL;PL\r\nBöhler Süd;62,5;41;20,5\nNord, 2;8;NP;\r\n\u001A")]
    [InlineData("\"site\",\"75 µm\",\"LL\",\"PL\"\n\"Böhler Süd\",\"62,5\",\"41\",\"20,5\"\n\"Nord, 2\",\"8\",\"NP\",\"\"\n")]
    [InlineData("site, 75 µm, LL, PL\nBöhler Süd, 62.5, 41, 20.5\n \"Nord, 2\" , 8, NP, \n")]
    [InlineData("site,75 µm,LL,PL,,\n\nBöhler Süd,62.5,41,20.5,,\n,,,,,\n  \n\"Nord, 2\",8,NP,,,\n,,,,,\n\n")]
    public void Every_separator_and_line_end_gives_the_same_values_and_text(string table)
    {
        var run = Echo.Run(table);

        Assert.Equal(CleanGiven, run.Given);
        Assert.Equal(["Böhler Süd", "Nord, 2"], run.Table["site"]);
        Assert.Equal(7, run.Table.Header.Length);
    }

    [Fact]
    public void A_single_column_may_have_decimal_commas() => Assert.Equal(["ll=40.5", "ll=38"], Echo.Run("LL\n40,5\n38\n").Given);

    [Fact]
    public void An_inch_mark_is_text()
    {
        var run = Echo.Run("id,3/8\",#4,#200\n6\" core,100,90,40\n\"big\" one,100,80,30\n");

        Assert.Equal(["6\" core", "\"big\" one"], run.Table["id"]);
        Assert.StartsWith("no4=80 no200=30", run.Given[1]);
    }

    [Fact]
    public void A_quote_that_is_not_closed_spoils_only_its_own_row()
    {
        var run = Echo.Run("id,LL\n\"soft clay,40\nb,41\n\"c, d\",42\n");

        Assert.Equal(["invalid", "ll=41", "ll=42"], run.Given);
        Assert.Equal("invalid: the quote in column \"id\" is not closed", run.Notes[0]);
    }

    [Fact]
    public void A_row_with_more_cells_than_the_header_is_invalid_and_loses_none()
    {
        var run = Echo.Run("id,LL,PL\na,40,5,20\nb,41\nc,42,21,,\n");

        Assert.Equal(["invalid", "ll=41", "ll=42 pl=21"], run.Given);
        Assert.Equal("invalid: the row has more cells than the header, ending in \"20\"", run.Notes[0]);
    }

    [Fact]
    public void A_header_alone_gives_a_header_alone() =>
        Assert.Equal(["LL", "PL", "echo_given", "echo_status", "notes"], Echo.Run("LL,PL").Table.Header);

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF\r\n ,,\n")]
    public void An_empty_file_is_refused(string table) => Assert.Equal("The input is empty.", Echo.Refusal(table));

    [Fact]
    public void A_binary_file_is_refused()
    {
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);

        Assert.Contains("not a table", Assert.Throws<SoilDataException>(() => Echo.Run(noise)).Message);
    }

    [Theory]
    [InlineData("<HTML><table><tr><td>LL</td></tr></table></HTML>", "HTML")]
    [InlineData("\uFEFF<?xml version=\"1.0\"?>\n<Workbook/>", "XML")]
    [InlineData("[\n  { \"LL\": 40, \"PL\": 20 }\n]", "JSON")]
    [InlineData("{\"LL\":40,\"PL\":20}\n", "JSON")]
    public void Markup_is_refused_by_name(string text, string name) => Assert.Contains($"holds {name},", Echo.Refusal(text));

    [Fact]
    public void A_long_field_is_kept_and_one_past_the_limit_is_refused_with_its_line()
    {
        var remark = new string('x', 1 << 20);

        Assert.Equal([remark], Echo.Run($"LL,remark\n40,\"{remark}\"\n").Table["remark"]);
        Assert.Contains(
            "line 3 is longer than 16 MB", Echo.Refusal($"LL,remark\n40,a\n40,{new string('x', TableLimits.RowBytes)}\n"));
    }

    [Fact]
    public void Too_many_columns_are_refused() =>
        Assert.Contains(
            "more than 16,384 columns", Echo.Refusal("LL" + string.Concat(Enumerable.Repeat(",x", TableLimits.Columns))));
}
