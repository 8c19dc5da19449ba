using System.Numerics;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Lowering;

/// <summary>A sum of terms with whole coefficients, plus a whole constant. As a constraint it means "is at least 0".</summary>
internal sealed class Linear : IEquatable<Linear>
{
    private readonly (Term Term, BigInteger Factor)[] _parts; // by term id, with no zero factor

    private Linear((Term, BigInteger)[] parts, BigInteger constant) => (_parts, Constant) = (parts, constant);

    public static Linear One { get; } = Of(1);

    /// <summary>Treats forms that differ only in their constant as equal.</summary>
    public static IEqualityComparer<Linear> ByDirection { get; } = new DirectionComparer();

    public IReadOnlyList<(Term Term, BigInteger Factor)> Parts => _parts;

    public IEnumerable<Term> Terms => _parts.Select(part => part.Term);

    public BigInteger Constant { get; }

    public bool IsConstant => _parts.Length == 0;

    public IReadOnlyList<Term> Roots => Term.RootsOf(Terms);

    public BigInteger Low =>
        _parts.Aggregate(Constant, (sum, p) => sum + (p.Factor * (p.Factor.Sign > 0 ? p.Term.Low : p.Term.High)));

    public BigInteger High => -(-this).Low;

    /// <summary>The most that any partial sum can reach.</summary>
    public BigInteger Magnitude =>
        _parts.Aggregate(BigInteger.Abs(Constant), (sum, p) => sum + (BigInteger.Abs(p.Factor) * p.Term.Magnitude));

    /// <summary>The greatest common divisor of the factors; 0 for a constant.</summary>
    public BigInteger CommonFactor
    {
        get
        {
            var common = BigInteger.Zero;
            for (var i = 0; i < _parts.Length && !common.IsOne; i++)
                common = BigInteger.GreatestCommonDivisor(common, _parts[i].Factor);
            return common;
        }
    }

    /// <summary>The constraint that holds exactly where this one does not.</summary>
    public Linear Opposite => -this + -1;

    /// <summary>The constraint as <c>Left &gt;= Right</c>, with nothing negative on either side.</summary>
    public (Linear Left, Linear Right) Sides
    {
        get
        {
            var left = new Linear([.. _parts.Where(p => p.Factor.Sign > 0)], BigInteger.Max(Constant, 0));
            return (left, left - this);
        }
    }

    public static Linear Of(BigInteger constant) => new([], constant);

    /// <summary>The term as one variable, even if it is a sum.</summary>
    public static Linear Variable(Term term) => new([(term, 1)], 0);

    public static Linear Of(Term term) => term is SumTerm sum ? sum.Sum : Variable(term);

    public static Linear operator +(Linear a, Linear b) => Combine(a, 1, b, 1);

    public static Linear operator -(Linear a, Linear b) => Combine(a, 1, b, -1);

    public static Linear operator -(Linear a) => a * -1;

    public static Linear operator +(Linear a, BigInteger constant) => new(a._parts, a.Constant + constant);

    public static Linear operator *(Linear a, BigInteger factor) => Combine(a, factor, One, 0);

    public static Linear Combine(Linear a, BigInteger aFactor, Linear b, BigInteger bFactor)
    {
        List<(Term, BigInteger)> parts = new(a._parts.Length + b._parts.Length);
        for (int i = 0, j = 0; i < a._parts.Length || j < b._parts.Length;)
        {
            var order = i == a._parts.Length ? 1 : j == b._parts.Length ? -1 : a._parts[i].Term.Id - b._parts[j].Term.Id;
            var term = order <= 0 ? a._parts[i].Term : b._parts[j].Term;
            var factor = (order <= 0 ? a._parts[i++].Factor * aFactor : 0) + (order >= 0 ? b._parts[j++].Factor * bFactor : 0);
            if (!factor.IsZero)
                parts.Add((term, factor));
        }
        return new([.. parts], (a.Constant * aFactor) + (b.Constant * bFactor));
    }

    public BigInteger FactorOf(Term term)
    {
        foreach (var part in _parts)
        {
            if (part.Term == term)
                return part.Factor;
        }
        return 0;
    }

    /// <summary>Divides by a number that divides every factor, rounding the constant down.</summary>
    public Linear DividedBy(BigInteger divisor) =>
        divisor.IsOne
            ? this
            : new([.. _parts.Select(p => (p.Term, p.Factor / divisor))], Rational.FloorDivide(Constant, divisor));

    /// <summary>The same constraint on whole numbers, in lowest terms.</summary>
    public Linear Tightened() => IsConstant ? this : DividedBy(CommonFactor);

    public Linear Replace(Term term, Linear value) => Combine(this, 1, value - Variable(term), FactorOf(term));

    public bool Equals(Linear? other) => other is not null && Constant == other.Constant && ByDirection.Equals(this, other);

    public override bool Equals(object? obj) => Equals(obj as Linear);

    public override int GetHashCode() => (ByDirection.GetHashCode(this) * 31) + Constant.GetHashCode();

    private sealed class DirectionComparer : IEqualityComparer<Linear>
    {
        public bool Equals(Linear? x, Linear? y)
        {
            if (x!._parts.Length != y!._parts.Length)
                return false;
            for (var i = 0; i < x._parts.Length; i++)
            {
                if (x._parts[i].Term != y._parts[i].Term || x._parts[i].Factor != y._parts[i].Factor)
                    return false;
            }
            return true;
        }

        public int GetHashCode(Linear obj)
        {
            var hash = 0;
            foreach (var (term, factor) in obj._parts)
                hash = (((hash * 31) + term.Id) * 8191) + factor.GetHashCode();
            return hash;
        }
    }
}
