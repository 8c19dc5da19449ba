namespace SoilGen.Data.Tables;

internal static class Quoted
{
    private const int Longest = 60;

    public static string CellIsNot(string column, Cell cell, string wanted) =>
        $"column {Text(column)} holds {Text(cell.ToString())}, which is not {wanted}";

    public static string List(IEnumerable<string> texts) => string.Join(", ", texts.Select(Text));

    /// <summary>The first of many texts, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> texts, int most) =>
        List(texts.Take(most)) + (texts.Count > most ? $" and {texts.Count - most} more" : "");

    /// <summary>Control codes, and the marks that turn the direction of text.</summary>
    public static bool IsControl(char character) =>
        char.IsControl(character) || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    /// <summary>A count with its noun, such as "1 row" or "1,200 rows".</summary>
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A user's text as a message shows it: in quotes, on one line, and cut if it is long.</summary>
    public static string Text(string text)
    {
        var shown = text.Length > Longest
            ? text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)] + "..."
            : text;
        return $"\"{shown.Replace('\r', ' ').Replace('\n', ' ')}\"";
    }
}
