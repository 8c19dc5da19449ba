using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// Gathers the tests that rules ask, groups them into clusters and fixes the order of asking: clusters as the spec
/// first meets them, and within one, first the tests that most rules depend on, which are least often left blank.
/// </summary>
internal sealed class TestOrder(Lowerer lowerer, RuleCosts costs)
{
    // From here on, the tests of one cluster cut its samples into more regions than can be gone through.
    private const int TangledTerms = 7, TangledTests = 24;

    private readonly List<Test> _tests = [];
    private readonly Dictionary<Predicate, (Test Test, bool Answer)> _answers = [];
    private readonly Dictionary<RuleSet, IReadOnlyList<Test>> _asked = [];

    /// <summary>The test behind a predicate, and the answer that makes the predicate true.</summary>
    public (Test Test, bool Answer) this[Predicate leaf] => _answers[leaf];

    /// <summary>What every sample that passes a check meets, as far as that is linear.</summary>
    public static IEnumerable<Linear> FactsOf(Check check, Lowerer lowerer) =>
        (lowerer.Complete(check.Condition, false) is var valid && valid is Junction { IsAll: true } all ? all.Operands : [valid])
            .OfType<AtLeastZero>().Select(fact => fact.Sum);

    /// <summary>What a term's own definition says of it, as far as that is linear.</summary>
    public static IEnumerable<Linear> FactsOf(Term term) => term switch
    {
        QuotientTerm { FixedDivisor: { } divisor } quotient
            when quotient.Dividend - (Linear.Of(term) * divisor) is var remainder =>
            [remainder, -remainder + (divisor - 1)],
        ExtremeTerm extreme =>
            extreme.Operands.Select(operand => (Linear.Of(term) - Linear.Of(operand)) * (extreme.IsMax ? 1 : -1)),
        _ => [],
    };

    public IReadOnlyList<Test> Add(RuleSet set)
    {
        if (!_asked.TryGetValue(set, out var tests))
            _asked[set] = tests = [.. set.Rules.SelectMany(rule => Add(set, rule)).Distinct()];
        return tests;
    }

    public void Arrange(IEnumerable<Linear> validity)
    {
        var sums = _tests.Select(test => test.Predicate).OfType<AtLeastZero>().Select(test => test.Sum).ToList();
        var facts = validity.ToList();
        var terms = sums.Concat(facts).SelectMany(sum => sum.Terms).Distinct().ToList();
        for (var i = 0; i < terms.Count; i++)
        {
            facts.AddRange(FactsOf(terms[i]));
            terms.AddRange([.. FactsOf(terms[i]).SelectMany(fact => fact.Terms).Except(terms)]);
        }

        var groups = terms.Select(term => new List<Term> { term }).ToList();
        foreach (var sum in sums.Concat(facts))
        {
            lowerer.Terms.Effort.Spend(terms.Count);
            var tied = groups.Where(group => group.Intersect(sum.Terms).Any()).ToList();
            groups = [.. groups.Except(tied), [.. tied.SelectMany(group => group).OrderBy(term => term.Id)]];
        }
        foreach (var group in groups)
        {
            var tests = _tests.FindAll(test => test.Predicate is AtLeastZero { Sum: var sum } && sum.Terms.Any(group.Contains));
            var cluster = new Cluster(group, [.. facts.Where(fact => fact.Terms.Any(group.Contains))]);
            Join(cluster, tests);
            if (group.Count >= TangledTerms && cluster.ObliqueTests >= TangledTests)
                Loosen(cluster, tests);
        }

        int Use(Term root) => _tests.Where(test => test.Roots.Contains(root)).Sum(test => test.Weight);
        var level = 0;
        foreach (var cluster in _tests.GroupBy(test => test.Cluster))
        {
            foreach (var test in cluster.OrderByDescending(t => t.Roots.Select(Use).DefaultIfEmpty().Min())
                .ThenByDescending(t => t.Weight))
            {
                test.Level = level++;
            }
        }
    }

    private static void Join(Cluster cluster, IEnumerable<Test> tests)
    {
        foreach (var test in tests)
        {
            test.Cluster = cluster;
            cluster.ObliqueTests += ((AtLeastZero)test.Predicate).Sum.Parts.Count > 1 ? 1 : 0;
        }
    }

    /// <summary>
    /// Gives each rule set's tests a cluster of their own. Forgetting how they bear on the others can only leave a test in a
    /// diagram, or a class possible for a sample with blanks. Proofs lose nothing, since examples are sought across clusters.
    /// </summary>
    private static void Loosen(Cluster whole, List<Test> tests)
    {
        foreach (var asked in tests.GroupBy(test => test.FirstAskedBy))
        {
            var terms = whole.Terms.Intersect(asked.SelectMany(test => test.Predicate.Terms)).ToList();
            var facts = whole.Facts.Where(fact => fact.Terms.All(terms.Contains));
            Join(new Cluster(terms, [.. facts]) { IsTangled = terms.Count >= TangledTerms }, asked);
        }
    }

    private List<Test> Add(RuleSet set, Rule rule)
    {
        var own = costs.Charge(set, rule, () => TestsOf(rule.Condition).Distinct().ToList());
        own.ForEach(test => test.FirstAskedBy ??= set);
        var leaves = rule.WithBranches.Count(branch => branch.Branches.Count == 0);
        own.ForEach(test => test.Weight += leaves);
        return [.. own, .. rule.Branches.SelectMany(branch => Add(set, branch)),
            .. rule.Results.SelectMany(r => r.Inserts).SelectMany(d => Add(d.RuleSet))];
    }

    private IEnumerable<Test> TestsOf(Expression condition)
    {
        lowerer.Terms.Effort.Spend();
        if (condition is LabelTest consulted)
            return Add(consulted.Decision.RuleSet);
        if (condition is AllOf or AnyOf or Negation or DefinitionUse)
            return condition.Operands.SelectMany(TestsOf);
        var predicate = lowerer.Complete(condition, true);
        return predicate.Leaves.Select(leaf => Register(leaf, condition, leaf == predicate));
    }

    private Test Register(Predicate leaf, Expression origin, bool isWhole)
    {
        if (_answers.TryGetValue(leaf, out var known))
            return known.Test;
        if (_tests.Count == Limits.Tests)
            throw new TooComplexException($"its rules make more than {Limits.Tests} different tests");
        var test = new Test(leaf, origin, isWhole);
        _tests.Add(test);
        _answers[leaf] = (test, true);
        var opposite = leaf is AtLeastZero { Sum: var sum } ? lowerer.Terms.AtLeastZero(sum.Opposite) : lowerer.Terms.Not(leaf);
        _answers[opposite] = (test, false);
        return test;
    }
}
