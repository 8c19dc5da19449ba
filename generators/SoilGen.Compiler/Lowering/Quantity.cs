using System.Numerics;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Lowering;

/// <summary>
/// A number of the spec as <c>Scale * Top / Bottom</c>, where only the scale is a fraction and the bottom is positive.
/// <paramref name="Reads"/> keeps even the roots that cancelled: the number is missing if any of them is.
/// </summary>
internal sealed record Quantity(Rational Scale, Linear Top, Linear Bottom, IReadOnlyList<Term> Reads)
{
    public bool IsFraction => !Bottom.IsConstant;

    public static Quantity Of(Rational scale, Linear top, Linear bottom, IReadOnlyList<Term> reads)
    {
        var (topFactor, bottomFactor) = (Content(top), Content(bottom));
        if (topFactor.IsZero || scale.Sign == 0)
            return new(0, Linear.Of(0), Linear.One, reads);
        scale *= Rational.Of(topFactor, bottomFactor);
        TermTable.Exact(Linear.Of(BigInteger.Max(BigInteger.Abs(scale.Numerator), scale.Denominator) / TermTable.ExactLimit));
        return new(scale.Abs(), top.DividedBy(topFactor) * scale.Sign, bottom.DividedBy(bottomFactor), reads);
    }

    /// <summary>The top, as a count of a unit that divides the scale.</summary>
    public Linear In(Rational unit) => Scale.Sign == 0 ? Top : Top * (Scale / unit).Numerator;

    private static BigInteger Content(Linear sum) => BigInteger.GreatestCommonDivisor(sum.CommonFactor, sum.Constant);
}
