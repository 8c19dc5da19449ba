using ParquetSharp;
using static System.Buffers.Binary.BinaryPrimitives;
using static System.FormattableString;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>
/// Parquet's dates and times as .NET's, or as ISO 8601 text where they are finer than 100 ns or outside the years 1 to 9999.
/// </summary>
internal static class ParquetTimes
{
    private const long NanosInSecond = 1_000_000_000, NanosInDay = 86_400 * NanosInSecond;
    private const int JulianDayOfEpoch = 2_440_588;

    /// <summary>The calendar repeats every 400 years, which have this many days.</summary>
    private const int DaysInCycle = 146_097;

    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    // DuckDB and PostgreSQL store infinity as the largest value.
    public static object Date(int days) =>
        Math.Abs((long)days) >= int.MaxValue ? Infinity(days)
        : IsInCalendar(days) ? DateOnly.FromDayNumber(EpochDay + days)
        : DateText(days);

    public static object Time(long count, TimeUnit unit)
    {
        var nanos = Nanos(count, unit);
        return nanos >= 0 && nanos < NanosInDay && nanos % TimeSpan.NanosecondsPerTick == 0
            ? new TimeOnly((long)nanos / TimeSpan.NanosecondsPerTick)
            : (nanos < 0 ? "-" : "") + TimeText(Int128.Abs(nanos));
    }

    public static object Timestamp(long count, Annotation type) =>
        count is long.MaxValue or <= -long.MaxValue ? Infinity(count) : Moment(Nanos(count, type.Unit), type.IsUtc);

    /// <summary>An INT96, which is the nanoseconds into a day and then that day's Julian number.</summary>
    public static object JulianTimestamp(ReadOnlySpan<byte> value)
    {
        var (nanos, day) = (ReadInt64LittleEndian(value), ReadInt32LittleEndian(value[8..]));
        // Spark counts microseconds in 64 bits, and lets them wrap round on the way to a Julian day and back.
        var micros = (long)((((Int128)day - JulianDayOfEpoch) * TimeSpan.MicrosecondsPerDay) + (nanos / 1000));
        return Moment(((Int128)micros * 1000) + (nanos % 1000), isUtc: false);
    }

    public static string Interval(ReadOnlySpan<byte> value)
    {
        var (months, days) = (ReadUInt32LittleEndian(value), ReadUInt32LittleEndian(value[4..]));
        return Invariant($"P{months}M{days}DT{ReadUInt32LittleEndian(value[8..]) / 1000m}S");
    }

    private static string Infinity(long sign) => sign < 0 ? "-infinity" : "infinity";

    private static bool IsInCalendar(long days) => days >= -EpochDay && days <= DateOnly.MaxValue.DayNumber - EpochDay;

    private static Int128 Nanos(long count, TimeUnit unit) =>
        (Int128)count * (unit == TimeUnit.Millis ? 1_000_000 : unit == TimeUnit.Micros ? 1000 : 1);

    private static (long Whole, long Left) FloorDivide(Int128 value, long by)
    {
        var (whole, left) = Int128.DivRem(value, by);
        return left < 0 ? ((long)whole - 1, (long)left + by) : ((long)whole, (long)left);
    }

    private static object Moment(Int128 sinceEpoch, bool isUtc)
    {
        var (days, nanos) = FloorDivide(sinceEpoch, NanosInDay);
        if (!IsInCalendar(days) || nanos % TimeSpan.NanosecondsPerTick != 0)
            return $"{DateText(days)}T{TimeText(nanos)}{(isUtc ? "+00:00" : "")}";
        var ticks = ((EpochDay + days) * TimeSpan.TicksPerDay) + (nanos / TimeSpan.NanosecondsPerTick);
        return isUtc ? new DateTimeOffset(ticks, TimeSpan.Zero) : (object)new DateTime(ticks);
    }

    private static string DateText(long days)
    {
        var (cycles, left) = FloorDivide(days, DaysInCycle);
        var date = DateOnly.FromDayNumber(EpochDay + (int)left);
        var year = date.Year + (400 * cycles);
        return Invariant($"{(year > 9999 ? "+" : "")}{year:0000}-{date:MM-dd}");
    }

    private static string TimeText(Int128 nanos)
    {
        var (seconds, fraction) = FloorDivide(nanos, NanosInSecond);
        var text = Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
        return fraction == 0 ? text : text + Invariant($".{fraction:D9}").TrimEnd('0');
    }
}
