using System.Text;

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
    internal Explanation(Outcome outcome, IReadOnlyList<ExplanationStep> steps, string? nextTest, IReadOnlyList<Neighbour> neighbours, string tolerances) =>
        (Outcome, Steps, NextTest, Neighbours, Tolerances) = (outcome, steps, nextTest, neighbours, tolerances);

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

    /// <summary>The whole explanation, one point a line.</summary>
    public override string ToString()
    {
        var text = new StringBuilder().AppendLine(Outcome.ToString());
        foreach (var step in Steps)
            text.Append("  - ").Append(step.Text).Append(" [").Append(step.Source).AppendLine("]");
        if (NextTest is not null)
            text.Append("  Next: ").AppendLine(NextTest);
        if (Outcome.Possible.Count == 1 && Tolerances.Length > 0)
            text.Append(Neighbours.Count == 0 ? "  No other class lies within tolerance (" : "  Within tolerance (").Append(Tolerances).AppendLine(Neighbours.Count == 0 ? ")." : "):");
        foreach (var neighbour in Neighbours)
            text.Append("    ").AppendLine(neighbour.Text);
        return text.ToString().TrimEnd();
    }
}
