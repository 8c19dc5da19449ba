using System.Text.RegularExpressions;

namespace SoilGen.Data.Layout.Ags;

/// <summary>Reads what a lab has written, in its own words, of how a specimen was made ready for its limits.</summary>
internal static partial class Preparation
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string NotDenied = @"(?<!(\bnot?|\bnon|\bwithout|\bbefore|\bair\W*(dried\W*)?or)\W+)";
    private const string Oven =
        @"(\boven\W*dr(y|ied|ying)|\bdried\W+in\W+(an?\W+|the\W+)?oven|\bdried\W+at\W+1[01]\d\b|^\W*OD\W*$)";
    private const string Binder = @"(lime|quicklime|cement|opc|ggbs|pfa|cao|fly\W*ash)\b";

    /// <param name="methods">The headings that say how it was prepared.</param>
    /// <param name="remark">The test's remark, which may speak of other tests, and so must start by saying it.</param>
    public static bool IsOvenDried(string[] methods, string remark) =>
        Array.Exists(methods, method => OvenDried().IsMatch(method) && !Harmless().IsMatch(method))
        || (StartsOvenDried().IsMatch(remark) && !Harmless().IsMatch(remark));

    /// <summary>Whether the heading for the kind of stabiliser says that there was none.</summary>
    public static bool NamesNoStabiliser(string kind) => NoStabiliser().IsMatch(kind);

    /// <summary>The words that say what was mixed into it; null if there are none.</summary>
    public static string? TreatmentIn(IEnumerable<string> texts) =>
        texts.Select(text => Treated().Match(text)).FirstOrDefault(match => match.Success)?.Groups["with"].Value;

    [GeneratedRegex(NotDenied + Oven, Options)]
    private static partial Regex OvenDried();

    [GeneratedRegex(@"^\W*((tested|sample|specimen|after)\W+)*" + Oven, Options)]
    private static partial Regex StartsOvenDried();

    /// <summary>Drying at up to 60 °C, which counts as air drying; or drying of some other part of the sample.</summary>
    [GeneratedRegex(@"\b([2-5]\d|60)\W*(deg\w*\W*|o)?C\b|\bnatural\W+(state|condition)|\bfor\W+(moisture|water)", Options)]
    private static partial Regex Harmless();

    [GeneratedRegex(@"^\W*(natural|untreated|unstabili[sz]ed|nil|no|not|none)\b", Options)]
    private static partial Regex NoStabiliser();

    [GeneratedRegex(NotDenied + @"\b((treated|stabili[sz]ed|mixed)\W+with\W+(?<with>([\d.]+\s*%\s*)?" + Binder + ")"
        + @"|(?<![\d.])(?<with>(?!0\s*%)[\d.]+\s*%\s*" + Binder + @")|(?<with>" + Binder + @"\W*(?!0\s*%)\d[\d.]*\s*%)"
        + "|(?<with>" + Binder + @")\W*(treated|stabili[sz]ed))",
            Options)]
    private static partial Regex Treated();
}
