using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>
/// Decides what a curve's amounts are. The header suggests a reading and the numbers test it: the one reading that both
/// allow is taken, and if none or several do, the run stops.
/// </summary>
internal sealed class CurveMeasures
{
    /// <summary>How many of the first samples are looked at.</summary>
    public const int MostSamples = 1000;

    /// <summary>With fewer points than this, a slip in one of them can make the amounts look like something else.</summary>
    private const int ConvincingPoints = 5;

    private readonly List<CurveEvidence> _samples;
    private readonly string _columns;

    private CurveMeasures(IEnumerable<CurveEvidence> samples, string columns, bool isOpen)
    {
        (_samples, _columns) = ([.. samples.Where(sample => sample is { Sieves.Length: > 1, Sum: > 0 })], columns);

        // With an amount lost, a sample's sum says nothing. Its trend is still better than no evidence at all.
        if (!isOpen || _samples.Exists(sample => sample.IsWhole))
            _samples.RemoveAll(sample => !sample.IsWhole);
    }

    private bool IsConvincing => _samples.Exists(sample => sample.Sieves.Length >= ConvincingPoints)
        || _samples.Count(sample => sample.Sieves.Length > 2) >= 2;

    /// <param name="header">What the header says of the amounts.</param>
    /// <param name="samples">The first samples.</param>
    /// <param name="columns">The columns, in words for a message.</param>
    /// <param name="stated">What the user has said.</param>
    /// <param name="trustsMasses">Whether amounts that can only be masses are taken for them with no word that says so.</param>
    public static Measure Decide(
        Meaning header, IEnumerable<CurveEvidence> samples, string columns, CurveAmounts stated, bool trustsMasses = true)
    {
        var test = new CurveMeasures(samples, columns, header.IsMeasureOpen && stated == CurveAmounts.Detect);
        return stated != CurveAmounts.Detect ? test.AsStated(header, stated)
            : !header.IsMeasureOpen ? test.Confirm(header.Measure)
            : test.Most(sample => sample.Pan > 0) ? test.WithPan(trustsMasses)
            : test.WithoutPan(isCumulative: header.Has(Terms.Cumulative), trustsMasses);
    }

    public static bool Allows(CurveAmounts stated, Measure measure) =>
        stated == (measure == Measure.Passing ? CurveAmounts.Passing : measure.IsCumulative() ? CurveAmounts.Cumulative
            : CurveAmounts.Retained);

    private static string OptionFor(Measure measure) =>
        $"--curve {(measure == Measure.Passing ? "passing" : measure.IsCumulative() ? "cumulative" : "retained")}";

    private bool Most(Func<CurveEvidence, bool> test) => _samples.Count(test) * 2 > _samples.Count;

    /// <summary>A few faulty samples do not refute a reading.</summary>
    private bool NearlyAll(Func<CurveEvidence, bool> test) =>
        _samples.Count > 0 && _samples.Count(test) * 10 >= _samples.Count * 9;

    private bool Holds(Measure measure) => NearlyAll(sample => sample.Fits(measure));

    private int Count(Measure measure) => _samples.Count(sample => sample.Fits(measure));

    /// <summary>Whether a reading fits only the samples that are too flat to tell, and another fits nearly all.</summary>
    private bool IsRefuted(Measure measure, Measure by) => IsConvincing && Holds(by) && Count(by) > Count(measure)
        && !_samples.Exists(sample => sample.Fits(measure) && !sample.Fits(by));

    private Measure AsStated(Meaning header, CurveAmounts stated)
    {
        var areMasses = header.Measure.IsMass() || (header.IsMeasureOpen && !header.Has(Terms.Percent) && !Holds(Measure.Shares)
            && Most(sample => sample.Pan >= 0 || sample.HasTotal || sample.Most > 100 + Distribution.Scatter));
        return stated switch
        {
            CurveAmounts.Passing => Measure.Passing,
            CurveAmounts.Cumulative => areMasses ? Measure.CumulativeMass : Measure.CumulativePercent,
            _ => areMasses ? Measure.MassRetained : Holds(Measure.Shares) ? Measure.Shares : Measure.PercentRetained,
        };
    }

    /// <summary>"Retained" does not say whether the amounts add up down the stack, so the numbers may.</summary>
    private Measure Confirm(Measure said)
    {
        var summed = said == Measure.MassRetained ? Measure.CumulativeMass : Measure.CumulativePercent;
        if (said is Measure.PercentRetained or Measure.MassRetained && Holds(summed) && Count(summed) > Count(said))
            return summed;
        foreach (var other in (Measure[])[Measure.Passing, Measure.CumulativePercent, Measure.Shares])
        {
            if (said != Measure.MassRetained && !Holds(said) && IsRefuted(said, other))
            {
                throw new SoilDataException($"The header says that {_columns} {said.InWords()}, but the numbers behave as "
                    + $"{other.InWords()}: {Example()}. If they are, use {OptionFor(other)}; if not, {OptionFor(said)}.");
            }
        }

        return said;
    }

    /// <summary>A row with something in the pan is not percent passing, unless the pan only repeats the fines.</summary>
    private Measure WithPan(bool trustsMasses)
    {
        if (Holds(Measure.Shares))
            return Measure.Shares;
        if (Holds(Measure.CumulativePercent))
            return Measure.CumulativePercent;
        return trustsMasses && !Holds(Measure.Passing) && !Holds(Measure.CumulativeMass) ? Measure.MassRetained : throw Unclear();
    }

    private Measure WithoutPan(bool isCumulative, bool trustsMasses)
    {
        var isLong = _samples.Exists(sample => sample.Sieves.Length >= ConvincingPoints);
        if (!isCumulative && Holds(Measure.Shares) && (isLong || (IsConvincing && !Holds(Measure.Passing))))
            return Holds(Measure.Passing) || Holds(Measure.CumulativePercent) ? throw Unclear() : Measure.Shares;

        // Amounts near 0 all down the stack are those of a clay, retained, sooner than those of a sample of cobbles.
        if (Holds(Measure.Passing))
        {
            return isLong && Most(sample => sample.Most <= Distribution.Scatter && sample.Sieves[0].Amount == 0)
                ? throw Unclear() : Measure.Passing;
        }
        if (IsRefuted(Measure.Passing, by: Measure.CumulativePercent))
            return Most(sample => sample.HasTotal) && Holds(Measure.CumulativeMass) ? throw Unclear() : Measure.CumulativePercent;
        if (IsConvincing && Most(sample => sample.Most > 100 + Distribution.Scatter))
        {
            return trustsMasses && Most(sample => sample.HasTotal) && Holds(Measure.MassRetained)
                && !Holds(Measure.CumulativeMass)
                ? Measure.MassRetained
                : throw Unclear();
        }

        // A curve of percentages passing starts at its highest, whatever faults it has further on.
        return isLong && Count(Measure.Passing) == 0
            && Most(sample => sample.Sieves[0].Amount + Distribution.Scatter < sample.Most)
            ? throw Unclear()
            : Measure.Passing;
    }

    private string Example()
    {
        var sample = _samples.MaxBy(sample => sample.Rises + sample.Falls)!;
        var amounts = sample.Sieves.Take(8)
            .Select(point => FormattableString.Invariant($"{point.Amount:0.##} at {point.Size} mm"));
        return string.Join(", ", amounts)
            + (sample.Pan >= 0 ? FormattableString.Invariant($", and {sample.Pan:0.##} in the pan") : "");
    }

    private SoilDataException Unclear() => new(
        $"Neither the header nor the numbers say whether {_columns} what passes each size or what it retains: {Example()}. "
        + "Say which with --curve passing, --curve retained or --curve cumulative.");
}
