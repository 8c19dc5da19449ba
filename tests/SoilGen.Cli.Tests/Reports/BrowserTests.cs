using System.Collections.Concurrent;
using System.Xml.Linq;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace SoilGen.Cli.Tests.Reports;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    /// <summary>Lists the upright texts of each chart that leave it or overlap another.</summary>
    private const string MisplacedLabels = """
        [...document.querySelectorAll("figure svg")].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const texts = [...svg.querySelectorAll("text:not([transform])")]
              .map(text => [text.textContent, text.getBoundingClientRect()]);
          const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
          return texts.filter(([, a], i) => a.left < frame.left || a.right > frame.right
              || a.top < frame.top || a.bottom > frame.bottom
            || texts.slice(0, i).some(([, b]) => overlap(a, b))).map(([text]) => text);
        })
        """;

    private static readonly string Lab = Repository.Read("samples/lab-results.csv");

    private readonly ScratchFolder _folder = new();
    private readonly ConcurrentQueue<string> _complaints = [];

    public void Dispose()
    {
        _folder.Dispose();
        Assert.Empty(_complaints);
    }

    [BrowserFact]
    public async Task The_table_sorts_by_number_with_blanks_last()
    {
        await using var page = await OpenAsync("id,ll,pl\na,100,20\nb,,\nc,9,5\nd,30,20\n");

        await page.ClickAsync("xpath///th/button[.='LL']");
        Assert.Equal("c d a b", await NamesAsync(page));
        await page.ClickAsync("xpath///th/button[.='LL']");
        Assert.Equal("a d c b", await NamesAsync(page));
    }

    [BrowserFact]
    public async Task The_table_filters_by_words_and_by_status()
    {
        await using var page = await OpenAsync(Lab);

        await page.SelectAsync("#standing", "attention");
        Assert.Equal("B3-2", await NamesAsync(page));
        await page.SelectAsync("#standing", "");
        await page.TypeAsync("#filter", "poorly b2");
        Assert.Equal("B2-4", await NamesAsync(page));
        Assert.Equal("1–1 of 1, filtered from 10", await TextAsync(page, "#count"));
    }

    [BrowserFact]
    public async Task Choosing_a_row_explains_it_and_marks_it_on_the_charts()
    {
        await using var page = await OpenAsync(Lab);

        await page.ClickAsync("#rows tr:nth-child(3)");

        Assert.Equal("B1-3", await TextAsync(page, "aside h2"));
        Assert.Contains("Clayey sand with gravel", await TextAsync(page, "aside"));
        Assert.Contains("on or above the A-line", await TextAsync(page, "aside ol"));
        Assert.Equal(3, await CountAsync(page, "figure:has(.chosen circle)"));
    }

    [BrowserFact]
    public async Task Choosing_a_point_again_goes_on_to_the_next_sample_there()
    {
        await using var page = await OpenAsync("id,ll,pl\nfirst,70,30\nother,30,15\nsecond,70,30\n");

        foreach (var name in new[] { "first", "second", "first" })
        {
            await page.ClickAsync("[data-name=plasticity] .samples path");
            Assert.Equal(name, await TextAsync(page, "aside h2"));
        }
    }

    [BrowserFact]
    public async Task A_saved_chart_is_the_one_that_the_chart_command_draws()
    {
        await using var page = await OpenAsync(Lab);
        await page.ClickAsync("#rows tr");

        var saved = await page.EvaluateExpressionAsync<string>("""
            new Promise(resolve => {
              URL.createObjectURL = blob => (HTMLAnchorElement.prototype.click = () => resolve(blob.text()), "");
              document.querySelector("figure button").click();
            })
            """);

        var drawn = ToolRun.WithInput(Lab, "chart", "plasticity", "-").Output;
        Assert.True(XNode.DeepEquals(XElement.Parse(drawn), XElement.Parse(saved)));
    }

    [BrowserFact]
    public async Task Users_text_stays_text()
    {
        const string Text = "</script><!--<i id=own>&amp;'</svg></title>";
        await using var page = await OpenAsync(
            $"{Text},p4,p200,ll,pl,{Text} 2\n{Text},100,90,70,30,CL {Text}\nb,100,90,{Text},30,{Text}\n",
            "--title", Text, "--compare", $"uscs={Text} 2");
        await page.ClickAsync("#rows tr");

        Assert.Equal(0, await CountAsync(page, "#own"));
        Assert.Equal(2, await CountAsync(page, "script"));
        foreach (var place in new[] { "h1", "aside h2", "#rows td:nth-child(2)", "#headings tr + tr th:nth-child(2)" })
            Assert.Equal(Text, await TextAsync(page, place));
    }

    [BrowserFact]
    public async Task No_label_of_a_chart_overlaps_another_or_is_cut_off()
    {
        string[] tables =
        [
            Lab, Repository.Read("samples/site.ags"), Repository.Read("samples/soil-survey.csv"),
            Crowd(rows: 24, mostLiquid: 45), Crowd(rows: 600, mostLiquid: 380), Crowd(rows: 5000, mostLiquid: 90),
        ];
        foreach (var table in tables)
        {
            await using var page = await OpenAsync(table);
            Assert.NotEqual(0, await CountAsync(page, "figure text"));
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>(MisplacedLabels));
        }
    }

    [BrowserFact]
    public async Task Paper_gets_every_row_and_every_column()
    {
        const int LetterLandscape = 940;
        await using var page = await OpenAsync(
            Crowd(rows: 120, mostLiquid: 90), "--system", "uscs,aashto,usda,aashto_capped,bs5930");
        await page.ClickAsync("#next");
        Assert.Equal("51–100 of 120", await TextAsync(page, "#count"));

        await page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        await page.EmulateMediaTypeAsync(MediaType.Print);
        await page.SetViewportAsync(new() { Width = LetterLandscape, Height = 700 });
        Assert.Equal(120, await CountAsync(page, "#rows tr"));
        var width = await page.EvaluateExpressionAsync<int>("document.querySelector('#samples table').offsetWidth");
        Assert.InRange(width, 1, LetterLandscape);

        await page.PdfDataAsync(new() { Format = PaperFormat.A4 });
        Assert.Equal("51–100 of 120", await TextAsync(page, "#count"));
    }

    private static string Crowd(int rows, int mostLiquid)
    {
        var random = new Random(rows);
        return "sample,p4,p10,p40,p200,ll,pl,sand,silt,clay\n" + string.Concat(
            from row in Enumerable.Range(1, rows)
            let ll = random.Next(20, mostLiquid)
            let sand = random.Next(90)
            let clay = random.Next(100 - sand)
            let fines = $"{random.Next(70)},{ll},{random.Next(10, ll)}"
            select $"Borehole 12 sample {row},95,90,70,{fines},{sand},{100 - sand - clay},{clay}\n");
    }

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    private static async Task<int> CountAsync(IPage page, string selector) =>
        await page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    private static Task<string> NamesAsync(IPage page) => page.EvaluateExpressionAsync<string>(
        "[...document.querySelectorAll('#rows td:nth-child(2)')].map(cell => cell.textContent).join(' ')");

    private Task<IPage> OpenAsync(string table, params string[] options)
    {
        var run = ToolRun.WithInput(table, ["report", "-", "-o", _folder.PathOf("report.html"), .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        return chromium.OpenAsync(_folder.PathOf("report.html"), _complaints.Enqueue);
    }
}
