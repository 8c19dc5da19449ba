using System.Text;
using SoilGen.Data.Headers;
using SoilGen.Data.Tables;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Charts.Curves;
using SoilGen.Reports.Charts.Zones;
using SoilGen.Reports.Samples;
using SoilGen.Reports.Svg;

namespace SoilGen.Reports.Pages;

/// <summary>
/// A sheet for each sample, as a lab hands it in. Its text is bounded, and its curve takes the rest of the page.
/// </summary>
/// <param name="survey">The samples.</param>
/// <param name="title">The report's heading.</param>
/// <param name="origin">Where the results are from, and when and by what they were worked out.</param>
internal sealed class TestSheets(Survey survey, string title, string origin)
{
    private const int MostReasons = 4, MostFacts = 8, MostTrials = 8, LongestFact = 40;

    private readonly GradingChart _chart = survey.Charts.OfType<GradingChart>().Single();
    private readonly List<SampleColumn> _values = SampleTable.ColumnsOf(survey).FindAll(column => column.IsResult);
    private readonly GradingCurve _curve = new();

    /// <summary>Takes samples while their sheets fit in so many bytes, and gives those sheets in the order of the rows.</summary>
    public (Markup Html, int Count) Of(IEnumerable<Sample> samples, long mostBytes = long.MaxValue)
    {
        var curves = new SingleCurve(_chart);
        var sheets = samples.Select(sample => (sample.Number, Html: Sheet(sample, curves)))
            .TakeWhile(sheet => (mostBytes -= Encoding.UTF8.GetByteCount(sheet.Html.ToString())) > 0)
            .OrderBy(sheet => sheet.Number).ToList();
        return ($"{curves.Axes()}\n{Markup.Each(sheets, sheet => sheet.Html)}", sheets.Count);
    }

    private static Markup Facts(string kind, IEnumerable<(string Name, string Text)> facts) => $"""
        <dl class="{kind}">{Markup.Each(facts.Where(fact => fact.Text.Length > 0),
            fact => $"<div><dt>{fact.Name}</dt> <dd>{fact.Text}</dd></div>")}</dl>
        """;

    private static Markup Trials(LimitTrials trials)
    {
        var (isPlastic, isCone) = (trials.Limit.Method == LimitMethod.Thread, trials.Limit.Method == LimitMethod.Cone);
        var result = trials.Limit.Problem is null ? Words.Number(trials.Limit.Value) : "no result";
        static Markup Cell(double value, bool isWhole) => isWhole ? Markup.Of($"<td>{value}") : $"<td>{value:0.0}";
        static Markup Row(string name, IEnumerable<double> values, bool isWhole = false) =>
            $"<tr><th>{name}{Markup.Each(values.Take(MostTrials), value => Cell(value, isWhole))}";
        var readings = Markup.If(!isPlastic, Row(isCone ? "Penetration (mm)" : "Blows", trials.Readings, isWhole: !isCone));
        return $"""
            <h4>{(isPlastic ? "Plastic" : "Liquid")} limit by {trials.Method}: {result}</h4>
            <table>{readings}{Row("Water content (%)", trials.WaterContents)}</table>
            """;
    }

    private Markup Sheet(Sample sample, SingleCurve curves)
    {
        var flow = sample.Trials.Take(1).Select(FlowCurve.Draw).FirstOrDefault() ?? Markup.Empty;
        var limits =
            Markup.If(sample.Trials.Length > 0, $"<div class=\"trials\">{Markup.Each(sample.Trials, Trials)}{flow}</div>");
        var sieves = sample.Working is { } working ? new WorkingTable(working).ToHtml() : Markup.Empty;
        var reasons = sample.Reasons.Where(reason => reason.Standing != Standing.Ok).ToList();
        var notes = Markup.Each(reasons.Take(MostReasons), reason => $"<li>{reason.Text}</li>");
        var more = Markup.If(reasons.Count > MostReasons, $"<li>And {reasons.Count - MostReasons} more.</li>");
        var curve = sample.Grading is not { } grading ? Markup.Empty
            : Markup.Of($"<h4>Grading curve of {_chart.Bands.Material}</h4>{curves.Draw(grading)}");
        return $"""
            <article class="sheet" id="sheet-{sample.Number:0}"><p class="kind">{Words.Short(title)}: test sheet</p>
            <h3>{sample.Name}</h3>{Facts("given", Given(sample))}
            {Facts("classes", Classes(sample))}{Facts("values", Values(sample))}
            <div class="beside">{sieves}{limits}</div>
            {curve}<ul>{notes}{more}</ul><footer>Row {sample.Number:N0} of {Words.Short(origin)}</footer></article>

            """;
    }

    /// <summary>The columns that say which sample it is, or describe it.</summary>
    private IEnumerable<(string, string)> Given(Sample sample) => survey.Columns.Describing
        .Where(column => sample.Cells[column].Length > 0 && sample.Cells[column] != sample.Name).Take(MostFacts)
        .Select(column =>
            (Words.Short(survey.Columns.Names[column], LongestFact), Words.Short(sample.Cells[column], LongestFact)));

    private IEnumerable<(string, string)> Classes(Sample sample) => survey.Plan.Systems.Zip(sample.Outcomes, (system, outcome) =>
    {
        var shown = outcome.Values.Where((_, i) => system.Outputs[i].Column is not null).Take(2).ToList();
        var text = shown is [{ } label, ..] ? system.Outputs.ElementAtOrDefault(1) switch
        {
            { IsNumber: true, Name: var name } when shown is [_, { } number] => $"{label}, {name.Replace('_', ' ')} {number}",
            _ => string.Join(", ", shown.OfType<string>().Distinct()),
        }
            : outcome.Status == ResultStatus.Invalid ? "No class: invalid"
            : "No class: incomplete";
        return (Words.Of(system), Words.Short(text));
    });

    private IEnumerable<(string, string)> Values(Sample sample)
    {
        var limits = _values.Where(column => column.Group == SampleTable.Limits).ToDictionary(
            column => column.Name, column => column.TextOf(sample));
        if (survey.Charts.OfType<ZoneChart>().Select(chart => chart.PlasticityIndexOf(sample)).OfType<double>()
            .Take(1).ToList() is [var index])
        {
            limits[SampleTable.NameOf(Fields.PlasticityIndex)] = index == 0 ? "NP" : Words.Number(Math.Round(index, 2));
        }

        var others = sample.Grading is { } grading ? OfCurve(grading)
            : _values.Where(column => column.Group is not (SampleTable.Limits or SampleTable.Passing))
                .Select(column => (column.Name, column.TextOf(sample)));
        return [.. limits.Select(limit => (limit.Key, limit.Value)), .. others,
            .. sample.Observed.SelectMany(each => each).Distinct()];
    }

    private IEnumerable<(string, string)> OfCurve(Grading grading)
    {
        _curve.LoadPassing([.. grading.Points.Select(point => point.X)], [.. grading.Points.Select(point => point.Y)]);
        var top = _chart.Bands.Top;
        double Passing(double size) => size >= top ? 100 : size == 0 ? 0 : _curve.Under(top).PassingAt(size, top).Value;
        foreach (var (name, from, to) in _chart.Bands.Fractions)
        {
            yield return (name, Passing(from) - Passing(to) is >= 0 and var share
                ? $"{Words.Number(Math.Round(share, 1))} %" : "");
        }

        (string Name, double Value, string Unit)[] figures =
        [
            ("D10", grading.D10, " mm"), ("D30", grading.D30, " mm"), ("D60", grading.D60, " mm"),
            ("Cu", grading.Cu, ""), ("Cc", grading.Cc, ""),
        ];
        foreach (var (name, value, unit) in figures.Where(figure => double.IsFinite(figure.Value)))
            yield return (name, Words.Figures(value) + unit);
    }
}
