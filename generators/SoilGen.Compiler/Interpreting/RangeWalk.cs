using System.Collections.Immutable;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Interpreting;

/// <summary>
/// Finds the labels that one partly known sample can reach in a diagram, going both ways at each test that it leaves open.
/// It may find a label that no value gives, but never misses one.
/// </summary>
/// <param name="terms">The sample.</param>
/// <param name="isThorough">Whether to prove that open tests cannot be passed together, which costs far more.</param>
internal sealed class RangeWalk(PartlyKnownTerms terms, bool isThorough)
{
    private readonly Dictionary<Test, (bool? Answer, Linear? Form)> _tests = [];
    private readonly Dictionary<Cluster, List<Linear>> _facts = [];
    private readonly Dictionary<(Node, Path), Reach> _reached = [];
    private readonly Path _start = new(null, []);

    /// <summary>How many of the tests met so far are open because of ranges, and not of missing values.</summary>
    public int TestsAcrossRanges => _tests.Values.Count(test => test is (null, { } form) && terms.RestsOnRanges(form));

    public Reach From(Node diagram) => From(diagram, _start);

    private Reach From(Node node, Path path)
    {
        if (node.Test is not { } test)
            return new(node.Value == Node.Gap ? [] : [node.Value], []);
        var (answer, form) = Ask(test);
        if (answer is { } known)
            return From(node.Child(known), path);
        path = Entering(test.Cluster, path);
        if (_reached.TryGetValue((node, path), out var reach))
            return reach;

        Reach Under(bool yes) => (form is null ? path : Narrowed(path, test, yes ? form : form.Opposite)) is { } narrowed
            ? From(node.Child(yes), narrowed)
            : new([], []);
        var (whereYes, whereNo) = (Under(true), Under(false));
        var (labels, forks) = (whereYes.Labels.Union(whereNo.Labels), whereYes.Forks.Union(whereNo.Forks));
        var matters = labels.Count > 1 && whereYes.Labels.Count > 0 && whereNo.Labels.Count > 0;
        return _reached[(node, path)] = new(labels, matters ? forks.Add(test) : forks);
    }

    private (bool? Answer, Linear? Form) Ask(Test test)
    {
        if (!_tests.TryGetValue(test, out var known))
        {
            var form = test.Predicate is AtLeastZero comparison ? terms.Of(comparison.Sum).Form : null;
            _tests[test] = known = (form is null ? terms.Holds(test.Predicate) : terms.IsAtLeastZero(form), form);
        }
        return known;
    }

    /// <summary>Answers about missing values say nothing in another cluster, and dropping them lets paths meet again.</summary>
    private Path Entering(Cluster cluster, Path path)
    {
        while (path.Parent is not null && path.Cluster != cluster && !terms.RestsOnRanges(path.Constraints[^1]))
            path = path.Parent;
        return path;
    }

    /// <summary>The path with one more constraint; null if no valid sample meets them all.</summary>
    private Path? Narrowed(Path path, Test test, Linear constraint)
    {
        if (!isThorough)
            return path;
        if (path.Children.TryGetValue(constraint, out var child))
            return child;
        if (!_facts.TryGetValue(test.Cluster, out var facts))
        {
            facts = [.. test.Cluster.Facts.Select(fact => terms.Of(fact).Form).Where(fact => terms.IsAtLeastZero(fact) != true)];
            _facts[test.Cluster] = facts;
        }

        List<Linear> system = [.. path.Constraints, constraint, .. facts];
        system.AddRange([.. system.SelectMany(sum => sum.Terms).Distinct().SelectMany(terms.FactsOf)]);
        var isEmpty = Simplex.IsContradictory(system, new Effort(long.MaxValue, CancellationToken.None));
        return path.Children[constraint] =
            isEmpty ? null : new(path, [.. path.Constraints, constraint]) { Cluster = test.Cluster };
    }

    /// <summary>The labels that can be reached, and the open tests that tell them apart.</summary>
    public sealed record Reach(ImmutableHashSet<int> Labels, ImmutableHashSet<Test> Forks);

    /// <summary>The answers taken so far to open tests.</summary>
    private sealed class Path(Path? parent, Linear[] constraints)
    {
        public Path? Parent => parent;

        public Linear[] Constraints => constraints;

        /// <summary>The cluster of the last answer.</summary>
        public Cluster? Cluster { get; init; }

        public Dictionary<Linear, Path?> Children { get; } = [];
    }
}
