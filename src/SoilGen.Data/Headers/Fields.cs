using System.Globalization;
using static System.FormattableString;

namespace SoilGen.Data.Headers;

/// <summary>The names of what lab tables are known to hold. Their sizes are whatever the specs say.</summary>
internal static class Fields
{
    public const string No4 = "passing_no4", No10 = "passing_no10", No40 = "passing_no40", No200 = "passing_no200";
    public const string LiquidLimit = "liquid_limit", PlasticLimit = "plastic_limit", PlasticityIndex = "plasticity_index";
    public const string OvenDried = "liquid_limit_oven_dried";
    public const string D10 = "d10", D30 = "d30", D60 = "d60", Cu = "cu", Cc = "cc";
    public const string Nonplastic = "nonplastic", Organic = "organic", Peat = "peat", Cobbles = "cobbles", Boulders = "boulders";
    public const string Gravel = "gravel", Sand = "sand", Silt = "silt", Clay = "clay", Fines = "fines";
    public const string Fragments = "fragments_volume", TotalMass = "total_mass";

    /// <summary>The endings of the fields for one size of rock fragment, such as cobbles_mass.</summary>
    public const string ByMass = "_mass", ByVolume = "_volume";

    /// <summary>The derived column that follows those of <see cref="Derived"/>.</summary>
    public const string AstmGravel = "astm_gravel";

    /// <summary>The fields that lead the derived columns of an output.</summary>
    public static IReadOnlyList<string> Derived { get; } = [No4, No10, No40, No200, D10, D30, D60, Cu, Cc];

    public static bool IsLimit(string? field) => field is LiquidLimit or PlasticLimit or PlasticityIndex;

    public static bool IsFraction(string? field) => field is Gravel or Sand or Silt or Clay;

    public static bool IsObservation(string? field) => field is Nonplastic or Organic or Peat or Cobbles or Boulders;

    public static bool IsSize(string? field) =>
        field is ['d', >= '0' and <= '9', ..] && !field.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    public static string SizeAt(double percent) => Invariant($"d{percent}");

    public static double PercentOf(string size) => double.Parse(size[1..], CultureInfo.InvariantCulture);

    /// <summary>The built-in name for what passes a size in mm, if there is one.</summary>
    public static string? OfSieve(double size)
    {
        size = NamedSieve.Modern(size);
        foreach (var input in Uscs.Classifier.Inputs)
        {
            if (input.Measures is { IsPassing: true } measure && measure.Coarsest == size)
                return input.Name;
        }

        return null;
    }

    /// <summary>What the built-in specs measure under a name; null if nothing.</summary>
    public static GradingMeasure? MeasureOf(string field) =>
        (IsFraction(field) ? Usda.Classifier : Uscs.Classifier).Inputs
            .FirstOrDefault(input => input.Name == (field == Fines ? No200 : field))?.Measures;
}
