using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Analysis;

/// <summary>The valid samples that give certain answers to some tests of one cluster.</summary>
internal sealed class Region(Cluster cluster)
{
    private readonly Dictionary<(Test, bool), Region?> _narrowed = [];

    public Cluster Cluster { get; } = cluster;

    public IReadOnlyList<(Test Test, bool Answer)> Answers { get; private init; } = [];

    public IEnumerable<Linear> Constraints => Answers
        .Where(a => a.Test.Predicate is AtLeastZero)
        .Select(a => ((AtLeastZero)a.Test.Predicate).Sum is var sum && a.Answer ? sum : sum.Opposite);

    /// <summary>The part of this region that gives the answer, or null if it is proved empty.</summary>
    public Region? Where(Test test, bool answer, Effort effort)
    {
        if (_narrowed.TryGetValue((test, answer), out var region))
            return region;
        region = new Region(Cluster) { Answers = [.. Answers, (test, answer)] };
        var isEmpty = test.Predicate is AtLeastZero && Simplex.IsContradictory([.. Cluster.Facts, .. region.Constraints], effort);
        return _narrowed[(test, answer)] = isEmpty ? null : region;
    }
}
