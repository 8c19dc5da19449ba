using System.Text.RegularExpressions;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Comparing;

/// <summary>
/// Reads a class as people write it. It knows the habits of writing, and learns the classes from the classifier.
/// </summary>
internal sealed partial class LabelReader(IReadOnlyList<string> classes)
{
    private readonly HashSet<string> _classWords = [.. classes.SelectMany(name => Tidy(name).Split(' '))];

    /// <summary>The classes that a label names or lists; none if it cannot be read.</summary>
    public IReadOnlyList<string> Read(string label)
    {
        // Brackets hold an index, as in A-6(18), or the symbol after a name.
        var outside = Tidy(Brackets().Replace(label, " "));
        var found = ReadPhrase(outside);
        return found.Count > 0
            ? found
            : [.. Brackets().Matches(label).SelectMany(inside => ReadPhrase(Tidy(inside.Groups[1].Value)))];
    }

    private static string Tidy(string text) => Spaces().Replace(Dashes().Replace(text, "-"), " ").Trim().ToUpperInvariant();

    /// <summary>Soil surveys write a class of several words by its initials, with SI for silt and CO for coarse.</summary>
    private static string Initials(string name) =>
        string.Concat(Tidy(name).Split(' ').Select(word => word is ['S', 'I', ..] or ['C', 'O', ..] ? word[..2] : word[..1]));

    [GeneratedRegex(@"[(\[]([^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"\s*[-\u2010-\u2015\u2212]+\s*")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"[\s_]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\s*[,;/|]\s*|\s+(?:OR|TO|AND)\s+")]
    private static partial Regex ListMarks();

    [GeneratedRegex("[0-9]-?[A-Z]$")]
    private static partial Regex Subdivision();

    [GeneratedRegex("(?<=^L?)(V?F|V?CO)(?=SL?$)")]
    private static partial Regex SandGrade();

    private List<string> ReadPhrase(string text)
    {
        if (ListMarks().Split(text) is { Length: > 1 } items && Exactly(text).Count == 0)
            return [.. items.SelectMany(ReadPhrase).Concat(ReadOne(string.Join('-', items))).Distinct()];
        if (ReadOne(text) is { Count: > 0 } one)
            return one;

        // A modifier does not change the class: "very gravelly fine sandy loam".
        var words = text.Split(' ').Where(word => _classWords.Contains(word) || ReadOne(word).Count > 0).ToList();
        return Exactly(string.Join(' ', words)) is { Count: > 0 } plain ? plain : [.. words.SelectMany(ReadOne).Distinct()];
    }

    private List<string> ReadOne(string text)
    {
        var (halves, squashed) = (text.Split('-'), Spellings.Normalise(text));
        Func<List<string>>[] ways =
        [
            () => Exactly(text),
            () => halves.Length == 2 ? Exactly($"{halves[1]}-{halves[0]}") : [],
            // A group without its subgroup, such as A-7, stands for any of them.
            () => Where(name => Tidy(name).StartsWith(text + "-", StringComparison.Ordinal) && text.Any(char.IsAsciiDigit)),
            // Without hyphens or spaces; but two classes with a space between them are a list.
            () => text.Split(' ').All(_classWords.Contains) ? [] : Where(name => Spellings.Normalise(name) == squashed),
            // An agency's own subdivision, such as A-4a.
            () => Subdivision().IsMatch(text) ? ReadOne(text[..^1].TrimEnd('-')) : [],
            // A borderline symbol, such as CL-CH, stands for either half.
            () => halves.Length == 2 && halves.All(half => Exactly(half).Count > 0) ? [.. halves.SelectMany(Exactly)] : [],
            () => ByInitials(halves[^1]),
            // The grade of the sand does not change the class: FSL is a sandy loam.
            () => ByInitials(SandGrade().Replace(halves[^1], "")),
        ];
        return text.Length == 0 ? [] : ways.Select(way => way()).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private List<string> ByInitials(string text) =>
        classes.Any(name => name.Contains(' ')) ? Where(name => Initials(name) == text) : [];

    private List<string> Exactly(string text) => Where(name => Tidy(name) == text);

    private List<string> Where(Func<string, bool> test) => [.. classes.Where(test)];
}
