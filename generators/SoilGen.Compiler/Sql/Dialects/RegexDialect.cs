using static System.FormattableString;

namespace SoilGen.Compiler.Sql.Dialects;

/// <summary>An engine that reads text with regular expressions.</summary>
internal abstract class RegexDialect : Dialect
{
    /// <summary>An exponent that no engine's cast finds too large or too small.</summary>
    protected virtual string Exponent => "[-+]?0?[0-9]{1,2}";

    public override Fragment Replace(Fragment text, string characters, string with) =>
        ReplaceMatches(text, Pattern(ClassOf(characters)), Text(with));

    public override Fragment HoldsOnly(Fragment text, string characters) => Matches(text, Pattern($"^{ClassOf(characters)}*$"));

    public override Fragment SpellsNumber(Fragment text) =>
        Matches(text, Pattern($"^[-+]?([0-9]{{1,40}}([.][0-9]{{0,40}})?|[.][0-9]{{1,40}})(e{Exponent})?$"));

    protected abstract Fragment Matches(Fragment text, string pattern);

    protected virtual Fragment ReplaceMatches(Fragment text, string pattern, Fragment with) =>
        $"regexp_replace({text}, {pattern}, {with})";

    /// <summary>A pattern as a literal.</summary>
    protected virtual string Pattern(string pattern) => $"'{pattern.Replace(@"\", @"\\", StringComparison.Ordinal)}'";

    /// <summary>A character by its number, in a pattern.</summary>
    protected virtual string Escape(char character) => Invariant($@"\x{{{(int)character:X}}}");

    /// <summary>Neighbouring characters are written as a range. A hyphen goes last, where it stands for itself.</summary>
    protected string ClassOf(string characters)
    {
        string Spell(char character) =>
            character is >= ' ' and <= '~' && !@"\[]^'&".Contains(character) ? character.ToString() : Escape(character);
        var runs = characters.Where(character => character != '-').Distinct().Order().Select((character, i) => (character, i))
            .GroupBy(item => item.character - item.i, item => item.character)
            .Select(run => run.Count() > 2 ? $"{Spell(run.First())}-{Spell(run.Last())}" : string.Concat(run.Select(Spell)));
        return $"[{string.Concat(runs)}{(characters.Contains('-') ? "-" : "")}]";
    }
}
