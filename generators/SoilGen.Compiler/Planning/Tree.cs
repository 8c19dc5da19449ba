using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Planning;

/// <summary>One decision tree of the scalar path. It settles several parts at once, where they ask much the same.</summary>
/// <param name="Parts">The parts that it settles.</param>
/// <param name="Root">Its leaves are indexes in <paramref name="Leaves"/>.</param>
/// <param name="Leaves">For each leaf, a label of each part.</param>
internal sealed record Tree(IReadOnlyList<Part> Parts, Node Root, IReadOnlyList<int[]> Leaves)
{
    /// <summary>The word of the result that holds all of its parts.</summary>
    public int Word => Parts[0].Field.Word;

    private int Size { get; } = Root.All().Count;

    public static IReadOnlyList<Tree> Plan(IEnumerable<Part> parts, Diagrams diagrams)
    {
        List<Tree> trees = [];
        foreach (var part in parts.OrderByDescending(part => part.IsRequired))
        {
            var own = new Tree([part], part.Diagram, [.. part.Decision.Labels.Select((_, label) => new[] { label })]);

            // Merging saves asking twice, but multiplies the leaves. An optional part must add no question at all.
            bool IsWorthIt(Tree tree, Tree both) => tree.Parts[0].IsRequired && tree.Word == own.Word
                && both.Size <= (part.IsRequired ? (tree.Size + own.Size) * 3 / 2 : tree.Size);
            var merged = trees.Select((tree, i) => (Index: i, Tree: tree.With(own, diagrams)))
                .FirstOrDefault(m => IsWorthIt(trees[m.Index], m.Tree));
            if (merged.Tree is null)
                trees.Add(own);
            else
                trees[merged.Index] = merged.Tree;
        }
        return trees.Sum(tree => tree.Size) <= Limits.TreeNodes
            ? trees
            : throw new TooComplexException($"its decision trees have more than {Limits.TreeNodes} nodes");
    }

    private Tree With(Tree other, Diagrams diagrams)
    {
        Dictionary<(int, int), int> indexes = [];
        List<int[]> leaves = [];
        var root = diagrams.Combine(Root, other.Root, (a, b) =>
        {
            if (a == Node.Gap || b == Node.Gap)
                return Node.Gap;
            if (indexes.TryAdd((a, b), leaves.Count))
                leaves.Add([.. Leaves[a], .. other.Leaves[b]]);
            return indexes[(a, b)];
        });
        return new Tree([.. Parts, .. other.Parts], root, leaves);
    }
}
