using SoilGen.Compiler.Explaining;
using SoilGen.Compiler.Planning;
using static System.FormattableString;

namespace SoilGen.Explaining;

/// <summary>Puts an explanation together: the result from a classifier, and the words from its spec.</summary>
internal static class Explainer
{
    /// <param name="plan">The classifier's compiled spec.</param>
    /// <param name="classifier">Gives the result, and the neighbours.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="tolerances">By field name, in place of the spec's.</param>
    public static Explanation Explain(
        Plan plan, IClassifier classifier, double[] values, IReadOnlyDictionary<string, double>? tolerances)
    {
        var fields = classifier.Inputs.Select(field => tolerances?.TryGetValue(field.Name, out var stated) == true
            ? field with { Tolerance = stated, ToleranceIsPercent = false }
            : field).ToList();
        if (tolerances?.FirstOrDefault(pair => !(pair.Value >= 0 && fields.Exists(field => field.Name == pair.Key)))
            .Key is { } wrong)
        {
            throw new ArgumentException($"The tolerance of {wrong} must name a field and be 0 or more.", nameof(tolerances));
        }

        var probe = new Probe(classifier);
        var outcome = probe.Classify(values);

        // A built-in spec may have gained inputs since a classifier that uses it was generated. They come last.
        var absent = Enumerable.Repeat(double.NaN, plan.Spec.Inputs.Count - values.Length);
        var narration = new Narrator(plan, [.. values, .. absent]);
        var moved = fields.Index().Where(f => outcome.Possible.Count == 1 && Probe.Reach(f.Item, values[f.Index]) is not null)
            .ToList();
        return new Explanation(
            classifier,
            outcome,
            [.. narration.Steps.Select(step => new ExplanationStep(step.Text, step.Source))],
            narration.NextTest,
            [.. moved.SelectMany(f => probe.Neighbours(values, f.Index, f.Item, outcome.Possible[0]))],
            string.Join(", ",
                moved.Select(f => Invariant($"{f.Item.Name} ±{f.Item.Tolerance}{(f.Item.ToleranceIsPercent ? " %" : "")}"))));
    }
}
