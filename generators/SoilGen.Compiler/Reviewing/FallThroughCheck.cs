using System.Numerics;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Reviewing;

/// <summary>
/// Finds the gap that a later, wider rule hides from the prover: with <c>max 50</c> in one rule and <c>min 51</c> in another,
/// 50.5 falls past both.
/// </summary>
internal static class FallThroughCheck
{
    public static void Run(Spec spec, SampleFinder samples, Report report)
    {
        foreach (var set in spec.RuleSets.Where(set => !spec.Borrows(set.Place)))
        {
            foreach (var (rules, way) in SampleFinder.Levels(set))
            {
                var bounds = rules.SelectMany((rule, i) => Conjuncts(rule.Condition).Select(part => Bound.Of(part, i)))
                    .OfType<Bound>().ToLookup(bound => Wording.Of(bound.Value));
                var pairs = bounds.SelectMany(
                    same => same.SelectMany(upper => same.Where(upper.Adjoins).Select(lower => (Upper: upper, Lower: lower))));
                foreach (var hole in pairs.GroupBy(pair => (Wording.Of(pair.Upper.Value), pair.Upper.Limit, pair.Lower.Limit)))
                {
                    var slip = hole.Select(pair => Show(set, rules, way, pair.Upper, pair.Lower, samples))
                        .FirstOrDefault(found => found is not null);
                    if (slip is not null)
                        report.Add(slip);
                }
            }
        }
    }

    private static IEnumerable<Expression> Conjuncts(Expression condition) =>
        condition is AllOf or DefinitionUse ? condition.Operands.SelectMany(Conjuncts) : [condition];

    private static Diagnostic? Show(
        RuleSet set, IReadOnlyList<Rule> rules, IReadOnlyList<Expression> way, Bound upper, Bound lower, SampleFinder samples)
    {
        var last = Math.Max(upper.Rule, lower.Rule);
        if (last == rules.Count - 1)
            return null;
        Expression ButFor(Bound bound) =>
            new AllOf([.. Conjuncts(rules[bound.Rule].Condition).Where(part => !ReferenceEquals(part, bound.Test))], set.Place);

        // A rule with a limit of its own in the hole was written for it.
        var meant = rules.Skip(last + 1).Where(rule => Conjuncts(rule.Condition).Any(part => Bound.Of(part, 0) is { } bound
            && Wording.Of(bound.Value) == Wording.Of(upper.Value) && bound.Limit >= upper.Limit && bound.Limit <= lower.Limit));
        Expression[] conditions =
        [
            new Negation(upper.Test, set.Place), new Negation(lower.Test, set.Place),
            new AnyOf([ButFor(upper), ButFor(lower)], set.Place),
            .. way, .. SampleFinder.PassedOver(rules.Take(last + 1).Concat(meant)),
        ];
        if (samples.Find(set, conditions).Example is not { } sample)
            return null;

        var taker = rules.FirstOrDefault(rule => samples.Evaluator.Holds(rule.Condition) == true);
        var later = taker is null ? "a later rule" : $"'{Wording.Of(taker)}' (line {taker.Place.Line})";
        string Quoted(Bound bound) => $"'{bound.Test.Place.Text}' of '{Wording.Of(rules[bound.Rule])}'";
        var fix = upper.Limit == lower.Limit ? $"Write '<= {upper.Limit}' or '>= {upper.Limit}'"
            : $"Round {Wording.Of(upper.Value)}, or write '> {upper.Limit}'";
        return new Diagnostic(Problem.FallsThrough, lower.Test.Place,
            $"{Wording.Of(upper.Value)} can lie between {Quoted(upper)} and {Quoted(lower)}. {fix}. "
            + $"As it is, {later} takes {sample}");
    }

    /// <summary>A comparison of a value with a fixed limit, in one of the sibling rules.</summary>
    private sealed record Bound(int Rule, Comparison Test, Expression Value, Relation Relation, Rational Limit)
    {
        public static Bound? Of(Expression condition, int rule) => condition switch
        {
            Comparison test when Fixed(test.Right) is { } limit => new(rule, test, test.Left, test.Relation, limit),
            Comparison test when Fixed(test.Left) is { } limit =>
                new(rule, test, test.Right, Relation.Greater - (int)test.Relation, limit),
            _ => null,
        };

        /// <summary>Whether a lower bound starts where this upper one ends, but for the last digit.</summary>
        public bool Adjoins(Bound lower) => Rule != lower.Rule && (Relation, lower.Relation) switch
        {
            (Relation.Less, Relation.Greater) => Limit == lower.Limit,
            (Relation.AtMost, Relation.AtLeast) => lower.Limit - Limit
                == Rational.Of(1, BigInteger.Pow(10, Math.Max(Limit.Decimals ?? 0, lower.Limit.Decimals ?? 0))),
            _ => false,
        };

        private static Rational? Fixed(Expression number) =>
            number is DefinitionUse use ? Fixed(use.Definition.Body) : (number as Constant)?.Value;
    }
}
