using System.Text;
using SoilGen.Compiler.Sql;
using SoilGen.Data;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Sql;

/// <summary>Reads the names that a user types. Each is taken as it is spelt, or from inside SQL quotes of any dialect.</summary>
internal static class SqlNames
{
    public static List<string> OfTable(string text) => Split(text, '.', "--table");

    public static List<string> OfColumns(string text) => Split(text, ',', "--columns");

    /// <summary>Refuses a name that quoting cannot carry to the engine unchanged.</summary>
    public static void Check(string name, Dialect dialect)
    {
        // Spark and sqlcmd put variables in place before they parse, even inside quotes.
        var isVariable = name.Contains("${", StringComparison.Ordinal) || name.Contains("$(", StringComparison.Ordinal);
        var isTooLong = Encoding.UTF8.GetByteCount(name) > dialect.LongestName;
        var fault = name.Any(Quoted.IsControl) ? "holds a control character"
            : isVariable ? "reads as a variable"
            : isTooLong ? $"is over the {dialect.LongestName} bytes that {dialect.Id} keeps"
            : null;
        if (fault is not null)
            throw new SoilDataException($"The name {Quoted.Text(name)} {fault}. Rename it, or read the table through a view.");
    }

    private static List<string> Split(string text, char separator, string option)
    {
        List<string> names = [];
        for (var rest = text + separator; rest.Length > 0;)
        {
            rest = rest.TrimStart(' ');
            var (name, end) = InQuotes(rest, separator) ?? Bare(rest, separator);
            names.Add(
                name.Length > 0 ? name : throw new SoilDataException($"{option}: a name is missing in {Quoted.Text(text)}."));
            rest = rest[(end + 1)..];
        }
        return names;
    }

    private static (string Name, int End) Bare(string text, char separator) =>
        (text[..text.IndexOf(separator)].TrimEnd(' '), text.IndexOf(separator));

    /// <summary>Null unless the quotes hold the whole name: <c>[%] fines</c> is a name as it stands.</summary>
    private static (string Name, int End)? InQuotes(string text, char separator)
    {
        if (text[0] is not ('"' or '`' or '['))
            return null;
        var (close, name) = (text[0] == '[' ? ']' : text[0], new StringBuilder());
        for (var i = 1; i < text.Length - 1; i++)
        {
            if (text[i] == close && text[++i] != close)
                return text[i..].TrimStart(' ')[0] == separator ? (name.ToString(), text.IndexOf(separator, i)) : null;
            name.Append(text[i]);
        }
        return null;
    }
}
