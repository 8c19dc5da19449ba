using System.Globalization;
using System.Runtime.CompilerServices;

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
    /// <summary>The bits of a cell of text. They are a NaN that no arithmetic or parser gives.</summary>
    private const long NoNumber = 0x7FF4_0000_0000_7E87;

    // Two fields, so that a cell is passed in registers. The reference is a tag, text, or the value of any other kind.
    private readonly object? _reference;
    private readonly long _bits;

    private Cell(object? reference, long bits) => (_reference, _bits) = (reference, bits);

    public CellKind Kind
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _reference switch
        {
            null => CellKind.Empty,
            Tag tag => tag.Kind,
            string => _bits == NoNumber ? CellKind.Text : CellKind.Number,
            _ => CellKind.Other,
        };
    }

    /// <summary>True for a number that a spreadsheet shows as a percentage: 0.45 is shown, and meant, as 45.</summary>
    public bool IsPercent => _reference == Tag.Percent;

    /// <summary>True for a number that a spreadsheet shows as an id, such as 007 or BH12. It is written as that text.</summary>
    public bool IsLabel => _reference is Tag { Label: not null };

    /// <summary>True for a number whose text is simply its shortest digits.</summary>
    public bool IsBareNumber => _reference == Tag.Number;

    /// <summary>The value of a number or an integer.</summary>
    public double Number => _reference == Tag.Integer ? _bits : BitConverter.Int64BitsToDouble(_bits);

    public long Integer => _bits;

    public bool Boolean => _bits != 0;

    public bool IsBlank =>
        _reference is null || (_bits == NoNumber && _reference is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>True for a finite float, a decimal or a very large integer: a number that only its digits give exactly.</summary>
    public bool IsOtherNumber => Kind == CellKind.Other
        && (ToObject() is decimal or LongDecimal or ulong || (ToObject() is float single && float.IsFinite(single)));

    public SourceValue? Source => _reference as SourceValue;

    public static Cell Of(string? text) => text is null ? default : new(text, NoNumber);

    public static Cell Of(double number) => new(Tag.Number, BitConverter.DoubleToInt64Bits(number));

    public static Cell Of(long integer) => new(Tag.Integer, integer);

    public static Cell Of(bool boolean) => new(Tag.Boolean, boolean ? 1 : 0);

    public static Cell Percent(double fraction) => new(Tag.Percent, BitConverter.DoubleToInt64Bits(fraction));

    /// <summary>A number read from a text file, which keeps its spelling for <see cref="ToString"/>.</summary>
    public static Cell Spelled(double number, string text) => new(text, BitConverter.DoubleToInt64Bits(number));

    public static Cell Label(double number, string shown) =>
        new(new Tag(CellKind.Number, shown), BitConverter.DoubleToInt64Bits(number));

    public static Cell From(object? value) => value switch
    {
        null or DBNull => default,
        string text => Of(text),
        double number => Of(number),
        bool boolean => Of(boolean),
        long or int or short or sbyte or uint or ushort or byte => Of(Convert.ToInt64(value, CultureInfo.InvariantCulture)),
        _ => new(value, 0),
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
        null => "",
        string text => text,
        Tag { Kind: CellKind.Integer } => Invariant(Integer, null),
        Tag { Kind: CellKind.Boolean } => Boolean ? "true" : "false",
        Tag tag => tag.Label ?? (IsPercent ? Invariant(Number * 100, "G15") + "%" : Invariant(Number, null)),
        SourceValue source => From(source.Value).ToString(),
        DateTime { TimeOfDay.Ticks: 0, Kind: DateTimeKind.Unspecified } day => Invariant(day, "yyyy-MM-dd"),
        DateTime time => Invariant(time, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"),
        DateTimeOffset time => Invariant(time, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"),
        DateOnly day => Invariant(day, "yyyy-MM-dd"),
        TimeOnly time => Invariant(time, "HH:mm:ss.FFFFFFF"),
        TimeSpan time => Duration(time),
        byte[] bytes => Convert.ToHexString(bytes),
        Array items => $"[{string.Join(", ", items.Cast<object?>().Select(From))}]",
        _ => Convert.ToString(_reference, CultureInfo.InvariantCulture) ?? "",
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

    /// <summary>Says what a cell's bits are.</summary>
    private sealed class Tag(CellKind kind, string? label = null)
    {
        public static readonly Tag Number = new(CellKind.Number), Percent = new(CellKind.Number);
        public static readonly Tag Integer = new(CellKind.Integer), Boolean = new(CellKind.Boolean);

        public CellKind Kind { get; } = kind;

        public string? Label { get; } = label;
    }
}
