using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A <c>relation</c>: which classes of two classifiers go together.</summary>
internal sealed record Pairings(Word Name, string Title, PairingSide First, PairingSide Second)
{
    /// <summary>Whether both classes are in the tables, and neither table pairs them.</summary>
    public bool IsUnusual(string first, string second) =>
        First.RowsFor(first).Any() && Second.RowsFor(second).Any() && !Lists(First, first, Second, second)
            && !Lists(Second, second, First, first);

    private static bool Lists(PairingSide side, string label, PairingSide other, string otherLabel) =>
        side.PairsOf(label).Any(pair => pair.Label == otherLabel || other.RowsFor(otherLabel).Contains(pair.Label));
}

/// <summary>One classifier's table: for each of its classes, the other's classes under each heading.</summary>
internal sealed record PairingSide(
    Spec Spec, string? DualAt, IReadOnlyList<string> Headings,
    IReadOnlyDictionary<string, List<(string Label, int Heading)>> Rows)
{
    /// <summary>The class's own row, or for a dual class, those of its halves.</summary>
    public IEnumerable<string> RowsFor(string label) =>
        (Rows.ContainsKey(label) || DualAt is null ? [label] : label.Split([DualAt], StringSplitOptions.None))
            .Where(Rows.ContainsKey);

    /// <summary>Each paired class once, under the earliest heading that lists it.</summary>
    public IEnumerable<(string Label, int Heading)> PairsOf(string label) =>
        RowsFor(label).SelectMany(row => Rows[row]).OrderBy(pair => pair.Heading).GroupBy(pair => pair.Label)
            .Select(same => same.First());
}
