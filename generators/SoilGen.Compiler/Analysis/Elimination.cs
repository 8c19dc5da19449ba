using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// Fourier-Motzkin elimination over whole numbers, with each term held to its range. A contradiction is a proof;
/// its absence nearly always means that there is a solution, and <see cref="Solve"/> then looks for one.
/// </summary>
internal sealed class Elimination
{
    private const int MostBacktracks = 200;

    private readonly List<(Term Term, List<Linear> Bounds)> _stages = [];
    private readonly Effort _effort;
    private Dictionary<Linear, Linear> _tightest = new(Linear.ByDirection);

    /// <param name="constraints">Sums that must each be at least 0.</param>
    /// <param name="effort">Is charged for the work.</param>
    /// <param name="kept">Terms not to eliminate, so that <see cref="Shadow"/> says what holds of them.</param>
    public Elimination(IReadOnlyList<Linear> constraints, Effort effort, params Term[] kept)
    {
        _effort = effort;
        var terms = constraints.SelectMany(c => c.Terms).Distinct().ToList();
        foreach (var constraint in constraints.Concat(terms.SelectMany(RangeOf)))
            Add(constraint);
        terms.RemoveAll(kept.Contains);
        while (terms.Count > 0 && !IsContradictory)
        {
            var next = terms.Count == 1 ? terms[0] : Cheapest(terms);
            terms.Remove(next);
            Eliminate(next);
        }
    }

    public bool IsContradictory { get; private set; }

    public IEnumerable<Linear> Shadow => IsContradictory ? [] : _tightest.Values;

    public static IEnumerable<Linear> RangeOf(Term term) =>
        [Linear.Variable(term) + -term.Low, -Linear.Variable(term) + term.High];

    /// <summary>A solution in round numbers, or null if none was found. Each attempt looks in another place.</summary>
    public Dictionary<Term, BigInteger>? Solve(int attempt)
    {
        Dictionary<Term, BigInteger> values = [];
        var backtracks = 0;
        return !IsContradictory && Assign(_stages.Count - 1) ? values : null;

        bool Assign(int stage)
        {
            if (stage < 0)
                return true;
            var (low, high) = Bounds(stage, values);
            var term = _stages[stage].Term;
            BigInteger[] candidates = low > high ? [] : [RoundNumber(term, low, high, attempt), low, high, low + 1, high - 1];
            foreach (var value in candidates.Where(c => c >= low && c <= high).Distinct()
                .TakeWhile(_ => backtracks < MostBacktracks))
            {
                values[term] = value;
                if (Assign(stage - 1))
                    return true;
                backtracks++;
            }
            return false;
        }
    }

    // At first near the middle of a narrow range and low in a wide one, with as few digits as will do.
    private static BigInteger RoundNumber(Term term, BigInteger low, BigInteger high, int attempt)
    {
        var usual = term.Unit.Sign > 0 ? (20 / term.Unit).Round().Numerator : 20;
        var percent = (attempt * ((attempt * 7) + (term.Id * 31) + 13) % 97) + 2;
        var reach = attempt == 0
            ? BigInteger.Min((high - low) / 2, usual)
            : BigInteger.Min(high - low, usual * 5) * percent / 100;
        var grain = BigInteger.One;
        while (grain * 10 <= reach)
            grain *= 10;
        return Rational.Of(low + reach, grain).Round().Numerator * grain;
    }

    private (BigInteger Low, BigInteger High) Bounds(int stage, Dictionary<Term, BigInteger> values)
    {
        var (term, bounds) = _stages[stage];
        var (low, high) = (term.Low, term.High);
        _effort.Spend(bounds.Count);
        foreach (var bound in bounds)
        {
            var factor = bound.FactorOf(term);
            var rest = bound.Parts.Where(p => p.Term != term)
                .Aggregate(bound.Constant, (sum, p) => sum + (p.Factor * values[p.Term]));
            if (factor.Sign > 0)
                low = BigInteger.Max(low, -Rational.FloorDivide(rest, factor));
            else
                high = BigInteger.Min(high, Rational.FloorDivide(rest, -factor));
        }
        return (low, high);
    }

    // A term whose lower or upper bounds all have a factor of 1 goes without loss on whole numbers, so those go first.
    private Term Cheapest(List<Term> terms)
    {
        var (best, least) = ((Term?)null, long.MaxValue);
        foreach (var term in terms)
        {
            var (lower, upper, lowerExact, upperExact) = (0L, 0L, true, true);
            foreach (var constraint in _tightest.Values)
            {
                var factor = constraint.FactorOf(term);
                if (factor.Sign > 0)
                    (lower, lowerExact) = (lower + 1, lowerExact && factor.IsOne);
                else if (factor.Sign < 0)
                    (upper, upperExact) = (upper + 1, upperExact && factor == BigInteger.MinusOne);
            }
            _effort.Spend(1 + (_tightest.Count / 16));

            // Half of a fraction goes early, so that a solution rounds the inputs and not the half.
            var cost = (term is ChoiceTerm { IsFractionPart: true } ? 0 : lower * upper)
                + (lowerExact || upperExact ? 0 : int.MaxValue);
            if (cost < least)
                (best, least) = (term, cost);
        }
        return best!;
    }

    private void Eliminate(Term term)
    {
        var before = _tightest.Values;
        _tightest = new(Linear.ByDirection);
        List<Linear> lowers = [], uppers = [];
        foreach (var constraint in before)
        {
            if (constraint.FactorOf(term).Sign is var sign && sign == 0)
                _tightest.Add(constraint, constraint);
            else
                (sign > 0 ? lowers : uppers).Add(constraint);
        }
        _stages.Add((term, [.. lowers, .. uppers]));
        foreach (var lower in lowers)
        {
            foreach (var upper in uppers.TakeWhile(_ => !IsContradictory))
                Add(Linear.Combine(lower, -upper.FactorOf(term), upper, lower.FactorOf(term)));
        }
    }

    private void Add(Linear constraint)
    {
        _effort.Spend(1 + constraint.Parts.Count);
        if (constraint.IsConstant)
        {
            IsContradictory |= constraint.Constant.Sign < 0;
            return;
        }
        constraint = constraint.Tightened();
        if (!_tightest.TryGetValue(constraint, out var known) || constraint.Constant < known.Constant)
            _tightest[constraint] = constraint;
    }
}
