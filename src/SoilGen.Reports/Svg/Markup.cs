using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Reports.Svg;

/// <summary>HTML or SVG, written as an interpolated string. Any text in a hole is escaped, so users' text stays text.</summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (8 * formattedCount));

    public static Markup Empty => new(0, 0);

    public static Markup Of(Markup markup) => markup;

    /// <summary>For the tool's own styles and scripts, and for JSON in which &lt; is escaped.</summary>
    public static Markup Trusted(string source)
    {
        var markup = Empty;
        markup.AppendLiteral(source);
        return markup;
    }

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> write)
    {
        var all = Empty;
        foreach (var item in items)
            all.AppendFormatted(write(item));
        return all;
    }

    public static Markup If(bool condition, Markup markup) => condition ? markup : Empty;

    public void AppendLiteral(string literal) => _text.Append(literal);

    public void AppendFormatted(Markup markup) => _text.Append(markup._text);

    public void AppendFormatted(double number, string format = "0.#") =>
        _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(string? words)
    {
        // Runes, because XML can hold neither half of a surrogate pair.
        foreach (var rune in (words ?? "").EnumerateRunes())
        {
            _text.Append(rune.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\t' or '\n' or '\r' => " ",
                _ when rune.IsBmp && (rune.Value >= 0xFFFE || Quoted.IsControl((char)rune.Value)) => "\uFFFD",
                _ => rune.ToString(),
            });
        }
    }

    public override string ToString() => _text.ToString();
}
