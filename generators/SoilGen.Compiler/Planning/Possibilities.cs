using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// Gates that say which leaves of a diagram a row can still reach, whatever its missing values turn out to be.
/// A region is ruled out by a known answer, or by known values outside its <see cref="Outline"/>.
/// </summary>
internal sealed class Possibilities(Logic logic, Key key, Gates gates)
{
    private readonly Dictionary<Region, Gate> _regions = [];
    private readonly Dictionary<Node, Dictionary<Node, Gate>> _reach = [];
    private readonly Dictionary<Node, Gate> _conditions = [];

    /// <summary>For each label, the rows that may still come to it.</summary>
    public Dictionary<int, Gate> LabelsOf(Node diagram) =>
        Reach(diagram).Where(pair => pair.Key is { Test: null, Value: not Node.Gap })
            .ToDictionary(pair => pair.Key.Value, pair => pair.Value);

    /// <summary>For each root, the rows in which it is missing and could change one of the parts.</summary>
    public Dictionary<Term, Gate> RootsThatMatter(IEnumerable<Part> parts)
    {
        Dictionary<Term, Gate> asked = [];
        void Ask(IEnumerable<Term> roots, Gate where)
        {
            foreach (var root in roots)
                asked[root] = gates.Or(asked.GetValueOrDefault(root, gates.False), where);
        }

        foreach (var part in parts)
        {
            foreach (var entry in Reach(part.Diagram))
            {
                if (entry.Key.Test is not { } test)
                {
                    Ask(part.Codes.ElementAtOrDefault(entry.Key.Value)?.Roots ?? [], entry.Value);
                    continue;
                }
                List<(Test Test, Gate Matters)> forks = [];
                Explore(entry.Key, test.Cluster.Everywhere, forks);
                foreach (var root in Term.RootsOf(forks.SelectMany(fork => fork.Test.Roots)))
                {
                    Ask([root], gates.And(
                        entry.Value, gates.Or(forks.Where(fork => fork.Test.Roots.Contains(root)).Select(fork => fork.Matters))));
                }
            }
        }
        return asked.ToDictionary(pair => pair.Key, pair => gates.And(pair.Value, gates.Not(key.AllGiven([pair.Key]))));
    }

    /// <summary>The rows that may reach each leaf, and each node at which a cluster is entered.</summary>
    private Dictionary<Node, Gate> Reach(Node diagram)
    {
        if (_reach.TryGetValue(diagram, out var reach))
            return reach;
        reach = _reach[diagram] = new() { [diagram] = gates.True };
        foreach (var entry in diagram.All().Where(node => node.Test is not null && reach.ContainsKey(node)))
        {
            foreach (var exit in Explore(entry, entry.Test!.Cluster.Everywhere, null))
                reach[exit.Key] = gates.Or(reach.GetValueOrDefault(exit.Key, gates.False), gates.And(reach[entry], exit.Value));
        }
        return reach;
    }

    /// <summary>
    /// The rows that may leave the cluster by each exit under this node. A test matters where both of its answers are
    /// possible, and so are two exits that may still give different labels.
    /// </summary>
    private Dictionary<Node, Gate> Explore(Node node, Region region, List<(Test, Gate)>? forks)
    {
        logic.Effort.Spend(10);
        if (node.Test is not { } test || test.Cluster != region.Cluster)
            return new() { [node] = May(region) };
        Dictionary<Node, Gate> Under(bool answer) =>
            region.Where(test, answer, logic.Effort) is { } part ? Explore(node.Child(answer), part, forks) : [];
        var (yes, no) = (Under(true), Under(false));
        var exits = yes.Concat(no).GroupBy(exit => exit.Key)
            .ToDictionary(same => same.Key, same => gates.Or(same.Select(exit => exit.Value)));
        if (forks is not null && test.Roots.Count > 0)
        {
            var bothPossible = gates.And(gates.Or(yes.Values), gates.Or(no.Values));
            var alwaysDiffer = yes.Keys.All(a => no.Keys.All(b => MayDiffer(a, b) == gates.True));
            forks.Add((test, alwaysDiffer ? bothPossible : gates.And(bothPossible, MayDiffer(exits))));
        }
        return exits;
    }

    private Gate MayDiffer(Dictionary<Node, Gate> exits)
    {
        var pairs = exits.SelectMany(
            (a, i) => exits.Skip(i + 1).Select(b => (A: a.Value, B: b.Value, Differ: MayDiffer(a.Key, b.Key)))).ToList();
        return pairs.TrueForAll(pair => pair.Differ == gates.True)
            ? gates.TwoOrMore(exits.Values)
            : gates.Or(pairs.GroupBy(pair => pair.A)
                .Select(same => gates.And(same.Key, gates.Or(same.Select(p => gates.And(p.B, p.Differ))))));
    }

    private Gate MayDiffer(Node a, Node b) => a == b ? gates.False : May(logic.Diagrams.Combine(a, b, (x, y) => x == y ? 0 : 1));

    private Gate May(Node condition)
    {
        if (condition.Test is not { } test)
            return condition.Value == 1 ? gates.True : gates.False;
        if (!_conditions.TryGetValue(condition, out var may))
        {
            var exits = Explore(condition, test.Cluster.Everywhere, null);
            _conditions[condition] = may = gates.Or(exits.Select(exit => gates.And(exit.Value, May(exit.Key))));
        }
        return may;
    }

    private Gate May(Region region)
    {
        if (_regions.TryGetValue(region, out var may))
            return may;
        var answers = region.Answers.Select(a => key.Answers(a.Test, !a.Answer));
        var breaches = Outline.Of(region, logic.Effort).Select(edge => key.Holds(edge.Opposite, Outline.Breach(edge)));
        return _regions[region] = gates.Not(gates.Or(answers.Concat(breaches)));
    }
}
