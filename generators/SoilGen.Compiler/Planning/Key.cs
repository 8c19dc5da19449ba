using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>One bit that gates read of a row.</summary>
internal abstract record Fact;

internal sealed record PredicateHolds(Predicate Predicate) : Fact;

internal sealed record InputOutOfRange(Input Input) : Fact;

internal sealed record CodeHasBit(Term Code, int Bit) : Fact;

/// <summary>All that a circuit needs to know of a row, as bits. A gate's bit is an index in <see cref="Facts"/>.</summary>
internal sealed class Key(TermTable terms, Gates gates)
{
    private readonly List<Fact> _facts = [];
    private readonly Dictionary<Fact, Gate> _bits = [];

    public IReadOnlyList<Fact> Facts => _facts;

    public Gate Holds(Predicate predicate, string meaning) => predicate is Junction { Operands.Count: 0 } constant
        ? (constant.IsAll ? gates.True : gates.False)
        : Gates.Named(BitOf(new PredicateHolds(predicate)), meaning);

    public Gate Holds(Linear sum, string meaning) => Holds(terms.AtLeastZero(sum), meaning);

    public Gate OutOfRange(Input input) => Gates.Named(BitOf(new InputOutOfRange(input)), $"{input.Name} is out of range");

    public Gate AllGiven(IEnumerable<Term> roots) =>
        gates.And(roots.Where(root => root.CanBeMissing)
            .Select(root => Holds(terms.Presence(root, isGiven: true), $"{root.Name ?? "a value"} is given")));

    /// <summary>Where the test is known to have this answer.</summary>
    public Gate Answers(Test test, bool answer)
    {
        var yes = Holds(test.Predicate, test.Text);
        return answer ? yes : gates.And(AllGiven(test.Roots), gates.Not(yes));
    }

    /// <summary>The bits of a label's code in a part other than the class.</summary>
    public IEnumerable<Gate> BitsOf(Part part, int label)
    {
        var bits = Enumerable.Range(0, part.Field.Width);
        if (part.FixedCode(label) is { } fixedCode)
            return bits.Select(bit => ((fixedCode >> bit) & 1) == 1 ? gates.True : gates.False);
        var code = part.Codes[label]!;
        return bits.Select(bit => bit < Field.WidthFor((long)code.High) ? BitOf(new CodeHasBit(code, bit)) : gates.False);
    }

    /// <summary>Where a label's formula, if it has one, can be worked out.</summary>
    public Gate HasValue(Part part, int label) => AllGiven(part.Codes.ElementAtOrDefault(label)?.Roots ?? []);

    private Gate BitOf(Fact fact)
    {
        if (_bits.TryGetValue(fact, out var bit))
            return bit;
        _facts.Add(fact);
        return _bits[fact] = gates.Bit(_facts.Count - 1);
    }
}
