using System.Numerics;
using SoilGen.Compiler.Model;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Compiler.Sql;

/// <summary>Puts text outputs together from settled labels, as <see cref="Phrase"/> and <see cref="Caption"/> do.</summary>
/// <param name="dialect">The engine.</param>
/// <param name="steps">Takes a phrase's words, before the first is given its capital.</param>
/// <param name="labelOf">The column of a decision's label, which is empty for <c>none</c> and NULL if unsettled.</param>
internal sealed class NameWriter(Dialect dialect, Steps steps, Func<Decision, Fragment> labelOf)
{
    private readonly Fragment _empty = dialect.Text("");

    public Fragment Of(Decision decision) => decision.Labels.Contains("") ? NullIfEmpty(labelOf(decision)) : labelOf(decision);

    public Fragment Of(Phrase phrase)
    {
        // Every item starts with a space, so none needs to know whether it is the first.
        var items = phrase.Items.Select(item =>
            item.List is { } list ? Listed(item.Text, list) : Join(If(IsPresent(item), Literal(" "), _empty), Word(item)));
        var words = steps.Add(Stage.Words, phrase.Name + "_words", Join(items), SqlType.Text);
        if (words == Fragment.Null || words == _empty)
            return Fragment.Null;
        var initials = phrase.Items.SelectMany(Openings).Where(text => text.Length > 0).Select(text => text[..1]).Distinct();
        var initial = Changed(dialect.Substring(words, 2, 1), initials, Capital);
        return If($"{words} <> {_empty}", Join(initial, dialect.Substring(words, 3)));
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

    /// <summary>The texts with which an item can start a name.</summary>
    private static IEnumerable<string> Openings(PhraseItem item) => item switch
    {
        { List: { } list } => item.Text.TrimStart() is { Length: > 0 } lead ? [lead] : list.SelectMany(Openings),
        { Decision: { } decision } => decision.Labels.Select(label => item.Lower ? label.ToLowerInvariant() : label),
        _ => [item.Text],
    };

    private Fragment Literal(string text) => text.Length == 0 ? _empty : dialect.Text(text);

    private Fragment NullIfEmpty(Fragment text) => text == Fragment.Null ? text : $"NULLIF({text}, {_empty})";

    private Fragment Join(params IEnumerable<Fragment> pieces) => pieces.Where(piece => piece != _empty).ToList() switch
    {
        [] => _empty,
        var live => live.Contains(Fragment.Null) ? Fragment.Null : dialect.Concatenate(live),
    };

    private Fragment IsPresent(PhraseItem item) => item switch
    {
        { List: { } list } => Any(list.Select(IsPresent)),
        { Decision: { } decision } => decision.Labels.Contains("") ? IsPresent(labelOf(decision)) : True,
        _ => item.Text.Length > 0 ? True : False,
    };

    private Fragment IsPresent(Fragment label) => label == Fragment.Null ? False
        : !label.IsConstant ? Fragment.Condition($"{label} <> {_empty}", $"{label} = {_empty}")
        : label.ToString() == _empty.ToString() ? False : True;

    // " with a", " with a and b", " with a, b, and c"
    private Fragment Listed(string lead, IReadOnlyList<PhraseItem> list) => Join(list.SelectMany((item, i) =>
    {
        var before = list.Take(i).Select(IsPresent).Where(present => present != False).ToList();
        var isSecond = before.Count < 2 ? True : $"{Chain("+", before.ConvertAll(present => If(present, One, Zero)))} = 1";
        var joint = Case(
            [
                (Not(IsPresent(item)), _empty),
                (All(before.Select(Not)), Literal($" {(lead + " ").TrimStart()}")),
                (Any(list.Skip(i + 1).Select(IsPresent)), Literal(", ")),
                (isSecond, Literal(" and ")),
            ],
            Literal(", and "));
        return new[] { joint.OnOneLine(), Word(item) };
    }));

    private Fragment Word(PhraseItem item) => item.Decision is not { } decision ? Literal(item.Text)
        : item.Lower ? Changed(labelOf(decision), decision.Labels, label => label.ToLowerInvariant())
        : labelOf(decision);

    // Case is changed by a lookup, since upper and lower go by the database's locale, or know only ASCII.
    private Fragment Changed(Fragment text, IEnumerable<string> values, Func<string, string> change) => Switch(
        dialect.Exactly(text),
        values.Where(value => change(value) != value).Select(value => (dialect.Text(value), dialect.Text(change(value)))),
        text);

    private Fragment Digits((Fragment Count, int Decimals) number)
    {
        var (count, one) = (number.Count, dialect.Integer(BigInteger.Pow(10, number.Decimals)));
        if (count == Fragment.Null || number.Decimals == 0)
            return count == Fragment.Null ? count : $"CAST({count} AS {dialect.TextType})";

        // The 1 that is added keeps the fraction's leading zeros, and is then cut off.
        return Join(
            If($"{count} < 0", Literal("-"), _empty),
            Fragment.Of($"CAST({dialect.Absolute(count)} {dialect.Divide} {one} AS {dialect.TextType})"),
            Literal("."),
            dialect.Substring($"CAST({one} + {dialect.Absolute(count)} % {one} AS {dialect.TextType})", 2, number.Decimals));
    }
}
