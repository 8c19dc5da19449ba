using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Excel;

/// <summary>What a number format says of a cell's meaning: that it is a percentage, an id, or a time with no date.</summary>
internal sealed partial class CellFormat
{
    private const int MostDecimals = 15;

    private readonly bool _isPercent, _showsOnlyTime;
    private readonly int _decimals;

    /// <summary>Null unless the format makes ids of numbers.</summary>
    private readonly NumberFormat? _label;

    public CellFormat(string format)
    {
        var tokens = Token().Matches(format).ToList();
        var section = tokens.TakeWhile(token => token.Value != ";").ToList();
        static bool IsCode(Match token) => token.Groups["code"].Success;
        static bool IsDigit(Match token) => IsCode(token) && token.Value is "0" or "#" or "?" or { Length: > 1 };
        static string TextOf(IEnumerable<Match> part) => string.Concat(part.Select(token => token.Groups["text"].Value));

        var codes = string.Concat(section.Where(IsCode).Select(token => token.Value is [var code] ? code : '#'));
        _isPercent = tokens.Exists(token => token.Value == "%");
        _showsOnlyTime = codes.AsSpan().ContainsAny("hHsS") && !codes.AsSpan().ContainsAny("yYdD");

        var (first, last) = (section.FindIndex(IsDigit), section.FindLastIndex(IsDigit));
        var hasCondition = tokens.Exists(token => token.Value is ['[', '<' or '>' or '=', ..]);
        if (first < 0 || hasCondition || codes.AsSpan().ContainsAnyExcept("0#?."))
            return;

        _decimals = codes.Contains('.') ? Math.Min(codes.Split('.')[1].Length, MostDecimals) : 0;
        var isPadded = _decimals == 0 && codes.Count('0') > 1;
        if (isPadded || IsName(TextOf(section[..first])) || TextOf(section[first..last]).Trim().Length > 0
            || IsName(Unit().Replace(TextOf(section[last..]), "")))
        {
            _label = new(format);
        }
    }

    public Cell Read(double number)
    {
        if (_isPercent)
            return Cell.Percent(number);
        // What is shown stands for the number only if it has all of it.
        if (_label is null || number is not (>= 0 and < 1e15) || Math.Round(number, _decimals) != number)
            return Cell.Of(number);
        var shown = _label.Format(number, CultureInfo.InvariantCulture).Trim();
        return shown == Cell.Of(number).ToString() || !shown.Any(char.IsAsciiDigit) ? Cell.Of(number) : Cell.Label(number, shown);
    }

    /// <summary>
    /// A time is stored as a count of days, which the library has added to the start of the workbook's calendar.
    /// </summary>
    public Cell Read(DateTime moment)
    {
        // The calendar starts in 1900 or 1904. A time that is within a year of either was not meant to have a date.
        DateTime? start = moment.Year switch
        {
            < 1900 => new(1899, 12, 31),
            1900 when _showsOnlyTime => new(1899, 12, moment.Month < 3 ? 31 : 30),
            1903 or 1904 when _showsOnlyTime => new(1904, 1, 1),
            _ => null,
        };
        return moment - start is not { } time ? Cell.From(moment)
            : time.Ticks is >= 0 and < TimeSpan.TicksPerDay ? Cell.From(TimeOnly.FromTimeSpan(time))
            : Cell.From(time);
    }

    /// <summary>A duration without the noise of having been a fraction of a day.</summary>
    public static Cell Read(TimeSpan time) => Cell.From(TimeSpan.FromMilliseconds((long)Math.Round(time.TotalMilliseconds)));

    /// <summary>Unlike a currency sign or a bracket.</summary>
    private static bool IsName(string text) => text.Any(letter => char.IsLetterOrDigit(letter) || letter == '#');

    /// <summary>Text that is shown as it is, a code, or what shows nothing: a colour, a condition or padding.</summary>
    [GeneratedRegex("""
        "(?<text>[^"]*)"?|\\(?<text>.)|\[[^\]]*\]|[_*].|(?<code>(?i:general)|[0#?.,%/@;eEyYmMdDhHsS])|(?<text>.)
        """)]
    private static partial Regex Token();

    /// <summary>After a number, these make it a measurement and not an id.</summary>
    [GeneratedRegex(@"^\s*\(?([kmMcµμu]?(g|m|l|L|Pa|N)[23²³]?(/\S+)?|(?i:in|ft|lbs?|oz|[pkt][cs][fi]|cc|ppm|grams?|blows|" +
        @"s|sec|min|h|hrs?|days?|deg)|[°º]\s?[CF]?)\.?\)?\s*$")]
    private static partial Regex Unit();
}
