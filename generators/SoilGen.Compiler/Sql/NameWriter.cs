using System.Numerics;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>Puts text outputs together from settled labels, as <see cref="Phrase"/> and <see cref="Caption"/> do.</summary>
/// <param name="dialect">The engine.</param>
/// <param name="labelOf">The column of a decision's label, which is empty for <c>none</c> and NULL if unsettled.</param>
internal sealed class NameWriter(Dialect dialect, Func<Decision, Fragment> labelOf)
{
    private readonly Fragment _empty = dialect.Text("");

    public Fragment Of(Decision decision) => decision.Labels.Contains("") ? NullIfEmpty(labelOf(decision)) : labelOf(decision);

    public Fragment Of(Phrase phrase)
    {
        var words = phrase.Items.Select((item, i) =>
        {
            var isFirst = Not(Any(phrase.Items.Take(i).Select(IsPresent)));
            return item.List is { } list
                ? Listed(item.Text, list, isFirst)
                : If(IsPresent(item), Opening("", item, isFirst), _empty);
        });
        var text = Join(words);
        var isSettled = All(phrase.Decisions.Select(decision => IsGiven(labelOf(decision))));
        return If(All(isSettled, Any(phrase.Items.Select(IsPresent))), text);
    }

    /// <param name="caption">The caption.</param>
    /// <param name="countOf">A number as a whole count of its last decimal place, and how many places it has.</param>
    public Fragment Of(Caption caption, Func<Decision, (Fragment Count, int Decimals)> countOf)
    {
        Fragment TextOf(Symbol insert) => insert is not Decision decision ? Of((Phrase)insert)
            : decision.IsNumber ? Digits(countOf(decision))
            : Of(decision);

        // Joining anything to NULL gives NULL.
        Fragment Fill(Template piece) => Join(piece.Inserts
            .SelectMany((insert, i) => new[] { TextOf(insert), Literal(piece.Texts[i + 1]) })
            .Prepend(Literal(piece.Texts[0])));

        var pieces = caption.Pieces.Select(Fill).Select((piece, i) =>
            i == 0 ? piece : piece == Fragment.Null ? _empty : $"COALESCE({piece}, {_empty})");
        return NullIfEmpty(Join(pieces));
    }

    private static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private Fragment Literal(string text) => text.Length == 0 ? _empty : dialect.Text(text);

    private Fragment NullIfEmpty(Fragment text) => text == Fragment.Null ? text : $"NULLIF({text}, {_empty})";

    private Fragment Join(params IEnumerable<Fragment> pieces) => pieces.Where(piece => piece != _empty).ToList() switch
    {
        [] => _empty,
        var live => live.Contains(Fragment.Null) ? Fragment.Null : Chain(dialect.Concatenate, live),
    };

    private Fragment IsPresent(PhraseItem item) => item switch
    {
        { List: { } list } => Any(list.Select(IsPresent)),
        { Decision: { } decision } => decision.Labels.Contains("") ? IsPresent(labelOf(decision)) : True,
        _ => item.Text.Length > 0 ? True : False,
    };

    private Fragment IsPresent(Fragment label) => !label.IsConstant
        ? Fragment.Condition($"{label} <> {_empty}", $"{label} = {_empty}")
        : label.ToString() == _empty.ToString() ? False : True;

    /// <summary>An item after the word that leads it, if any: with a capital if it starts the name, else after a space.</summary>
    private Fragment Opening(string lead, PhraseItem item, Fragment isFirst) => lead.TrimStart() is { Length: > 0 } word
        ? Join(If(isFirst, Literal($"{Capital(word)} "), Literal($" {word} ")), Word(item))
        : If(isFirst, Word(item, capital: true), Join(Literal(" "), Word(item)));

    // "with a", "with a and b", "with a, b, and c"
    private Fragment Listed(string lead, IReadOnlyList<PhraseItem> list, Fragment isFirst) => Join(list.Select((item, i) =>
    {
        var before = list.Take(i).Select(IsPresent).Where(present => present != False).ToList();
        Fragment isSecond = before.Count < 2 ? True : $"{Chain("+", before.ConvertAll(present => If(present, $"1", $"0")))} = 1";
        return Case(
            [
                (Not(IsPresent(item)), _empty),
                (Not(Any(before)), Opening(lead, item, isFirst)),
                (Any(list.Skip(i + 1).Select(IsPresent)), Join(Literal(", "), Word(item))),
                (isSecond, Join(Literal(" and "), Word(item))),
            ],
            Join(Literal(", and "), Word(item)));
    }));

    // Case is changed by a look-up, since upper and lower go by the database's locale, or know only ASCII.
    private Fragment Word(PhraseItem item, bool capital = false)
    {
        if (item.Decision is not { } decision)
            return Literal(capital ? Capital(item.Text) : item.Text);
        var changed = decision.Labels
            .Select(label => (From: label, To: item.Lower ? label.ToLowerInvariant() : label))
            .Select(label => capital ? (label.From, To: Capital(label.To)) : label)
            .Where(label => label.From != label.To);
        var text = labelOf(decision);
        return Switch(dialect.Exactly(text), changed.Select(label => (dialect.Text(label.From), dialect.Text(label.To))), text);
    }

    private Fragment Digits((Fragment Count, int Decimals) number)
    {
        var (count, one) = (number.Count, dialect.Integer(BigInteger.Pow(10, number.Decimals)));
        if (count == Fragment.Null || number.Decimals == 0)
            return count == Fragment.Null ? count : $"CAST({count} AS {dialect.TextType})";

        // The 1 that is added keeps the fraction's leading zeros, and is then cut off.
        return Join(
            If($"{count} < 0", Literal("-"), _empty),
            Fragment.Of($"CAST(abs({count}) {dialect.Divide} {one} AS {dialect.TextType})"),
            Literal("."),
            Fragment.Of($"substring(CAST({one} + abs({count}) % {one} AS {dialect.TextType}), 2, {number.Decimals})"));
    }
}
