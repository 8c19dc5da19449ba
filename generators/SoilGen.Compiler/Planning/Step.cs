using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// One table, chart, flow or named condition as a small decision of its own. It depends on nothing but the answers to its
/// questions and the answers of the steps that it consults. Its own answer is 0 for unknown, or 1 more than a case's index.
/// </summary>
internal abstract class Step(string name, Place place)
{
    public string Name { get; } = name;

    public Place Place { get; } = place;

    public required IReadOnlyList<Question> Questions { get; init; }

    public required IReadOnlyList<Step> Consulted { get; init; }

    public abstract int Answers { get; }

    /// <summary>How many entries a table of it has.</summary>
    public double Combinations =>
        Questions.Select(q => q.Answers).Concat(Consulted.Select(step => step.Answers)).Aggregate(1.0, (all, n) => all * n);
}

/// <summary>Its cases are no and yes.</summary>
internal sealed class ConditionStep(string name, Expression condition) : Step(name, condition.Place)
{
    public Expression Condition { get; } = condition;

    public override int Answers => 3;
}

/// <summary>Its cases are the different rows of labels that its rules can give.</summary>
internal sealed class RuleStep(RuleSet set) : Step(set.Name, set.Place)
{
    public RuleSet Set { get; } = set;

    /// <summary>For each case, a label of each of the set's decisions.</summary>
    public required IReadOnlyList<int[]> Cases { get; init; }

    /// <summary>What each rule with results gives.</summary>
    public required IReadOnlyDictionary<Rule, StepResult> Results { get; init; }

    public override int Answers => Cases.Count + 1;
}

/// <summary>The case that a rule gives for each combination of the cases of the steps whose labels it inserts.</summary>
internal sealed record StepResult(IReadOnlyList<RuleStep> Inserted, IReadOnlyList<(int[] InsertedCases, int Case)> Ways);
