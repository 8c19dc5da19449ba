using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SoilGen.Compiler.Numbers;

/// <summary>An exact fraction. It works in two longs, unreduced, and turns to big integers only on overflow.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Under half of long's range, so that a sum of two checked products still fits.
    private const double SafeProduct = 4e18;

    private readonly long _top;
    private readonly long _bottomLessOne; // so that default is 0/1
    private readonly Big? _big;

    private Rational(long top, long bottom) => (_top, _bottomLessOne) = (top, bottom - 1);

    private Rational(Big big) => _big = big;

    private sealed record Big(BigInteger Top, BigInteger Bottom);

    public int Sign => _big?.Top.Sign ?? Math.Sign(_top);

    public BigInteger Numerator => Top / BigInteger.GreatestCommonDivisor(Top, Bottom);

    public BigInteger Denominator => Bottom / BigInteger.GreatestCommonDivisor(Top, Bottom);

    public bool IsInteger => (Top % Bottom).IsZero;

    /// <summary>The digits after the point that write this exactly, or null if it repeats.</summary>
    public int? Decimals
    {
        get
        {
            var (rest, digits) = (Denominator, 0);
            for (; !rest.IsOne; digits++)
            {
                var shared = BigInteger.GreatestCommonDivisor(rest, 10);
                if (shared.IsOne)
                    return null;
                rest /= shared;
            }
            return digits;
        }
    }

    private BigInteger Top => _big?.Top ?? _top;

    private BigInteger Bottom => _big?.Bottom ?? SmallBottom;

    private long SmallBottom => _bottomLessOne + 1;

    public static implicit operator Rational(long value) => new(value, 1);

    public static implicit operator Rational(BigInteger value) => Of(value, 1);

    public static Rational Of(BigInteger top, BigInteger bottom)
    {
        var shared = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        (top, bottom) = (top / shared, bottom / shared);
        return (double)BigInteger.Abs(top) < SafeProduct && (double)bottom < SafeProduct
            ? new((long)top, (long)bottom)
            : new(new Big(top, bottom));
    }

    /// <summary>Reads digits with an optional decimal point.</summary>
    public static Rational Parse(string digits)
    {
        var point = digits.IndexOf('.');
        var whole = BigInteger.Parse(point < 0 ? digits : digits.Remove(point, 1), CultureInfo.InvariantCulture);
        return Of(whole, BigInteger.Pow(10, point < 0 ? 0 : digits.Length - point - 1));
    }

    public static Rational operator -(Rational a) =>
        a._big is null ? new(-a._top, a.SmallBottom) : Slowly(a, a, (x, _) => Of(-x.Top, x.Bottom));

    public static Rational operator +(Rational a, Rational b)
    {
        if (BothSmall(a, b))
        {
            if (a._bottomLessOne == b._bottomLessOne && Fits(a._top, 1) && Fits(b._top, 1))
                return new(a._top + b._top, a.SmallBottom);
            if (CrossProductsFit(a, b) && Fits(a.SmallBottom, b.SmallBottom))
                return new((a._top * b.SmallBottom) + (b._top * a.SmallBottom), a.SmallBottom * b.SmallBottom);
        }
        return Slowly(a, b, (x, y) => Of((x.Top * y.Bottom) + (y.Top * x.Bottom), x.Bottom * y.Bottom));
    }

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        BothSmall(a, b) && Fits(a._top, b._top) && Fits(a.SmallBottom, b.SmallBottom)
            ? new(a._top * b._top, a.SmallBottom * b.SmallBottom)
            : Slowly(a, b, (x, y) => Of(x.Top * y.Top, x.Bottom * y.Bottom));

    public static Rational operator /(Rational a, Rational b)
    {
        if (BothSmall(a, b) && b._top > 0)
        {
            if (a._bottomLessOne == b._bottomLessOne)
                return new(a._top, b._top);
            if (CrossProductsFit(a, b))
                return new(a._top * b.SmallBottom, b._top * a.SmallBottom);
        }
        return Slowly(a, b, (x, y) => Of(x.Top * y.Bottom, x.Bottom * y.Top));
    }

    public static bool operator ==(Rational a, Rational b) => a.CompareTo(b) == 0;

    public static bool operator !=(Rational a, Rational b) => a.CompareTo(b) != 0;

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The largest unit of which both are whole multiples.</summary>
    public static Rational CommonUnit(Rational a, Rational b) =>
        Of(BigInteger.GreatestCommonDivisor(a.Top * b.Bottom, b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static BigInteger FloorDivide(BigInteger top, BigInteger positiveBottom)
    {
        var quotient = BigInteger.DivRem(top, positiveBottom, out var remainder);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>The nearest whole number; halves go up.</summary>
    public Rational Round()
    {
        var raised = this + new Rational(1, 2);
        return raised._big is null && raised._top >= 0
            ? raised._top / raised.SmallBottom
            : Slowly<Rational>(raised, raised, (x, _) => FloorDivide(x.Top, x.Bottom));
    }

    public double ToDouble() => (double)Top / (double)Bottom;

    public int CompareTo(Rational other) =>
        BothSmall(this, other) && CrossProductsFit(this, other)
            ? (_top * other.SmallBottom).CompareTo(other._top * SmallBottom)
            : Slowly(this, other, (x, y) => (x.Top * y.Bottom).CompareTo(y.Top * x.Bottom));

    public bool Equals(Rational other) => this == other;

    public override bool Equals(object? obj) => obj is Rational other && this == other;

    public override int GetHashCode() => (Numerator, Denominator).GetHashCode();

    /// <summary>Decimal digits: exact where they end, else six places.</summary>
    public override string ToString() => ToString(Decimals ?? 6);

    public string ToString(int decimals)
    {
        var scaled = (Abs() * BigInteger.Pow(10, decimals)).Round().Numerator;
        var digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        return (Sign < 0 && !scaled.IsZero ? "-" : "") + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
    }

    // Kept out of line: big integers in a method make every call of it clear a large frame.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Slowly<T>(Rational a, Rational b, Func<Rational, Rational, T> operation) => operation(a, b);

    private static bool BothSmall(Rational a, Rational b) => a._big is null && b._big is null;

    private static bool CrossProductsFit(Rational a, Rational b) => Fits(a._top, b.SmallBottom) && Fits(b._top, a.SmallBottom);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(long a, long b) => Math.Abs((double)a * b) < SafeProduct;
}
