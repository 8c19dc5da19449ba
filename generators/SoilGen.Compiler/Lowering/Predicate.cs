namespace SoilGen.Compiler.Lowering;

/// <summary>A two-valued condition on terms. Predicates are interned by <see cref="TermTable"/>.</summary>
internal abstract class Predicate
{
    public int Id { get; set; }

    /// <summary>The comparisons, presence tests and observations in it, in order.</summary>
    public virtual IEnumerable<Predicate> Leaves => [this];

    public IEnumerable<Term> Terms => Leaves.SelectMany(leaf => leaf switch
    {
        AtLeastZero comparison => comparison.Sum.Terms,
        Presence presence => [presence.Term],
        _ => [((Observation)leaf).Term],
    });
}

/// <summary>False where the sum is missing.</summary>
internal sealed class AtLeastZero(Linear sum) : Predicate
{
    public Linear Sum { get; } = sum;
}

internal sealed class Presence(Term term, bool isGiven) : Predicate
{
    public Term Term { get; } = term;

    public bool IsGiven { get; } = isGiven;
}

internal sealed class Observation(InputTerm term, bool isYes) : Predicate
{
    public InputTerm Term { get; } = term;

    public bool IsYes { get; } = isYes;
}

/// <summary>All or any of its operands. With none, it is the constant true or false.</summary>
internal sealed class Junction(bool isAll, IReadOnlyList<Predicate> operands) : Predicate
{
    public bool IsAll { get; } = isAll;

    public IReadOnlyList<Predicate> Operands { get; } = operands;

    public override IEnumerable<Predicate> Leaves => Operands.SelectMany(operand => operand.Leaves);
}
