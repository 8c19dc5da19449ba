namespace SoilGen.Data.Headers;

/// <summary>Which part of a sample's name a column holds.</summary>
internal enum SamplePart
{
    None,
    Project,
    Station,
    Hole,
    Top,
    Base,
    Sample,
    Specimen,
}

/// <summary>Tells the parts of a sample's name by their headers, so that "Boring" in one table is "Hole ID" in another.</summary>
internal static class SampleParts
{
    /// <summary>A header with words of several parts, such as "Sample depth to", is the first of them.</summary>
    private static readonly (SamplePart Part, string[] Words)[] Names =
    [
        (SamplePart.Base, ["to", "base", "bottom", "sampbase", "depthto", "basedepth", "hasta", "bis"]),
        (SamplePart.Top, ["from", "top", "depth", "dpth", "samptop", "depthfrom", "topdepth", "sampledepth", "desde", "von",
            "profundidad", "profundidade", "profondeur", "tiefe"]),
        (SamplePart.Specimen, ["specimen", "spec", "specimenid"]),
        (SamplePart.Sample, ["sample", "samp", "sampleid", "sampleno", "muestra", "amostra", "echantillon", "probe"]),
        (SamplePart.Hole, ["borehole", "boreholeid", "boring", "boringid", "bh", "hole", "holeid", "loca", "location",
            "locationid", "pit", "pointid", "profile", "pedon", "sondeo", "calicata", "sondagem", "sondage", "bohrung",
            "tp", "exploration", "well", "drillhole"]),
        (SamplePart.Station, ["station", "sta", "chainage"]),
        (SamplePart.Project, ["project", "projectid", "proj", "job", "contract", "proyecto", "projeto", "projet", "projekt"]),
    ];

    private static readonly string[] Neutral = ["id", "no", "nr", "number", "ref", "name", "code", "of", "test", "trial"];
    private static readonly string[] Metres = ["m", "mbgl", "metres", "meters"], Feet = ["ft", "feet"];

    public static SamplePart Of(string header)
    {
        var words = HeaderWords.Of(header).Except([.. Neutral, .. Metres, .. Feet, "cm", "in"]).ToList();
        return words.TrueForAll(word => Array.Exists(Names, name => name.Words.Contains(word)))
            ? Array.Find(Names, name => words.Intersect(name.Words).Any()).Part
            : SamplePart.None;
    }

    /// <summary>The unit that a depth's header states; null if none.</summary>
    public static string? UnitOf(string header) => HeaderWords.Of(header)
        .Select(word => Metres.Contains(word) ? "m" : Feet.Contains(word) ? "ft" : word is "cm" or "in" ? word : null)
        .LastOrDefault(unit => unit is not null);
}
