using System.Globalization;

namespace SoilGen.Data.Tables;

internal enum CellKind : byte
{
    Empty,
    Text,
    Number,
    Integer,
    Boolean,

    /// <summary>Any other value, kept as it came: a date, a time, a decimal, a float, a GUID, bytes.</summary>
    Other,
}

/// <summary>A value that also has its source's own form, from which a file of the same format gets it back exactly.</summary>
internal abstract class SourceValue(object value)
{
    public object Value { get; } = value;
}

/// <summary>A number with more digits than <see cref="decimal"/> holds.</summary>
internal sealed record LongDecimal(string Digits)
{
    public override string ToString() => Digits;
}

/// <summary>One value of a table, with the type that its source gave it. The default is empty.</summary>
internal readonly struct Cell
{
    private readonly object? _reference;
    private readonly long _bits;

    private Cell(CellKind kind, long bits = 0, object? reference = null, bool isPercent = false, bool isLabel = false) =>
        (Kind, _bits, _reference, IsPercent, IsLabel) = (kind, bits, reference, isPercent, isLabel);

    public CellKind Kind { get; }

    /// <summary>True for a number that a spreadsheet shows as a percentage: 0.45 is shown, and meant, as 45.</summary>
    public bool IsPercent { get; }

    /// <summary>True for a number that a spreadsheet shows as an id, such as 007 or BH12. It is written as that text.</summary>
    public bool IsLabel { get; }

    /// <summary>True for a number whose text is simply its shortest digits.</summary>
    public bool IsBareNumber => Kind == CellKind.Number && _reference is null && !IsPercent;

    /// <summary>The value of a number or an integer.</summary>
    public double Number => Kind == CellKind.Integer ? _bits : BitConverter.Int64BitsToDouble(_bits);

    public long Integer => _bits;

    public bool Boolean => _bits != 0;

    public bool IsBlank => Kind == CellKind.Empty || (Kind == CellKind.Text && string.IsNullOrWhiteSpace((string?)_reference));

    /// <summary>True for a finite float, a decimal or a very large integer: a number that only its digits give exactly.</summary>
    public bool IsOtherNumber => Kind == CellKind.Other
        && (ToObject() is decimal or LongDecimal or ulong || (ToObject() is float single && float.IsFinite(single)));

    public SourceValue? Source => _reference as SourceValue;

    public static Cell Of(string? text) => text is null ? default : new(CellKind.Text, reference: text);

    public static Cell Of(double number) => new(CellKind.Number, BitConverter.DoubleToInt64Bits(number));

    public static Cell Of(long integer) => new(CellKind.Integer, integer);

    public static Cell Of(bool boolean) => new(CellKind.Boolean, boolean ? 1 : 0);

    public static Cell Percent(double fraction) =>
        new(CellKind.Number, BitConverter.DoubleToInt64Bits(fraction), isPercent: true);

    /// <summary>A number read from a text file, which keeps its spelling for <see cref="ToString"/>.</summary>
    public static Cell Spelled(double number, string text) => new(CellKind.Number, BitConverter.DoubleToInt64Bits(number), text);

    public static Cell Label(double number, string shown) =>
        new(CellKind.Number, BitConverter.DoubleToInt64Bits(number), shown, isLabel: true);

    public static Cell From(object? value) => value switch
    {
        null or DBNull => default,
        string text => Of(text),
        double number => Of(number),
        bool boolean => Of(boolean),
        long or int or short or sbyte or uint or ushort or byte => Of(Convert.ToInt64(value, CultureInfo.InvariantCulture)),
        _ => new(CellKind.Other, reference: value),
    };

    public object? ToObject() => Kind switch
    {
        CellKind.Number => Number,
        CellKind.Integer => Integer,
        CellKind.Boolean => Boolean,
        _ => Source?.Value ?? _reference,
    };

    /// <summary>The value as text, the same in every culture. Dates and durations are ISO 8601, and bytes hexadecimal.</summary>
    public override string ToString() => _reference switch
    {
        string text => text,
        SourceValue source => From(source.Value).ToString(),
        DateTime { TimeOfDay.Ticks: 0, Kind: DateTimeKind.Unspecified } day => Invariant(day, "yyyy-MM-dd"),
        DateTime time => Invariant(time, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"),
        DateTimeOffset time => Invariant(time, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"),
        DateOnly day => Invariant(day, "yyyy-MM-dd"),
        TimeOnly time => Invariant(time, "HH:mm:ss.FFFFFFF"),
        TimeSpan time => Duration(time),
        byte[] bytes => Convert.ToHexString(bytes),
        Array items => $"[{string.Join(", ", items.Cast<object?>().Select(From))}]",
        not null => Convert.ToString(_reference, CultureInfo.InvariantCulture) ?? "",
        null => Kind switch
        {
            CellKind.Number when IsPercent => Invariant(Number * 100, "G15") + "%",
            CellKind.Number => Invariant(Number, null),
            CellKind.Integer => Invariant(Integer, null),
            CellKind.Boolean => Boolean ? "true" : "false",
            _ => "",
        },
    };

    /// <summary>In hours and not days, since a day of ISO 8601 is not always 24 hours long.</summary>
    private static string Duration(TimeSpan time)
    {
        static string Part(decimal amount, char unit) => amount == 0 ? "" : Invariant(Math.Abs(amount), "0.#######") + unit;

        var seconds = (decimal)(time.Ticks % TimeSpan.TicksPerMinute) / TimeSpan.TicksPerSecond;
        var parts = Part(time.Ticks / TimeSpan.TicksPerHour, 'H') + Part(time.Minutes, 'M') + Part(seconds, 'S');
        return (time.Ticks < 0 ? "-PT" : "PT") + (parts.Length > 0 ? parts : "0S");
    }

    private static string Invariant<T>(T value, string? format) where T : IFormattable =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
