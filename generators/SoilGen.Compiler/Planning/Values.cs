using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Planning;

/// <summary>Breaks terms into values, and predicates into gates on signals. Each distinct one is made once.</summary>
internal sealed class Values(Gates gates)
{
    private readonly Dictionary<object, Value> _made = [];
    private readonly Dictionary<Term, Value> _ofTerms = [];
    private readonly Dictionary<Term, Gate> _given = [];
    private readonly Dictionary<Signal, Gate> _bits = [];
    private readonly List<Signal> _signals = [];

    /// <summary>A gate's bit is an index in this.</summary>
    public IReadOnlyList<Signal> Signals => _signals;

    public Gate Holds(Predicate predicate, string? meaning = null) => predicate switch
    {
        AtLeastZero test => gates.And(AllGiven(test.Sum.Roots), AtLeastZero(test.Sum, meaning)),
        Presence presence => presence.IsGiven ? Given(presence.Term) : gates.Not(Given(presence.Term)),
        Observation observation when BitOf(new(SignalKind.Yes, Of(observation.Term)), observation.Term.Name) is var yes =>
            observation.IsYes ? yes : gates.Not(yes),
        Junction { IsAll: true } all => gates.And(all.Operands.Select(operand => Holds(operand))),
        _ => gates.Or(((Junction)predicate).Operands.Select(operand => Holds(operand))),
    };

    public Gate OutOfRange(InputTerm input) =>
        gates.And(Given(input), gates.Not(BitOf(new(SignalKind.InRange, Of(input)), $"{input.Name} is in range")));

    public Gate BitOfCode(Term code, int bit) => Of(code) switch
    {
        { Kind: ValueKind.Constant } constant => (constant.Low >> bit).IsEven ? gates.False : gates.True,
        var value => (value.High >> bit).IsZero ? gates.False : BitOf(new(SignalKind.CodeBit, value, Bit: bit), null),
    };

    private static (BigInteger Low, BigInteger High) RangeOf(ValueKind kind, Value a, Value b)
    {
        static (BigInteger, BigInteger) Span(params BigInteger[] corners) => (corners.Min(), corners.Max());
        static BigInteger Divide(BigInteger top, BigInteger bottom) => Rational.FloorDivide(top, BigInteger.Max(1, bottom));
        return kind switch
        {
            ValueKind.Add => (a.Low + b.Low, a.High + b.High),
            ValueKind.Subtract => (a.Low - b.High, a.High - b.Low),
            ValueKind.Multiply => Span(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High),
            ValueKind.Quotient =>
                Span(Divide(a.Low, b.Low), Divide(a.Low, b.High), Divide(a.High, b.Low), Divide(a.High, b.High)),
            ValueKind.Min => (BigInteger.Min(a.Low, b.Low), BigInteger.Min(a.High, b.High)),
            ValueKind.Max => (BigInteger.Max(a.Low, b.Low), BigInteger.Max(a.High, b.High)),
            _ => Span(a.Low, a.High, b.Low, b.High),
        };
    }

    private Gate AllGiven(IEnumerable<Term> roots) => gates.And(roots.Select(Given));

    private Gate Given(Term root) => _given.TryGetValue(root, out var known) ? known : _given[root] = root switch
    {
        { CanBeMissing: false } => gates.True,
        InputTerm => BitOf(new(SignalKind.Given, Of(root)), $"{root.Name} is given"),
        ChoiceTerm choice when Holds(choice.Condition) is var isFirst => gates.Or(
            gates.And(isFirst, AllGiven(choice.Then.Roots)), gates.And(gates.Not(isFirst), AllGiven(choice.Else.Roots))),
        _ => gates.False,
    };

    /// <summary>
    /// A comparison and its opposite share one signal, in the strict form that adds no constant if there is one.
    /// </summary>
    private Gate AtLeastZero(Linear sum, string? meaning)
    {
        // Where a term is missing the answer is not used, so a condition without which one is missing may be assumed.
        var choices = sum.Terms.OfType<ChoiceTerm>().ToList();
        foreach (var choice in choices.Where(c => choices.Exists(o => o.Else is MissingTerm && o.Condition == c.Condition)))
            sum = sum.Replace(choice, choice.Then.Roots.Count == 0 ? Linear.Of(choice.Then) : Linear.Variable(choice.Then));

        var isFlipped = sum.Constant.Sign >= 0;
        var (left, right) = (isFlipped ? -sum : sum + 1).Sides;
        var (a, b) = (Of(left), Of(right));
        var greater = a.Low > b.High ? gates.True
            : a.High <= b.Low ? gates.False
            : BitOf(new(SignalKind.Greater, a, b), isFlipped && meaning is not null ? $"not {meaning}" : meaning);
        return isFlipped ? gates.Not(greater) : greater;
    }

    private Gate BitOf(Signal signal, string? meaning)
    {
        if (!_bits.TryGetValue(signal, out var bit))
        {
            _bits[signal] = bit = gates.Bit(_signals.Count);
            _signals.Add(signal);
        }
        bit.Meaning ??= meaning;
        return bit;
    }

    private Value Of(Term term)
    {
        if (_ofTerms.TryGetValue(term, out var value))
            return value;
        value = term switch
        {
            InputTerm input => new Value(ValueKind.Input, term.Low, term.High) { Input = input.Input },
            SumTerm sum => Of(sum.Sum),
            ProductTerm => Apply(ValueKind.Multiply, Of(term.Operands[0]), Of(term.Operands[1])),
            QuotientTerm => Apply(ValueKind.Quotient, Of(term.Operands[0]), Of(term.Operands[1])),
            ExtremeTerm { IsAbsolute: true } when Of(term.Operands[0]) is var signed =>
                new Value(ValueKind.Abs, 0, BigInteger.Max(-signed.Low, signed.High), signed),
            ExtremeTerm extreme =>
                Apply(extreme.IsMax ? ValueKind.Max : ValueKind.Min, Of(term.Operands[0]), Of(term.Operands[1])),
            ChoiceTerm { Else: MissingTerm } choice => Of(choice.Then),
            ChoiceTerm { Then: MissingTerm } choice => Of(choice.Else),
            ChoiceTerm choice => Pick(Holds(choice.Condition), Of(choice.Then), Of(choice.Else)),
            _ => Constant(0),
        };
        value.Name ??= term.Name;
        return _ofTerms[term] = value;
    }

    private Value Of(Linear sum)
    {
        Value Times(Term term, BigInteger factor) =>
            factor.IsOne ? Of(term) : Apply(ValueKind.Multiply, Of(term), Constant(factor));
        var pieces = sum.Parts.Select(p => (IsMinus: p.Factor.Sign < 0, Value: Times(p.Term, BigInteger.Abs(p.Factor)))).ToList();
        if (pieces.TrueForAll(piece => piece.IsMinus))
            pieces.Add((false, Constant(sum.Constant)));
        else if (!sum.Constant.IsZero)
            pieces.Add((sum.Constant.Sign < 0, Constant(BigInteger.Abs(sum.Constant))));
        pieces = [.. pieces.OrderBy(piece => piece.IsMinus)];
        return pieces.Skip(1).Aggregate(
            pieces[0].Value, (total, piece) => Apply(piece.IsMinus ? ValueKind.Subtract : ValueKind.Add, total, piece.Value));
    }

    private Value Constant(BigInteger number) =>
        _made.TryGetValue(number, out var known) ? known : _made[number] = new Value(ValueKind.Constant, number, number);

    private Value Pick(Gate where, Value then, Value otherwise) => where == gates.True || then == otherwise ? then
        : where == gates.False ? otherwise
        : Apply(ValueKind.Pick, then, otherwise, where);

    private Value Apply(ValueKind kind, Value a, Value b, Gate? where = null)
    {
        if (_made.TryGetValue((kind, a, b, where), out var known))
            return known;
        var (low, high) = RangeOf(kind, a, b);
        return _made[(kind, a, b, where)] = low == high ? Constant(low) : new Value(kind, low, high, a, b) { Where = where };
    }
}
