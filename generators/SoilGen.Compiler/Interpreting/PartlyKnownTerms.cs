using System.Numerics;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Interpreting;

/// <summary>
/// Works out terms for one sample whose inputs may be ranges. Known values are put in, and what remains is a linear form in
/// the terms that stay open. So with two factors of a product known, a test of it is an exact test of the third.
/// </summary>
/// <param name="lows">The least value of each input, with NaN for missing and 1 for yes.</param>
/// <param name="highs">The greatest value of each input.</param>
internal sealed class PartlyKnownTerms(double[] lows, double[] highs)
{
    private readonly Dictionary<Term, Value> _values = [];
    private readonly Dictionary<Term, OpenTerm> _open = [];

    public bool IsRange(Term term) => term is InputTerm && Of(term) is { IsGiven: true, Form.IsConstant: false };

    /// <summary>Whether a form is open only through values that are given as ranges.</summary>
    public bool RestsOnRanges(Linear form) => form.Terms.All(term => _values[term].IsGiven == true);

    /// <summary>What is known of an open term, as constraints.</summary>
    public IEnumerable<Linear> FactsOf(Term term) =>
        [Linear.Variable(term) + -_open[term].Low, -Linear.Variable(term) + _open[term].High, .. _open[term].Facts];

    public Value Of(Term term) => _values.TryGetValue(term, out var value) ? value : _values[term] = term switch
    {
        InputTerm input => OfInput(input),
        SumTerm sum => Of(sum.Sum),
        ProductTerm => OfProduct(term, Of(term.Operands[0]), Of(term.Operands[1])),
        QuotientTerm => OfQuotient(term, Of(term.Operands[0]), Of(term.Operands[1])),
        ExtremeTerm extreme => OfExtreme(extreme, Of(term.Operands[0]), Of(term.Operands[1])),
        ChoiceTerm choice => OfChoice(choice),
        _ => new(Linear.Of(0), IsGiven: false),
    };

    public Value Of(Linear sum)
    {
        var (form, isGiven) = (Linear.Of(sum.Constant), (bool?)true);
        foreach (var (term, factor) in sum.Parts)
        {
            var value = Of(term);
            (form, isGiven) = (Linear.Combine(form, 1, value.Form, factor), isGiven & value.IsGiven);
        }
        return new(form, isGiven);
    }

    public (BigInteger Low, BigInteger High) Bounds(Linear form)
    {
        var (low, high) = (form.Constant, form.Constant);
        foreach (var (term, factor) in form.Parts)
        {
            var (atLow, atHigh) = (factor * _open[term].Low, factor * _open[term].High);
            (low, high) = (low + BigInteger.Min(atLow, atHigh), high + BigInteger.Max(atLow, atHigh));
        }
        return (low, high);
    }

    /// <summary>Whether a form is at least 0; null if that depends on the open terms.</summary>
    public bool? IsAtLeastZero(Linear form) =>
        Bounds(form) is var (low, high) && low.Sign >= 0 ? true : high.Sign < 0 ? false : null;

    /// <summary>Null where the answer differs within the ranges. A comparison with a missing value is false.</summary>
    public bool? Holds(Predicate predicate) => predicate switch
    {
        AtLeastZero test when Of(test.Sum) is var value => value.IsGiven & IsAtLeastZero(value.Form),
        Presence presence => Of(presence.Term).IsGiven ^ !presence.IsGiven,
        Observation observation => lows[observation.Term.Input.Index] > 0 == observation.IsYes,
        Junction { IsAll: true } all => all.Operands.Aggregate((bool?)true, (holds, next) => holds & Holds(next)),
        _ => ((Junction)predicate).Operands.Aggregate((bool?)false, (holds, next) => holds | Holds(next)),
    };

    private Value OfInput(InputTerm term)
    {
        var input = term.Input;
        if (double.IsNaN(input.Snap(highs[input.Index])) && double.IsNaN(input.Snap(lows[input.Index])))
            return Unknown(term, isGiven: false);

        // One step outside the input's range is enough for its check to fire.
        BigInteger Steps(double value) =>
            new(Math.Clamp(Math.Floor((value * input.SnapScale) + 0.5), input.LeastSteps - 1, input.MostSteps + 1));
        var (low, high) = (Steps(lows[input.Index]), Steps(highs[input.Index]));
        return high < term.Low || low > term.High
            ? new(Linear.Of(low), IsGiven: true)
            : Open(term, BigInteger.Max(low, term.Low), BigInteger.Min(high, term.High), isGiven: true);
    }

    private Value OfProduct(Term term, Value left, Value right)
    {
        var isGiven = left.IsGiven & right.IsGiven;
        if (left.Form.IsConstant || right.Form.IsConstant)
            return new(left.Form.IsConstant ? right.Form * left.Form.Constant : left.Form * right.Form.Constant, isGiven);
        var (a, b) = (Bounds(left.Form), Bounds(right.Form));
        BigInteger[] corners = [a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High];
        return Open(term, corners.Min(), corners.Max(), isGiven);
    }

    private Value OfQuotient(Term term, Value dividend, Value divisor)
    {
        var (a, b) = (Bounds(dividend.Form), Bounds(divisor.Form));
        BigInteger[] ends = [a.Low, a.High], divisors = [BigInteger.Max(1, b.Low), BigInteger.Max(1, b.High)];
        var corners = ends.SelectMany(end => divisors.Select(d => Rational.FloorDivide(end, d))).ToList();
        return Open(term, corners.Min(), corners.Max(), dividend.IsGiven & divisor.IsGiven);
    }

    private Value OfExtreme(ExtremeTerm term, Value left, Value right)
    {
        var isGiven = left.IsGiven & right.IsGiven;
        var lead = (left.Form - right.Form) * (term.IsMax ? 1 : -1);
        if (IsAtLeastZero(lead) == true || IsAtLeastZero(-lead) == true)
            return new(IsAtLeastZero(lead) == true ? left.Form : right.Form, isGiven);
        Func<BigInteger, BigInteger, BigInteger> pick = term.IsMax ? BigInteger.Max : BigInteger.Min;
        var (a, b) = (Bounds(left.Form), Bounds(right.Form));
        return Open(term, pick(a.Low, b.Low), pick(a.High, b.High), isGiven);
    }

    private Value OfChoice(ChoiceTerm term)
    {
        if (Holds(term.Condition) is { } holds)
        {
            var taken = Of(holds ? term.Then : term.Else);
            return taken.IsGiven == true ? taken : Unknown(term, taken.IsGiven);
        }
        var (then, otherwise) = (Of(term.Then), Of(term.Else));
        if ((then.IsGiven & otherwise.IsGiven) != true)
            return Unknown(term, then.IsGiven == otherwise.IsGiven ? then.IsGiven : null);
        var (a, b) = (Bounds(then.Form), Bounds(otherwise.Form));
        return Open(term, BigInteger.Min(a.Low, b.Low), BigInteger.Max(a.High, b.High), isGiven: true);
    }

    /// <summary>A missing value could be any, as the planned engines take it to be.</summary>
    private Value Unknown(Term term, bool? isGiven) => Open(term, term.Low, term.High, isGiven);

    private Value Open(Term term, BigInteger low, BigInteger high, bool? isGiven)
    {
        if (low == high)
            return new(Linear.Of(low), isGiven);
        var (value, facts) = (new Value(Linear.Variable(term), isGiven), new List<Linear>());
        (_values[term], _open[term]) = (value, new(low, high, facts));
        facts.AddRange(TestOrder.FactsOf(term).Select(fact => Of(fact).Form));
        return value;
    }

    /// <summary>A term as a form in the open terms, and whether it is given; null if that differs within the ranges.</summary>
    public readonly record struct Value(Linear Form, bool? IsGiven);

    private sealed record OpenTerm(BigInteger Low, BigInteger High, List<Linear> Facts);
}
