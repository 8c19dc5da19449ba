using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>
/// Writes which labels a blocked row can still reach. It asks what <see cref="Planning.Possibilities"/> asks, of the same
/// regions, so a blank has the same effect here as in C#. Each region is a column of 1 or 0 that all decisions share.
/// </summary>
/// <param name="terms">Writes the comparisons.</param>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes the regions, and the branches that several ways lead to.</param>
/// <param name="isBlocked">Other rows are spared the work.</param>
internal sealed class PossibilityWriter(TermWriter terms, Dialect dialect, Steps steps, Fragment isBlocked)
{
    // A short branch is copied, which takes fewer steps. Without a bound, copies would multiply.
    private const int LongestCopied = 300, DeepestBrackets = 8;

    // Planning has been through these regions already, within its own budget.
    private readonly Effort _effort = new(long.MaxValue, CancellationToken.None);
    private readonly Dictionary<Region, Fragment> _outside = [];
    private readonly Dictionary<Node, List<IGrouping<Node, Region>>> _exits = [];

    /// <summary>The bitwise OR of the codes of the labels that a row can still reach.</summary>
    public Fragment Of(Node diagram, string name, Func<int, int> code)
    {
        Dictionary<Node, int> parents = new() { [diagram] = 0 };
        foreach (var entry in diagram.All().Where(node => node.Test is not null && parents.ContainsKey(node)))
            ExitsOf(entry).ForEach(exit => parents[exit.Key] = parents.GetValueOrDefault(exit.Key) + 1);

        Dictionary<Node, (Fragment Codes, int Brackets)> written = [];
        Fragment Write(Node node)
        {
            if (written.TryGetValue(node, out var known))
                return known.Codes;
            if (node.Test is not { } test)
                return (written[node] = (node.Value == Node.Gap ? Zero : $"{code(node.Value)}", 0)).Item1;
            var codes = test.Predicate is AtLeastZero
                ? Union([.. ExitsOf(node).Select(exit => Within(exit, Write(exit.Key))).Where(reached => reached != Zero)])
                : If(terms.Of(test.Predicate), Write(node.Yes), Write(node.No));
            var brackets = 1 + ExitsOf(node).Max(exit => written.GetValueOrDefault(exit.Key).Brackets);
            var isBulky = brackets >= DeepestBrackets || codes.Depth >= RuleWriter.DeepestInPlace
                || (parents.GetValueOrDefault(node) > 1 && codes.Length > LongestCopied);
            written[node] = isBulky && node != diagram ? (Keep(name + "_branch", codes), 0) : (codes, brackets);
            return written[node].Codes;
        }
        return Keep(name + "_possible", Write(diagram));
    }

    private Fragment Keep(string name, Fragment codes) => steps.Add(Stage.Possible, name, If(isBlocked, codes));

    private Fragment Union(List<Fragment> codes) => codes.Count > 1 ? dialect.BitOr(codes) : codes.FirstOrDefault(Zero);

    private Fragment Within(IEnumerable<Region> regions, Fragment codes)
    {
        var isOutside = All(regions.Select(IsOutside));
        if (isOutside == False || codes == Zero)
            return codes;
        return $"{steps.Add(Stage.Regions, "region", If(Any(Not(isBlocked), isOutside), Zero, One))} * {codes}";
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

    /// <summary>True where what is known puts the row outside. Of x &gt;= 5 and x &gt;= 12, only the second is tested.</summary>
    private Fragment IsOutside(Region region) => _outside.TryGetValue(region, out var known)
        ? known
        : _outside[region] = Any(region.Constraints.Concat(Outline.Of(region, _effort)).Where(sum => !terms.IsAbsent(sum))
            .GroupBy(sum => sum, Linear.ByDirection)
            .Select(parallel => terms.AtLeastZero(parallel.MinBy(sum => sum.Constant)!.Opposite)));
}
