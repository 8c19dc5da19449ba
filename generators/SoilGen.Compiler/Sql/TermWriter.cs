using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>
/// Writes terms and predicates in 64-bit integers, with NULL for missing. The lowerer has shown that no term of a valid
/// row passes 2^53, which leaves ample room for an invalid one, whose inputs are held within a step of their ranges.
/// </summary>
/// <param name="terms">The table that they are from.</param>
/// <param name="inputs">The column of each input, or NULL.</param>
/// <param name="absent">The inputs that have none. What is written is simplified for their lack.</param>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes the terms that are worth working out once.</param>
internal sealed class TermWriter(
    TermTable terms, IReadOnlyList<Fragment> inputs, IReadOnlyCollection<Input> absent, Dialect dialect, Steps steps)
{
    private const int LongestInPlace = 400, DeepestInPlace = 3;

    private readonly Absence _simpler = new(terms, absent);
    private readonly Dictionary<Term, Fragment> _written = [];

    /// <summary>The term as an operand: NULL, a constant, a column, or something in brackets.</summary>
    public Fragment Of(Term term) => Write(_simpler.Of(term));

    public Fragment Of(Linear sum) => _simpler.Of(sum) is { } simpler ? Write(simpler) : Fragment.Null;

    /// <summary>True where the predicate holds. Elsewhere it may be NULL, so it must not be negated.</summary>
    public Fragment Of(Predicate predicate) => Write(_simpler.Of(predicate));

    /// <summary>True where the predicate does not hold, among the rows that have the given roots.</summary>
    public Fragment Fails(Predicate predicate, IReadOnlyList<Term> given) => predicate switch
    {
        AtLeastZero test => IsAbsent(test.Sum) ? True
            : Any(test.Sum.Roots.Except(given).Select(root => IsNull(Of(root))).Append(AtLeastZero(test.Sum.Opposite))),
        Presence presence => presence.IsGiven ? IsNull(Of(presence.Term)) : IsGiven(Of(presence.Term)),
        Observation observation => Is(observation.Term, !observation.IsYes),
        Junction { IsAll: true } all => Any(all.Operands.Select(operand => Fails(operand, given))),
        _ => All(((Junction)predicate).Operands.Select(operand => Fails(operand, given))),
    };

    /// <summary>Whether the table lacks a column that the sum needs.</summary>
    public bool IsAbsent(Linear sum) => _simpler.Of(sum) is null;

    /// <summary>True where the sum is given and is at least 0.</summary>
    public Fragment AtLeastZero(Linear sum) => Of(new AtLeastZero(sum));

    private Fragment Write(Term term)
    {
        if (_written.TryGetValue(term, out var known))
            return known;
        var value = Define(term);
        var isSimple = term is InputTerm or SumTerm { Sum.IsConstant: true } || value == Fragment.Null;
        var hasName = term is { Name: not null } and not SumTerm { Sum.Parts.Count: 1 };
        if (!isSimple && (hasName || value.Length > LongestInPlace || value.Depth > DeepestInPlace))
            value = steps.Add(Stage.Values, term.Name ?? "value", value);
        else if (!isSimple && term is SumTerm or ProductTerm or QuotientTerm)
            value = $"({value})";
        value.IsNeverNull |= term is SumTerm { Sum.IsConstant: true };
        return _written[term] = value;
    }

    private Fragment Write(Linear sum)
    {
        var constant = (sum.Constant.Sign, dialect.Integer(BigInteger.Abs(sum.Constant)));
        var pieces = sum.Parts
            .Select(part => (part.Factor.Sign, Text: Times(BigInteger.Abs(part.Factor), Summand(part.Term))))
            .Concat(sum.Constant.IsZero && !sum.IsConstant ? [] : [constant])
            .OrderBy(piece => piece.Sign < 0);
        return Fragment.Join("", pieces.Select((piece, i) =>
            Fragment.Of($"{(i == 0 ? (piece.Sign < 0 ? "0 - " : "") : piece.Sign < 0 ? " - " : " + ")}{piece.Text}")));
    }

    private Fragment Write(Predicate predicate) => predicate switch
    {
        AtLeastZero test when _simpler.Terms.Spell(test) is var (first, second, isLess, isStrict) =>
            $"{Write(first)} {(isLess ? "<" : ">")}{(isStrict ? "" : "=")} {Write(second)}",
        Presence presence => presence.IsGiven ? IsGiven(Write(presence.Term)) : IsNull(Write(presence.Term)),
        Observation observation => $"{Write(observation.Term)} = {(observation.IsYes ? 1 : 0)}",
        Junction { IsAll: true, Operands: [AtLeastZero a, AtLeastZero b] } when a.Sum.Equals(-b.Sum) =>
            $"{Write(a.Sum.Sides.Left)} = {Write(a.Sum.Sides.Right)}",
        Junction { IsAll: true } all => All(all.Operands.Select(Write)),
        _ => Any(((Junction)predicate).Operands.Select(Write)),
    };

    // A bent line, such as the A-line, is compared with in rule after rule.
    private Fragment Summand(Term term) => term is ExtremeTerm { IsAbsolute: false } extreme
        ? steps.Add(Stage.Values, extreme.IsMax ? "greater" : "lesser", Write(term))
        : Write(term);

    private Fragment Is(InputTerm observation, bool yes) =>
        Of(observation) == Fragment.Null ? (yes ? False : True) : $"{Of(observation)} = {(yes ? 1 : 0)}";

    private Fragment Times(BigInteger factor, Fragment value) => factor.IsOne ? value : $"{dialect.Integer(factor)} * {value}";

    private Fragment Define(Term term) => term switch
    {
        InputTerm input => inputs[input.Input.Index],
        ChoiceTerm choice => Choice(choice),
        _ when term is MissingTerm || term.Operands.Any(operand => Write(operand) == Fragment.Null) => Fragment.Null,
        SumTerm { Sum: { IsConstant: true } sum } => sum.Constant.Sign < 0 ? $"({dialect.Integer(sum.Constant)})" : Write(sum),
        SumTerm sum => Write(sum.Sum),
        ProductTerm => $"{Write(term.Operands[0])} * {Write(term.Operands[1])}",
        QuotientTerm quotient => Quotient(quotient),
        ExtremeTerm { IsAbsolute: true } => dialect.Absolute(Write(term.Operands[0])),
        _ => Extreme(((ExtremeTerm)term).IsMax, Write(term.Operands[0]), Write(term.Operands[1])),
    };

    // GREATEST and LEAST skip a NULL in most engines.
    private static Fragment Extreme(bool isMax, Fragment a, Fragment b) =>
        Case([($"{a} >= {b}", isMax ? a : b), ($"{a} < {b}", isMax ? b : a)]);

    // A choice between literals would be of 32 bits, and could overflow when it is multiplied.
    private Fragment Choice(ChoiceTerm choice)
    {
        var (then, otherwise) = (Write(choice.Then), Write(choice.Else));
        var value = If(Write(choice.Condition), then, otherwise);
        var isWide = (then.Uses.Count > 0 && value != otherwise && choice.Then is not SumTerm { Sum.IsConstant: true })
            || (otherwise.Uses.Count > 0 && value != then);
        return isWide || value == Fragment.Null ? value : $"CAST({value} AS {dialect.IntegerType})";
    }

    // Engines divide toward zero, so a dividend that can be negative is first brought down to a multiple.
    private Fragment Quotient(QuotientTerm quotient)
    {
        var (top, bottom) = (Write(quotient.Operands[0]), Write(quotient.Operands[1]));
        if (quotient.FixedDivisor is null)
            bottom = $"NULLIF({bottom}, 0)"; // it is 0 only in an invalid row, which must not stop the query
        if (quotient.Operands[0].Low.Sign < 0)
            top = $"({top} - ({top} % {bottom} + {bottom}) % {bottom})";
        return $"{top} {dialect.Divide} {bottom}";
    }
}
