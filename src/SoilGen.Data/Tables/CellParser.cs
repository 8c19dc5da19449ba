using System.Globalization;

namespace SoilGen.Data.Tables;

/// <summary>Reads a cell as the lab meant it.</summary>
/// <param name="DecimalMark">The table's own mark. The other is read too wherever it cannot be grouping thousands.</param>
/// <param name="IsStated">Whether the user gave the mark, so that the other one is known to group thousands.</param>
internal sealed record CellParser(char DecimalMark = '.', bool IsStated = false)
{
    private const int LongestNumber = 80;

    public static CellParser Default { get; } = new();

    /// <summary>The parser for a table, by the mark that most of its numbers show for certain.</summary>
    public static CellParser For(IEnumerable<string[]> rows, char? stated, bool leansToComma)
    {
        if (stated is { } mark)
            return new(mark, IsStated: true);
        int certain = 0, doubtful = 0;
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                var text = cell.AsSpan().Trim().TrimEnd('%').TrimEnd();
                var at = text.IndexOfAnyExceptInRange('0', '9');
                if (at < 0 || at == text.Length - 1 || text[at] is not ('.' or ',')
                    || text[(at + 1)..].ContainsAnyExceptInRange('0', '9'))
                {
                    continue;
                }
                (MayGroupThousands(text, at) ? ref doubtful : ref certain) += text[at] == ',' ? 1 : -1;
            }
        }
        return new(certain > 0 || (certain == 0 && leansToComma && doubtful >= 0) ? ',' : '.');
    }

    /// <summary>Why a cell cannot stand where a number belongs.</summary>
    public static string Complaint(CellMeaning meaning, string column, Cell cell) => Quoted.CellIsNot(
        column, cell, meaning == CellMeaning.AmbiguousNumber ? "clear until --decimal names the decimal mark" : "a number");

    public static bool IsNumber(string text) => text.Length > 0 && !char.IsLetter(text[0])
        && Default.Read(text, "%", out _) is CellMeaning.Number or CellMeaning.AmbiguousNumber;

    /// <summary>Reads a cell. The value is NaN unless the meaning is a number or a limit on one.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="unit">A unit that may follow the number, such as "%".</param>
    /// <param name="value">The number meant.</param>
    public CellMeaning Read(Cell cell, string unit, out double value)
    {
        if (cell.Kind is CellKind.Number or CellKind.Integer)
            return Settle(cell.IsPercent ? Math.Round(cell.Number * 100, 10) : cell.Number, out value);
        value = double.NaN;
        if (cell.Kind is CellKind.Empty or CellKind.Boolean)
            return cell.Kind == CellKind.Empty ? CellMeaning.Missing : cell.Boolean ? CellMeaning.Yes : CellMeaning.No;
        // A float or a decimal is read by its digits, so that the float 23.51 is 23.51.
        return (cell.Kind == CellKind.Text ? this : new CellParser('.', IsStated: true)).Read(cell.ToString(), unit, out value);
    }

    public CellMeaning Read(string cell, string unit, out double value)
    {
        value = double.NaN;
        if (cell is "" or "NP")
            return cell is "" ? CellMeaning.Missing : CellMeaning.Nonplastic;
        var text = Tidy(cell);
        if (text.Length > LongestNumber)
            return CellMeaning.Unreadable;
        if (text is ['<' or '>' or '≤' or '≥', _, ..])
            return ReadLimit(text, unit, out value);

        var digits = unit.Length > 0 && text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
            ? text[..^unit.Length].TrimEnd()
            : text;
        if (digits is not ([.., >= '0' and <= '9'] or [.., >= '0' and <= '9', '.']))
            return Spellings.MeaningOf(text);

        if (WithPoint(digits) is not { } plain)
            return CellMeaning.AmbiguousNumber;
        const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain, Styles, CultureInfo.InvariantCulture, out var number)
            ? Settle(number, out value)
            : Spellings.MeaningOf(text);
    }

    private static CellMeaning Settle(double number, out double value)
    {
        var isPlaceholder = number < 0 && Spellings.PlaceholderNumbers.Contains(number);
        value = isPlaceholder ? double.NaN : number;
        return isPlaceholder ? CellMeaning.Placeholder : double.IsNaN(value) ? CellMeaning.Missing : CellMeaning.Number;
    }

    private static string Tidy(string cell)
    {
        var text = cell.ToCharArray();
        foreach (ref var character in text.AsSpan())
        {
            character = character switch
            {
                '\0' => ' ',
                <= '~' => character,
                _ when Spellings.Spaces.Contains(character) => ' ',
                _ when Spellings.Dashes.Contains(character) => '-',
                _ => Spellings.Narrow(character),
            };
        }
        return new string(text).Trim();
    }

    private static bool MayGroupThousands(ReadOnlySpan<char> digits, int mark) =>
        mark is >= 1 and <= 3 && digits[0] != '0' && digits.Length == mark + 4;

    private static bool IsGrouped(string whole, char mark)
    {
        var groups = whole.TrimStart('-', '+').Split(mark);
        return groups[0].Length is >= 1 and <= 3 && groups[0][0] != '0' && groups.Skip(1).All(group => group.Length == 3);
    }

    private CellMeaning ReadLimit(string text, string unit, out double value)
    {
        var isIncluded = text[0] is '≤' or '≥' || text[1] == '=';
        var meaning = Read(text[(text[1] == '=' ? 2 : 1)..], unit, out value);
        if (meaning == CellMeaning.Number)
        {
            return text[0] is '<' or '≤'
                ? (isIncluded ? CellMeaning.AtMost : CellMeaning.Under)
                : (isIncluded ? CellMeaning.AtLeast : CellMeaning.Over);
        }

        value = double.NaN;
        return meaning == CellMeaning.AmbiguousNumber ? meaning : CellMeaning.Unreadable;
    }

    /// <summary>The number with a decimal point and no grouping, or null if it can be read in two ways.</summary>
    private string? WithPoint(string digits)
    {
        var last = digits.AsSpan().LastIndexOfAny('.', ',');
        var whole = last < 0 ? digits : digits[..last];
        var grouping = whole.AsSpan().IndexOfAny(".,' ");
        if (grouping >= 0)
        {
            var mark = whole[grouping];
            var fraction = last < 0 ? "" : digits[last..];
            if (fraction.StartsWith(mark))
                (whole, fraction) = (digits, "");
            return IsGrouped(whole, mark) ? whole.Replace(mark.ToString(), "") + fraction.Replace(',', '.') : digits;
        }
        if (last < 0 || digits[last] == DecimalMark || !MayGroupThousands(digits, last))
            return digits.Replace(',', '.');
        return IsStated ? digits.Remove(last, 1) : null;
    }
}
