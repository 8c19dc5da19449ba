using System.Globalization;

namespace SoilGen.Data.Reading.Ags;

/// <summary>One row of the result: a curve, a limits test, or both.</summary>
/// <param name="Points">The curve's rows; none for a limits test alone.</param>
/// <param name="Limits">The limits test, if there is one.</param>
/// <param name="Note">How the two were joined or why they were not, where that needs saying.</param>
internal sealed record AgsSample(IReadOnlyList<AgsRow> Points, AgsRow? Limits, string? Note = null)
{
    public AgsRow First => Points.Count > 0 ? Points[0] : Limits!;
}

/// <summary>Joins curves to limits tests. The two are run on different specimens, so the specimen is only a tie-break.</summary>
internal static class AgsSamples
{
    private static readonly string[] Place = ["LOCA_ID", "HOLE_ID", "SAMP_TOP"];
    private static readonly string[] Sample = [.. Place, "SAMP_REF", "SAMP_TYPE", "SAMP_ID"];
    private static readonly string[] Specimen = [.. Sample, "SPEC_REF", "SPEC_DPTH"];

    public static bool IsKey(string heading) => Specimen.Contains(heading);

    public static bool IsDepth(string heading) => heading is "SAMP_TOP" or "SPEC_DPTH";

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>Every curve in the file's order, then every test that joins none.</summary>
    public static List<AgsSample> Join(IEnumerable<AgsRow> points, IReadOnlyList<AgsRow> tests)
    {
        var bySample = tests.ToLookup(test => Key(test, Sample));
        var byPlace = tests.Where(test => test["SAMP_TOP"] != "").ToLookup(test => Key(test, Place));
        var samples = points.GroupBy(point => Key(point, Specimen)).Select(curve =>
        {
            List<AgsRow> rows = [.. curve];
            return bySample[Key(rows[0], Sample)].ToList() is [_, ..] own
                ? JoinOnSample(rows, own)
                : JoinOnPlace(rows, [.. byPlace[Key(rows[0], Place)]]);
        }).ToList();

        var joined = samples.Select(sample => sample.Limits?.Line).ToHashSet();
        samples.AddRange(tests.Where(test => !joined.Contains(test.Line)).Select(test => new AgsSample([], test)));
        return samples;
    }

    private static AgsSample JoinOnSample(List<AgsRow> curve, List<AgsRow> tests)
    {
        if (tests is [var only])
            return new(curve, only);
        foreach (var heading in (string[])["SPEC_DPTH", "SPEC_REF"])
        {
            if (curve[0][heading] != "" && tests.FindAll(test => Value(test, heading) == Value(curve[0], heading)) is [var match])
                return new(curve, match, $"of {tests.Count} limits tests on this sample, took the one with the same {heading}");
        }

        return new(curve, null, $"no limits joined: this sample has {tests.Count} limits tests");
    }

    private static AgsSample JoinOnPlace(List<AgsRow> curve, List<AgsRow> tests) => tests switch
    {
        [] => new(curve, null),
        [var only] => new(curve, only, $"limits joined on hole and depth, from sample {Label(only)}"),
        _ => new(curve, null, $"no limits joined: {tests.Count} limits tests share this hole and depth"),
    };

    private static string Label(AgsRow test) =>
        $"{test["SAMP_TYPE"]} {test["SAMP_REF"]}".Trim() is { Length: > 0 } label ? label : $"on line {test.Line}";

    private static string Key(AgsRow row, string[] headings) =>
        string.Join('\x1f', headings.Select(heading => Value(row, heading)));

    // One file may write a depth as 4.0 here and 004.00 there.
    private static string Value(AgsRow row, string heading) =>
        IsDepth(heading) && Number(row[heading]) is { } depth ? depth.ToString(CultureInfo.InvariantCulture) : row[heading];
}
