using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Planning;

internal enum GateKind
{
    False,
    Bit,
    Not,
    And,
    Or,
}

/// <summary>
/// One yes/no value for each row. Logic as gates has no branches, so vector code can run it on hundreds of rows an
/// instruction. A gate's id is above those of its operands.
/// </summary>
internal sealed class Gate(int id, GateKind kind, Gate? left, Gate? right, int bit)
{
    public int Id { get; } = id;

    public GateKind Kind { get; } = kind;

    public IReadOnlyList<Gate> Operands { get; } = left is null ? [] : right is null ? [left] : [left, right];

    /// <summary>For a bit, its number among those that are measured.</summary>
    public int Bit { get; } = bit;

    /// <summary>What it stands for, where that is worth saying.</summary>
    public string? Meaning { get; set; }

    /// <summary>These gates and all that feed them, operands first.</summary>
    public static IReadOnlyList<Gate> Closure(IEnumerable<Gate> gates)
    {
        HashSet<Gate> found = [];
        for (var pending = new Stack<Gate>(gates); pending.Count > 0;)
        {
            if (pending.Pop() is var gate && found.Add(gate))
                gate.Operands.ToList().ForEach(pending.Push);
        }
        return [.. found.OrderBy(gate => gate.Id)];
    }
}

/// <summary>Makes gates, each distinct one once, and folds the trivial ones away.</summary>
internal sealed class Gates(int most = Limits.Gates)
{
    private readonly Dictionary<(GateKind, Gate?, Gate?, int), Gate> _made = [];

    public Gate False => Make(GateKind.False);

    public Gate True => Not(False);

    public Gate Bit(int position) => Make(GateKind.Bit, bit: position);

    public Gate Not(Gate gate) => gate.Kind == GateKind.Not ? gate.Operands[0] : Make(GateKind.Not, gate);

    public Gate And(params IEnumerable<Gate> gates) =>
        gates.Distinct().Aggregate(True, (a, b) => Join(GateKind.And, a, b, False));

    public Gate Or(params IEnumerable<Gate> gates) => gates.Distinct().Aggregate(False, (a, b) => Join(GateKind.Or, a, b, True));

    public Gate TwoOrMore(IEnumerable<Gate> gates) =>
        gates.Aggregate((One: False, Two: False), (seen, gate) => (Or(seen.One, gate), Or(seen.Two, And(seen.One, gate)))).Two;

    /// <summary>Names a gate that has no name yet.</summary>
    public static Gate Named(Gate gate, string meaning)
    {
        if (gate.Kind is GateKind.And or GateKind.Or or GateKind.Bit)
            gate.Meaning ??= meaning;
        return gate;
    }

    private Gate Join(GateKind kind, Gate a, Gate b, Gate decisive)
    {
        bool Negates(Gate x, Gate y) => x.Kind == GateKind.Not && x.Operands[0] == y;
        if (a == decisive || b == decisive || Negates(a, b) || Negates(b, a))
            return decisive;
        if (a == b || b == Not(decisive) || (a.Kind == kind && a.Operands.Contains(b)))
            return a;
        if (a == Not(decisive) || (b.Kind == kind && b.Operands.Contains(a)))
            return b;
        return _made.TryGetValue((kind, b, a, 0), out var swapped) ? swapped : Make(kind, a, b);
    }

    private Gate Make(GateKind kind, Gate? left = null, Gate? right = null, int bit = 0)
    {
        if (_made.TryGetValue((kind, left, right, bit), out var gate))
            return gate;
        if (_made.Count == most)
            throw new TooComplexException($"its logic takes more than {most} gates");
        return _made[(kind, left, right, bit)] = new Gate(_made.Count, kind, left, right, bit);
    }
}
