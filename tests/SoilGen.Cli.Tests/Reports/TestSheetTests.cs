using System.Text.RegularExpressions;
using PuppeteerSharp.Media;

namespace SoilGen.Cli.Tests.Reports;

public sealed partial class TestSheetTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Masses = """
        sample,sieve,mass_retained_g,total_dry_mass_g
        A,No. 4,50,500
        A,No. 40,200,
        A,No. 200,150,
        A,Pan,4,
        """;

    private static readonly string[] Bench =
    [
        Repository.PathOf("samples/split-sieving.csv"), "--join", Repository.PathOf("samples/limit-trials.csv"),
        "--join", Repository.PathOf("samples/hydrometer.csv"),
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_working_has_each_mass_its_running_total_and_what_passes()
    {
        var sheet = Assert.Single(Sheets(Masses));

        Assert.Contains(
            "No. 4 4.75 50.0 50.0 90.0 No. 40 0.425 200.0 250.0 50.0 No. 200 0.075 150.0 400.0 20.0 Pan 4.0 404.0", sheet);
        Assert.Contains("Gravel 10 % Sand 70 % Fines (silt and clay) 20 %", sheet);
        Assert.Contains("Dry mass of the sample: 500", sheet);
    }

    [Fact]
    public void A_lost_mass_is_not_shown_as_nothing() =>
        Assert.Contains("No. 40 0.425 ? ? ? No. 200 0.075 150.0 ? ?", Assert.Single(Sheets(Masses.Replace(",200,", ",#REF!,"))));

    [Fact]
    public void Trials_give_a_flow_curve_and_hydrometer_points_join_the_table()
    {
        var sheets = Sheets("", Bench);

        Assert.Contains("Liquid limit by cup: 39 Blows 33 26 21 16", sheets[0]);
        Assert.Contains("Number of blows", sheets[0]);
        Assert.Equal(8, Regex.Count(sheets[0], "Hydrometer 0"));
        Assert.Contains("Cone penetration (mm)", sheets[1]);
    }

    [Fact]
    public void A_plain_row_has_its_sieves_limits_and_classes()
    {
        var sheet = Assert.Single(Sheets("id,p4,p200,ll,pl\nB7,70,30,33,12\n"));

        Assert.Contains("USCS SC, Clayey sand with gravel", sheet);
        Assert.Contains("LL 33 PL 12 PI 21", sheet);
        Assert.Contains("No. 4 4.75 70.0 No. 200 0.075 30.0", sheet);
    }

    [Fact]
    public void The_sheets_alone_are_written_for_every_row()
    {
        var table = "id,p4,p200,ll,pl\n" + string.Concat(Enumerable.Range(1, 2100).Select(row => $"s{row},70,30,33,12\n"));

        Assert.Equal(2100, Sheets(table, "-", "--sheets", "--system", "uscs").Count);
    }

    [BrowserFact]
    public async Task Each_sheet_prints_on_one_page()
    {
        var sizes = Enumerable.Range(0, 150).Select(step => Math.Round(50 * Math.Pow(0.93, step), 5)).ToList();
        File.WriteAllText(_folder.PathOf("laser.csv"), "sample,size_mm,percent_passing\n" + string.Concat(
            sizes.Select(
                (size, step) => FormattableString.Invariant($"{new string('W', 300)},{size},{100 - (0.6 * step):0.#}\n"))));
        (string[] Input, int Pages)[] cases =
            [(Bench, 2), ([_folder.PathOf("laser.csv"), "--system", "uscs,aashto,usda,bscs,ohio,is1498,hypres"], 1)];
        foreach (var (input, pages) in cases)
        {
            Assert.Equal(0, ToolRun.Of(["report", .. input, "--sheets", "-o", _folder.PathOf("sheets.html")]).ExitCode);
            await using var page = await chromium.OpenAsync(_folder.PathOf("sheets.html"), Assert.Fail);
            foreach (var paper in new[] { PaperFormat.A4, PaperFormat.Letter })
                Assert.Equal(pages, PagesIn(await page.PdfDataAsync(new() { Format = paper })));
        }
    }

    [BrowserFact]
    public async Task The_chosen_sample_prints_its_sheet_alone()
    {
        ToolRun.Of(["report", .. Bench, "-o", _folder.PathOf("report.html")]);
        await using var page = await chromium.OpenAsync(_folder.PathOf("report.html"), Assert.Fail);
        await page.EvaluateExpressionAsync("print = () => {}");

        await page.ClickAsync("#rows tr:nth-child(2)");
        await page.ClickAsync(".sheet-links button");

        Assert.Equal(1, PagesIn(await page.PdfDataAsync(new() { Format = PaperFormat.A4 })));
        Assert.InRange(PagesIn(await page.PdfDataAsync(new() { Format = PaperFormat.A4 })), 4, 12);
    }

    private static int PagesIn(byte[] pdf) => Regex.Count(System.Text.Encoding.Latin1.GetString(pdf), @"/Type /Page\b");

    private static List<string> Sheets(string table, params string[] arguments)
    {
        var run = ToolRun.WithInput(table, ["report", .. arguments.DefaultIfEmpty("-"), "-o", "-"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return [.. Sheet().Matches(run.Output).Select(sheet => TagsAndSpaces().Replace(sheet.Value, " "))];
    }

    [GeneratedRegex("<article class=\"sheet\".*?</article>", RegexOptions.Singleline)]
    private static partial Regex Sheet();

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpaces();
}
