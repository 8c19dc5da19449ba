using System.Numerics;
using SoilGen.Compiler.Lowering;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>
/// Writes terms and predicates in 64-bit integers, with NULL for missing. The lowerer has shown that no term of a valid
/// row passes 2^53, which leaves ample room for an invalid one, whose inputs are held within a step of their ranges.
/// </summary>
/// <param name="terms">The table that they are from.</param>
/// <param name="inputs">The column of each input, or NULL.</param>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes the terms that are worth working out once.</param>
internal sealed class TermWriter(TermTable terms, IReadOnlyList<Fragment> inputs, Dialect dialect, Steps steps)
{
    private const int LongestInPlace = 400, DeepestInPlace = 3;

    private readonly Dictionary<Term, Fragment> _written = [];

    /// <summary>The term as an operand: NULL, a constant, a column, or something in brackets.</summary>
    public Fragment Of(Term term)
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
        return _written[term] = value;
    }

    public Fragment Of(Linear sum)
    {
        if (IsAbsent(sum))
            return Fragment.Null;
        var constant = (sum.Constant.Sign, dialect.Integer(BigInteger.Abs(sum.Constant)));
        var pieces = sum.Parts
            .Select(part => (part.Factor.Sign, Text: Times(BigInteger.Abs(part.Factor), Summand(part.Term))))
            .Concat(sum.Constant.IsZero && !sum.IsConstant ? [] : [constant])
            .OrderBy(piece => piece.Sign < 0);
        return Fragment.Join("", pieces.Select((piece, i) =>
            Fragment.Of($"{(i == 0 ? (piece.Sign < 0 ? "0 - " : "") : piece.Sign < 0 ? " - " : " + ")}{piece.Text}")));
    }

    /// <summary>True where the predicate holds. Elsewhere it may be NULL, so it must not be negated.</summary>
    public Fragment Of(Predicate predicate) => predicate switch
    {
        AtLeastZero test => IsAbsent(test.Sum) ? False : AtLeastZero(test.Sum),
        Presence presence => presence.IsGiven ? IsGiven(Of(presence.Term)) : IsNull(Of(presence.Term)),
        Observation observation => Is(observation.Term, observation.IsYes),
        Junction { IsAll: true, Operands: [AtLeastZero a, AtLeastZero b] } when a.Sum.Equals(-b.Sum) =>
            IsAbsent(a.Sum) ? False : $"{Of(a.Sum.Sides.Left)} = {Of(a.Sum.Sides.Right)}",
        Junction { IsAll: true } all => All(all.Operands.Select(Of)),
        _ => Any(((Junction)predicate).Operands.Select(Of)),
    };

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
    public bool IsAbsent(Linear sum) => sum.Terms.Any(term => Of(term) == Fragment.Null);

    /// <summary>The comparison, which is NULL where the sum is missing.</summary>
    public Fragment AtLeastZero(Linear sum)
    {
        var (first, second, isLess, isStrict) = terms.Spell(new AtLeastZero(sum));
        return $"{Of(first)} {(isLess ? "<" : ">")}{(isStrict ? "" : "=")} {Of(second)}";
    }

    // A bent line, such as the A-line, is compared with in rule after rule.
    private Fragment Summand(Term term) => term is ExtremeTerm { IsAbsolute: false } extreme
        ? steps.Add(Stage.Values, extreme.IsMax ? "greater" : "lesser", Of(term))
        : Of(term);

    private Fragment Is(InputTerm observation, bool yes) =>
        Of(observation) == Fragment.Null ? (yes ? False : True) : $"{Of(observation)} = {(yes ? 1 : 0)}";

    private Fragment Times(BigInteger factor, Fragment value) => factor.IsOne ? value : $"{dialect.Integer(factor)} * {value}";

    private Fragment Define(Term term) => term switch
    {
        InputTerm input => inputs[input.Input.Index],
        ChoiceTerm choice => Choice(choice),
        _ when term is MissingTerm || term.Operands.Any(operand => Of(operand) == Fragment.Null) => Fragment.Null,
        SumTerm { Sum: { IsConstant: true } sum } => sum.Constant.Sign < 0 ? $"({dialect.Integer(sum.Constant)})" : Of(sum),
        SumTerm sum => Of(sum.Sum),
        ProductTerm => $"{Of(term.Operands[0])} * {Of(term.Operands[1])}",
        QuotientTerm quotient => Quotient(quotient),
        ExtremeTerm { IsAbsolute: true } => dialect.Absolute(Of(term.Operands[0])),
        _ => Extreme(((ExtremeTerm)term).IsMax, Of(term.Operands[0]), Of(term.Operands[1])),
    };

    // GREATEST and LEAST skip a NULL in most engines.
    private static Fragment Extreme(bool isMax, Fragment a, Fragment b) =>
        Case([($"{a} >= {b}", isMax ? a : b), ($"{a} < {b}", isMax ? b : a)]);

    // A choice between literals would be of 32 bits, and could overflow when it is multiplied.
    private Fragment Choice(ChoiceTerm choice)
    {
        var (then, otherwise) = (Of(choice.Then), Of(choice.Else));
        var value = If(Of(choice.Condition), then, otherwise);
        var isWide = (then.Uses.Count > 0 && value != otherwise && choice.Then is not SumTerm { Sum.IsConstant: true })
            || (otherwise.Uses.Count > 0 && value != then);
        return isWide || value == Fragment.Null ? value : $"CAST({value} AS {dialect.IntegerType})";
    }

    // Engines divide toward zero, so a dividend that can be negative is first brought down to a multiple.
    private Fragment Quotient(QuotientTerm quotient)
    {
        var (top, bottom) = (Of(quotient.Operands[0]), Of(quotient.Operands[1]));
        if (quotient.FixedDivisor is null)
            bottom = $"NULLIF({bottom}, 0)"; // it is 0 only in an invalid row, which must not stop the query
        if (quotient.Operands[0].Low.Sign < 0)
            top = $"({top} - ({top} % {bottom} + {bottom}) % {bottom})";
        return $"{top} {dialect.Divide} {bottom}";
    }
}
