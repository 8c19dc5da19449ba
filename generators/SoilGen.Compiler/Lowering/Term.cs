using System.Numerics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Lowering;

/// <summary>
/// A whole number that a double holds exactly, or NaN where it is missing. Terms are interned by
/// <see cref="TermTable"/>, and a term's id is above those of its operands.
/// </summary>
internal abstract class Term(params Term[] operands)
{
    private IReadOnlyList<Term>? _roots;

    public int Id { get; set; }

    public IReadOnlyList<Term> Operands { get; } = operands;

    /// <summary>The least value in a valid sample.</summary>
    public BigInteger Low { get; init; }

    /// <summary>The greatest value in a valid sample.</summary>
    public BigInteger High { get; init; }

    public BigInteger Magnitude => BigInteger.Max(BigInteger.Abs(Low), BigInteger.Abs(High));

    /// <summary>The spec's name for it, if it has one.</summary>
    public string? Name { get; set; }

    /// <summary>What one count stands for, where it has a name.</summary>
    public Rational Unit { get; set; } = 1;

    /// <summary>The inputs and choices under it. It is missing exactly where one of them is.</summary>
    public IReadOnlyList<Term> Roots => _roots ??= this is InputTerm or ChoiceTerm or MissingTerm ? [this] : RootsOf(Operands);

    /// <summary>False for a root that is sure to be given, such as <c>x otherwise 0</c>.</summary>
    public bool CanBeMissing { get; init; } = true;

    public static IReadOnlyList<Term> RootsOf(IEnumerable<Term> terms) =>
        [.. terms.SelectMany(t => t.Roots).Distinct().OrderBy(t => t.Id)];

    /// <summary>These terms and all that they are computed from, operands first.</summary>
    public static IReadOnlyList<Term> Closure(IEnumerable<Term> terms)
    {
        HashSet<Term> found = [];
        for (var pending = new Stack<Term>(terms); pending.Count > 0;)
        {
            if (pending.Pop() is var term && !found.Add(term))
                continue;
            foreach (var operand in term is ChoiceTerm choice ? term.Operands.Concat(choice.Condition.Terms) : term.Operands)
                pending.Push(operand);
        }
        return [.. found.OrderBy(term => term.Id)];
    }
}

/// <summary>An input as a count of its steps.</summary>
internal sealed class InputTerm(Input input) : Term
{
    public Input Input { get; } = input;
}

internal sealed class MissingTerm : Term;

/// <summary>A sum, or with no terms in it, a constant.</summary>
internal sealed class SumTerm(Linear sum) : Term([.. sum.Terms])
{
    public Linear Sum { get; } = sum;
}

internal sealed class ProductTerm(Term left, Term right) : Term(left, right);

/// <summary>Division by a positive number, rounded down.</summary>
internal sealed class QuotientTerm(Term dividend, Term divisor) : Term(dividend, divisor)
{
    public Linear Dividend => Linear.Of(Operands[0]);

    public BigInteger? FixedDivisor => Operands[1] is SumTerm { Sum.IsConstant: true } divisor ? divisor.Sum.Constant : null;
}

internal sealed class ExtremeTerm(bool isMax, Term left, Term right) : Term(left, right)
{
    public bool IsMax { get; } = isMax;

    public bool IsAbsolute => IsMax && Linear.Of(Operands[0]).Equals(-Linear.Of(Operands[1]));
}

internal sealed class ChoiceTerm(Predicate condition, Term then, Term otherwise) : Term(then, otherwise)
{
    public Predicate Condition { get; } = condition;

    public Term Then => Operands[0];

    public Term Else => Operands[1];

    /// <summary>Whether it is only the top or the bottom of a fraction, and means nothing alone.</summary>
    public bool IsFractionPart { get; init; }
}
