using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Sql.Dialects;

namespace SoilGen.Compiler.Sql;

/// <summary>What differs between engines. The defaults are standard SQL.</summary>
internal abstract partial class Dialect
{
    /// <summary>The alias of the user's table.</summary>
    public const string Source = "t";

    /// <summary>The working column that holds the table's whole row, where the steps have to carry it.</summary>
    public const string SourceRow = "source_row";

    /// <summary>A plain decimal that is neither too long nor too large for any engine's cast.</summary>
    protected const string NumberPattern = "^[-+]?([0-9]{1,40}([.][0-9]{0,40})?|[.][0-9]{1,40})(e[-+]?0?[0-9]{1,2})?$";

    public static IReadOnlyList<Dialect> All { get; } =
        [new Postgres(), new Sqlite(), new DuckDb(), new SqlServer(), new Spark()];

    /// <summary>Its name on the command line.</summary>
    public abstract string Id { get; }

    public virtual string IntegerType => "BIGINT";

    public virtual string RealType => "DOUBLE";

    public virtual string TextType => "TEXT";

    /// <summary>The operator that divides whole numbers and drops the remainder.</summary>
    public virtual string Divide => "/";

    public virtual string Concatenate => "||";

    /// <summary>The most bytes of a name that the engine keeps.</summary>
    public virtual int LongestName => int.MaxValue;

    /// <summary>Text for a line comment, with nothing that could end it, or pass for a variable or a quote.</summary>
    public static string Comment(string text) =>
        string.Concat(text.Select(c => char.IsLetterOrDigit(c) || " .,()+-=<>/_%".Contains(c) ? c : ' ')).TrimEnd();

    public virtual string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A literal. It holds no character that could drive a terminal, or pass for a variable.</summary>
    public Fragment Text(string text)
    {
        var pieces = Unsafe().Split(text).Select((piece, i) => i % 2 == 1 ? Character(piece[0]) : Quote(piece)).ToList();
        var joined = string.Join($" {Concatenate} ", pieces);
        return Fragment.Constant($"{(pieces.Count == 1 ? joined : $"({joined})")}");
    }

    public virtual Fragment Integer(BigInteger number) => $"{number}";

    /// <summary>A double. With no exponent, most engines would read a decimal.</summary>
    public virtual Fragment Real(double number) =>
        $"{(number.ToString("R", CultureInfo.InvariantCulture) is var digits && digits.Contains('E') ? digits : digits + "E0")}";

    /// <summary>The factor that snaps a value, to its last bit.</summary>
    public virtual Fragment SnapScale(Rational stepsInOne, double scale) => Real(scale);

    /// <summary>A cell that is not NULL, as a double.</summary>
    /// <param name="cell">The table's column, of any type.</param>
    /// <param name="otherText">The value where it holds text that is no number.</param>
    public abstract IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment otherText);

    /// <summary>Holds where a cell is a number, by a test that is much quicker than looking at its text.</summary>
    public abstract Fragment HoldsNumber(Fragment cell);

    /// <summary>A quick test for the commonest ways of storing yes or no.</summary>
    public virtual Fragment IsPlainly(Fragment cell, bool yes) =>
        $"CAST({cell} AS {TextType}) IN ({(yes ? "'true', '1'" : "'false', '0'")})";

    /// <summary>A cell's text, trimmed and in lower case.</summary>
    public virtual Fragment Word(Fragment cell) => $"lower(trim(CAST({cell} AS {TextType})))";

    public virtual Fragment IsAmong(Fragment text, Fragment words) => $"{text} IN ({words})";

    public virtual Fragment IsNaN(Fragment number) => Clauses.False;

    /// <summary>Text that compares character by character.</summary>
    public virtual Fragment Exactly(Fragment text) => text;

    /// <summary>The whole statement. Steps must be kept from merging, which would multiply their expressions.</summary>
    public abstract Fragment Select(Statement statement);

    protected virtual string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    protected virtual string Character(char character) => $"chr({(int)character})";

    /// <summary>A cell by its text, for engines with regular expressions.</summary>
    protected IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment isNumberText, Fragment otherText) =>
    [
        (HoldsNumber(cell), $"CAST({cell} AS {RealType})"),
        (isNumberText, $"CAST({Word(cell)} AS {RealType})"),
        (Clauses.True, otherText),
    ];

    [GeneratedRegex(@"([\p{Cc}\p{Cf}\p{Zl}\p{Zp}\\$])")]
    private static partial Regex Unsafe();
}
