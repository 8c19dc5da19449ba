using System.Globalization;

namespace SoilGen.Reports.Samples;

/// <summary>Numbers and names as charts and reports print them.</summary>
internal static class Words
{
    private const int LongestText = 200;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Rows(long count) => $"{Count(count)} row{(count == 1 ? "" : "s")}";

    public static string Number(double value) => (value + 0.0).ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>To three significant figures.</summary>
    public static string Figures(double value) =>
        Number(double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>A percentage that is 0 only for none, and 100 only for all.</summary>
    public static string Share(long part, long whole) => (100.0 * part / Math.Max(1, whole)) switch
    {
        > 0 and < 0.1 => "< 0.1 %",
        > 99.9 and < 100 => "> 99.9 %",
        var percent => percent.ToString("0.0", CultureInfo.InvariantCulture) + " %",
    };

    /// <summary>A system's short name, such as USCS.</summary>
    public static string Of(IClassifier system) => system.Name.Replace('_', ' ').ToUpperInvariant();

    /// <summary>A US sieve as engineers write it: No. 200, or ¾ in.</summary>
    public static string Of(NamedSieve sieve) => sieve.Number > 0
        ? $"No. {Number(sieve.Number)}"
        : Number(sieve.Inches[0]).Replace(".5", "½").Replace(".75", "¾").Replace(".375", "⅜").TrimStart('0') + " in";

    /// <summary>A user's text, cut short where one cell could otherwise fill the report.</summary>
    public static string Short(string text, int longest = LongestText) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)] + "…";

    /// <summary>Says how many rows a chart shows, and why it leaves out the others.</summary>
    public static string Shown(long shown, long rows, params (long Count, string Why)[] others)
    {
        var left = string.Join("; ", others.Where(other => other.Count > 0).Select(other => $"{Count(other.Count)} {other.Why}"));
        return rows == 0 ? ""
            : left.Length == 0 ? $"Shows {Rows(rows)}."
            : $"Shows {Count(shown)} of {Rows(rows)}. Left out: {left}.";
    }
}
