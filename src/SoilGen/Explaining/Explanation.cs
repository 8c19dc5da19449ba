namespace SoilGen;

/// <summary>One decision on the way to a class.</summary>
/// <param name="Text">What was decided and why, with the numbers.</param>
/// <param name="Source">The clause of the standard where the spec names one, and the spec's file and line.</param>
public sealed record ExplanationStep(string Text, string Source);

/// <summary>A class that the sample would have if one test result moved within its tolerance.</summary>
/// <param name="Class">The class.</param>
/// <param name="Field">The field that would have to move.</param>
/// <param name="Value">The nearest value of that field that gives the class.</param>
/// <param name="Text">The same in words.</param>
public sealed record Neighbour(string Class, string Field, double Value, string Text);

/// <summary>How a sample came by its class, in words.</summary>
public sealed class Explanation
{
    private readonly IClassifier _classifier;

    internal Explanation(
        IClassifier classifier, Outcome outcome, IReadOnlyList<ExplanationStep> steps, string? nextTest,
        IReadOnlyList<Neighbour> neighbours, string tolerances) =>
        (_classifier, Outcome, Steps, NextTest, Neighbours, Tolerances) =
            (classifier, outcome, steps, nextTest, neighbours, tolerances);

    /// <summary>The result that is explained.</summary>
    public Outcome Outcome { get; }

    /// <summary>Each decision in order, then each warning.</summary>
    public IReadOnlyList<ExplanationStep> Steps { get; }

    /// <summary>For an incomplete sample, which test to run next.</summary>
    public string? NextTest { get; }

    /// <summary>The other classes within test tolerance, moving one field at a time.</summary>
    public IReadOnlyList<Neighbour> Neighbours { get; }

    /// <summary>The tolerances that were tried, in words.</summary>
    public string Tolerances { get; }

    /// <summary>The class as ASTM D2487 writes a borderline one, its own first: CL/CH. Null if it has no neighbour.</summary>
    internal string? Borderline => Neighbours.Count == 0
        ? null
        : string.Join(" or ", Neighbours.Select(neighbour => $"{Outcome.Possible[0]}/{neighbour.Class}").Distinct());

    /// <summary>The whole explanation, one point a line.</summary>
    public override string ToString()
    {
        List<string> lines =
        [
            $"{_classifier.Title}: {Outcome.Status.ToString().ToLowerInvariant()}",
            .. _classifier.Outputs.Zip(Outcome.Values).Where(pair => pair.Second is not null)
                .Select(pair => $"  {pair.First.Name}: {pair.Second}"),
        ];
        if (Outcome.Possible.Count > 1)
            lines.Add($"  still possible: {string.Join(", ", Outcome.Possible)}");
        if (Borderline is not null)
            lines.Add($"  borderline: {Borderline}");
        lines.Add("Why:");
        lines.AddRange(Steps.Select(step => $"  - {step.Text} [{step.Source}]"));
        if (NextTest is not null)
            lines.Add($"Next: {NextTest}");
        if (Tolerances.Length > 0)
        {
            lines.Add(Neighbours.Count == 0
                ? $"No other class lies within tolerance ({Tolerances})."
                : $"Within tolerance ({Tolerances}):");
        }

        lines.AddRange(Neighbours.Select(neighbour => $"  - {neighbour.Text}"));
        return string.Join(Environment.NewLine, lines);
    }
}
