using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A name put together from decisions: words in a row, and lists such as "with silt, sand, and cobbles".</summary>
internal sealed class Phrase(Word name, IReadOnlyList<PhraseItem> items) : Symbol(name)
{
    public IReadOnlyList<PhraseItem> Items => items;

    public IReadOnlyList<Decision> Decisions { get; } =
        [.. items.SelectMany(item => item.List ?? [item]).Select(item => item.Decision).OfType<Decision>().Distinct()];

    /// <summary>The ways in which its parts' labels combine, each part perhaps being unsettled.</summary>
    public double Codes => Decisions.Aggregate(1.0, (count, part) => count * (part.Labels.Count + 1));

    public string Compose(Func<Decision, string> labelOf) =>
        Inner(labelOf) is { Length: > 0 } text ? char.ToUpperInvariant(text[0]) + text[1..] : "";

    /// <summary>Its text within other text, where it takes no capital.</summary>
    public string Inner(Func<Decision, string> labelOf) => string.Join(" ", Words(items, labelOf));

    /// <summary>Its text, or null if a part is not settled.</summary>
    public string? Settled(Func<Decision, string?> labelOf) =>
        Decisions.All(decision => labelOf(decision) is not null) ? Compose(decision => labelOf(decision)!) : null;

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

    public IEnumerable<Symbol> Inserts => Pieces.SelectMany(piece => piece.Inserts).Distinct();

    /// <param name="labelOf">A decision's label or number: empty for <c>none</c>, and null where it is not settled.</param>
    public string? Compose(Func<Decision, string?> labelOf)
    {
        string TextOf(Symbol insert) => (insert is Phrase phrase ? phrase.Settled(labelOf) : labelOf((Decision)insert)) ?? "";
        var texts = Pieces.Select(piece => piece.Inserts.Any(insert => TextOf(insert) == "") ? null : piece.Fill(TextOf))
            .ToList();
        return texts[0] is null ? null : string.Concat(texts);
    }
}

/// <summary>Text with decisions or phrases inserted: <c>Texts[0] Inserts[0] Texts[1] ...</c></summary>
internal sealed record Template(IReadOnlyList<string> Texts, IReadOnlyList<Symbol> Inserts)
{
    public string Fill(Func<Symbol, string> textOf) =>
        Texts[0] + string.Concat(Inserts.Select((insert, i) => textOf(insert) + Texts[i + 1]));
}
