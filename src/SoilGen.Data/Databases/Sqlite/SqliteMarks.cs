using System.Text.RegularExpressions;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>
/// Marks in the text of CREATE TABLE, which is all that SQLite keeps of a column. Version 2 is the name of a constraint. Version
/// 1 was a comment inside the default, which GDAL takes for text and stores in new rows.
/// </summary>
internal static partial class SqliteMarks
{
    public static string Constraint(string result) => $"CONSTRAINT \"{ResultMark.For(result, version: 2)}\" NULL";

    /// <summary>For each column, in order, the names of its constraints, with spaces between.</summary>
    public static List<string> ConstraintNames(string createTable)
    {
        List<string> columns = [""];
        var (depth, previous) = (0, "");
        foreach (var token in Token().Matches(createTable).Select(match => match.Value))
        {
            depth += token == "(" ? 1 : token == ")" ? -1 : 0;
            if (token == "," && depth == 1)
                columns.Add("");
            else if (previous.Equals("CONSTRAINT", StringComparison.OrdinalIgnoreCase))
                columns[^1] += " " + token.Trim('"', '\'', '`', '[', ']');
            previous = token;
        }

        return columns;
    }

    /// <summary>The same table with its marks at version 2.</summary>
    public static string Migrate(string createTable) =>
        FirstVersion().Replace(createTable, mark => Constraint(Uri.UnescapeDataString(mark.Groups["result"].Value)));

    [GeneratedRegex(
        """--[^\n]*|/\*.*?\*/|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]|[\w$]+|\S""", RegexOptions.Singleline)]
    private static partial Regex Token();

    /// <summary>In parentheses as it was written, or in quotes where GDAL has copied the table.</summary>
    [GeneratedRegex(@"\bDEFAULT\s*(?:\(\s*|')NULL /\* soilgen:1:(?<result>\S+) \*/(?:\s*\)|')", RegexOptions.IgnoreCase)]
    private static partial Regex FirstVersion();
}
