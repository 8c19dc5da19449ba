using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>A column of a table of bench readings.</summary>
internal enum Bench
{
    Test,
    Blows,
    Penetration,
    Tin,
    Wet,
    Dry,
    Water,

    Minutes,
    Reading,
    Hydrometer,
    Correction,
    Meniscus,
    Temperature,
    Gravity,
    HydrometerMass,
    SplitPassing,

    Subsample,
}

/// <summary>
/// The headers of bench readings. They are apart from <see cref="Vocabulary"/> because they count only in company: by
/// themselves, blows may be those of a penetration test, and a water content the natural one.
/// </summary>
internal static class BenchHeaders
{
    /// <summary>The name for --map and --set, and then other spellings. A time or a mass must say what it is.</summary>
    private static readonly (Bench Column, string Key, string Others)[] Names =
    [
        (Bench.Test, "test", "testtype limit limittest"),
        (Bench.Blows, "blows", "blowcount blowsn numberofblows noofblows numberofblowsn drops numberofdrops"),
        (Bench.Penetration, "penetration_mm", "penetration conepenetration conepenetrationmm"),
        (Bench.Tin, "tin_g", "tinmass tinmassg massoftin massofting tare tareg taremass taremassg cang canmass canmassg "
            + "massofcan massofcang containerg containermass containermassg massofcontainer massofcontainerg"),
        (Bench.Wet, "wet_g", "wet " + InTin("wet")),
        (Bench.Dry, "dry_g", "dry " + InTin("dry")),
        (Bench.Water, "water_content", "watercontentpct watercontentw moisture moisturecontent w wc mc"),
        (Bench.Minutes, "minutes", "timemin timeminutes tmin elapsedmin elapsedminutes elapsedtimemin elapsedtimeminutes "
            + "seconds times timesec timeseconds elapsedtimes elapsedtimesec hours timeh timehr timehours elapsedtimeh"),
        (Bench.Reading, "reading", "hydrometerreading actualreading actualhydrometerreading"),
        (Bench.Hydrometer, "hydrometer", "hydrometertype"),
        (Bench.Correction, "correction", "compositecorrection blank blankreading"),
        (Bench.Meniscus, "meniscus", "meniscuscorrection"),
        (Bench.Temperature, "temperature_c", "temperature temp tempc"),
        (Bench.Gravity, "gs", "specificgravity specificgravitygs"),
        (Bench.HydrometerMass, "hydrometer_mass", "drymass drymassg dryweight dryweightg ovendrymass ovendrymassg"),
        (Bench.SplitPassing, "split_passing", "passingsplit splitpassingpct"),
        (Bench.Subsample, "subsample_g", "subsamplemass subsamplemassg subsampledrymass subsampledrymassg"),
    ];

    private static readonly Dictionary<string, Bench> Columns = Build();

    public static Bench? Of(string header) =>
        Columns.TryGetValue(Spellings.Normalise(header), out var column) ? column : null;

    /// <summary>In a header of several rows, a group's title may stand above the name, and its proper unit below.</summary>
    public static Bench? Of(TableColumn column) => Of(column.Name) ?? column.Levels switch
    {
        [.., var name] when Of(name) is { } reading => reading,
        [.., var name, var unit] when Of(name) is { } reading
            && Spellings.Normalise(unit) == Spellings.Normalise(reading.Unit()) =>
            reading,
        _ => null,
    };

    public static string Unit(this Bench column) => column switch
    {
        Bench.Tin or Bench.Wet or Bench.Dry or Bench.HydrometerMass or Bench.Subsample => "g",
        Bench.Water or Bench.SplitPassing => "%",
        Bench.Penetration => "mm",
        Bench.Minutes => "min",
        Bench.Temperature => "°C",
        _ => "",
    };

    /// <summary>The minutes in the unit that a header of times states.</summary>
    public static double MinutesPer(string header) => HeaderWords.Of(header).LastOrDefault() switch
    {
        "s" or "sec" or "secs" or "seconds" => 1.0 / 60,
        "h" or "hr" or "hrs" or "hours" => 60,
        _ => 1,
    };

    /// <summary>What the left side of --map or --set names. A field's key, such as dry_mass, stays the field's.</summary>
    public static Bench? OfKey(string key) => Of(key) is { } column && HeaderRow.OfKey(key) is null ? column : null;

    public static string Key(this Bench column) => Names[(int)column].Key;

    public static bool IsOfTrials(this Bench column) => column <= Bench.Water;

    public static bool IsOfHydrometer(this Bench column) => column is >= Bench.Minutes and <= Bench.SplitPassing;

    public static bool AreTrials(IReadOnlyCollection<Bench> columns) =>
        columns.Contains(Bench.Test) && columns.Count(IsOfTrials) > 1;

    public static bool AreHydrometer(IReadOnlyCollection<Bench> columns) =>
        columns.Contains(Bench.Minutes) && columns.Contains(Bench.Reading) && columns.Count(IsOfHydrometer) > 2;

    /// <summary>How many readings a row names, if it is the header of a table of them; else 0.</summary>
    public static int CountIn(IEnumerable<string> row) =>
        row.Select(Of).OfType<Bench>().ToHashSet() is var columns && (AreTrials(columns) || AreHydrometer(columns))
            ? columns.Count
            : 0;

    /// <summary>"Mass of tin + wet soil (g)" and its like.</summary>
    private static string InTin(string state) => string.Join(' ',
        from tin in (string[])["tin", "can", "tare", "container"]
        from soil in (string[])[state, state + "soil"]
        from both in (string[])[tin + soil, soil + tin, tin + "and" + soil, soil + "and" + tin]
        from name in (string[])[both, both + "g", "massof" + both, "massof" + both + "g"]
        select name);

    private static Dictionary<string, Bench> Build()
    {
        Dictionary<string, Bench> columns = [];
        foreach (var (column, key, others) in Names)
        {
            foreach (var name in others.Split(' ').Append(Spellings.Normalise(key)))
                columns.Add(name, column);
        }

        return columns;
    }
}
