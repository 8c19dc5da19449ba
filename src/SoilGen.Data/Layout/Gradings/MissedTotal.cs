using SoilGen.Data.Headers;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>
/// With no dry mass, a curve's masses are taken to be the whole sample, which loses any fines that were washed out. So a larger
/// mass whose name is not understood, and which may be the dry mass, stops the run.
/// </summary>
/// <param name="measure">What the curve's amounts are.</param>
/// <param name="readSamples">Gives the first samples.</param>
internal sealed class MissedTotal(Measure measure, Func<List<CurveEvidence>> readSamples)
{
    public const string Assumption =
        "No dry mass is given, so the sieves and the pan are taken to hold the whole sample. If fines "
        + $"were washed out, give the mass before washing with --map {Fields.TotalMass}=COLUMN or --set {Fields.TotalMass}=MASS.";

    /// <summary>Words of masses that are not those of the dry soil that was sieved.</summary>
    private static readonly string[] OfOtherSoil = ["wet", "moist", "moisture", "water", "after", "received", "bulk", "field"];

    private static readonly string[] Vessels = ["tare", "tin", "can", "container", "dish", "pan", "sieve", "bowl", "tray"];

    /// <summary>Whether the user has given a dry mass, or said that there is none.</summary>
    public static bool IsSettled(LayoutOptions options) =>
        options.All.Map.Keys.Concat(options.All.Set.Keys).Any(key => HeaderRow.FieldOf(key) == Fields.TotalMass);

    public void CheckColumn(string name, Func<int, double> massOfSample) =>
        Check(name, massOfSample, $"--map \"{Fields.TotalMass}={name}\"");

    public void CheckTitle(string name, double mass) => Check(name, _ => mass, Invariant($"--set {Fields.TotalMass}={mass}"));

    private static bool MayBeDryMass(string name) => new HeaderWords(name).Mentions is var said
        && (said & (Terms.Mass | Terms.Gram)) != Terms.None && (said & (Terms.Retained | Terms.Passing)) == Terms.None
        && HeaderWords.Of(name) is var words && !words.Intersect(OfOtherSoil).Any()
        && (said.HasFlag(Terms.Dry) || !words.Intersect(Vessels).Any());

    private void Check(string name, Func<int, double> massOfSample, string option)
    {
        if (!MayBeDryMass(name))
            return;
        var pairs = readSamples()
            .Select((sample, index) => (Mass: massOfSample(index), Sum: measure.IsCumulative() ? sample.Most : sample.Sum))
            .Where(pair => pair is { Mass: > 0, Sum: > 0 }).ToList();
        var larger = pairs.FindAll(pair => 100 * pair.Mass > (100 + Distribution.Scatter) * pair.Sum);
        if (larger.Count > 0 && pairs.TrueForAll(pair => 100 * pair.Mass >= (100 - Distribution.Scatter) * pair.Sum))
        {
            throw new SoilDataException(
                Invariant($"The sieves hold {larger[0].Sum:0.###} in all, but {Quoted.Text(name)} is {larger[0].Mass}. ")
                + $"If that is the mass of the dry soil alone before washing, use {option}; if not, --map {Fields.TotalMass}=.");
        }
    }
}
