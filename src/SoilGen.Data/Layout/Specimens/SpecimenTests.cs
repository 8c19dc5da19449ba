using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Specimens;

/// <summary>A specimen's grading: its points, or its fractions as points.</summary>
internal sealed class GradingTest(Specimen specimen)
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

    public void Absorb(GradingTest other)
    {
        Points.AddRange(other.Points);
        other.Remarks?.ForEach(remark => Remark(remark.Text, remark.Spoils));
    }
}

/// <summary>A test of the Atterberg limits.</summary>
/// <param name="Specimen">What it was run on.</param>
/// <param name="Line">Where it is in the file.</param>
/// <param name="Limits">LL, PL and PI, as written.</param>
internal sealed record LimitsTest(Specimen Specimen, int Line, string[] Limits)
{
    /// <summary>The percentage of the specimen that passed the sieve on which it was prepared, or NaN.</summary>
    public double Passing { get; init; } = double.NaN;

    /// <summary>What was added to the soil, in words; null for natural soil.</summary>
    public string? Treatment { get; init; }

    /// <summary>What the file calls <see cref="Passing"/>.</summary>
    public string PassingName { get; init; } = "";

    /// <summary>The trials behind the liquid limit, where the file has them.</summary>
    public LimitTrials? Trials { get; init; }

    /// <summary>What the notes say of it, without spoiling the row.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool IsOvenDried { get; init; }

    public string? Damage { get; init; }

    public bool IsNatural => Treatment is null && !IsOvenDried;
}
