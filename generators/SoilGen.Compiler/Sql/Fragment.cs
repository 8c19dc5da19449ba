using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace SoilGen.Compiler.Sql;

/// <summary>A piece of SQL, with the working columns that it reads. It is written as an interpolated string.</summary>
[InterpolatedStringHandler]
internal sealed class Fragment(int literalLength, int formattedCount)
{
    /// <summary>Where lines are broken, not counting their indent.</summary>
    public const int LineLength = 160;

    private readonly StringBuilder _text = new(literalLength);
    private readonly HashSet<WorkingColumn> _uses = new(formattedCount);
    private int _indent;

    public static Fragment Null { get; } = $"NULL";

    public IReadOnlySet<WorkingColumn> Uses => _uses;

    public int Length => _text.Length;

    public bool IsOneLine => !ToString().Contains('\n');

    /// <summary>How deep CASE is nested in it.</summary>
    public int Depth { get; set; }

    /// <summary>AND or OR, where that is its outermost operator.</summary>
    public string? Junction { get; set; }

    /// <summary>For a CASE, its WHEN and ELSE lines.</summary>
    public IReadOnlyList<Fragment>? Branches { get; set; }

    /// <summary>Whether it is a value that is sure not to be NULL.</summary>
    public bool IsNeverNull { get; set; }

    /// <summary>For a condition, a plainer way to say NOT.</summary>
    public Fragment? Opposite { get; private set; }

    /// <summary>Whether it is a constant other than NULL.</summary>
    public bool IsConstant { get; private set; }

    public static Fragment Of(Fragment fragment) => fragment;

    public static Fragment Constant(Fragment literal)
    {
        literal.IsConstant = literal.IsNeverNull = true;
        return literal;
    }

    public static Fragment Condition(Fragment holds, Fragment opposite)
    {
        holds.Opposite = opposite;
        return holds;
    }

    public static Fragment Join(string separator, IEnumerable<Fragment> pieces)
    {
        var (joined, between) = (new Fragment(0, 0), "");
        foreach (var piece in pieces)
        {
            joined.AppendLiteral(between);
            joined.AppendFormatted(piece);
            between = separator;
        }
        return joined;
    }

    /// <summary>As many pieces on each line as fit. One that takes several lines has them to itself.</summary>
    /// <param name="separator">What stands between two pieces on a line.</param>
    /// <param name="lineBreak">What stands between two lines.</param>
    /// <param name="pieces">The pieces.</param>
    public static Fragment Fill(string separator, string lineBreak, IEnumerable<Fragment> pieces)
    {
        var (filled, used) = (new Fragment(0, 0), 0);
        foreach (var piece in pieces)
        {
            var length = separator.Length + (piece.IsOneLine ? piece.Length : LineLength);
            var fits = used + length <= LineLength;
            filled.AppendLiteral(used == 0 ? "" : fits ? separator : lineBreak);
            filled.AppendFormatted(piece);
            used = fits ? used + length : length;
        }
        return filled;
    }

    /// <summary>The same with no line breaks, for what is repeated for every column and so reads best as a table.</summary>
    public Fragment OnOneLine()
    {
        var line = new Fragment(0, 0) { Depth = Depth, IsNeverNull = IsNeverNull };
        line._text.AppendJoin(' ', ToString().Split('\n').Select(part => part.TrimStart(' ')));
        line._uses.UnionWith(_uses);
        return IsOneLine ? this : line;
    }

    public Fragment Reading(WorkingColumn column)
    {
        _uses.Add(column);
        return this;
    }

    public void AppendLiteral(string literal)
    {
        _text.Append(literal);
        if (literal.LastIndexOf('\n') is >= 0 and var at)
            _indent = literal.Skip(at + 1).TakeWhile(character => character == ' ').Count();
    }

    /// <summary>A piece of several lines takes the indent of the line that it starts on.</summary>
    public void AppendFormatted(Fragment piece)
    {
        _text.Append(piece.ToString().Replace("\n", "\n" + new string(' ', _indent), StringComparison.Ordinal));
        _uses.UnionWith(piece._uses);
        Depth = Math.Max(Depth, piece.Depth);
    }

    public void AppendFormatted(string sql) => _text.Append(sql);

    public void AppendFormatted(IFormattable number) => _text.Append(number.ToString(null, CultureInfo.InvariantCulture));

    public override string ToString() => _text.ToString();
}
