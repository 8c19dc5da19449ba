using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Analysis;

/// <summary>Builds and combines decision diagrams. A condition is a diagram whose leaves are 0 and 1.</summary>
internal sealed class Diagrams(Effort effort)
{
    private const int StepCost = 3;

    private readonly Dictionary<int, Node> _leaves = [];
    private readonly Dictionary<(Test, Node, Node), Node> _nodes = [];
    private readonly Dictionary<(Node, Node, Node), Node> _choices = [];
    private readonly Dictionary<(Node, Region), Node> _pruned = [];

    public Node True => Leaf(1);

    public Node False => Leaf(0);

    public Node Leaf(int value) => _leaves.TryGetValue(value, out var leaf) ? leaf : _leaves[value] = new Node(value);

    public Node Ask(Test test, Node yes, Node no) =>
        yes == no ? yes
            : _nodes.TryGetValue((test, yes, no), out var node) ? node : _nodes[(test, yes, no)] = new Node(test, yes, no);

    public Node Not(Node condition) => Choose(condition, False, True);

    public Node And(Node a, Node b) => If(a, b, False);

    public Node Or(Node a, Node b) => If(a, True, b);

    public Node If(Node condition, Node then, Node otherwise) => Prune(Choose(condition, then, otherwise));

    public Node Map(Node node, Func<int, int> map) => Combine(node, False, (value, _) => map(value));

    public Node Combine(Node first, Node second, Func<int, int, int> combine)
    {
        Dictionary<(Node, Node), Node> done = [];
        return Prune(Walk(first, second));

        Node Walk(Node a, Node b)
        {
            if (done.TryGetValue((a, b), out var node))
                return node;
            effort.Spend(StepCost);
            return done[(a, b)] = (a.Level < b.Level ? a : b).Test is { } test
                ? Ask(test, Walk(Given(a, test, true), Given(b, test, true)), Walk(Given(a, test, false), Given(b, test, false)))
                : Leaf(combine(a.Value, b.Value));
        }
    }

    private static Node Given(Node node, Test test, bool answer) => node.Test == test ? node.Child(answer) : node;

    private Node Choose(Node condition, Node then, Node otherwise)
    {
        if (condition.Test is null || then == otherwise)
            return condition.Value == 1 ? then : otherwise;
        if (_choices.TryGetValue((condition, then, otherwise), out var node))
            return node;
        effort.Spend(StepCost);
        var earlier = then.Level < otherwise.Level ? then : otherwise;
        var test = earlier.Level < condition.Level ? earlier.Test! : condition.Test;
        Node Where(bool answer) =>
            Choose(Given(condition, test, answer), Given(then, test, answer), Given(otherwise, test, answer));
        return _choices[(condition, then, otherwise)] = Ask(test, Where(true), Where(false));
    }

    /// <summary>Drops each test whose answer follows from earlier ones, or cannot change the result.</summary>
    private Node Prune(Node node, Region? region = null)
    {
        if (node.Test is not { } test)
            return node;
        region = region?.Cluster == test.Cluster ? region : test.Cluster.Everywhere;
        if (_pruned.TryGetValue((node, region), out var pruned))
            return pruned;
        effort.Spend(StepCost);
        var (whereYes, whereNo) = (region.Where(test, true, effort), region.Where(test, false, effort));
        if (whereYes is null || whereNo is null)
            return _pruned[(node, region)] = Prune(whereYes is null ? node.No : node.Yes, region);
        var (yes, no) = (Prune(node.Yes, whereYes), Prune(node.No, whereNo));
        return _pruned[(node, region)] = Prune(yes, whereNo) == no ? yes : Prune(no, whereYes) == yes ? no : Ask(test, yes, no);
    }
}
