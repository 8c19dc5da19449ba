using System.Text.RegularExpressions;

namespace SoilGen.Data.Databases;

/// <summary>
/// The text, <c>soilgen:1:uscs_symbol</c>, by which a run knows its own columns. It is kept in the column's definition, so it
/// follows a rename and goes with a drop. Users' databases hold it: version 1 must be read for ever.
/// </summary>
internal static partial class ResultMark
{
    private const string Version = "1";

    /// <summary>The mark for a result. It needs no escaping in an SQL string or comment.</summary>
    public static string For(string result) => $"soilgen:{Version}:{Uri.EscapeDataString(result)}";

    /// <summary>The result that a column's comment or default names, or null if it has no mark.</summary>
    public static string? In(string? text, string column) => Pattern().Match(text ?? "") switch
    {
        { Success: false } => null,
        var mark when mark.Groups[1].Value == Version => Uri.UnescapeDataString(mark.Groups[2].Value),
        _ => throw new SoilDataException($"Column \"{column}\" was written by a newer SoilGen. Upgrade, or drop that column."),
    };

    [GeneratedRegex(@"(?<!\S)soilgen:([0-9]+):(\S+)")]
    private static partial Regex Pattern();
}
