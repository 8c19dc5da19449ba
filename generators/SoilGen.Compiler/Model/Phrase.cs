using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A name put together from decisions: words in a row, and lists such as "with silt, sand, and cobbles".</summary>
internal sealed class Phrase(Word name, IReadOnlyList<PhraseItem> items) : Symbol(name)
{
    public IReadOnlyList<PhraseItem> Items => items;

    public IReadOnlyList<Decision> Decisions { get; } =
        [.. items.SelectMany(item => item.List ?? [item]).Select(item => item.Decision).OfType<Decision>().Distinct()];

    public string Compose(Func<Decision, string> labelOf)
    {
        var text = string.Join(" ", Words(items, labelOf));
        return text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
    }

    private static List<string> Words(IReadOnlyList<PhraseItem> items, Func<Decision, string> labelOf) =>
    [
        .. items.Select(item => item switch
        {
            { List: { } list } => Listed(item.Text, Words(list, labelOf)),
            { Decision: { } decision, Lower: true } => labelOf(decision).ToLowerInvariant(),
            { Decision: { } decision } => labelOf(decision),
            _ => item.Text,
        }).Where(word => word.Length > 0),
    ];

    private static string Listed(string lead, List<string> words) => words.Count switch
    {
        0 => "",
        <= 2 => $"{lead} {string.Join(" and ", words)}".TrimStart(),
        _ => $"{lead} {string.Join(", ", words.Take(words.Count - 1))}, and {words[^1]}".TrimStart(),
    };
}

/// <summary>Fixed text, a decision's label, or a list led by the text.</summary>
internal sealed record PhraseItem(
    string Text, Decision? Decision = null, bool Lower = false, IReadOnlyList<PhraseItem>? List = null);

/// <summary>
/// Text that may hold numbers. It is blank if its first piece is; a later piece with a blank in it is left out.
/// </summary>
internal sealed class Caption(Word name, IReadOnlyList<Template> pieces) : Symbol(name)
{
    public IReadOnlyList<Template> Pieces { get; } = pieces;

    public string? Compose(Func<Decision, string?> textOf)
    {
        var texts = Pieces.Select(piece => piece.Inserts.Any(d => textOf(d) is null) ? null : piece.Fill(d => textOf(d)!))
            .ToList();
        return texts[0] is null ? null : string.Concat(texts);
    }
}

/// <summary>Text with decisions inserted: <c>Texts[0] Inserts[0] Texts[1] ...</c></summary>
internal sealed record Template(IReadOnlyList<string> Texts, IReadOnlyList<Decision> Inserts)
{
    public string Fill(Func<Decision, string> textOf) =>
        Texts[0] + string.Concat(Inserts.Select((d, i) => textOf(d) + Texts[i + 1]));
}
