using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>
/// Writes a decision diagram as nested CASEs, a level for each cluster of tests. It asks what the two tiers of
/// <see cref="Planning.Circuit"/> ask, of the same regions, so a blank has the same effect here as in C#.
/// </summary>
internal sealed class DiagramWriter(TermWriter terms, Steps steps)
{
    // SQL Server nests CASE 10 deep, and SQLite before 3.46 has a parser stack of 100.
    private const int DeepestInPlace = 5;

    // A shared branch is copied, because only the copy that a row reaches costs time. Without a bound, copies would multiply.
    private const int LongestCopied = 2000;

    // Planning has been through these regions already, within its own budget.
    private readonly Effort _effort = new(long.MaxValue, CancellationToken.None);
    private readonly Dictionary<Region, IReadOnlyList<Linear>> _outlines = [];
    private readonly Dictionary<Node, List<IGrouping<Node, Region>>> _exits = [];

    /// <summary>The label that known answers lead to; NULL where they lead to none.</summary>
    public Fragment Known(Node diagram, string name, Func<int, Fragment> label) => Fold(
        diagram,
        leaf => leaf == Node.Gap ? Fragment.Null : label(leaf),
        (node, under) => Case(ExitsOf(node).Select(exit => (When: Any(exit.Select(IsWithin)), Then: under(exit.Key)))
            .Where(branch => branch.Then != Fragment.Null)),
        branch => steps.Add(Stage.Known, name + "_branch", branch));

    /// <summary>The bitwise OR of the codes of the labels that a row can still reach; NULL outside the guard.</summary>
    public Fragment Possible(Node diagram, string name, Func<int, int> code, Fragment guard)
    {
        Fragment none = $"0";
        Fragment Union(Node node, Func<Node, Fragment> under)
        {
            var reached = ExitsOf(node).Select(exit => If(Not(Any(exit.Select(MayBeWithin))), none, under(exit.Key)));
            return Chain("|", [.. reached.Where(codes => codes != none).DefaultIfEmpty(none)]);
        }

        return If(guard, Fold(
            diagram,
            leaf => leaf == Node.Gap ? none : $"{code(leaf)}",
            Union,
            branch => steps.Add(Stage.Possible, name + "_branch", If(guard, branch))));
    }

    private Fragment Fold(
        Node diagram,
        Func<int, Fragment> leaf,
        Func<Node, Func<Node, Fragment>, Fragment> cluster,
        Func<Fragment, Fragment> toColumn)
    {
        Dictionary<Node, int> parents = new() { [diagram] = 0 };
        foreach (var entry in diagram.All().Where(node => node.Test is not null && parents.ContainsKey(node)))
            ExitsOf(entry).ForEach(exit => parents[exit.Key] = parents.GetValueOrDefault(exit.Key) + 1);

        Dictionary<Node, Fragment> written = [];
        Fragment Write(Node node)
        {
            if (written.TryGetValue(node, out var known))
                return known;
            var value = node.Test is not { } test ? leaf(node.Value)
                : test.Predicate is AtLeastZero ? cluster(node, Write)
                : If(terms.Of(test.Predicate), Write(node.Yes), Write(node.No));
            var isBulky =
                node != diagram && (value.Depth >= DeepestInPlace || (parents[node] > 1 && value.Length > LongestCopied));
            return written[node] = isBulky ? toColumn(value) : value;
        }
        return Write(diagram);
    }

    /// <summary>The nodes at which a row can leave this node's cluster, each with the regions that lead there.</summary>
    private List<IGrouping<Node, Region>> ExitsOf(Node entry)
    {
        IEnumerable<(Node Exit, Region Region)> Explore(Node node, Region? region) =>
            region is null ? []
            : node.Test is not { } test || test.Cluster != region.Cluster ? [(node, region)]
            : [.. Explore(node.Yes, region.Where(test, true, _effort)), .. Explore(node.No, region.Where(test, false, _effort))];

        return _exits.TryGetValue(entry, out var known)
            ? known
            : _exits[entry] = [.. Explore(entry, entry.Test!.Cluster.Everywhere).GroupBy(way => way.Exit, way => way.Region)];
    }

    private Fragment IsWithin(Region region) => region.Constraints.Any(terms.IsAbsent) ? False : Meets(region.Constraints);

    /// <summary>False where what is known puts the row outside the region; else true or NULL.</summary>
    private Fragment MayBeWithin(Region region)
    {
        if (!_outlines.TryGetValue(region, out var outline))
            _outlines[region] = outline = Outline.Of(region, _effort);
        return Meets(region.Constraints.Concat(outline).Where(sum => !terms.IsAbsent(sum)));
    }

    // Of x >= 5 and x >= 12, only the second is written.
    private Fragment Meets(IEnumerable<Linear> constraints) => All(constraints
        .GroupBy(sum => sum, Linear.ByDirection).Select(parallel => terms.AtLeastZero(parallel.MinBy(sum => sum.Constant)!)));
}
