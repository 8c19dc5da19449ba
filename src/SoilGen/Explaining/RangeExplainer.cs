using SoilGen.Compiler.Planning;
using SoilGen.Ranges;
using static System.FormattableString;

namespace SoilGen.Explaining;

/// <summary>Explains a row of a table, which may have values known only as ranges, or a cell that could not be read.</summary>
internal static class RangeExplainer
{
    private const string Source = "the sample";

    /// <summary>Where in each range to look for a sample that goes the way they all do.</summary>
    private static readonly double[] Trials = [0.5, 1, 0];

    /// <param name="plan">The classifier's compiled spec.</param>
    /// <param name="classifier">The classifier.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="bounds">What is known of the missing ones.</param>
    /// <param name="outcome">The result that the row was given.</param>
    /// <param name="tolerances">By field name, in place of the spec's.</param>
    public static Explanation Explain(
        Plan plan, IClassifier classifier, double[] values, Bound[] bounds, Outcome outcome,
        IReadOnlyDictionary<string, double>? tolerances)
    {
        var blank = Explainer.Explain(plan, classifier, values, tolerances);
        if (outcome.Status == ResultStatus.Invalid && blank.Outcome.Status != ResultStatus.Invalid)
            return new(classifier, outcome, [new($"Invalid: {outcome.Cause}", Source)], nextTest: null, [], "");

        var isSame = outcome.Values.SequenceEqual(blank.Outcome.Values) && outcome.Possible.SequenceEqual(blank.Outcome.Possible);
        var ranges = bounds.Where(bound => bound.Kind == BoundKind.Stated || (!isSame && bound.Kind == BoundKind.Derived
                && classifier.Inputs[bound.Input] is { Decides: true } input
                && (blank.Outcome.Needs.Contains(input.Name) || input.Measures?.AtPercent is null)))
            .Select(bound => Within(bound, classifier.Inputs[bound.Input])).ToList();
        if (ranges.Count == 0)
            return blank;

        List<ExplanationStep> steps = [.. ranges.Select(range => new ExplanationStep(Invariant(
            $"{classifier.Inputs[range.Input].Name} is known only to lie between {range.Low:0.#####} and {range.High:0.#####}"),
            Source))];
        var example = outcome.Status != ResultStatus.Ok ? null : Trials
            .Select(share => Explainer.Explain(plan, classifier, At(share, values, ranges), tolerances))
            .FirstOrDefault(trial => trial.Outcome.Values.SequenceEqual(outcome.Values));
        if (outcome.Status == ResultStatus.Ok)
            steps.Add(new("Every value in range gives this result" + (example is null ? "" : ". For example:"), Source));
        steps.AddRange(outcome.Status == ResultStatus.Ok ? example?.Steps ?? [] : blank.Steps);
        var next = outcome.Needs.Count > 0 ? $"measure {string.Join(", ", outcome.Needs)}." : null;
        return new(classifier, outcome, steps, next, [], "");
    }

    private static Bound Within(Bound bound, InputField input) =>
        bound with { Low = Math.Max(bound.Low, input.Minimum), High = Math.Min(bound.High, input.Maximum) };

    private static double[] At(double share, double[] values, List<Bound> ranges)
    {
        double[] sample = [.. values];
        foreach (var (input, _, low, high) in ranges)
            sample[input] = low + (share * (high - low));
        return sample;
    }
}
