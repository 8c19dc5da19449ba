using System.Numerics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Lowering;

/// <summary>Makes terms and predicates, each distinct one once, and works out every term's range.</summary>
internal sealed class TermTable(Effort effort)
{
    /// <summary>Doubles hold every whole number up to this.</summary>
    public static readonly BigInteger ExactLimit = BigInteger.One << 53;

    private readonly Dictionary<object, Term> _terms = [];
    private readonly Dictionary<object, Predicate> _predicates = [];
    private readonly List<SumTerm> _sharedSums = [];

    public Effort Effort => effort;

    public Term Missing => Intern("missing", () => new MissingTerm());

    public Predicate True => Junction(isAll: true, []);

    public Predicate False => Junction(isAll: false, []);

    /// <summary>Inputs of one name share the term of the first, which is how two specs are compared.</summary>
    public InputTerm Input(Input input) => Intern(
        (input.Name, input.IsObservation),
        () => new InputTerm(input)
        {
            Name = input.Name,
            Unit = input.Step,
            Low = input is { LeastSteps: 0, Range.ZeroIsMissing: true } ? 1 : input.LeastSteps,
            High = input.MostSteps,
        });

    public Term Sum(Linear sum) => sum is { Parts.Count: 1, Constant.IsZero: true } && sum.Parts[0].Factor.IsOne
        ? sum.Parts[0].Term
        : Intern(sum, () => new SumTerm(Exact(sum)) { Low = sum.Low, High = sum.High });

    public Linear Product(Linear a, Linear b)
    {
        if (a.IsConstant || b.IsConstant)
            return a.IsConstant ? b * a.Constant : a * b.Constant;
        var (left, right) = (Sum(a), Sum(b));
        BigInteger[] corners = [left.Low * right.Low, left.Low * right.High, left.High * right.Low, left.High * right.High];
        var key = ("product", Math.Min(left.Id, right.Id), Math.Max(left.Id, right.Id));
        return Exact(Linear.Of(Intern(key, () => new ProductTerm(left, right) { Low = corners.Min(), High = corners.Max() })));
    }

    public Linear Quotient(Linear dividend, Linear divisor)
    {
        if (divisor.IsConstant)
        {
            var shared = BigInteger.GreatestCommonDivisor(dividend.CommonFactor, divisor.Constant);
            (dividend, divisor) = (dividend.DividedBy(shared), divisor.DividedBy(shared));
            if (divisor.Constant.IsOne)
                return dividend;
        }

        // The spare bits keep the rounding of a floating-point division from crossing a whole number.
        Exact(dividend * 8);
        var (top, bottom) = (Sum(dividend), Sum(divisor));
        BigInteger[] ends = [top.Low, top.High], divisors = [BigInteger.Max(1, bottom.Low), BigInteger.Max(1, bottom.High)];
        var corners = ends.SelectMany(end => divisors.Select(d => Rational.FloorDivide(end, d))).ToList();
        return Linear.Of(
            Intern(("quotient", top, bottom), () => new QuotientTerm(top, bottom) { Low = corners.Min(), High = corners.Max() }));
    }

    public Linear Extreme(bool isMax, Linear a, Linear b)
    {
        Func<BigInteger, BigInteger, BigInteger> pick = isMax ? BigInteger.Max : BigInteger.Min;
        if (a.IsConstant && b.IsConstant)
            return Linear.Of(pick(a.Constant, b.Constant));
        var (left, right) = (Sum(a), Sum(b));
        var low = isMax && a.Equals(-b) ? BigInteger.Max(0, pick(left.Low, right.Low)) : pick(left.Low, right.Low);
        return Linear.Of(Intern(
            (isMax, left, right), () => new ExtremeTerm(isMax, left, right) { Low = low, High = pick(left.High, right.High) }));
    }

    /// <param name="condition">Where <paramref name="then"/> is taken.</param>
    /// <param name="then">The value where the condition holds.</param>
    /// <param name="otherwise">The value elsewhere; null for missing.</param>
    /// <param name="isFractionPart">Whether it is only the top or the bottom of a fraction.</param>
    public Linear Choice(Predicate condition, Linear then, Linear? otherwise, bool isFractionPart = false)
    {
        if (condition == True)
            return then;
        var (first, second) = (Sum(then), otherwise is null ? Missing : Sum(otherwise));
        var other = otherwise is null ? first : second;
        var given = (condition is Junction { IsAll: true } all ? all.Operands : [condition])
            .OfType<Presence>().Where(presence => presence.IsGiven).Select(presence => presence.Term);
        return Linear.Of(Intern((condition, first, second), () => new ChoiceTerm(condition, first, second)
        {
            Low = BigInteger.Min(first.Low, other.Low),
            High = BigInteger.Max(first.High, other.High),
            IsFractionPart = isFractionPart,
            CanBeMissing = first.Roots.Except(given).Concat(second.Roots).Any(root => root.CanBeMissing),
        }));
    }

    public Predicate AtLeastZero(Linear sum)
    {
        if (sum.IsConstant)
            return sum.Constant.Sign >= 0 ? True : False;
        sum = sum.Tightened();

        // round(x) >= 36 is x >= 35.5, which needs no rounding at run time and relates to other tests of x.
        if (sum.Parts is [(QuotientTerm { FixedDivisor: { } divisor } quotient, var sign)])
        {
            var reaches = quotient.Dividend + ((sign.Sign > 0 ? sum : sum.Opposite).Constant * divisor);
            return AtLeastZero(sign.Sign > 0 ? reaches : reaches.Opposite);
        }
        return Intern(sum, () => new AtLeastZero(sum));
    }

    public Predicate Presence(Term term, bool isGiven) => Intern(("given", term, isGiven), () => new Presence(term, isGiven));

    public Predicate AllGiven(IEnumerable<Term> roots) => All(roots.Select(root => Presence(root, isGiven: true)));

    public Predicate Observation(InputTerm term, bool isYes) => Intern(("yes", term, isYes), () => new Observation(term, isYes));

    public Predicate All(params IEnumerable<Predicate> operands) => Junction(isAll: true, operands);

    public Predicate Any(params IEnumerable<Predicate> operands) => Junction(isAll: false, operands);

    public Predicate Junction(bool isAll, IEnumerable<Predicate> operands)
    {
        var flat = operands.SelectMany(o => o is Junction inner && inner.IsAll == isAll ? inner.Operands : [o]).Distinct()
            .ToList();
        effort.Spend(flat.Count);
        return flat.Find(o => o is Junction { Operands.Count: 0 }) ?? (flat.Count == 1
            ? flat[0]
            : Intern((isAll, string.Join(",", flat.Select(o => o.Id))), () => new Junction(isAll, flat)));
    }

    /// <summary>Holds exactly where the predicate does not, so a comparison's holds where its sum is missing.</summary>
    public Predicate Not(Predicate predicate) => predicate switch
    {
        AtLeastZero test =>
            Any([.. test.Sum.Roots.Select(root => Presence(root, isGiven: false)), AtLeastZero(test.Sum.Opposite)]),
        Presence presence => Presence(presence.Term, !presence.IsGiven),
        Observation observation => Observation(observation.Term, !observation.IsYes),
        _ => Junction(!((Junction)predicate).IsAll, ((Junction)predicate).Operands.Select(Not)),
    };

    /// <summary>Notes a divisor. Clearing it puts a multiple of it in many comparisons, so it is worth computing once.</summary>
    public void Share(Linear divisor)
    {
        if (Sum(divisor) is SumTerm { Sum.Parts.Count: > 1 } sum && !_sharedSums.Contains(sum))
            _sharedSums.Add(sum);
    }

    /// <summary>The two sides that code compares, using a shared sum where that takes fewer terms.</summary>
    public (Linear Left, Linear Right) SidesOf(AtLeastZero test) => _sharedSums
        .SelectMany(shared => shared.Sum.Parts
            .Select(part => test.Sum.FactorOf(part.Term) / part.Factor)
            .Select(times => test.Sum + ((Linear.Variable(shared) - shared.Sum) * times)))
        .Where(sum => sum.Parts.Count < test.Sum.Parts.Count && sum.Magnitude <= ExactLimit)
        .OrderBy(sum => sum.Parts.Count).DefaultIfEmpty(test.Sum).First().Sides;

    /// <summary>A comparison as every back end writes it, with a constant side second.</summary>
    public (Linear First, Linear Second, bool IsLess, bool IsStrict) Spell(AtLeastZero test)
    {
        var (left, right) = SidesOf(test);

        // On whole numbers x >= 501 is x > 500, which is what the spec said.
        var isStrict = ((test.Sum.Constant + 1) % 10).IsZero;
        if (isStrict)
            (left, right) = test.Sum.Constant.Sign < 0 ? (left, right + -1) : (left + 1, right);
        return left.IsConstant ? (right, left, true, isStrict) : (left, right, false, isStrict);
    }

    public static Linear Exact(Linear sum) => sum.Magnitude <= ExactLimit ? sum : throw new InexactException(sum.Magnitude);

    private T Intern<T>(object key, Func<T> create)
        where T : Term
    {
        effort.Spend();
        if (_terms.TryGetValue(key, out var known))
            return (T)known;
        var term = create();
        term.Id = _terms.Count;
        _terms.Add(key, term);
        return term;
    }

    private Predicate Intern(object key, Func<Predicate> create)
    {
        effort.Spend();
        if (!_predicates.TryGetValue(key, out var predicate))
        {
            predicate = create();
            predicate.Id = _predicates.Count;
            _predicates.Add(key, predicate);
        }
        return predicate;
    }
}

/// <summary>A value could pass <see cref="TermTable.ExactLimit"/>. The lowerer knows where, and reports it.</summary>
internal sealed class InexactException(BigInteger magnitude) : Exception
{
    public BigInteger Magnitude { get; } = magnitude;
}
