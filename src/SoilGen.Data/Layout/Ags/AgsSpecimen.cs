using SoilGen.Data.Layout.Specimens;

namespace SoilGen.Data.Layout.Ags;

/// <summary>A specimen by its project and the file's own key fields.</summary>
/// <param name="owner">Knows the projects, whose group may come last.</param>
/// <param name="file">Which of the files in the stream it is from.</param>
/// <param name="values">One for each of <see cref="Headings"/>.</param>
internal sealed class AgsSpecimen(AgsFile owner, int file, string[] values) : Specimen
{
    public const string Project = "PROJ_ID";

    /// <summary>From the hole to the specimen. A file has only one of the first two.</summary>
    public static readonly string[] Headings =
        ["LOCA_ID", "HOLE_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH"];

    /// <summary>How many of the headings name a place in the ground, and a sample.</summary>
    private const int OfPlace = 3, OfSample = 6;

    public int File => file;

    public string[] Values => values;

    public override string SampleKey => this[Project] + '\x1e' + Key(OfSample);

    public override string? PlaceKey => this["SAMP_TOP"] == "" ? null : this[Project] + '\x1e' + Key(OfPlace);

    public override string Label => $"{this["SAMP_TYPE"]} {this["SAMP_REF"]}".Trim();

    public override string Depth => Compared("SPEC_DPTH");

    public override IEnumerable<string> TieBreaks => ["SPEC_DPTH", "SPEC_REF"];

    public override string this[string key] => key == Project ? owner.ProjectOf(file) : values[Array.IndexOf(Headings, key)];

    public static bool IsDepth(string heading) => heading is "SAMP_TOP" or "SPEC_DPTH";

    public override string Compared(string key) => IsDepth(key) ? PlainDepth(this[key]) : this[key];

    public string Key(int headings) => string.Join('\x1f', Headings.Take(headings).Select(Compared));
}
