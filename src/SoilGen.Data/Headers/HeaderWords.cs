using System.Globalization;
using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Headers;

/// <summary>
/// A number in a header, with the unit written beside it: a length, <see cref="Terms.Number"/> for "No. 4", or none.
/// </summary>
internal sealed record Figure(double Value, Terms Unit);

/// <summary>A header reduced to its terms and figures. This is the normalising rule.</summary>
internal sealed class HeaderWords
{
    private const int LongestHeader = 160;
    private const string Accented = "àáâãäçèéêëìíîïñòóôõöùúûü", Unaccented = "aaaaaceeeeiiiinooooouuuu";

    private readonly List<string> _run = [];

    public HeaderWords(string header)
    {
        if (header.Length > LongestHeader)
        {
            Terms = Terms.Unknown;
            return;
        }

        var tokens = Split(SpellOut(header));
        for (var i = 0; i < tokens.Count; i++)
        {
            var (before, after) = (i > 0 ? tokens[i - 1] : "", i + 1 < tokens.Count ? tokens[i + 1] : "");
            if (!char.IsAsciiDigit(tokens[i][0]))
                _run.Add(tokens[i]);
            else if (!DropTestMethod(tokens[i]))
                AddFigure(tokens[i], before, after);
        }
        EndRun();
        if (tokens is ["r", _, ..] && Figures.Count > 0 && (Terms & ~(Terms.Number | Terms.Length | Terms.Percent)) == Terms.None)
            Terms |= Terms.RetainedInitial;
    }

    public Terms Terms { get; private set; }

    /// <summary>The terms of the words that are known, whatever the others are. For the title of a group of columns.</summary>
    public Terms Mentions { get; private set; }

    public List<Figure> Figures { get; } = [];

    /// <summary>A header's words and figures, in lower case and without accents.</summary>
    public static List<string> Of(string header) => header.Length > LongestHeader ? [] : Split(SpellOut(header));

    private static char WithoutAccent(char letter) => Accented.IndexOf(letter) is >= 0 and var at ? Unaccented[at] : letter;

    private static string SpellOut(string header)
    {
        var text = new StringBuilder();
        header = header.Trim();
        for (var i = 0; i < header.Length; i++)
        {
            var character = Spellings.Narrow(header[i]);
            var followsDigit = i > 0
                && (char.IsNumber(header[i - 1]) || (i > 1 && header[i - 1] == ' ' && char.IsNumber(header[i - 2])));
            var leadsFigure = i == 0 && header.Length > 1 && !char.IsAsciiLetter(header[1]);
            _ = character switch
            {
                '%' => text.Append(" percent "),
                '#' or '№' => text.Append(" no "),
                '°' or 'º' when i > 0 && header[i - 1] is 'N' or 'n' => text.Append("o "),
                '"' or '″' or '”' or '\'' when followsDigit => text.Append(" in "),
                '<' or '≤' => text.Append(" minus "),
                '>' or '≥' => text.Append(" plus "),
                '-' when leadsFigure => text.Append("minus "),
                '+' when leadsFigure => text.Append("plus "),
                '=' or '*' when i > 0 && i < header.Length - 1 && header[i - 1] is not ('<' or '>') => text.Append(" formula "),
                'µ' or 'μ' => text.Append(i + 1 < header.Length && header[i + 1] == 'm' ? "u" : "um"),
                '¼' => text.Append(" 1/4"),
                '½' => text.Append(" 1/2"),
                '¾' => text.Append(" 3/4"),
                '⅜' => text.Append(" 3/8"),
                >= '₀' and <= '₉' => text.Append((char)(character - '₀' + '0')),
                'ß' => text.Append("ss"),
                'φ' or 'ϕ' or 'Φ' => text.Append(" phi "),
                _ => text.Append(WithoutAccent(char.ToLowerInvariant(character))),
            };
        }
        return text.ToString();
    }

    /// <summary>Words, and figures in the forms 12, 0.075, 3/8 and 1 1/2.</summary>
    private static List<string> Split(string text)
    {
        var tokens = new List<string>();
        for (var i = 0; i < text.Length;)
        {
            var start = i;
            if (char.IsLetter(text[i]))
            {
                while (i < text.Length && char.IsLetter(text[i]))
                    i++;
                tokens.Add(text[start..i]);
            }
            else if (text[i] == '.' && IsDigit(text, i + 1) && !(i > 0 && (char.IsLetter(text[i - 1]) || text[i - 1] == '.')))
            {
                // Not after another dot: R writes "Passing #200" as Passing..200.
                i = SkipDigits(text, i + 1);
                tokens.Add("0" + text[start..i]);
            }
            else if (IsDigit(text, i))
            {
                tokens.Add(ReadFigure(text, ref i));
            }
            else
            {
                i++;
            }
        }
        return tokens;
    }

    private static string ReadFigure(string text, ref int i)
    {
        var whole = text[i..(i = SkipDigits(text, i))];
        if (!IsDigit(text, i + 1))
            return whole;

        var end = SkipDigits(text, i + 1);
        var (mark, part) = (text[i], text[(i + 1)..end]);
        if (mark is ' ' or '-' && IsDigit(text, end + 1) && text[end] == '/')
            return whole + " " + text[(i + 1)..(i = SkipDigits(text, end + 1))];
        if (mark is not ('.' or ',' or '/' or '_' or 'p'))
            return whole;

        // Database columns write 4.75 as 4_75 or 4p75, and 3/8 as 3_8.
        i = end;
        var isFraction = mark == '/' || (mark == '_' && whole is "1" or "3" && part is "2" or "4" or "8");
        return whole + (isFraction ? "/" : ".") + part;
    }

    private static bool IsDigit(string text, int i) => i < text.Length && char.IsAsciiDigit(text[i]);

    private static int SkipDigits(string text, int i)
    {
        while (IsDigit(text, i))
            i++;
        return i;
    }

    private static double ValueOf(string figure) =>
        figure.Split(' ') is [var whole, var part] ? ValueOf(whole) + ValueOf(part)
        : figure.Split('/') is [var over, var under] ? ValueOf(over) / ValueOf(under)
        : double.Parse(figure, CultureInfo.InvariantCulture);

    /// <summary>"ASTM D4318", "AASHTO T 89" and "BS 1377" say how a value was measured, not what it is.</summary>
    private bool DropTestMethod(string figure)
    {
        if (_run is not ([.., "astm", "d" or "c"] or [.., "aashto", "t"]))
            return _run is [.., "bs"] && figure == "1377";
        _run.RemoveAt(_run.Count - 1);
        return true;
    }

    private void AddFigure(string figure, string before, string after)
    {
        EndRun();
        var unit = figure.Contains('/') ? Terms.Inch : Vocabulary.Of(after) & Terms.Length;
        var isNumber = Vocabulary.Of(before) == Terms.Number || before is [.., 'n', 'o'] || after == "mesh";
        Figures.Add(new(ValueOf(figure), unit == Terms.None && isNumber ? Terms.Number : unit));
    }

    private void EndRun()
    {
        if (_run.Count == 0)
            return;
        Terms |= Vocabulary.Spell(_run);
        foreach (var word in _run)
            Mentions |= Vocabulary.Of(word);
        _run.Clear();
    }
}
