using System.Text;

namespace SoilGen.Data.Tables;

/// <summary>What a cell says. Everything after <see cref="Missing"/> is listed as an <see cref="OddCell"/>.</summary>
internal enum CellMeaning
{
    Number,

    /// <summary>A blank, a dash or NA: the test was not run.</summary>
    Missing,

    /// <summary>A placeholder such as -999 or #N/A: the test was not run, or its result was lost.</summary>
    Placeholder,

    /// <summary>A formula that failed, such as #REF!: there is a value, but it is not known.</summary>
    Error,

    Nonplastic,

    /// <summary>"NV": the test was run and gave no value.</summary>
    NoValue,

    /// <summary>A limit on the value, as in &lt;1. The four kinds stay together.</summary>
    Under,
    AtMost,
    AtLeast,
    Over,

    Yes,
    No,

    /// <summary>Such as 1,234 where the decimal mark is a point: a thousand or so, or one and a bit.</summary>
    AmbiguousNumber,

    Unreadable,
}

/// <summary>The words that labs write in place of a number. Cells and generated SQL are both read by this one table.</summary>
internal static class Spellings
{
    /// <summary>Characters that do not count in a word, so that N.P. and N/P are NP.</summary>
    public const string Ignored = "./-_ ";

    /// <summary>Characters that are read as a space, though trimming does not take all of them for one.</summary>
    public const string Spaces = "\u00A0\u2009\u200B\u202F\uFEFF";

    /// <summary>Characters that are read as a hyphen or a minus.</summary>
    public const string Dashes = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2500\u2501";

    public static IReadOnlyList<double> PlaceholderNumbers { get; } = [-999, -9999];

    /// <summary>The errors that a sheet's formula does not give merely because a test was not run.</summary>
    public static IReadOnlyList<string> LostValues { get; } = ["#ref!", "#name?"];

    /// <summary>In lower case.</summary>
    public static string[] Of(CellMeaning meaning) => meaning switch
    {
        CellMeaning.Missing => ["", "-", "--", "na", "n/a", "nan", "null", "none", "\\n"],
        CellMeaning.Placeholder => ["#n/a"],
        CellMeaning.Error => ["#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!", "#spill!", "#calc!"],
        CellMeaning.Nonplastic => ["np", "n.p.", "n/p", "nonplastic", "non-plastic", "non plastic", "not plastic", "nv/np"],
        CellMeaning.NoValue => ["nv", "n.v.", "n/v", "no value"],
        CellMeaning.Yes => ["true", "t", "yes", "y", "x", "✓", "✔"],
        CellMeaning.No => ["false", "f", "no", "n"],
        _ => [],
    };

    /// <summary>Whether the cell gives nothing, and nothing is wrong with it.</summary>
    public static bool IsEmpty(this CellMeaning meaning) => meaning is >= CellMeaning.Missing and <= CellMeaning.Error;

    public static bool IsRange(this CellMeaning meaning) => meaning is >= CellMeaning.Under and <= CellMeaning.Over;

    public static CellMeaning MeaningOf(string text)
    {
        var word = Squashed(text.ToLowerInvariant());
        return word.Length == 0 && text.AsSpan().ContainsAnyExcept('-')
            ? CellMeaning.Unreadable
            : Words.Meanings.GetValueOrDefault(word, CellMeaning.Unreadable);
    }

    /// <summary>Lower-case letters and digits only: the form in which two names are the same name.</summary>
    public static string Normalise(string name)
    {
        var kept = new StringBuilder(name.Length);
        foreach (var character in name)
        {
            if (char.IsLetterOrDigit(character))
                kept.Append(char.ToLowerInvariant(Narrow(character)));
        }

        return kept.ToString();
    }

    /// <summary>The ASCII form of a full-width character.</summary>
    public static char Narrow(char character) => character is >= '！' and <= '～' ? (char)(character - '！' + '!') : character;

    /// <summary>A word without the characters that are <see cref="Ignored"/>.</summary>
    public static string Squashed(string word) => string.Concat(word.Split(Ignored.ToCharArray()));

    private static class Words
    {
        public static readonly Dictionary<string, CellMeaning> Meanings = Build();

        private static Dictionary<string, CellMeaning> Build()
        {
            Dictionary<string, CellMeaning> meanings = [];
            for (var meaning = CellMeaning.Missing; meaning <= CellMeaning.No; meaning++)
            {
                foreach (var word in Of(meaning))
                    meanings[Squashed(word)] = meaning;
            }

            return meanings;
        }
    }
}
