using SoilGen.Data.Headers;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Specimens;

/// <summary>One row of the result: a grading, a limits test, or both.</summary>
/// <param name="Curve">The grading, if there is one.</param>
/// <param name="Limits">The limits test, if there is one.</param>
/// <param name="Note">How the two were joined or why they were not, where that needs saying.</param>
internal sealed record JoinedSample(GradingTest? Curve, LimitsTest? Limits, string? Note = null)
{
    /// <summary>A test of the same sample after oven drying.</summary>
    public LimitsTest? Dried { get; init; }

    public Specimen Specimen => Curve?.Specimen ?? Limits!.Specimen;
}

/// <summary>
/// Joins gradings to limits tests. The two are run on different specimens, so the specimen is only a tie-break.
/// </summary>
internal sealed class SampleJoin
{
    /// <summary>
    /// Specimens whose shares passing the limits' sieve differ by more than this many points are different soils.
    /// </summary>
    private const double MostDifference = 25;

    private readonly ILookup<string, LimitsTest> _bySample;
    private readonly ILookup<string?, LimitsTest> _byPlace;
    private readonly GradingMeasure _limitsSieve =
        Fields.MeasureOf(Fields.No40)! with { OfMaterialUnder = double.PositiveInfinity };
    private readonly GradingCurve _curve = new();

    private SampleJoin(List<LimitsTest> limits)
    {
        _bySample = limits.ToLookup(test => test.Specimen.SampleKey);
        _byPlace = limits.Where(test => test.IsNatural && test.Specimen.PlaceKey is not null)
            .ToLookup(test => test.Specimen.PlaceKey);
    }

    /// <summary>
    /// Every curve in the file's order, then the gradings that have only fractions, then every test that joins none.
    /// </summary>
    public static List<JoinedSample> Of(List<GradingTest> curves, List<GradingTest> fractions, List<LimitsTest> limits) =>
        new SampleJoin(limits).Join(curves, fractions, limits);

    private static string Label(LimitsTest test) => test.Specimen.Label is { Length: > 0 } label ? label : $"on line {test.Line}";

    private static JoinedSample Alone(LimitsTest test) => new(null, test,
        test.Treatment is { } added ? $"this specimen was treated with {added}, so its limits are not those of the natural soil"
        : test.IsOvenDried ? "this specimen was oven-dried, so its limits are not those of the natural soil"
        : null);

    /// <summary>Sedimentation is often filed under a specimen of its own. It goes on from the sample's one sieve curve.</summary>
    private static void JoinSedimentation(List<GradingTest> ofSample, HashSet<GradingTest> absorbed)
    {
        var coarsestFines = Fields.MeasureOf(Fields.No200)!.Coarsest;
        var fine = ofSample.FindAll(curve =>
            curve.Points.Count > 0 && curve.Points.TrueForAll(point => point.Size <= coarsestFines));
        if (fine is not [var sedimentation])
            return;

        var depth = sedimentation.Specimen.Depth;
        var sieved = ofSample.FindAll(curve => curve != sedimentation && curve.Points.Count > 0
            && (curve.Specimen.Depth is var own && (own == depth || own == "" || depth == "")));
        if (sieved is [var only] && only.Points.Min(point => point.Size) > sedimentation.Points.Min(point => point.Size)
            && only.Points.Min(point => point.Size) * 2 > coarsestFines)
        {
            sedimentation.Points.RemoveAll(point => only.Points.Exists(sieve => sieve.Nanometres == point.Nanometres));
            only.Absorb(sedimentation);
            absorbed.Add(sedimentation);
        }
    }

    private List<JoinedSample> Join(List<GradingTest> curves, List<GradingTest> fractions, List<LimitsTest> limits)
    {
        var curvesOfSample = curves.ToLookup(curve => curve.Specimen.SampleKey);
        HashSet<GradingTest> absorbed = [];
        foreach (var ofSample in curvesOfSample.Where(ofSample => ofSample.Skip(1).Any()))
            JoinSedimentation([.. ofSample], absorbed);

        List<JoinedSample> samples =
        [
            .. curves.Where(curve => !absorbed.Contains(curve))
                .Concat(fractions.Where(curve => !curvesOfSample.Contains(curve.Specimen.SampleKey)))
                .Select(WithLimits).Select(WithDried),
        ];
        var used = samples.SelectMany(sample => new[] { sample.Limits, sample.Dried })
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var alone = limits.Where(test => !used.Contains(test)).Select(Alone).Select(WithDried).ToList();
        used.UnionWith(alone.Select(sample => sample.Dried));
        return [.. samples, .. alone.Where(sample => !used.Contains(sample.Limits))];
    }

    private JoinedSample WithLimits(GradingTest curve)
    {
        var own = _bySample[curve.Specimen.SampleKey].ToList();
        var natural = own.FindAll(test => test.IsNatural);
        var sample = natural.Count > 0 ? OnSample(curve, natural)
            : OnPlace(curve, [.. _byPlace[curve.Specimen.PlaceKey]]);
        if (sample is { Limits: null, Note: null } && own.Count > 0)
            return sample with { Note = "no limits joined: this sample's were found on treated or oven-dried soil" };
        if (sample.Limits is not { } limits || Mismatch(curve, limits) is not { } mismatch)
            return sample;
        return natural.Count > 0
            ? sample with { Note = $"{sample.Note}; the limits may be of another soil: {mismatch}".TrimStart(';', ' ') }
            : new(curve, null,
                $"no limits joined: those of sample {Label(limits)} at this depth are of another soil, as {mismatch}");
    }

    private static JoinedSample OnSample(GradingTest curve, List<LimitsTest> tests)
    {
        if (tests is [var only])
            return new(curve, only);

        foreach (var heading in curve.Specimen.TieBreaks)
        {
            if (curve.Specimen[heading] != ""
                && tests.FindAll(test => test.Specimen.Compared(heading) == curve.Specimen.Compared(heading)) is [var match])
            {
                return new(curve, match, $"of {tests.Count} limits tests on this sample, took the one with the same {heading}");
            }
        }

        return new(curve, null, $"no limits joined: this sample has {tests.Count} limits tests");
    }

    private static JoinedSample OnPlace(GradingTest curve, List<LimitsTest> tests) => tests switch
    {
        [] => new(curve, null),
        [var only] => new(curve, only, $"limits joined on hole and depth, from sample {Label(only)}"),
        _ => new(curve, null, $"no limits joined: {tests.Count} limits tests share this hole and depth"),
    };

    /// <summary>A liquid limit after oven drying, beside the natural one, tells whether the soil is organic.</summary>
    private JoinedSample WithDried(JoinedSample sample)
    {
        if (sample.Limits is not { IsNatural: true } natural)
            return sample;
        var dried = _bySample[natural.Specimen.SampleKey].Where(test =>
            test is { IsOvenDried: true, Treatment: null }).ToList();
        if (dried.Count > 1)
            dried.RemoveAll(test => test.Specimen.Depth != natural.Specimen.Depth);
        return dried is [var only] ? sample with { Dried = only } : sample;
    }

    /// <summary>Null unless the limits' specimen was much finer or coarser than the curve's.</summary>
    private string? Mismatch(GradingTest curve, LimitsTest limits)
    {
        if (double.IsNaN(limits.Passing))
            return null;
        _curve.Start();
        curve.Points.ForEach(point => _curve.Add(point));
        _curve.Settle();
        var reading = _curve.Read(_limitsSieve);
        var nearest = limits.Passing > reading.High ? reading.High : limits.Passing < reading.Low ? reading.Low : limits.Passing;
        return Math.Abs(nearest - limits.Passing) > MostDifference
            ? Invariant($"{limits.PassingName} is {limits.Passing:0.#} % where the curve has {nearest:0.#} %")
            : null;
    }
}
