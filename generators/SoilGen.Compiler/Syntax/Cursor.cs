using System.Text;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>
/// Reads tokens from a stretch of text on demand. There is no separate lexer, because only the parser knows whether
/// <c>A-2</c> is a label or a subtraction.
/// </summary>
internal sealed class Cursor(Place stretch)
{
    private readonly string _text = stretch.File.Text;
    private int _at = stretch.Start;
    private int _lastEnd = stretch.Start;

    public bool AtEnd => Start >= stretch.End;

    /// <summary>Where the next token starts, past spaces and comments.</summary>
    public int Start
    {
        get
        {
            for (var inComment = false; _at < stretch.End; _at++)
            {
                inComment = _text[_at] == '#' || (inComment && _text[_at] is not ('\r' or '\n'));
                if (!inComment && !char.IsWhiteSpace(_text[_at]))
                    break;
            }
            return _at;
        }
    }

    public char Next => AtEnd ? '\0' : _text[_at];

    public bool AtName => IsNameStart(Next);

    public bool AtNumber => IsDigit(Next);

    public static bool IsNameStart(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    public Place From(int start) => new(stretch.File, start, Math.Max(start, _lastEnd));

    public bool Sees(string token)
    {
        var end = Start + token.Length;
        return end <= stretch.End
            && string.CompareOrdinal(_text, _at, token, 0, token.Length) == 0
            && !(IsNamePart(token[^1]) && end < stretch.End && IsNamePart(_text[end]));
    }

    /// <summary>Takes the tokens if all of them come next, else none.</summary>
    public bool Take(params string[] tokens)
    {
        var before = (_at, _lastEnd);
        foreach (var token in tokens)
        {
            if (!Sees(token))
            {
                (_at, _lastEnd) = before;
                return false;
            }
            _lastEnd = _at += token.Length;
        }
        return true;
    }

    /// <summary>Reads something that may not be there. Where it gives null, nothing is taken.</summary>
    public T? Attempt<T>(Func<T?> read)
        where T : class
    {
        var before = (_at, _lastEnd);
        var result = read();
        if (result is null)
            (_at, _lastEnd) = before;
        return result;
    }

    public void Expect(string token, string hint = "")
    {
        if (!Take(token))
            throw Expected($"'{token}'{hint}");
    }

    public void ExpectEnd()
    {
        if (!AtEnd)
            throw Expected("the end of the line");
    }

    public Word Name(string what = "a name")
    {
        var name = AtName ? While(IsNamePart) : throw Expected(what);
        if (_at + 1 < stretch.End && _text[_at] == '.' && IsNamePart(_text[_at + 1]))
        {
            var dotted = name.Place.To(While(c => c == '.' || IsNamePart(c)).Place);
            throw new SpecException(
                Problem.Syntax, dotted, $"A name cannot hold a dot. Write '{dotted.Text.Replace('.', '_')}'.");
        }
        return name.Text.Length <= Limits.NameLength
            ? name
            : throw new SpecException(Problem.OverLimit, name.Place, $"A name may have at most {Limits.NameLength} characters.");
    }

    public Rational Number()
    {
        var start = AtNumber ? Start : throw Expected("a number");
        While(IsDigit);
        if (_at + 1 < stretch.End && _text[_at] == '.' && IsDigit(_text[_at + 1]))
        {
            _at++;
            While(IsDigit);
        }
        var place = From(start);
        return place.Text.Length <= Limits.Digits
            ? Rational.Parse(place.Text)
            : throw new SpecException(Problem.OverLimit, place, $"A number may have at most {Limits.Digits} characters.");
    }

    public Rational SignedNumber() => Take("-") ? -Number() : Number();

    /// <summary>Text in double quotes, in which a quote is written twice.</summary>
    public Word Quoted(string what)
    {
        var start = Next == '"' ? _at++ : throw Expected(what + " in double quotes");
        var value = new StringBuilder();
        for (; _at < stretch.End && _text[_at] is not ('\r' or '\n'); _at++)
        {
            if (_text[_at] == '"' && (++_at >= stretch.End || _text[_at] != '"'))
            {
                _lastEnd = _at;
                return new Word(value.ToString(), From(start), IsQuoted: true);
            }
            value.Append(_text[_at]);
        }
        throw new SpecException(Problem.Syntax, new Place(stretch.File, start, _at), "This text has no closing quote.");
    }

    /// <summary>A label, quoted or bare. A bare one runs to the next of <paramref name="stops"/>.</summary>
    public Word Label(string stops)
    {
        if (Next == '"')
            return Quoted("a label");
        var start = Start;
        var label = While(c => c is not ('#' or '"' or '[' or '\r' or '\n') && !stops.Contains(c)).Text.TrimEnd();
        _lastEnd = start + label.Length;
        return label.Length > 0 ? new Word(label, From(start)) : throw Expected("a label");
    }

    /// <summary>A label within an expression. A bare one runs along its line up to one of <paramref name="ends"/>.</summary>
    public Word Words(IReadOnlyList<string> ends)
    {
        const string Stops = " \t,)";
        var label = Label(Stops);
        while (!label.IsQuoted && !AtEnd && !"\",)[".Contains(Next) && !ends.Any(Sees)
            && _text.IndexOfAny(['\r', '\n'], _lastEnd, _at - _lastEnd) < 0)
        {
            var place = label.Place.To(Label(Stops).Place);
            label = new Word(place.Text, place);
        }
        return label;
    }

    /// <summary>The clause in square brackets that may end a line.</summary>
    public string? Clause()
    {
        if (!Take("["))
            return null;
        var clause = While(c => c is not (']' or '\r' or '\n')).Text.Trim();
        Expect("]");
        return clause;
    }

    public SpecException Expected(string what)
    {
        if (AtEnd)
            return new(Problem.Syntax, new Place(stretch.File, _lastEnd, _lastEnd), $"Expected {what}, but the line ends here.");
        var end = _at + 1;
        while (end < stretch.End && end - _at < 30 && IsNamePart(_text[_at]) && IsNamePart(_text[end]))
            end++;
        var found = new Place(stretch.File, _at, end);
        var shown = Next is < ' ' or > '~' ? $"the character U+{(int)Next:X4}" : $"'{found.Text}'";
        var hint = Hints.For(stretch with { End = _lastEnd }, found);
        return new(Problem.Syntax, found, $"Expected {what}, but found {shown}.{hint}");
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    private static bool IsNamePart(char c) => IsNameStart(c) || IsDigit(c) || c == '_';

    private Word While(Func<char, bool> belongs)
    {
        var start = _at;
        while (_at < stretch.End && belongs(_text[_at]))
            _at++;
        _lastEnd = _at;
        return new Word(_text[start.._at], From(start));
    }
}
