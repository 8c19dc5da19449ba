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
        var simpler = Simplify(term) is not { } sum ? Terms.Missing
            : Terms.Sum(term is ChoiceTerm ? sum : Terms.Choice(CancelledGiven(term.Operands, sum), sum, null));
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

    /// <summary>It drops the comparisons that the ranges settle, so it is not for the checks of those ranges.</summary>
    public Predicate Of(Predicate predicate) => predicate switch
    {
        AtLeastZero test when source.SidesOf(test) is var (left, right) =>
            Of(left - right) is not { High.Sign: >= 0 } sum ? Terms.False
            : sum.Low.Sign >= 0 ? AllGiven(test.Sum.Terms)
            : Terms.All(CancelledGiven(test.Sum.Terms, sum), Terms.AtLeastZero(sum)),
        Presence presence => presence.IsGiven ? AllGiven([presence.Term]) : Terms.Not(AllGiven([presence.Term])),
        Observation observation => Of(observation.Term) is InputTerm seen
            ? Terms.Observation(seen, observation.IsYes)
            : observation.IsYes ? Terms.False : Terms.True,
        Junction { IsAll: true } all => AllOf([.. all.Operands.Select(Of)]),
        _ => Terms.Any(((Junction)predicate).Operands.Select(Of)),
    };

    /// <summary>Holds where every one of these terms of the spec has a value.</summary>
    public Predicate AllGiven(IEnumerable<Term> terms) =>
        Term.RootsOf(terms.Select(Of)) is var roots && roots.Contains(Terms.Missing)
            ? Terms.False
            : Terms.AllGiven(roots.Where(root => root.CanBeMissing));

    /// <summary>Without <c>b</c>, <c>(b otherwise a) - a</c> is 0, but it is still missing where <c>a</c> is.</summary>
    private Predicate CancelledGiven(IEnumerable<Term> operands, Linear simpler) =>
        Terms.AllGiven(Term.RootsOf(operands.Select(Of)).Except(simpler.Roots).Where(root => root.CanBeMissing));

    // A comparison already says that what it reads is given.
    private Predicate AllOf(List<Predicate> operands) => Terms.All(operands.Where(operand =>
        operand is not Presence { IsGiven: true } given
            || !operands.OfType<AtLeastZero>().Any(test => test.Sum.Roots.Contains(given.Term))));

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
        return otherwise is null && (then is null || Terms.All(AllGiven([choice.Then]), condition) == AllGiven([choice.Then]))
            ? then
            : Terms.Choice(condition, then ?? Linear.Of(Terms.Missing), otherwise, choice.IsFractionPart);
    }
}
