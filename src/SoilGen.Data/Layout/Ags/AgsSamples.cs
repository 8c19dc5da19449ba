using SoilGen.Data.Headers;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Ags;

/// <summary>One row of the result: a grading, a limits test, or both.</summary>
/// <param name="Curve">The grading, if there is one.</param>
/// <param name="Limits">The limits test, if there is one.</param>
/// <param name="Note">How the two were joined or why they were not, where that needs saying.</param>
internal sealed record AgsSample(AgsCurve? Curve, AgsLimits? Limits, string? Note = null)
{
    /// <summary>A test of the same sample after oven drying.</summary>
    public AgsLimits? Dried { get; init; }

    public Specimen Specimen => Curve?.Specimen ?? Limits!.Specimen;
}

/// <summary>
/// Joins gradings to limits tests. The two are run on different specimens, so the specimen is only a tie-break.
/// </summary>
internal sealed class AgsSamples
{
    /// <summary>
    /// Specimens whose shares passing the limits' sieve differ by more than this many points are different soils.
    /// </summary>
    private const double MostDifference = 25;

    private readonly AgsFile _file;
    private readonly ILookup<string, AgsLimits> _bySample, _byPlace;
    private readonly GradingMeasure _limitsSieve =
        Fields.MeasureOf(Fields.No40)! with { OfMaterialUnder = double.PositiveInfinity };
    private readonly GradingCurve _curve = new();

    private AgsSamples(AgsFile file)
    {
        _file = file;
        _bySample = file.Limits.ToLookup(test => Key(test.Specimen, Specimen.OfSample));
        _byPlace = file.Limits.Where(test => test.IsNatural && test.Specimen["SAMP_TOP"] != "")
            .ToLookup(test => Key(test.Specimen, Specimen.OfPlace));
    }

    /// <summary>
    /// Every curve in the file's order, then the gradings that have only fractions, then every test that joins none.
    /// </summary>
    public static List<AgsSample> Of(AgsFile file) => new AgsSamples(file).Join();

    private static string Label(AgsLimits test) =>
        $"{test.Specimen["SAMP_TYPE"]} {test.Specimen["SAMP_REF"]}".Trim() is { Length: > 0 } label ? label
            : $"on line {test.Line}";

    private static AgsSample Alone(AgsLimits test) => new(null, test,
        test.Treatment is { } added ? $"this specimen was treated with {added}, so its limits are not those of the natural soil"
        : test.IsOvenDried ? "this specimen was oven-dried, so its limits are not those of the natural soil"
        : null);

    /// <summary>Sedimentation is often filed under a specimen of its own. It goes on from the sample's one sieve curve.</summary>
    private static void JoinSedimentation(List<AgsCurve> ofSample, HashSet<AgsCurve> absorbed)
    {
        var coarsestFines = Fields.MeasureOf(Fields.No200)!.Coarsest;
        var fine = ofSample.FindAll(curve =>
            curve.Points.Count > 0 && curve.Points.TrueForAll(point => point.Size <= coarsestFines));
        if (fine is not [var sedimentation])
            return;

        var depth = sedimentation.Specimen.Compared("SPEC_DPTH");
        var sieved = ofSample.FindAll(curve => curve != sedimentation && curve.Points.Count > 0
            && (curve.Specimen.Compared("SPEC_DPTH") is var own && (own == depth || own == "" || depth == "")));
        if (sieved is [var only] && only.Points.Min(point => point.Size) > sedimentation.Points.Min(point => point.Size)
            && only.Points.Min(point => point.Size) * 2 > coarsestFines)
        {
            sedimentation.Points.RemoveAll(point => only.Points.Exists(sieve => sieve.Nanometres == point.Nanometres));
            only.Absorb(sedimentation);
            absorbed.Add(sedimentation);
        }
    }

    private string Key(Specimen specimen, int headings) => _file.ProjectOf(specimen) + '\x1e' + specimen.Key(headings);

    private List<AgsSample> Join()
    {
        var curvesOfSample = _file.Curves.ToLookup(curve => Key(curve.Specimen, Specimen.OfSample));
        HashSet<AgsCurve> absorbed = [];
        foreach (var curves in curvesOfSample.Where(curves => curves.Skip(1).Any()))
            JoinSedimentation([.. curves], absorbed);

        List<AgsSample> samples =
        [
            .. _file.Curves.Where(curve => !absorbed.Contains(curve))
                .Concat(_file.Fractions.Where(curve => !curvesOfSample.Contains(Key(curve.Specimen, Specimen.OfSample))))
                .Select(WithLimits).Select(WithDried),
        ];
        var used = samples.SelectMany(sample => new[] { sample.Limits, sample.Dried })
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var alone = _file.Limits.Where(test => !used.Contains(test)).Select(Alone).Select(WithDried).ToList();
        used.UnionWith(alone.Select(sample => sample.Dried));
        return [.. samples, .. alone.Where(sample => !used.Contains(sample.Limits))];
    }

    private AgsSample WithLimits(AgsCurve curve)
    {
        var own = _bySample[Key(curve.Specimen, Specimen.OfSample)].ToList();
        var natural = own.FindAll(test => test.IsNatural);
        var sample = natural.Count > 0 ? OnSample(curve, natural)
            : OnPlace(curve, [.. _byPlace[Key(curve.Specimen, Specimen.OfPlace)]]);
        if (sample is { Limits: null, Note: null } && own.Count > 0)
            return sample with { Note = "no limits joined: this sample's were found on treated or oven-dried soil" };
        if (sample.Limits is not { } limits || Mismatch(curve, limits) is not { } mismatch)
            return sample;
        return natural.Count > 0
            ? sample with { Note = $"{sample.Note}; the limits may be of another soil: {mismatch}".TrimStart(';', ' ') }
            : new(curve, null,
                $"no limits joined: those of sample {Label(limits)} at this depth are of another soil, as {mismatch}");
    }

    private static AgsSample OnSample(AgsCurve curve, List<AgsLimits> tests)
    {
        if (tests is [var only])
            return new(curve, only);

        foreach (var heading in (string[])["SPEC_DPTH", "SPEC_REF"])
        {
            if (curve.Specimen[heading] != ""
                && tests.FindAll(test => test.Specimen.Compared(heading) == curve.Specimen.Compared(heading)) is [var match])
            {
                return new(curve, match, $"of {tests.Count} limits tests on this sample, took the one with the same {heading}");
            }
        }

        return new(curve, null, $"no limits joined: this sample has {tests.Count} limits tests");
    }

    private static AgsSample OnPlace(AgsCurve curve, List<AgsLimits> tests) => tests switch
    {
        [] => new(curve, null),
        [var only] => new(curve, only, $"limits joined on hole and depth, from sample {Label(only)}"),
        _ => new(curve, null, $"no limits joined: {tests.Count} limits tests share this hole and depth"),
    };

    /// <summary>A liquid limit after oven drying, beside the natural one, tells whether the soil is organic.</summary>
    private AgsSample WithDried(AgsSample sample)
    {
        if (sample.Limits is not { IsNatural: true } natural)
            return sample;
        var dried = _bySample[Key(natural.Specimen, Specimen.OfSample)].Where(test =>
            test is { IsOvenDried: true, Treatment: null }).ToList();
        if (dried.Count > 1)
            dried.RemoveAll(test => test.Specimen.Compared("SPEC_DPTH") != natural.Specimen.Compared("SPEC_DPTH"));
        return dried is [var only] ? sample with { Dried = only } : sample;
    }

    /// <summary>Null unless the limits' specimen was much finer or coarser than the curve's.</summary>
    private string? Mismatch(AgsCurve curve, AgsLimits limits)
    {
        if (double.IsNaN(limits.Passing))
            return null;
        _curve.Start();
        curve.Points.ForEach(point => _curve.Add(point));
        _curve.Settle();
        var reading = _curve.Read(_limitsSieve);
        var nearest = limits.Passing > reading.High ? reading.High : limits.Passing < reading.Low ? reading.Low : limits.Passing;
        return Math.Abs(nearest - limits.Passing) > MostDifference
            ? Invariant($"{_file.PassingHeading} is {limits.Passing:0.#} % where the curve has {nearest:0.#} %")
            : null;
    }
}
