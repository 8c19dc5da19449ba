using System.Globalization;
using System.Reflection;
using System.Text;
using SoilGen.Data;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Pages;

/// <summary>Puts a report together as one HTML file that loads nothing and can run no script but its own.</summary>
internal sealed class ReportPage(Survey survey, ClassifySummary summary, string title, string source)
{
    private const int MostNoticeLines = 200, MostBytes = 4_900_000;

    /// <summary>More sheets than this are printed with the report only if the reader asks for them.</summary>
    private const int MostSheetsPrinted = 100;

    private static readonly string ScriptHash = typeof(ReportPage).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .First(attribute => attribute.Key == nameof(ScriptHash)).Value!;

    private readonly string _prepared = $"{DateTime.Now.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}, with SoilGen "
        + typeof(ReportPage).Assembly.GetName().Version!.ToString(3);

    private TestSheets Sheets => new(survey, title, $"{source}. Prepared {_prepared}.");

    /// <summary>The whole report. The test sheets take the room that the rest leaves.</summary>
    public Markup ToHtml()
    {
        var listing = new Listing(survey);
        var sections = new SummarySections(survey, summary, listing);
        var figures = survey.Charts.Where(chart => chart.Plotted > 0)
            .Select(chart => chart.Draw(survey.Rows, listing.IsWhole ? survey.Whole : null)).ToList();
        var (script, data) = (Embedded("report.js"), listing.ToJson(figures));
        var front = Markup.Of($"""
            {Header()}
            {sections.Summary()}
            {Charts(figures, listing)}
            {sections.Attention()}
            {sections.Comparison()}
            {Method()}
            {Table(listing)}
            """);
        Markup Page(Markup sheets) => Document($"""
            <main>{front}
            {sheets}</main>
            <aside id="sample" aria-live="polite" aria-label="The chosen sample">
            <p class="note">Choose a point, a curve or a row to see that sample and how it was classified.</p></aside>
            <script id="data" type="application/json">{Markup.Trusted(data)}</script>
            <script type="module">{Markup.Trusted(script)}</script>
            """);
        var room = MostBytes - Encoding.UTF8.GetByteCount(Page(Markup.Empty).ToString());
        return Page(SheetsSection(survey.Samples.Where(sample => listing.Samples.ContainsKey(sample.Number)), room));
    }

    /// <summary>The test sheets alone.</summary>
    public Markup SheetsToHtml() => Document($"<main class=\"only\">{Sheets.Of(survey.Samples).Html}</main>");

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);

        // A browser hashes the script after it has made the line ends alike.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private Markup Document(Markup body) => $"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy"
         content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{ScriptHash}'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{title}: {source}</title>
        <style>{Markup.Trusted(Embedded("report.css") + Embedded("sheets.css"))}</style></head>
        <body>{body}
        </body></html>

        """;

    private Markup SheetsSection(IEnumerable<Sample> samples, int room)
    {
        var (sheets, count) = Sheets.Of(samples, room);
        var left = Markup.If(count < survey.Rows, $"""
            <p>There is room here for the sheets of {count:N0} of the {Words.Rows(survey.Rows)}.
            <code>soilgen report --sheets</code> writes them all.</p>
            """);
        Markup box = $"""<input id="with-sheets" type="checkbox"{Markup.If(count <= MostSheetsPrinted, $" checked")}>""";
        Markup choice = $"<label>{box} Print these with the report, one to a page</label>";
        return $"""
            <section id="sheets"><div class="screen"><h2>Test sheets</h2>{left}{choice}</div>
            {sheets}</section>
            """;
    }

    private Markup Header() => $"""
        <header><h1>{title}</h1>
        <dl class="facts"><dt>Source</dt><dd>{source}</dd>
        <dt>Systems</dt><dd>{string.Join("; ", survey.Plan.Systems.Select(system => system.Title))}</dd>
        <dt>Prepared</dt><dd>{_prepared}</dd></dl>
        <nav><a href="#summary">Summary</a> <a href="#charts">Charts</a> <a href="#attention">Attention</a>
        {Markup.If(survey.Plan.Options.Compare.Count > 0, $"<a href=\"#labels\">Labels</a>")}
        <a href="#method">Method</a> <a href="#samples">Samples</a> <a href="#sheets">Test sheets</a></nav></header>
        """;

    private static Markup Charts(List<Figure> figures, Listing listing)
    {
        var note = figures.Count == 0 ? "No row has the values that a chart needs."
            : listing.IsWhole ? null
            : "There are too many rows to draw singly, so the charts show their density. Only listed rows can be chosen.";
        var drawn = Markup.Each(figures, figure => $"""
            <figure data-name="{figure.Name}">{figure.Svg}<button type="button">Save as SVG</button></figure>
            """);
        return $"""
            <section id="charts"><h2>Charts</h2>{Markup.If(note is not null, $"<p class=\"note\">{note}</p>")}{drawn}</section>
            """;
    }

    private Markup Method()
    {
        var specs = Markup.Each(survey.Plan.Systems.Zip(survey.Systems), system =>
        {
            var origin = system.First is InterpretedClassifier
                ? $"the spec {Path.GetFileName(system.Second.Spec.Place.File.Path)}, which was supplied for this run"
                : "the built-in spec";
            return $"<li>{system.First.Title}: by {origin}.</li>";
        });
        var notices = summary.Notices.SelectMany(notice => notice.Split('\n')).Take(MostNoticeLines);
        return $"""
            <section id="method"><h2>Method</h2><ul>{specs}</ul>
            <p>A class is given only where the results settle it. Rows are counted from the first below the header.
            The input was read as follows.</p>
            <pre>{Markup.Each(notices, line => $"{Words.Short(line)}\n")}</pre></section>
            """;
    }

    private Markup Table(Listing listing)
    {
        var rowsLeft = Markup.If(!listing.IsWhole, $"""
            <p id="left-out">This table lists {listing.Samples.Count:N0} of the {Words.Rows(survey.Rows)} and leaves out
            {survey.Rows - listing.Samples.Count:N0}. It has the first rows for each reason for attention, and others spread
            through the input. The counts and charts above cover every row; <code>soilgen classify</code> writes them all.</p>
            """);
        var columnsLeft = Markup.If(survey.Columns.LeftOut > 0, $"""
            <p class="note">{survey.Columns.LeftOut:N0} of the input's columns are left out.</p>
            """);
        var kinds = Markup.Each(
            Enum.GetValues<Standing>().Where(kind => survey.Attention.Rows[(int)kind] > 0),
            kind => $"""<option value="{kind.ToString().ToLowerInvariant()}">{SampleTable.Caption(kind)}</option>""");
        return $"""
            <section id="samples"><h2>Samples</h2>{rowsLeft}{columnsLeft}
            <noscript><p>The table of samples needs JavaScript.</p></noscript>
            <div class="controls"><input id="filter" type="search" placeholder="Filter by any words" aria-label="Filter">
            <select id="standing" aria-label="Status"><option value="">All rows</option>
            <option value="attention">Needing attention</option>{kinds}</select>
            <output id="count"></output>
            <button id="previous" type="button">Previous</button><button id="next" type="button">Next</button></div>
            <div class="scroll"><table><thead id="headings"></thead><tbody id="rows"></tbody></table></div></section>
            """;
    }
}
