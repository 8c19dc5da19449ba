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

    public static IReadOnlyList<Dialect> All { get; } =
        [new Postgres(), new Sqlite(), new DuckDb(), new SqlServer(), new Spark(), new MySql(), new ClickHouse()];

    /// <summary>Its name on the command line.</summary>
    public abstract string Id { get; }

    public virtual string IntegerType => "BIGINT";

    public virtual string RealType => "DOUBLE";

    public virtual string TextType => "TEXT";

    /// <summary>The operator that divides whole numbers and drops the remainder.</summary>
    public virtual string Divide => "/";

    /// <summary>Whether every step can read the table's row, and not just the first.</summary>
    public virtual bool StepsSeeTable => false;

    /// <summary>What starts the name of a working column, where it shares a scope with the table's own.</summary>
    public virtual string WorkingPrefix => "";

    /// <summary>The most bytes of a name that the engine keeps.</summary>
    public virtual int LongestName => int.MaxValue;

    /// <summary>Text for a line comment, with nothing that could end it, or pass for a variable or a quote.</summary>
    public static string Comment(string text) =>
        string.Concat(text.Select(c => char.IsLetterOrDigit(c) || " .,()+-=<>/_%".Contains(c) ? c : ' ')).TrimEnd();

    public virtual string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A literal. It holds no character that could drive a terminal, or pass for a variable.</summary>
    public Fragment Text(string text)
    {
        var pieces = Unsafe().Split(text).Select((piece, i) => i % 2 == 1 ? Character(piece[0]) : Quote(piece))
            .Where(piece => text.Length == 0 || piece != Quote("")).Select(piece => Fragment.Of($"{piece}")).ToList();
        return Fragment.Constant(pieces.Count == 1 ? pieces[0] : Fragment.Of($"({Concatenate(pieces).OnOneLine()})"));
    }

    public virtual Fragment Integer(BigInteger number) => $"{number}";

    /// <summary>A double. With no exponent, most engines would read a decimal.</summary>
    public virtual Fragment Real(double number) =>
        $"{(number.ToString("R", CultureInfo.InvariantCulture) is var digits && digits.Contains('E') ? digits : digits + "E0")}";

    /// <summary>The factor that snaps a value, to its last bit.</summary>
    public virtual Fragment SnapScale(Rational stepsInOne, double scale) => Real(scale);

    /// <summary>NULL if any piece is.</summary>
    public virtual Fragment Concatenate(IReadOnlyList<Fragment> texts) => Clauses.Chain("||", texts);

    /// <summary>Two or more numbers' bitwise OR, as an operand.</summary>
    public virtual Fragment BitOr(IReadOnlyList<Fragment> numbers) => $"({Clauses.Chain("|", numbers)})";

    public virtual Fragment Absolute(Fragment integer) => $"abs({integer})";

    /// <summary>Characters from a position, counted from 1; with no length, to the end.</summary>
    public virtual Fragment Substring(Fragment text, int start, int? length = null) =>
        $"substr({text}, {start}{(length is null ? "" : FormattableString.Invariant($", {length}"))})";

    /// <summary>Holds where a condition is false or NULL.</summary>
    public virtual Fragment IsNotTrue(Fragment condition) => $"({condition}) IS NOT TRUE";

    /// <summary>Text that compares character by character.</summary>
    public virtual Fragment Exactly(Fragment text) => text;

    /// <summary>Holds where a cell of any type is a number, by a test that is quicker than tidying its text.</summary>
    public abstract Fragment HoldsNumber(Fragment cell);

    /// <summary>A cell that <see cref="HoldsNumber"/> or is NULL, as a double.</summary>
    public virtual Fragment AsNumber(Fragment cell) => $"CAST({cell} AS {RealType})";

    public virtual Fragment AsText(Fragment cell) => $"CAST({cell} AS {TextType})";

    /// <summary>A quick test for the commonest ways of storing yes or no.</summary>
    public virtual Fragment IsPlainly(Fragment cell, bool yes) => $"{AsText(cell)} IN ({(yes ? "'true', '1'" : "'false', '0'")})";

    /// <summary>Text with no spaces around it, of any of the given kinds.</summary>
    public virtual Fragment Trim(Fragment text, string spaces) => $"trim({Replace(text, spaces, " ")})";

    /// <summary>Text with something else for each of some characters.</summary>
    public virtual Fragment Replace(Fragment text, string characters, string with) => characters.Aggregate(
        text, (inner, character) => $"replace({inner}, {Text(character.ToString())}, {Text(with)})");

    /// <summary>Holds where text has no characters but these.</summary>
    public abstract Fragment HoldsOnly(Fragment text, string characters);

    /// <summary>Holds where trimmed text in lower case is a plain number.</summary>
    public abstract Fragment SpellsNumber(Fragment text);

    /// <summary>Text that <see cref="SpellsNumber"/>, as a double.</summary>
    public virtual Fragment ParseNumber(Fragment text) => AsNumber(text);

    public virtual Fragment IsAmong(Fragment text, IReadOnlyList<string> words) => Clauses.IsIn(text, words.Select(Text));

    public virtual Fragment IsNaN(Fragment number) => Clauses.False;

    /// <summary>The whole statement. Steps must be kept from merging, which would multiply their expressions.</summary>
    public abstract Fragment Select(Statement statement);

    protected virtual string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    protected virtual string Character(char character) => $"chr({(int)character})";

    [GeneratedRegex(@"([\p{Cc}\p{Cf}\p{Zl}\p{Zp}\\$])")]
    private static partial Regex Unsafe();
}
