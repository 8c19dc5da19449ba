using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Analysis;

/// <summary>Proves that rules leave no gap, do not overlap and can all be reached, and that divisors are positive.</summary>
internal sealed class Prover(Spec spec, Logic logic, Report report)
{
    private const string WhyNot = "Its conditions are not linear, or too tangled, and no example was found.";

    private readonly Evaluator _evaluator = new(spec);
    private readonly Diagrams _diagrams = logic.Diagrams;

    public void Prove()
    {
        foreach (var divisor in logic.Lowerer.Divisors.Where(pair => pair.Key.Low.Sign <= 0))
            ProvePositive(divisor.Key, divisor.Value);

        // A gap in one rule set would show again in every one that consults it.
        HashSet<RuleSet> faulty = [];
        foreach (var set in spec.RuleSets.TakeWhile(_ => !report.IsFull))
        {
            if (Uses.RuleSetsOf([set]).Any(faulty.Contains) || !Prove(set, set.Rules, _diagrams.True, []))
                faulty.Add(set);
        }
    }

    /// <summary>Goals that make an example valid.</summary>
    public static IEnumerable<Predicate> Validity(Spec spec, Logic logic) =>
        spec.Checks.Select(check => logic.Terms.Not(logic.Lowerer.Known(check.Condition, true)));

    private static bool SameResults(Rule a, Rule b) =>
        a.Results.Count > 0 && a.Results.Select(result => result.Text).SequenceEqual(b.Results.Select(result => result.Text));

    private void ProvePositive(Linear divisor, Place place)
    {
        // Mostly one check says so outright, and the cases of the others need not be gone through.
        if (spec.Checks.Exists(check => logic.Lowerer.Known(check.Condition, true) == logic.Terms.AtLeastZero(-divisor)))
            return;
        var finding = ExampleSearch.Find(
            logic.Terms, _diagrams.True, [logic.Terms.AtLeastZero(-divisor), .. Validity(spec, logic)], example =>
            IsValid(example) && new TermValues(example.ValuesFor(spec)).Of(divisor) <= 0);
        if (!finding.IsImpossible)
        {
            report.Add(Problem.BadDivisor, place, $"'{place.Text}' must be positive to divide by, and "
                + (finding.Example is { } example ? $"it is not for {example}." : "that cannot be shown.")
                + " Narrow a range, add '0 means missing', or add an 'invalid if' check.");
        }
    }

    /// <summary>Proves one level of rules, for the samples that reach it by way of <paramref name="path"/>.</summary>
    private bool Prove(RuleSet set, IReadOnlyList<Rule> rules, Node context, IReadOnlyList<Rule> path)
    {
        var (untaken, isTotal) = (context, true);
        var conditions = rules
            .Select(rule => logic.Costs.Charge(set, rule, () => _diagrams.And(context, logic.Of(rule.Condition)))).ToList();
        for (var i = 0; i < rules.Count && !report.IsFull; i++)
            untaken = logic.Costs.Charge(set, rules[i], () => ProveRule(i));

        var gap = Find(set, untaken, path, () => rules.All(rule => _evaluator.Holds(rule.Condition) == false));
        var (place, under) = path.Count == 0 ? (set.Place, "") : (path[^1].Place, $" under '{Wording.Of(path[^1])}'");
        if (gap.Example is { } example)
        {
            report.Add(Problem.Gap, place, $"There is a gap in '{set.Name}'{under}: no rule takes {example}");
        }
        else if (!gap.IsImpossible)
        {
            report.Add(Problem.NotProved, place,
                $"It is not proved that '{set.Name}' has no gap{under}. {WhyNot} An 'otherwise' rule would settle it.");
        }

        return isTotal && gap.Example is null;

        // Gives the samples that are still untaken after this rule.
        Node ProveRule(int i)
        {
            var (rule, reach) = (rules[i], _diagrams.And(untaken, conditions[i]));
            var mayOverlap = !set.FirstMatch && !rule.IsOtherwise
                && _diagrams.If(untaken, _diagrams.False, conditions[i]) != _diagrams.False;
            var overlaps = mayOverlap && Enumerable.Range(0, i)
                .Any(j => Overlaps(set, path, rules[j], rule, _diagrams.And(conditions[j], conditions[i])));
            if (!ExampleSearch.IsImpossible(logic.Terms, reach))
            {
                isTotal &= rule.Branches.Count == 0 || Prove(set, rule.Branches, reach, [.. path, rule]);
            }
            else if (!overlaps && !spec.Borrows(rule.Place))
            {
                report.Add(Problem.Unreachable, rule.Place, $"The rule '{Wording.Of(rule)}' is unreachable: "
                    + (ExampleSearch.IsImpossible(logic.Terms, conditions[i])
                        ? "no valid sample meets its conditions."
                        : "the rules above take every sample that it fits."));
            }
            return _diagrams.If(conditions[i], _diagrams.False, untaken);
        }
    }

    private bool Overlaps(RuleSet set, IReadOnlyList<Rule> path, Rule earlier, Rule later, Node both)
    {
        if (earlier.IsOtherwise || SameResults(earlier, later))
            return false;
        var finding = Find(
            set, both, path, () => _evaluator.Holds(earlier.Condition) == true && _evaluator.Holds(later.Condition) == true);
        var rules = $"'{Wording.Of(later)}' and '{Wording.Of(earlier)}' (line {earlier.Place.Line})";
        if (finding.Example is { } example)
        {
            report.Add(Problem.Overlap, later.Place,
                $"{rules} overlap, and '{set.Name}' is not declared 'first match': both take {example}");
        }
        else if (!finding.IsImpossible)
        {
            report.Add(Problem.NotProved, later.Place,
                $"It is not proved that {rules} do not overlap. {WhyNot} Declaring 'first match' would settle it.");
        }

        return finding.Example is not null;
    }

    private Finding Find(RuleSet set, Node condition, IReadOnlyList<Rule> path, Func<bool> shows) => condition == _diagrams.False
        ? new Finding(null, IsImpossible: true)
        : ExampleSearch.Find(logic.Terms, condition, [.. ExampleSearch.Filling(logic, [set]), .. Validity(spec, logic)],
            example => IsValid(example) && path.All(rule => _evaluator.Holds(rule.Condition) == true) && shows());

    private bool IsValid(Example example)
    {
        _evaluator.Load(example.ValuesFor(spec));
        return _evaluator.IsValid;
    }
}
