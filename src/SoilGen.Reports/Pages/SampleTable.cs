using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Pages;

/// <summary>A column of the report's table.</summary>
/// <param name="Group">The heading that it shares with its neighbours.</param>
/// <param name="Name">Its own heading.</param>
/// <param name="TextOf">Gives its cells.</param>
internal sealed record SampleColumn(string Group, string Name, Func<Sample, string> TextOf)
{
    public bool IsNumber { get; init; }

    /// <summary>Whether it is a value that the classifiers were given.</summary>
    public bool IsResult { get; init; }
}

/// <summary>Chooses the table's columns: which sample it is, its classes, and the test results behind them.</summary>
internal static class SampleTable
{
    public const string Passing = "Passing (%)", Limits = "Limits (%)";

    private const string Sizes = "Size (mm)", Fractions = "Fractions (%)";

    private static readonly (string Field, string Group, string Name)[] Headings =
    [
        (Fields.No4, Passing, "No. 4"), (Fields.No10, Passing, "No. 10"), (Fields.No40, Passing, "No. 40"),
        (Fields.No200, Passing, "No. 200"), (Fields.LiquidLimit, Limits, "LL"), (Fields.PlasticLimit, Limits, "PL"),
        (Fields.PlasticityIndex, Limits, "PI"), (Fields.OvenDried, Limits, "LL dried"), (Fields.D10, Sizes, "D10"),
        (Fields.D30, Sizes, "D30"), (Fields.D60, Sizes, "D60"), (Fields.Cu, "Grading", "Cu"), (Fields.Cc, "Grading", "Cc"),
        (Fields.Gravel, Fractions, "Gravel"), (Fields.Sand, Fractions, "Sand"), (Fields.Silt, Fractions, "Silt"),
        (Fields.Clay, Fractions, "Clay"),
    ];

    public static string Caption(Standing standing) => standing switch
    {
        Standing.Differs => "Label differs",
        Standing.Ok => "OK",
        _ => standing.ToString(),
    };

    /// <summary>A field as engineers write it, such as LL.</summary>
    public static string NameOf(string field) => Array.Find(Headings, heading => heading.Field == field) switch
    {
        { Field: null } or { Group: Fractions } => field,
        var heading => heading.Name,
    };

    public static List<SampleColumn> ColumnsOf(Survey survey)
    {
        var (kept, samples) = (survey.Columns, survey.Samples);
        return
        [
            .. kept.Naming.Select(column => new SampleColumn("", kept.Names[column], sample => sample.Cells[column])),
            new("", "Status", sample => Caption(sample.Standing)),
            .. survey.Plan.Systems.SelectMany((system, index) => Classes(survey, system, index)),
            .. Results(survey.Plan).Where(column => samples.Any(sample => column.TextOf(sample).Length > 0)),
        ];
    }

    private static IEnumerable<SampleColumn> Classes(Survey survey, IClassifier system, int index)
    {
        string Value(Sample sample, int output) => sample.Outcomes[index].Values[output] ?? "";

        // The class, and the next output unless it only repeats that.
        foreach (var (i, output) in system.Outputs.Index().Where(output => output.Item.Column is not null).Take(2))
        {
            if (i > 0 && survey.Samples.All(sample => Value(sample, i) == Value(sample, 0)))
                continue;
            var name = char.ToUpperInvariant(output.Name[0]) + output.Name[1..].Replace('_', ' ');
            yield return new(Words.Of(system), name, sample => Value(sample, i)) { IsNumber = output.IsNumber };
        }
        if (survey.Columns.Labels[index] is >= 0 and var labels)
            yield return new(Words.Of(system), "Label given", sample => sample.Cells[labels]);
    }

    private static IEnumerable<SampleColumn> Results(ClassifyPlan plan) =>
        from place in plan.Parts.SelectMany(part => part.Sources.Take(plan.Systems.Count).SelectMany(
                (sources, system) => sources.Inputs.Select((source, input) => new Place(sources, system, input))))
            .Where(place => (place.Source.IsGiven || place.Source.FromPoints) && !place.Source.FromLimits)
            .DistinctBy(place => place.Name)
        let known = Array.FindIndex(Headings, heading => heading.Field == place.Name)
        let heading = known < 0 ? HeadingOf(place) : Headings[known]
        orderby known < 0 && place.Source.Spec.IsSieve ? 0 : (uint)known
        select new SampleColumn(heading.Group, heading.Name, sample => TextOf(sample, place))
        {
            IsNumber = true,
            IsResult = true,
        };

    private static (string Field, string Group, string Name) HeadingOf(Place place) => place.Source.Spec.IsSieve
        ? (place.Name, Passing, $"{Words.Number(place.Source.Spec.SieveSize)} mm")
        : (place.Name, "Other", place.Name);

    private static string TextOf(Sample sample, Place place) => sample.Inputs[place.System][place.Input] switch
    {
        var seen when place.Source.Spec.Input.IsObservation => seen > 0 ? "yes" : "",
        double.NaN when place is { Name: Fields.PlasticLimit or Fields.PlasticityIndex, Source.Column: not null }
            && Array.FindIndex(place.Sources.Inputs, input => input.FromLimits) is >= 0 and var nonplastic
            && sample.Inputs[place.System][nonplastic] > 0 => "NP",
        double.NaN => "",
        var size when Fields.IsSize(place.Name) && double.IsFinite(size) => Words.Figures(size),
        var percent when place.Source.Spec.IsShare || Fields.IsLimit(place.Name) => Words.Number(Math.Round(percent, 2)),
        var value => Words.Number(value),
    };

    /// <summary>One input of one of the systems that run.</summary>
    private sealed record Place(SystemSources Sources, int System, int Input)
    {
        public InputSource Source => Sources.Inputs[Input];

        public string Name =>
            Source.Spec is { IsSieve: true, IsAssumed: false } ? Source.Spec.Name : Source.Spec.Field ?? Source.Spec.Name;
    }
}
