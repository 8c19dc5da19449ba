using System.Text.Json;
using SoilGen.Compiler.Drawing;
using SoilGen.Explaining;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Pages;

/// <summary>
/// The rows that a report lists, each with its explanation, as the JSON that report.js describes. Rows are taken until they
/// fill their share of the file.
/// </summary>
internal sealed class Listing
{
    private const int MostBytes = 3_300_000;

    /// <summary>The default encoder escapes &lt; and &amp;, so no text can end the script element that holds it.</summary>
    private static readonly JsonSerializerOptions Json = JsonSerializerOptions.Web;

    private readonly Survey _survey;
    private readonly List<SampleColumn> _columns;
    private readonly Dictionary<Sample, Row> _rows = [];

    /// <summary>Rows share many lines of their explanations, so each is stored once.</summary>
    private readonly OrderedDictionary<(string Kind, string Text, string Source), int> _lines = [];

    private int _bytes;

    public Listing(Survey survey)
    {
        (_survey, _columns) = (survey, SampleTable.ColumnsOf(survey));
        foreach (var sample in survey.Samples.TakeWhile(_ => _bytes < MostBytes))
        {
            _rows[sample] = new(
                sample.Number,
                sample.Name,
                sample.Standing.ToString().ToLowerInvariant(),
                _columns.ConvertAll(column => column.TextOf(sample)),
                sample.Cells,
                [.. sample.Reasons.Select(reason => Line(reason.Standing.ToString().ToLowerInvariant(), reason.Text))],
                [.. survey.Systems.Select((_, system) => Explain(sample, system).ToArray())]);

            // With room for its traces, which come later, and for its curve on the chart.
            _bytes += JsonSerializer.Serialize(_rows[sample], Json).Length + 120 + (24 * (sample.Grading?.Points.Count ?? 0));
        }
        Samples = _rows.Keys.ToDictionary(sample => sample.Number);
    }

    /// <summary>By row number.</summary>
    public IReadOnlyDictionary<long, Sample> Samples { get; }

    public bool IsWhole => _rows.Count == _survey.Rows;

    public string ToJson(IReadOnlyList<Figure> figures) => JsonSerializer.Serialize(
        new
        {
            Columns = _columns.Select(column => new { column.Group, column.Name, column.IsNumber, column.IsResult }),
            InputColumns = _survey.Columns.Names,
            Systems = _survey.Plan.Systems.Select(system => system.Title),
            Lines = _lines.Keys.Select(line => new[] { line.Kind, line.Text, line.Source }),
            Rows = _rows.OrderBy(row => row.Key.Number).Select(row => row.Value with
            {
                Traces = [.. figures.Select(figure => Flatten(figure.TraceOf(row.Key)))],
            }),
        },
        Json);

    private static double[][] Flatten(Trace? trace)
    {
        static double[] Flat(IEnumerable<Point> line) =>
            [.. line.SelectMany(at => new[] { Math.Round(at.X, 1), Math.Round(at.Y, 1) })];
        return trace is { Points.Count: > 0 } ? [Flat(trace.Points), .. trace.Guides.Select(Flat)] : [];
    }

    private IEnumerable<int> Explain(Sample sample, int system)
    {
        var (classifier, outcome) = (_survey.Plan.Systems[system], sample.Outcomes[system]);
        foreach (var (output, value) in classifier.Outputs.Zip(outcome.Values).Where(pair => pair.Second is not null))
            yield return Line("output", value!, output.Name.Replace('_', ' '));
        if (outcome.Possible.Count > 1)
            yield return Line("output", string.Join(", ", outcome.Possible), "still possible");

        var explanation = RangeExplainer.Explain(
            _survey.Systems[system], classifier, sample.Inputs[system], sample.Bounds[system], outcome, tolerances: null);
        if (explanation.Borderline is { } borderline)
            yield return Line("output", borderline, "borderline");
        foreach (var (name, share) in sample.Observed[system])
            yield return Line("output", share, name);
        foreach (var step in explanation.Steps)
            yield return Line("step", step.Text, step.Source);
        if (explanation.NextTest is { } next)
            yield return Line("advice", $"Next: {next}");
        if (explanation.Tolerances.Length == 0)
            yield break;
        yield return Line("advice", explanation.Neighbours.Count == 0
            ? $"No other class lies within tolerance ({explanation.Tolerances})."
            : $"Within tolerance: {string.Join("; ", explanation.Neighbours.Select(neighbour => neighbour.Text))}.");
    }

    private int Line(string kind, string text, string source = "")
    {
        if (_lines.TryAdd((kind, text, source), _lines.Count))
            _bytes += JsonSerializer.Serialize<string[]>([kind, text, source], Json).Length + 1;
        return _lines[(kind, text, source)];
    }

    private sealed record Row(
        long Number, string Name, string Standing, List<string> Cells, string[] Input, int[] Reasons, int[][] Explanations)
    {
        public double[][][] Traces { get; init; } = [];
    }
}
