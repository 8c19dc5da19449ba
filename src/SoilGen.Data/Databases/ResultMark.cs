using System.Text.RegularExpressions;

namespace SoilGen.Data.Databases;

/// <summary>
/// The text, <c>soilgen:1:uscs_symbol</c>, by which a run knows its own columns. It is kept in the column's definition, so it
/// follows a rename and goes with a drop. Users' databases hold it: every version must be read for ever.
/// </summary>
internal static partial class ResultMark
{
    /// <summary>The mark for a result. It needs no escaping in an SQL string or comment.</summary>
    /// <param name="result">The result's name.</param>
    /// <param name="version">1 in PostgreSQL. 2, which differs only in where it stands, in SQLite.</param>
    public static string For(string result, int version) =>
        FormattableString.Invariant($"soilgen:{version}:{Uri.EscapeDataString(result)}");

    /// <summary>The result that a column's comment, constraint or default names, or null if it has no mark.</summary>
    public static string? In(string? text, string column) => Pattern().Match(text ?? "") switch
    {
        { Success: false } => null,
        var mark when mark.Groups[1].Value is "1" or "2" => Uri.UnescapeDataString(mark.Groups[2].Value),
        _ => throw new SoilDataException($"Column \"{column}\" was written by a newer SoilGen. Upgrade, or drop that column."),
    };

    [GeneratedRegex(@"(?<!\S)soilgen:([0-9]+):(\S+)")]
    private static partial Regex Pattern();
}
