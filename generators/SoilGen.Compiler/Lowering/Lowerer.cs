using System.Globalization;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Lowering;

/// <summary>
/// Clears the denominators from a spec's arithmetic, leaving whole numbers that doubles hold exactly:
/// <c>y &gt;= 0.25 * (x - 2)</c> becomes <c>4y + 2k &gt;= x</c> in counts of steps.
/// </summary>
internal sealed class Lowerer(TermTable terms)
{
    private readonly Dictionary<Definition, Quantity> _definitions = [];
    private Quantity? _lineArgument;

    public TermTable Terms => terms;

    /// <summary>Every divisor met. Clearing one is sound only if it is positive, which the prover must show.</summary>
    public Dictionary<Linear, Place> Divisors { get; } = [];

    public Quantity Number(Expression expression) => At(expression, () => expression switch
    {
        Constant constant => Quantity.Of(constant.Value, Linear.One, Linear.One, []),
        InputUse use when terms.Input(use.Input) is var term => Whole(term.Unit, Linear.Of(term)),
        DefinitionUse use => NumberOf(use.Definition),
        LineUse use => HeightOf(use.Line, Number(use.Argument)),
        Arithmetic { Operation: Operation.Otherwise } fallback => Fallback(fallback),
        Arithmetic arithmetic =>
            Apply(arithmetic.Operation, Number(arithmetic.Left), Number(arithmetic.Right), arithmetic.Right.Place),
        Absolute absolute when Number(absolute.Value) is var value =>
            value with { Top = terms.Extreme(isMax: true, value.Top, -value.Top) },
        Rounded rounded => Round(Number(rounded.Value), rounded.Step),
        Conditional conditional => Choose(Known(conditional.Condition, true), Number(conditional.Then),
            conditional.Else is null ? null : Choose(Known(conditional.Condition, false), Number(conditional.Else), null)),
        _ => _lineArgument!,
    });

    /// <summary>Holds where the condition is known to have this truth value, whatever is missing.</summary>
    public Predicate Known(Expression condition, bool truth) => Lower(condition, truth, strict: true);

    /// <summary>
    /// The condition on a sample with nothing missing. Here <c>min</c> and <c>max</c> are split into linear cases,
    /// and tests that the ranges settle are dropped.
    /// </summary>
    public Predicate Complete(Expression condition, bool truth) => Lower(condition, truth, strict: false);

    /// <summary>
    /// A comparison, an observation or a test of presence, as the roots without which it has no answer, and a predicate that
    /// is its answer where those are given.
    /// </summary>
    public (Predicate Holds, IReadOnlyList<Term> Reads) Ask(Expression condition)
    {
        if (condition is not Comparison comparison)
            return (Known(condition, true), []);
        var reads = BothRead(Number(comparison.Left), Number(comparison.Right));
        try
        {
            return (Compare(comparison, truth: true, strict: true), reads);
        }
        catch (InexactException)
        {
            // Split into linear cases, less those that the ranges settle, it was found to be exact.
            return (Complete(comparison, true), reads);
        }
    }

    /// <summary>A top made missing wherever the quantity is, even by way of a root that cancelled.</summary>
    public Linear Strict(Linear top, Quantity quantity) =>
        terms.Choice(terms.AllGiven(quantity.Reads.Except(top.Roots).Except(quantity.Bottom.Roots)), top, null);

    public static T At<T>(Expression expression, Func<T> lower)
    {
        try
        {
            return lower();
        }
        catch (InexactException inexact)
        {
            var size = ((double)inexact.Magnitude).ToString("0.0e0", CultureInfo.InvariantCulture);
            throw new SpecException(Problem.Inexact, expression.Place,
                $"With its denominators cleared this could reach {size}, and only whole numbers up to 9.0e15 are exact. "
                + "Narrow the range of an input, take a larger step, or round a part first.");
        }
    }

    private static Quantity Whole(Rational scale, Linear top) => Quantity.Of(scale, top, Linear.One, top.Roots);

    private static IReadOnlyList<Term> BothRead(Quantity a, Quantity b) => Term.RootsOf(a.Reads.Concat(b.Reads));

    private static void NameTerm(Term term, string name, Rational unit)
    {
        if (term.Name is null)
            (term.Name, term.Unit) = (name, unit);
    }

    private Predicate Lower(Expression condition, bool truth, bool strict) => At(condition, () => condition switch
    {
        InputUse use => terms.Observation(terms.Input(use.Input), truth),
        DefinitionUse use => Lower(use.Definition.Body, truth, strict),
        Negation negation => Lower(negation.Condition, !truth, strict),
        AllOf or AnyOf => terms.Junction(condition is AllOf == truth, condition.Operands.Select(o => Lower(o, truth, strict))),
        IsGiven given => terms.Junction(truth, Number(given.Value).Reads.Select(root => terms.Presence(root, truth))),
        _ => Compare((Comparison)condition, truth, strict),
    });

    private Predicate Compare(Comparison comparison, bool truth, bool strict)
    {
        var difference = Apply(Operation.Subtract, Number(comparison.Left), Number(comparison.Right), comparison.Place);
        var top = difference.Top;
        Linear[] sums = comparison.Relation switch
        {
            Relation.Less => [top.Opposite],
            Relation.AtMost => [-top],
            Relation.Equal => [top, -top],
            Relation.AtLeast => [top],
            _ => [top + -1],
        };
        var test = terms.Junction(
            truth, sums.Select(sum => truth ? sum : sum.Opposite).Select(sum => strict ? AtLeastZero(sum) : Split(sum)));
        return strict ? terms.All(terms.AllGiven(difference.Reads.Except(top.Roots)), test) : test;
    }

    private Predicate AtLeastZero(Linear sum)
    {
        var (left, right) = sum.Tightened().Sides;
        TermTable.Exact(left);
        TermTable.Exact(right);
        return terms.AtLeastZero(sum);
    }

    private Predicate Split(Linear sum)
    {
        terms.Effort.Spend(20);
        if (sum.Low.Sign >= 0 || sum.High.Sign < 0)
            return sum.Low.Sign >= 0 ? terms.True : terms.False;
        if (sum.Terms.OfType<ExtremeTerm>().FirstOrDefault() is not { } extreme)
            return AtLeastZero(sum);
        var needsBoth = extreme.IsMax != (sum.FactorOf(extreme).Sign > 0);
        return terms.Junction(needsBoth, extreme.Operands.Select(operand => Split(sum.Replace(extreme, Linear.Of(operand)))));
    }

    private Quantity NumberOf(Definition definition)
    {
        if (_definitions.TryGetValue(definition, out var known))
            return known;
        var value = _definitions[definition] = Number(definition.Body);
        if (value.Top.Magnitude <= TermTable.ExactLimit && !value.Top.IsConstant)
            NameTerm(terms.Sum(value.Top), definition.Name + (value.IsFraction ? "_top" : ""), value.Scale);
        if (value.IsFraction)
            NameTerm(terms.Sum(value.Bottom), definition.Name + "_bottom", 1);
        return value;
    }

    private Quantity HeightOf(Line line, Quantity x)
    {
        (var outer, _lineArgument) = (_lineArgument, x);
        var height = Number(line.Body);
        _lineArgument = outer;
        return height;
    }

    private Quantity Apply(Operation operation, Quantity a, Quantity b, Place second)
    {
        terms.Effort.Spend(10);
        if (operation == Operation.Multiply)
            return Quantity.Of(a.Scale * b.Scale, terms.Product(a.Top, b.Top), terms.Product(a.Bottom, b.Bottom), BothRead(a, b));
        if (operation == Operation.Divide)
            return Divide(a, b, second);

        var unit = Rational.CommonUnit(a.Scale, b.Scale);
        var (left, right, bottom) = a.Bottom.Equals(b.Bottom)
            ? (a.In(unit), b.In(unit), a.Bottom)
            : (terms.Product(a.In(unit), b.Bottom), terms.Product(b.In(unit), a.Bottom), terms.Product(a.Bottom, b.Bottom));
        var top = operation switch
        {
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            _ => terms.Extreme(operation == Operation.Max, left, right),
        };
        return Quantity.Of(unit, top, bottom, BothRead(a, b));
    }

    private Quantity Divide(Quantity a, Quantity b, Place place)
    {
        if (b.Scale.Sign == 0)
            throw new SpecException(Problem.BadDivisor, place, "This divisor is 0.");
        var sign = b.Top.IsConstant ? b.Top.Constant.Sign : 1;
        if (!b.Top.IsConstant)
        {
            Divisors.TryAdd(b.Top, place);
            terms.Share(b.Top);
        }
        var (top, bottom) = a.Bottom.Equals(b.Bottom)
            ? (a.Top, b.Top)
            : (terms.Product(a.Top, b.Bottom), terms.Product(a.Bottom, b.Top));
        return Quantity.Of(a.Scale / b.Scale, top * sign, bottom * sign, BothRead(a, b));
    }

    // Halves go up: round(n / d) = floor((2n + d) / 2d).
    private Quantity Round(Quantity value, Rational step)
    {
        var steps = value.Scale / step;
        var bottom = value.Bottom * steps.Denominator;
        return Quantity.Of(
            step, terms.Quotient((value.Top * (2 * steps.Numerator)) + bottom, bottom * 2), Linear.One, value.Reads);
    }

    private Quantity Fallback(Arithmetic fallback)
    {
        var (condition, first) = fallback.Left is Conditional { Else: null } only
            ? (Known(only.Condition, true), Number(only.Then))
            : (terms.True, Number(fallback.Left));
        return Choose(terms.All(condition, terms.AllGiven(first.Reads)), first, Number(fallback.Right));
    }

    private Quantity Choose(Predicate condition, Quantity then, Quantity? otherwise)
    {
        var (scale, bottom) = (Rational.CommonUnit(then.Scale, otherwise?.Scale ?? 0), then.Bottom);
        Linear top;
        if (otherwise is null || !(then.IsFraction || otherwise.IsFraction))
        {
            top = terms.Choice(
                condition, Strict(then.In(scale), then), otherwise is null ? null : Strict(otherwise.In(scale), otherwise));
        }
        else
        {
            // Each fraction keeps its own scale, since a common one would multiply the larger of them out of range.
            Linear Top(Quantity q) => Strict(q.Top * q.Scale.Numerator, q);
            Linear Bottom(Quantity q) => q.Bottom * q.Scale.Denominator;
            top = terms.Choice(condition, Top(then), Top(otherwise), isFractionPart: true);
            (scale, bottom) = (1, terms.Choice(condition, Bottom(then), Bottom(otherwise), isFractionPart: true));
        }
        var reads = Term.RootsOf(top.Terms.Concat(bottom.Terms));

        // A choice between 0 and missing is the same in every unit, which a scale of 0 says.
        return scale.Sign == 0 ? new(scale, top, bottom, reads) : Quantity.Of(scale, top, bottom, reads);
    }
}
