namespace SoilGen.Compiler.Analysis;

/// <summary>A decision diagram: a tree of tests in which equal subtrees are one object. A leaf holds a number.</summary>
internal sealed class Node
{
    /// <summary>The leaf of samples that no rule takes.</summary>
    public const int Gap = -1;

    public Node(int value) => (Value, Yes, No) = (value, this, this);

    public Node(Test test, Node yes, Node no) => (Test, Yes, No) = (test, yes, no);

    /// <summary>Null for a leaf.</summary>
    public Test? Test { get; }

    public Node Yes { get; }

    public Node No { get; }

    public int Value { get; }

    public int Level => Test?.Level ?? int.MaxValue;

    public IEnumerable<int> Values => All().Where(node => node.Test is null).Select(leaf => leaf.Value);

    public IEnumerable<Test> Tests => All().Select(node => node.Test).OfType<Test>().Distinct();

    public Node Child(bool answer) => answer ? Yes : No;

    /// <summary>Every node once, each before its children.</summary>
    public IReadOnlyList<Node> All()
    {
        List<Node> nodes = [this];
        HashSet<Node> seen = [this];
        for (var i = 0; i < nodes.Count; i++)
            nodes.AddRange(new[] { nodes[i].Yes, nodes[i].No }.Where(seen.Add));
        return [.. nodes.OrderBy(node => node.Level)];
    }
}
