using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// One tier of a <see cref="Circuit"/> as instructions on columns, simplified for rows that lack some inputs. Values are
/// worked out, signals on them go into each row's key, and gates make results of the keys. Generated vector code and the
/// column engine both run it.
/// </summary>
internal sealed class Kernel
{
    /// <summary>A key is kept in words of this many bits, so that a row takes one narrow lane.</summary>
    public const int WordBits = 32;

    private readonly Values _values;
    private readonly Dictionary<Gate, int> _positions = [];
    private readonly List<(Value Code, int From, int Width, int Position)> _codes = [];
    private readonly List<int> _used = [];

    private Kernel(Plan plan, IReadOnlyCollection<Input> absent, ResultGates tier, Gate? open)
    {
        var (gates, absence) = (new Gates(int.MaxValue), new Absence(plan.Logic.Terms, absent));
        var bits = tier.Bits;
        _values = new Values(gates);

        Gate Measured(Fact fact, string? meaning) => fact switch
        {
            PredicateHolds holds => _values.Holds(absence.Of(holds.Predicate), meaning),
            InputOutOfRange { Input: var input } =>
                absent.Contains(input) ? gates.False : _values.OutOfRange(absence.Terms.Input(input)),
            _ => _values.BitOfCode(absence.Of(((CodeHasBit)fact).Code), ((CodeHasBit)fact).Bit),
        };

        Dictionary<Gate, Gate> simpler = [];
        foreach (var gate in Gate.Closure(open is null ? bits : [open, .. bits]))
        {
            simpler[gate] = gate.Kind switch
            {
                GateKind.False => gates.False,
                GateKind.Bit => Measured(plan.Circuit.Key.Facts[gate.Bit], gate.Meaning),
                GateKind.Not => gates.Not(simpler[gate.Operands[0]]),
                GateKind.And => gates.And(simpler[gate.Operands[0]], simpler[gate.Operands[1]]),
                _ => gates.Or(simpler[gate.Operands[0]], simpler[gate.Operands[1]]),
            };
            if (gate is { Meaning: { } meaning, Kind: not GateKind.Bit })
                Gates.Named(simpler[gate], meaning);
        }
        ResultWords = (Math.Max(0, bits.ToList().FindLastIndex(bit => simpler[bit] != gates.False)) / WordBits) + 1;
        Results = [.. bits.Take(ResultWords * WordBits).Select((bit, i) => (simpler[bit], tier.MeaningOf(i)))];
        Open = open is null ? gates.False : simpler[open];
        Logic = Gate.Closure([Open, .. Results.Select(result => result.Gate)]);

        var read = Logic.Where(gate => gate.Kind == GateKind.Bit).ToLookup(gate => SignalOf(gate).Kind == SignalKind.CodeBit);
        PlaceCodes(read[true]);
        Schedule = InOrder([.. read[false], .. _codes.Select(piece => piece.Code)]);
        Marks = [.. Schedule.OfType<Gate>().Intersect(read[false])];
        foreach (var mark in Marks)
            _positions[mark] = Place(1);
    }

    /// <summary>Each bit of the result, up to the end of the last word in which this tier sets one.</summary>
    public IReadOnlyList<(Gate Gate, string? Meaning)> Results { get; }

    /// <summary>The rows that this tier cannot finish.</summary>
    public Gate Open { get; }

    /// <summary>The gates behind <see cref="Results"/> and <see cref="Open"/>, operands first.</summary>
    public IReadOnlyList<Gate> Logic { get; }

    /// <summary>The signals that go into the key one by one, in the order of <see cref="Schedule"/>.</summary>
    public IReadOnlyList<Gate> Marks { get; }

    /// <summary>The bits of numbers that go into the key side by side. <c>From</c> is a multiple of the word.</summary>
    public IReadOnlyList<(Value Code, int From, int Width, int Position)> Codes => _codes;

    /// <summary>
    /// The values, and the gates that mark or pick, each after its operands. Loads come first, so that the longest chains of
    /// instructions start soonest.
    /// </summary>
    public IReadOnlyList<object> Schedule { get; }

    public int KeyWords => _used.Count;

    public int ResultWords { get; }

    /// <summary>Makes the checks and follows the rules, which settles nearly every row.</summary>
    public static Kernel Direct(Plan plan, IReadOnlyCollection<Input> absent) =>
        new(plan, absent, plan.Circuit.Direct, plan.Circuit.Open);

    /// <summary>Works out what the open rows can still be, and what they need.</summary>
    public static Kernel Full(Plan plan, IReadOnlyCollection<Input> absent) => new(plan, absent, plan.Circuit.Full, null);

    public Signal SignalOf(Gate bit) => _values.Signals[bit.Bit];

    /// <summary>Where a bit is in the key, counting through all its words.</summary>
    public int PositionOf(Gate bit) => _positions[bit];

    /// <summary>What an entry of <see cref="Schedule"/> is worked out from.</summary>
    public IEnumerable<object> OperandsOf(object node) => node switch
    {
        Value value => value.Where is null ? value.Operands : [value.Where, .. value.Operands],
        Gate { Kind: GateKind.Bit } bit when SignalOf(bit) is var signal => new[] { signal.Left, signal.Right }.OfType<Value>(),
        _ => ((Gate)node).Operands,
    };

    private List<object> InOrder(IReadOnlyList<object> wanted)
    {
        List<object> ordered = [];
        HashSet<object> done = [];
        for (var pending = new Stack<object>(wanted.Reverse()); pending.Count > 0;)
        {
            if (OperandsOf(pending.Peek()).FirstOrDefault(operand => !done.Contains(operand)) is { } operand)
                pending.Push(operand);
            else if (pending.Pop() is var node && done.Add(node))
                ordered.Add(node);
        }
        return [.. ordered.OrderBy(node => node is Value { Input: { } input } ? input.Index : int.MaxValue)];
    }

    private void PlaceCodes(IEnumerable<Gate> bits)
    {
        foreach (var piece in bits.GroupBy(bit => (SignalOf(bit).Left, From: SignalOf(bit).Bit / WordBits * WordBits)))
        {
            var (code, from) = piece.Key;
            var width = piece.Max(bit => SignalOf(bit).Bit) - from + 1;
            var position = Place(width);
            _codes.Add((code, from, width, position));
            foreach (var bit in piece)
                _positions[bit] = position + SignalOf(bit).Bit - from;
        }
    }

    private int Place(int width)
    {
        if (!_used.Exists(used => used + width <= WordBits))
            _used.Add(0);
        var word = _used.FindIndex(used => used + width <= WordBits);
        _used[word] += width;
        return (word * WordBits) + _used[word] - width;
    }
}
