using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Ags;

/// <summary>What a test was run on: its project, and the file's own key fields.</summary>
/// <param name="File">Which of the files in the stream it is from.</param>
/// <param name="Values">One for each of <see cref="Headings"/>.</param>
internal sealed record Specimen(int File, string[] Values)
{
    /// <summary>From the hole to the specimen. A file has only one of the first two.</summary>
    public static readonly string[] Headings =
        ["LOCA_ID", "HOLE_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH"];

    /// <summary>How many of the headings name a place in the ground, and a sample.</summary>
    public const int OfPlace = 3, OfSample = 6;

    public string this[string heading] => Values[Array.IndexOf(Headings, heading)];

    public static bool IsDepth(string heading) => heading is "SAMP_TOP" or "SPEC_DPTH";

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A value in the form in which it is compared. One file may write a depth as 4.0 here and 004.00 there.</summary>
    public string Compared(string heading) =>
        IsDepth(heading) && Number(this[heading]) is { } depth ? depth.ToString(CultureInfo.InvariantCulture) : this[heading];

    public string Key(int headings) => string.Join('\x1f', Headings.Take(headings).Select(Compared));
}

/// <summary>A specimen's grading: its points, or its fractions as points.</summary>
internal sealed class AgsCurve(Specimen specimen)
{
    public Specimen Specimen => specimen;

    public List<CurvePoint> Points { get; } = [];

    /// <summary>What the notes say of it; null if nothing.</summary>
    public List<RowRemark>? Remarks { get; private set; }

    public void Remark(string text, Spoils spoils)
    {
        // The first damaged line says enough.
        if (spoils == Spoils.Nothing || Remarks?.Exists(remark => remark.Spoils >= spoils) != true)
            (Remarks ??= []).Add(new(0, text, spoils));
    }

    public void Absorb(AgsCurve other)
    {
        Points.AddRange(other.Points);
        other.Remarks?.ForEach(remark => Remark(remark.Text, remark.Spoils));
    }
}

/// <summary>A test of the Atterberg limits.</summary>
/// <param name="Specimen">What it was run on.</param>
/// <param name="Line">Where it is in the file.</param>
/// <param name="Limits">LL, PL and PI, as written.</param>
internal sealed record AgsLimits(Specimen Specimen, int Line, string[] Limits)
{
    /// <summary>The percentage of the specimen that passed the sieve on which it was prepared, or NaN.</summary>
    public double Passing { get; init; } = double.NaN;

    /// <summary>What was added to the soil, in words; null for natural soil.</summary>
    public string? Treatment { get; init; }

    public bool IsOvenDried { get; init; }

    public string? Damage { get; init; }

    public bool IsNatural => Treatment is null && !IsOvenDried;
}
