using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading.Diggs;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Diggs;

/// <summary>What a test refers to. The references are looked up late, since objects may come in any order.</summary>
internal sealed class DiggsSpecimen(DiggsSite site, DiggsElement test, int number) : Specimen
{
    public const string ProjectKey = "project", HoleKey = "borehole", DepthKey = "depth", NameKey = "sample";

    private readonly string _project = test.Child("projectRef")?.Target ?? "";
    private readonly string[] _samples = [.. test.All("sampleRef").Select(sample => sample.Target).Where(id => id != "")];
    private readonly DiggsPlace _own = DiggsPlace.Of(test, test.Child("outcome")?.All("location").FirstOrDefault());

    /// <summary>Tests that name no sample are of one sample if they are at one place.</summary>
    public override string SampleKey =>
        _samples.Length > 0 ? string.Join('\x1f', Samples) : '\x1e' + (PlaceKey ?? Invariant($"{number}"));

    public override string? PlaceKey => Place.Hole == "" || Depth == "" ? null : Place.Hole + '\x1f' + Depth;

    public override string Label => this[NameKey];

    public override string Depth => PlainDepth(Place.Depth);

    public override IEnumerable<string> TieBreaks => [DepthKey];

    /// <summary>Several, for a specimen that was mixed from several.</summary>
    private IEnumerable<string> Samples => _samples.Select(site.SampleOf).Distinct().Order(StringComparer.Ordinal);

    private DiggsPlace Place => _samples.Length > 0 ? _own.Or(site.PlaceOf(site.SampleOf(_samples[0]))) : _own;

    public override string this[string key] => key switch
    {
        ProjectKey => site.NameOf(_project),
        HoleKey => site.NameOf(Place.Hole),
        DepthKey => Place.Depth,
        _ => string.Join(" + ", Samples.Select(site.NameOf)),
    };

    public override string Compared(string key) => key == DepthKey ? Depth : this[key];
}
