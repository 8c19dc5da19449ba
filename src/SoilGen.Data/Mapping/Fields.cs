namespace SoilGen.Data.Mapping;

/// <summary>The names of the fields that lab tables are known to hold.</summary>
internal static class Fields
{
    public const string No4 = "passing_no4", No10 = "passing_no10", No40 = "passing_no40", No200 = "passing_no200";
    public const string LiquidLimit = "liquid_limit", PlasticLimit = "plastic_limit", PlasticityIndex = "plasticity_index";
    public const string OvenDried = "liquid_limit_oven_dried";
    public const string D10 = "d10", D30 = "d30", D60 = "d60", Cu = "cu", Cc = "cc";
    public const string Nonplastic = "nonplastic", Organic = "organic", Peat = "peat", Cobbles = "cobbles", Boulders = "boulders";
    public const string Gravel = "gravel", Sand = "sand", Silt = "silt", Clay = "clay", Fragments = "fragments_volume";

    /// <summary>Not a classifier's input: it stands in for <see cref="No200"/> where no sieve gives that.</summary>
    public const string Fines = "fines";

    /// <summary>Not a classifier's input: the dry mass that was sieved.</summary>
    public const string TotalMass = "total_mass";

    public static bool IsSieve(string field) => field is No4 or No10 or No40 or No200;

    public static bool IsLimit(string field) => field is LiquidLimit or PlasticLimit or PlasticityIndex;

    public static bool IsSize(string field) => field is D10 or D30 or D60;

    public static bool IsFraction(string field) => field is Gravel or Sand or Silt or Clay;

    public static bool IsObservation(string field) => field is Nonplastic or Organic or Peat or Cobbles or Boulders;

    public static bool IsGrading(string field) => IsSieve(field) || IsFraction(field) || field == Fines;

    public static bool IsKnown(string field) =>
        IsGrading(field) || IsLimit(field) || IsSize(field) || IsObservation(field)
            || field is OvenDried or Cu or Cc or Fragments;

    /// <summary>The field for what passes a size in mm, if it has one.</summary>
    public static string? OfSieve(double size) => size switch
    {
        4.75 or 4.76 => No4,
        2 => No10,
        0.425 or 0.42 => No40,
        0.075 or 0.074 => No200,
        _ => null,
    };
}
