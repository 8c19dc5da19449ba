using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>What to write in place of the things that people type from print or from other languages.</summary>
internal static class Hints
{
    /// <summary>A sentence to append to a syntax error, or nothing.</summary>
    /// <param name="read">The text that was understood.</param>
    /// <param name="found">The token that was not.</param>
    public static string For(Place read, Place found)
    {
        var word = string.Concat(read.Text.Reverse().TakeWhile(c => c is '.' or '_' || char.IsLetterOrDigit(c)).Reverse());
        var number = word.Length > 0 && word.All(c => c is '.' or (>= '0' and <= '9')) ? word : null;
        var (last, next) = (read.Text.LastOrDefault(), found.File.Text.ElementAtOrDefault(found.End));
        var hint = (last, found.Text[0]) switch
        {
            (_, '%') when number is not null =>
                $"Write {number} with no '%' where the value is a percentage, or {number} / 100 where it is a ratio.",
            (_, var letter) when number is not null && Cursor.IsNameStart(letter)
                && !ExpressionParser.Keywords.Contains(found.Text) =>
                $"To multiply, write '{number} * {found.Text}'. Numbers take no units.",
            (_, '.') when char.IsDigit(next) => "Write a 0 before the point.",
            ('=', '>') => "Write '>=' to compare, or '->' before a result.",
            ('=', '<') => "Write '<='.",
            ('*', '*') => "Write a power as 'x^2'.",
            (_, '×' or '·') => "Write '*'.",
            (_, '÷') => "Write '/'.",
            (_, '\u2212' or '\u2013') => "Write '-'.",
            (_, '→') => "Write '->'.",
            (_, '“' or '”' or '\'') => "Text goes in straight double quotes.",
            (_, '&') => "Write 'and'.",
            (_, '|') when next == '|' => "Write 'or'.",
            (_, '!') => "Write 'not'.",
            _ => null,
        };
        return hint is null ? "" : " " + hint;
    }
}
