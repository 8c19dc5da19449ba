using SoilGen.Data;
using SoilGen.Data.Tables;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Pages;

/// <summary>The parts of a report that count every row: classes, reasons for attention, and agreement with labels.</summary>
internal sealed class SummarySections(Survey survey, ClassifySummary summary, Listing listing)
{
    private const int MostChanges = 20, MostRowsWithNames = 8;

    public Markup Summary()
    {
        var rows = survey.Attention.Rows;
        var tiles = Markup.Each(
            Enum.GetValues<Standing>().Where(kind => kind != Standing.Differs || rows[(int)kind] > 0).Reverse(),
            kind => $"<div><dt>{Badge(kind)}</dt><dd>{rows[(int)kind]:N0}</dd></div>");
        return $"""
            <section id="summary"><h2>Summary</h2>
            <dl class="tiles"><div><dt>Rows</dt><dd>{survey.Rows:N0}</dd></div>{tiles}</dl>
            <p class="note">Each row is counted once above, by the gravest finding of any system.</p>
            <div class="systems">{Markup.Each(Enumerable.Range(0, summary.Systems.Count), Classes)}</div></section>
            """;
    }

    public Markup Attention()
    {
        var count = survey.Rows - survey.Attention.Rows[(int)Standing.Ok];
        var reasons = Markup.Each(survey.Attention.Tallies.Where(tally => tally.Reason.Standing != Standing.Ok), tally => $"""
            <tr><td>{Badge(tally.Reason.Standing)}</td><td>{tally.Reason.Text}</td><td class="number">{tally.Rows:N0}</td>
            <td>{RowLinks(tally)}</td></tr>
            """);
        var table = Markup.Of($"""
            <p>{Words.Count(count)} of {Words.Rows(survey.Rows)}. An invalid result has no class, an incomplete one has only what
            is settled, and a warning leaves the class standing. A row may have several reasons.</p>
            <table><thead><tr><th>Status</th><th>Reason</th><th class="number">Count</th><th>Rows</th></tr></thead>
            <tbody>{reasons}</tbody></table>
            """);
        var remarks = Markup.Each(
            survey.Attention.Tallies.Where(tally => tally.Reason.Standing == Standing.Ok),
            tally => $"""<p class="note">{tally.Reason.Text} in {Words.Rows(tally.Rows)}, which needs no action.</p>""");
        return $"""
            <section id="attention"><h2>Rows needing attention</h2>{(count == 0 ? Markup.Of($"<p>None.</p>") : table)}{remarks}
            </section>
            """;
    }

    public Markup Comparison()
    {
        var compared = summary.Systems.Zip(survey.Plan.Systems).Where(system => system.First.Comparison is not null).ToList();
        return Markup.If(compared.Count > 0, $"""
            <section id="labels"><h2>Comparison with existing labels</h2>
            <div class="systems">{Markup.Each(compared, system => Changes(system.Second, system.First.Comparison!))}</div>
            </section>
            """);
    }

    private static Markup Badge(Standing kind) =>
        $"""<span class="badge {kind.ToString().ToLowerInvariant()}">{SampleTable.Caption(kind)}</span>""";

    private static Markup Changes(IClassifier system, LabelComparison labels)
    {
        var (compared, changes) = (labels.Same + labels.Different, labels.Changes.Take(MostChanges).ToList());
        var rest = labels.Different - changes.Sum(change => change.Rows);
        var rows = Markup.Each(changes, change =>
            $"""<tr><td>{Words.Short(change.Label)}</td><td>{change.Class}</td><td class="number">{change.Rows:N0}</td></tr>""");
        var others = Markup.If(rest > 0, $"""<tr><td colspan="2">Rarer differences</td><td class="number">{rest:N0}</td></tr>""");
        var table = Markup.If(changes.Count > 0, $"""
            <table><thead><tr><th>Label given</th><th>Class found</th><th class="number">Rows</th></tr></thead>
            <tbody>{rows}{others}</tbody></table>
            """);
        var share = Markup.If(compared > 0, $" (<strong>{Words.Share(labels.Same, compared)}</strong>)");
        var unreadable =
            Markup.If(labels.Unreadable > 0, $" The label could not be read in {Words.Rows(labels.Unreadable)} more.");
        return $"""
            <article><h3>{Words.Of(system)} and {Quoted.Text(labels.Column)}</h3>
            <p>They agree in {labels.Same:N0} of the {Words.Rows(compared)} with both a label and a class{share}.{unreadable}</p>
            {table}</article>
            """;
    }

    private Markup Classes(int index)
    {
        var (system, totals, counts) = (survey.Plan.Systems[index], summary.Systems[index], survey.Classes[index]);
        var classes = system.Outputs[0].Labels.Zip(counts).Where(each => each.Second > 0).ToList();
        if (classes.Count > 0 && survey.Rows > counts.Sum())
            classes.Add(("No class", survey.Rows - counts.Sum()));
        var most = classes.Select(each => each.Second).Append(1).Max();
        var rows = Markup.Each(classes, each => $"""
            <tr><th scope="row">{each.First}</th><td class="number">{each.Second:N0}</td>
            <td class="number">{Words.Share(each.Second, survey.Rows)}</td>
            <td class="bar"><div style="width: {100.0 * each.Second / most}%"></div></td></tr>
            """);
        var table = Markup.If(classes.Count > 0, $"""
            <table><thead><tr><th>Class</th><th class="number">Rows</th><th class="number">Share</th><td></td></tr></thead>
            <tbody>{rows}</tbody></table>
            """);
        return $"""
            <article><h3>{Words.Of(system)}</h3>
            <p class="note">{totals.Ok:N0} ok, {totals.Incomplete:N0} incomplete, {totals.Invalid:N0} invalid</p>{table}</article>
            """;
    }

    private Markup RowLinks(ReasonTally tally)
    {
        Markup Link(long number)
        {
            if (!listing.Samples.TryGetValue(number, out var sample))
                return $"{number}";
            var name = Markup.If(tally.Rows <= MostRowsWithNames && survey.Columns.Naming.Count > 0, $" ({sample.Name})");
            return $"""<a href="#row-{number}" data-row="{number}">{number}{name}</a>""";
        }

        var more = tally.Rows - tally.First.Count;
        var links = Markup.Each(tally.First.Index(), row => $"{(row.Index == 0 ? "" : ", ")}{Link(row.Item)}");
        return $"{links}{Markup.If(more > 0, $" and {more:N0} more")}";
    }
}
