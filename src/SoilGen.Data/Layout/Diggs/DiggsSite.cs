using SoilGen.Data.Reading.Diggs;

namespace SoilGen.Data.Layout.Diggs;

/// <summary>What an object says of where it is. Each part is an id or a depth, and is empty if it is not given.</summary>
internal sealed record DiggsPlace(string Hole, string Depth)
{
    public static DiggsPlace Nowhere { get; } = new("", "");

    /// <param name="owner">A test or a sampling activity.</param>
    /// <param name="location">The element that holds its position.</param>
    public static DiggsPlace Of(DiggsElement owner, DiggsElement? location) =>
        new((owner.Child("samplingFeatureRef") ?? owner.Child("relatedSamplingFeatureRef"))?.Target ?? "", TopOf(location));

    /// <summary>This, with what it lacks taken from another.</summary>
    public DiggsPlace Or(DiggsPlace other) => new(Hole == "" ? other.Hole : Hole, Depth == "" ? other.Depth : Depth);

    /// <summary>A position along the hole is one number, or two for an interval. Coordinates give no depth.</summary>
    private static string TopOf(DiggsElement? location)
    {
        if (location?.Children is not [var geometry, ..] || geometry.All("pos", "posList") is not [var position, ..]
            || (position["srsDimension"] ?? geometry["srsDimension"]) is not (null or "1"))
        {
            return "";
        }

        var numbers = position.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return numbers.Length == 1 || (numbers.Length == 2 && position.Name == "posList") ? numbers[0] : "";
    }
}

/// <summary>The projects, boreholes and samples of a file, by their ids. Ask only once the whole file has been read.</summary>
internal sealed class DiggsSite
{
    private readonly Dictionary<string, string> _names = [];

    /// <summary>Those of sampling activities, and of the parts that they produced.</summary>
    private readonly Dictionary<string, DiggsPlace> _places = [];
    private readonly Dictionary<string, (string Part, string Activity)> _origins = [];

    /// <summary>The sample that was made of each part; null where there are several.</summary>
    private readonly Dictionary<string, string?> _samplesOfParts = [];

    public void Add(DiggsElement item)
    {
        if (item["id"] is not { } id)
            return;
        if (item.Child("name")?.Text is { Length: > 0 } name)
            _names.TryAdd(id, name);
        if (item.Name == "SamplingActivity")
        {
            var place = _places[id] = DiggsPlace.Of(item, item.Child("samplingLocation"));
            foreach (var part in item.All("SampleProduced"))
                _places[part["id"] ?? id] = DiggsPlace.Of(part, part.Child("location")).Or(place);
        }
        else if (item.Name == "Sample")
        {
            var part = item.Child("sampleProducedRef")?.Target ?? "";
            _origins[id] = (part, item.Child("samplingActivityRef")?.Target ?? "");
            if (part != "")
                _samplesOfParts[part] = _samplesOfParts.ContainsKey(part) ? null : id;
        }
    }

    public string NameOf(string id) => _names.GetValueOrDefault(id, id);

    /// <summary>Some programs point a test at the part that was produced, and not at its sample.</summary>
    public string SampleOf(string id) => _samplesOfParts.GetValueOrDefault(id) ?? id;

    public DiggsPlace PlaceOf(string sample)
    {
        var (part, activity) = _origins.GetValueOrDefault(sample, (sample, sample));
        return _places.GetValueOrDefault(part) ?? _places.GetValueOrDefault(activity) ?? DiggsPlace.Nowhere;
    }
}
