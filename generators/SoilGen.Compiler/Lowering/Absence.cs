using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Lowering;

/// <summary>
/// Simplifies terms and predicates for samples that lack some inputs altogether: without <c>b</c>, <c>a otherwise b</c> is
/// <c>a</c>. The simpler ones go in a table of their own, so that the spec's is only read.
/// </summary>
internal sealed class Absence(TermTable source, IReadOnlyCollection<Input> absent)
{
    private readonly Dictionary<Term, Term> _simpler = [];

    // Simplifying takes fewer steps than lowering did, and that was within the limit.
    public TermTable Terms { get; } = new(new Effort(long.MaxValue, CancellationToken.None));

    /// <summary>A <see cref="MissingTerm"/> where it can have no value.</summary>
    public Term Of(Term term)
    {
        if (_simpler.TryGetValue(term, out var known))
            return known;
        var simpler = Simplify(term) is { } sum ? Terms.Sum(sum) : Terms.Missing;
        if (simpler.Name is null)
            (simpler.Name, simpler.Unit) = (term.Name, term.Unit);
        return _simpler[term] = simpler;
    }

    /// <summary>Null where it can have no value. A sum within it stays one term, so nothing grows past what is exact.</summary>
    public Linear? Of(Linear sum)
    {
        var simpler = Linear.Of(sum.Constant);
        foreach (var (term, factor) in sum.Parts)
        {
            if (Operand(term) is not { } operand)
                return null;
            simpler += operand * factor;
        }
        return simpler;
    }

    public Predicate Of(Predicate predicate) => predicate switch
    {
        AtLeastZero test when source.SidesOf(test) is var (left, right) =>
            Of(left - right) is { } sum ? Terms.AtLeastZero(sum) : Terms.False,
        Presence presence => presence.IsGiven ? AllGiven([presence.Term]) : Terms.Not(AllGiven([presence.Term])),
        Observation observation => Of(observation.Term) is InputTerm seen
            ? Terms.Observation(seen, observation.IsYes)
            : observation.IsYes ? Terms.False : Terms.True,
        _ => Terms.Junction(((Junction)predicate).IsAll, ((Junction)predicate).Operands.Select(Of)),
    };

    /// <summary>Holds where every one of these terms of the spec has a value.</summary>
    public Predicate AllGiven(IEnumerable<Term> terms) =>
        Term.RootsOf(terms.Select(Of)) is var roots && roots.Contains(Terms.Missing)
            ? Terms.False
            : Terms.AllGiven(roots.Where(root => root.CanBeMissing));

    private Linear? Operand(Term term) => Of(term) switch
    {
        MissingTerm => null,
        SumTerm { Sum.IsConstant: true } constant => constant.Sum,
        var simpler => Linear.Variable(simpler),
    };

    private Linear? Simplify(Term term)
    {
        switch (term)
        {
            case InputTerm { Input: var input }:
                return absent.Contains(input) ? null : Linear.Of(Terms.Input(input));
            case SumTerm sum:
                return Of(sum.Sum);
            case ChoiceTerm choice:
                return Simplify(choice);
        }
        if (term is MissingTerm || Operand(term.Operands[0]) is not { } left || Operand(term.Operands[1]) is not { } right)
            return null;
        return term switch
        {
            ProductTerm => Terms.Product(left, right),
            ExtremeTerm { IsAbsolute: true } when Linear.Of(Of(term.Operands[0])) is var signed =>
                Terms.Extreme(isMax: true, signed, -signed),
            ExtremeTerm extreme => Terms.Extreme(extreme.IsMax, left, right),
            _ => right is { IsConstant: true, Constant.Sign: <= 0 } ? null : Terms.Quotient(left, right),
        };
    }

    private Linear? Simplify(ChoiceTerm choice)
    {
        var condition = Of(choice.Condition);
        if (condition == Terms.True || condition == Terms.False)
            return Operand(condition == Terms.True ? choice.Then : choice.Else);
        var (then, otherwise) = (Operand(choice.Then), Operand(choice.Else));
        return otherwise is null && (then is null || condition == AllGiven([choice.Then]))
            ? then
            : Terms.Choice(condition, then ?? Linear.Of(Terms.Missing), otherwise, choice.IsFractionPart);
    }
}
