using System.Globalization;
using System.Numerics;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes values into C# so that a spec's text stays text, and numbers read the same in every culture.</summary>
internal static class Literals
{
    public static string Text(string text) => "\"" + string.Concat(text.Select(c => c switch
    {
        '"' or '\\' => "\\" + c,
        < ' ' or > '~' => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
        _ => c.ToString(),
    })) + "\"";

    public static string Texts(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Text))}]";

    /// <summary>C# ends a comment at several characters besides the line feed.</summary>
    public static string Comment(string text) =>
        string.Concat(
            text.Select(c => char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' or >= '\uFFFE' ? ' ' : c));

    public static string Xml(string text) => Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static string Whole(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A whole number as a double.</summary>
    public static string Count(BigInteger number) => BigInteger.Abs(number) < 10_000
        ? Whole(number) + "d"
        : number.ToString("N0", CultureInfo.InvariantCulture).Replace(',', '_') + "d";

    // Seventeen digits name a double exactly on every runtime; the shortest form does not on .NET Framework.
    public static string Real(double number) => number.ToString("G17", CultureInfo.InvariantCulture) + "d";

    public static string Bits(ulong bits) => "0x" + bits.ToString("X", CultureInfo.InvariantCulture) + "UL";
}
