using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits a relation as a look-up in both directions.</summary>
internal static class PairingsEmitter
{
    public static string Emit(Pairings pairings, string? space)
    {
        var code = CodeWriter.File(pairings.Name.Place, space);
        var (first, second) = (pairings.First.Spec, pairings.Second.Spec);
        var names = new Identifiers();
        var (a, b) = (names.Local(first.Name), names.Local(second.Name));
        code.Summary(pairings.Title).Block($"public static class {pairings.Name.Text}", () =>
        {
            EmitLookUp(code, pairings.First, second);
            EmitLookUp(code, pairings.Second, first);
            const string Unusual = "Whether both classes are in the tables, and neither table pairs them at any likelihood";
            code.Summary(Unusual).Line($"""
                public static bool IsUnusual({new Surface(first).Class} {a}, {new Surface(second).Class} {b}) =>
                    IsUnusual({a}.ToLabel(), {b}.ToLabel());
                """);
            code.Summary(Unusual).List($"public static bool IsUnusual(string? {a}, string? {b}) => {a} switch", first.Class.Labels
                .Select(label => (label, Others: second.Class.Labels.Where(other => pairings.IsUnusual(label, other)).ToList()))
                .Where(row => row.Others.Count > 0)
                .Select(row => $"{Literals.Text(row.label)} => {b} is {string.Join(" or ", row.Others.Select(Literals.Text))}")
                .Append("_ => false"));
        });
        return code.ToString();
    }

    private static void EmitLookUp(CodeWriter code, PairingSide side, Spec other)
    {
        var (own, theirs) = (new Surface(side.Spec).Class, new Surface(other).Class);
        var (labels, members) = (other.Class.Labels.ToList(), Surface.Members(other.Class));
        string Pair(string label, int heading) =>
            $"new({theirs}.{members[labels.IndexOf(label)]}, {Literals.Text(side.Headings[heading])})";
        string Pairs(string label) => string.Join(", ", side.PairsOf(label).Select(pair => Pair(pair.Label, pair.Heading)));

        var arms = Surface.Members(side.Spec.Class)
            .Select((member, i) => $"{own}.{member} => [{Pairs(side.Spec.Class.Labels[i])}]");
        code.Summary($"The classes of {other.Title} that go with one of {side.Spec.Title}, the likeliest first");
        code.List(
            $"public static IReadOnlyList<Soil::Pairing<{theirs}>> For({own} value) => value switch", arms.Append("_ => []"));
    }
}
