using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Reviewing;

/// <summary>
/// Finds valid samples that meet conditions. It has an allowance of effort to itself, and gives up quietly at its end, so
/// that looking for advice can never make a spec too complex to build.
/// </summary>
internal sealed class SampleFinder(Spec spec, CancellationToken cancellation)
{
    private Logic? _logic;

    /// <summary>Holds the sample that was last loaded or found.</summary>
    public Evaluator Evaluator { get; } = new(spec);

    /// <summary>Each list of sibling rules in a set, with the conditions on which a sample gets to it.</summary>
    public static IEnumerable<(IReadOnlyList<Rule> Siblings, IReadOnlyList<Expression> Way)> Levels(RuleSet set)
    {
        return From(set.Rules, []);

        static IEnumerable<(IReadOnlyList<Rule>, IReadOnlyList<Expression>)> From(IReadOnlyList<Rule> rules, Expression[] way) =>
            rules.SelectMany((rule, i) => rule.Branches.Count == 0 ? [] : From(rule.Branches, [.. way, .. TakenBy(rules, i)]))
                .Prepend((rules, way));
    }

    public static IEnumerable<Expression> PassedOver(IEnumerable<Rule> rules) =>
        rules.Select(rule => new Negation(rule.Condition, rule.Place));

    public static IEnumerable<Expression> TakenBy(IReadOnlyList<Rule> siblings, int index) =>
        PassedOver(siblings.Take(index)).Append(siblings[index].Condition);

    /// <summary>Loads a sample, and says whether it is valid.</summary>
    public bool Load(Example sample)
    {
        Evaluator.Load(sample.ValuesFor(spec));
        return Evaluator.IsValid;
    }

    /// <param name="set">The rules whose tests the conditions are made of.</param>
    /// <param name="conditions">What must hold.</param>
    public Finding Find(RuleSet set, IReadOnlyList<Expression> conditions)
    {
        try
        {
            var logic = _logic ??= new([spec], new Report(), new TermTable(new Effort(Limits.Effort, cancellation)));
            var finding = ExampleSearch.Find(logic.Terms, logic.Of(new AllOf(conditions, set.Place)),
                [.. ExampleSearch.Filling(logic, [set]), .. Prover.Validity(spec, logic)],
                sample => Load(sample) && conditions.All(condition => Evaluator.Holds(condition) == true));
            return finding.Example is null || Load(finding.Example) ? finding : default;
        }
        catch (TooComplexException)
        {
            return default;
        }
    }
}
