using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// The diagrams assume that a sample passes its checks, but a blank stops a check from firing: with <c>b</c> missing,
/// <c>a &gt; b</c> and <c>b &gt; c</c> both let <c>a &gt; c</c> through. This finds what the checks imply of the values that
/// remain, so that a sample which no filling of its blanks could make valid is invalid too, and never given a class.
/// </summary>
internal static class ImpliedChecks
{
    /// <summary>Constraints that a valid sample meets, and that no check of the spec states for the same values.</summary>
    public static IReadOnlyList<Linear> Of(Spec spec, Logic logic)
    {
        List<Linear> stated = [], implied = [];
        foreach (var check in spec.Checks)
        {
            var fires = logic.Lowerer.Known(check.Condition, true);
            var ways = fires is Junction { IsAll: false } any ? any.Operands : [fires];
            foreach (var fact in TestOrder.FactsOf(check, logic.Lowerer))
            {
                var isStated = Term.RootsOf(fires.Terms).All(fact.Roots.Contains)
                    || ways.Contains(logic.Terms.AtLeastZero(fact.Opposite));
                (isStated ? stated : implied).Add(fact);
            }
        }

        var clusters = spec.RuleSets.SelectMany(logic.TestsOf).Where(test => test.Roots.Count > 0).ToLookup(test => test.Cluster);
        implied.RemoveAll(fact => !clusters.Any(tests => tests.Key.Facts.Contains(fact)));
        foreach (var tests in clusters)
        {
            // Without a root that every test reads, no test has an answer, so nothing can go wrong.
            var dispensable = Term.RootsOf(tests.Key.Terms).Where(root => !tests.All(test => test.Roots.Contains(root))).ToList();
            for (var found = -1; found != implied.Count;)
            {
                found = implied.Count;
                dispensable.ForEach(root => AddShadow(root, tests.Key, stated, implied, logic.Effort));
            }
        }
        return [.. implied.Where(fact => fact.Magnitude < TermTable.ExactLimit)];
    }

    private static void AddShadow(Term root, Cluster cluster, List<Linear> stated, List<Linear> implied, Effort effort)
    {
        var known = stated.Concat(implied).Concat(cluster.Terms.SelectMany(TestOrder.FactsOf)).ToList();
        var linked = known.FindAll(fact => fact.Roots.Contains(root));
        foreach (var edge in new Elimination(linked, effort, [.. cluster.Terms.Where(term => !term.Roots.Contains(root))]).Shadow)
        {
            var alike = known.FindAll(fact => fact.Roots.All(edge.Roots.Contains));
            if (edge.Low.Sign >= 0 || new Elimination([.. alike, edge.Opposite], effort).IsContradictory)
                continue;
            known.Add(edge);
            implied.Add(edge);
            if (implied.Count > Limits.Tests)
                throw new TooComplexException($"its checks imply more than {Limits.Tests} others");
        }
    }
}
