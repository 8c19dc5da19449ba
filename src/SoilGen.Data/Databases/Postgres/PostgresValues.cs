using System.Globalization;
using System.Text;
using SoilGen.Data.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Databases.Postgres;

internal delegate Cell FieldDecoder(ReadOnlySpan<byte> field);

/// <summary>Values in the binary format of COPY.</summary>
internal static class PostgresValues
{
    /// <summary>The digits that <see cref="decimal"/> is sure to hold.</summary>
    public const int DecimalDigits = 28;

    private const int NumericBase = 10_000;
    private static readonly DateTime Epoch = new(2000, 1, 1);

    public static Cell Text(ReadOnlySpan<byte> field) => Cell.Of(Encoding.UTF8.GetString(field));

    public static Cell Bytes(ReadOnlySpan<byte> field) => Cell.From(field.ToArray());

    /// <summary>How to read a type; null for one that only the server can put into words.</summary>
    /// <param name="type">Its name in the catalogue.</param>
    /// <param name="exact">False if the value is wanted only for classifying, so that a double will do for any number.</param>
    public static (Type? Type, FieldDecoder Decode)? For(string type, bool exact) => type switch
    {
        "text" or "varchar" or "bpchar" or "name" => (typeof(string), Text),
        "int2" => (typeof(short), field => Cell.Of(ReadInt16BigEndian(field))),
        "int4" => (typeof(int), field => Cell.Of(ReadInt32BigEndian(field))),
        "int8" => (typeof(long), field => Cell.Of(ReadInt64BigEndian(field))),
        "float8" => (typeof(double), field => Cell.Of(ReadDoubleBigEndian(field))),
        "float4" when exact => (typeof(float), field => Cell.From(ReadSingleBigEndian(field))),
        "float4" => (typeof(double), field => Cell.Of(AsPrinted(ReadSingleBigEndian(field)))),
        "bool" => (typeof(bool), field => Cell.Of(field[0] != 0)),
        "uuid" => (typeof(Guid), field => Cell.From(new Guid(field, bigEndian: true))),
        "bytea" => (typeof(byte[]), Bytes),
        "numeric" when !exact => (typeof(double), NumericAsDouble),
        // These have values that .NET lacks, such as NaN, infinity and 24:00, so only their cells can tell their type.
        "numeric" => (null, Numeric),
        "date" => (null, Date),
        "time" => (null, Time),
        "timestamp" => (null, field => Timestamp(field, inUtc: false)),
        "timestamptz" => (null, field => Timestamp(field, inUtc: true)),
        _ => null,
    };

    /// <summary>A real that prints as 70.1 means 70.1, not 70.09999847.</summary>
    private static double AsPrinted(float value)
    {
        Span<char> text = stackalloc char[24];
        value.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    // A numeric is a count of base-10000 digits, the power of the first, a sign, the decimal places shown, and the digits.
    private static Cell NumericAsDouble(ReadOnlySpan<byte> field)
    {
        int count = ReadInt16BigEndian(field), places = count - 1 - ReadInt16BigEndian(field[2..]),
            sign = ReadUInt16BigEndian(field[4..]);
        if (count > 3 || places is < -1 or > 4 || sign != 0)
            return Cell.Of(double.Parse(NumericText(field), CultureInfo.InvariantCulture));

        var digits = 0.0;
        for (var i = 0; i < count; i++)
            digits = (digits * NumericBase) + ReadInt16BigEndian(field[(8 + (2 * i))..]);
        // Both operands are exact, so the quotient is the double nearest the decimal.
        return Cell.Of(
            places < 0 ? digits * NumericBase : digits / (places switch { 0 => 1, 1 => 1e4, 2 => 1e8, 3 => 1e12, _ => 1e16 }));
    }

    private static Cell Numeric(ReadOnlySpan<byte> field)
    {
        var text = NumericText(field);
        if (text is "NaN" or "Infinity" or "-Infinity")
            return Cell.Spelled(double.Parse(text, CultureInfo.InvariantCulture), text);
        return text.Length <= DecimalDigits + 1 && decimal.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? Cell.From(number)
            : Cell.Of(text);
    }

    private static string NumericText(ReadOnlySpan<byte> field)
    {
        int count = ReadUInt16BigEndian(field), weight = ReadInt16BigEndian(field[2..]), scale = ReadUInt16BigEndian(field[6..]);
        var sign = ReadUInt16BigEndian(field[4..]);
        if (sign >= 0xC000)
            return sign == 0xC000 ? "NaN" : sign == 0xD000 ? "Infinity" : "-Infinity";

        var text = new StringBuilder(sign == 0 ? "" : "-");
        var lowest = -((scale + 3) / 4);
        for (var power = Math.Max(weight, 0); power >= lowest; power--)
        {
            var index = weight - power;
            int digit = index >= 0 && index < count ? ReadInt16BigEndian(field[(8 + (2 * index))..]) : 0;
            text.Append(power == -1 ? "." : "")
                .Append(digit.ToString(power == Math.Max(weight, 0) ? "D" : "D4", CultureInfo.InvariantCulture));
        }

        return text.ToString(0, text.Length - ((-4 * lowest) - scale));
    }

    private static Cell Date(ReadOnlySpan<byte> field)
    {
        var days = ReadInt32BigEndian(field);
        var number = (long)days + DateOnly.FromDateTime(Epoch).DayNumber;
        return number >= 0 && number <= DateOnly.MaxValue.DayNumber
            ? Cell.From(DateOnly.FromDayNumber((int)number))
            : BeyondCalendar(days is int.MinValue or int.MaxValue, days, "days");
    }

    private static Cell Time(ReadOnlySpan<byte> field) =>
        ReadInt64BigEndian(field) is < TimeSpan.MicrosecondsPerDay and var micros
        ? Cell.From(new TimeOnly(micros * TimeSpan.TicksPerMicrosecond))
        : Cell.Of("24:00:00");

    private static Cell Timestamp(ReadOnlySpan<byte> field, bool inUtc)
    {
        var micros = ReadInt64BigEndian(field);
        var ticks = ((Int128)micros * TimeSpan.TicksPerMicrosecond) + Epoch.Ticks;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
            return BeyondCalendar(micros is long.MinValue or long.MaxValue, micros, "microseconds");
        return inUtc ? Cell.From(new DateTimeOffset((long)ticks, TimeSpan.Zero)) : Cell.From(new DateTime((long)ticks));
    }

    private static Cell BeyondCalendar(bool isInfinite, long offset, string unit) => Cell.Of(isInfinite
        ? offset < 0 ? "-infinity" : "infinity"
        : string.Create(CultureInfo.InvariantCulture, $"2000-01-01 {offset:+0;-0} {unit}"));
}
