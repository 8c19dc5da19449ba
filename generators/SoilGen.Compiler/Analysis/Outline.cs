using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// What a region implies for some of its values when the others are missing: its shadows on each value, and on each
/// pair. With 20 % passing a coarse sieve, no region that needs 30 % passing a finer one is possible.
/// </summary>
internal static class Outline
{
    // Pairs cost a test for every oblique edge of every shadow, which only a small cluster can afford.
    private const int MostTermsForPairs = 4;
    private const int MostObliqueTestsForPairs = 6;

    /// <summary>
    /// Constraints that hold throughout the region, beyond those that its own answers state for the same values.
    /// </summary>
    public static IReadOnlyList<Linear> Of(Region region, Effort effort)
    {
        var cluster = region.Cluster;
        if (cluster.IsTangled)
            return [];
        var terms = cluster.Terms.Where(term => term is InputTerm or ChoiceTerm { IsFractionPart: false }).ToList();
        var roots = Term.RootsOf(cluster.Terms).Count;
        var views = terms.Select(term => new[] { term }).ToList();
        if (terms.Count <= MostTermsForPairs && cluster.ObliqueTests <= MostObliqueTestsForPairs)
            views.AddRange(terms.SelectMany((first, i) => terms.Skip(i + 1).Select(second => new[] { first, second })));

        List<Linear> outline = [];
        foreach (var view in views.Where(view => view.Length < roots))
        {
            var stated = region.Constraints.Concat(outline).Where(sum => sum.Roots.All(view.Contains)).ToList();
            var edges = new Elimination([.. cluster.Facts, .. region.Constraints], effort, view)
                .Shadow.Where(edge => edge.Parts.Count == view.Length).ToList();
            foreach (var edge in edges.ToList())
            {
                edges.Remove(edge);
                var isExact = edge.Magnitude <= TermTable.ExactLimit;
                if (isExact && !new Elimination([.. cluster.Facts, .. stated, .. edges, edge.Opposite], effort).IsContradictory)
                    edges.Add(edge);
            }
            outline.AddRange(edges);
        }
        return outline;
    }

    /// <summary>Where a constraint fails, in the spec's names and units.</summary>
    public static string Breach(Linear edge)
    {
        if (edge.Parts is not [(var term, var factor)])
            return $"{string.Join(" and ", edge.Terms.Select(t => t.Name ?? "a value"))} are past an edge";
        return $"{term.Name ?? "a value"} {(factor.Sign > 0 ? "<" : ">")} {term.Unit * (-edge.Constant * factor)}";
    }
}
