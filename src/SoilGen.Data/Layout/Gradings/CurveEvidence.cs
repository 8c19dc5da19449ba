using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>One sample's amounts, from the coarsest size, and which readings of them could be true.</summary>
internal sealed class CurveEvidence
{
    private const double Scatter = Distribution.Scatter;

    private readonly double _total;

    /// <param name="points">In any order. Those with no exact amount are left out.</param>
    /// <param name="total">The stated dry mass, or NaN.</param>
    public CurveEvidence(ReadOnlySpan<CurvePoint> points, double total)
    {
        List<CurvePoint> sieves = [];
        foreach (var point in points)
        {
            IsWhole &= point.IsExact || double.IsNaN(point.Amount);
            if (point.IsExact && point.Nanometres > 0)
                sieves.Add(point);
            else if (point.IsExact)
                Pan = point.Amount + (double.IsNaN(Pan) ? 0 : Pan);
        }

        sieves.Sort();
        (Sieves, _total) = ([.. sieves], total);
        for (var i = 0; i < Sieves.Length; i++)
        {
            var step = i == 0 ? 0 : Sieves[i].Amount - Sieves[i - 1].Amount;
            (Sum, Most) = (Sum + Sieves[i].Amount, Math.Max(Most, Sieves[i].Amount));
            (Rises, Falls) = (Rises + (step > Scatter ? 1 : 0), Falls + (step < -Scatter ? 1 : 0));
        }

        Sum += Pan > 0 ? Pan : 0;
    }

    public CurvePoint[] Sieves { get; }

    public double Pan { get; } = double.NaN;

    /// <summary>False if an amount is unknown, so that the sum says nothing.</summary>
    public bool IsWhole { get; } = true;

    public bool HasTotal => _total > 0;

    /// <summary>With the pan.</summary>
    public double Sum { get; }

    public double Most { get; }

    /// <summary>The count of steps to a finer size at which the amount grows by more than a test's scatter.</summary>
    public int Rises { get; }

    public int Falls { get; }

    /// <summary>Whether the amounts could be this. For percent passing the pan is not looked at.</summary>
    public bool Fits(Measure measure) => measure switch
    {
        Measure.Passing => Rises == 0 && Most <= 100 + Scatter,
        Measure.CumulativePercent => Falls == 0 && Most <= 100 + Scatter && !(Math.Abs(Pan - 100) > Scatter),
        Measure.PercentRetained => Sum <= 100 + Scatter,
        Measure.Shares => Math.Abs(Sum - 100) <= Scatter + 1e-9,
        Measure.MassRetained => !(100 * Sum > (100 + Scatter) * _total),
        _ => Falls == 0 && !(Pan < Most) && !(100 * Most > (100 + Scatter) * _total),
    };
}
