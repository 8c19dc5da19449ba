using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;
using SoilGen.Data.Tables;
using ConvertedType = Parquet.Meta.ConvertedType;
using StoredType = Parquet.Meta.Type;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A plain column of a Parquet file.</summary>
/// <param name="Column">What it is in the table.</param>
/// <param name="Load">Reads its part of a row group, and gives the cell at each row.</param>
internal sealed record ParquetColumn(TableColumn Column, Func<ParquetRowGroupReader, Task<Func<int, Cell>>> Load)
{
    public static ParquetColumn Of(DataField field) => field.SchemaElement?.Type switch
    {
        StoredType.INT32 or StoredType.INT64 => OfIntegers(field),
        StoredType.DOUBLE => Plain<double>(field, typeof(double), Cell.Of),
        StoredType.BOOLEAN => Plain<bool>(field, typeof(bool), Cell.Of),
        StoredType.FLOAT => Boxed<float, float>(field, number => number),
        StoredType.INT96 => Boxed<DateTime, DateTime>(field, moment => new(moment.Ticks)),
        _ when field.ClrType == typeof(decimal) => Boxed<decimal, decimal>(field, number => number),
        _ when field.ClrType == typeof(Guid) => Boxed<Guid, Guid>(field, id => id),
        _ when field.ClrType == typeof(ReadOnlyMemory<char>) =>
            Plain<ReadOnlyMemory<char>>(field, typeof(string), text => Cell.Of(text.ToString())),
        _ when field.ClrType == typeof(ReadOnlyMemory<byte>) =>
            Boxed<ReadOnlyMemory<byte>, byte[]>(field, bytes => bytes.ToArray()),
        _ when field.ClrType == typeof(Interval) => Boxed<Interval, string>(field, span =>
            string.Create(CultureInfo.InvariantCulture, $"P{span.Months}M{span.Days}DT{span.Millis / 1000m}S")),
        _ => throw new NotSupportedException($"column \"{field.Name}\" is of type {field.ClrType.Name}"),
    };

    /// <summary>
    /// The library reads delta encoding, which version 2 files use, only into plain integers. So whatever is stored as
    /// an integer is read as one, and given its meaning here.
    /// </summary>
    private static ParquetColumn OfIntegers(DataField field)
    {
        ParquetColumn As<TShown>(Func<long, TShown> show) =>
            Integers(field, typeof(TShown), number => Show(field, number, show));

        return field switch
        {
            TimeDataField { Precision: TimeUnitPrecision.Nanos } => As(nanos => new TimeOnly(nanos / 100)),
            TimeDataField { Precision: TimeUnitPrecision.Micros } or { SchemaElement.ConvertedType: ConvertedType.TIME_MICROS } =>
                As(micros => new TimeOnly(micros * TimeSpan.TicksPerMicrosecond)),
            TimeDataField or { SchemaElement.ConvertedType: ConvertedType.TIME_MILLIS } =>
                As(millis => new TimeOnly(millis * TimeSpan.TicksPerMillisecond)),
            DateTimeDataField { IsAdjustedToUTC: true } time =>
                As(count => new DateTimeOffset(Moment(count, time.Unit), TimeSpan.Zero)),
            DateTimeDataField time => As(count => Moment(count, time.Unit)),
            DecimalDataField number => As(digits => digits * new decimal(1, 0, 0, isNegative: false, (byte)number.Scale)),
            _ when field.ClrType == typeof(DateOnly) => As(days => new DateOnly(1970, 1, 1).AddDays((int)days)),
            _ when field.ClrType == typeof(ulong) => As(number => (ulong)number),
            _ when field.ClrType == typeof(uint) => Integers(field, field.ClrType, number => Cell.Of((uint)number)),
            _ => Integers(field, field.ClrType, Cell.Of),
        };
    }

    private static DateTime Moment(long count, DateTimeTimeUnit unit) => new(DateTime.UnixEpoch.Ticks + unit switch
    {
        DateTimeTimeUnit.Millis => checked(count * TimeSpan.TicksPerMillisecond),
        DateTimeTimeUnit.Micros => checked(count * TimeSpan.TicksPerMicrosecond),
        _ => count / 100,
    });

    private static ParquetColumn Integers(DataField field, Type type, Func<long, Cell> toCell)
    {
        ParquetColumn Stored<T>() where T : struct, IBinaryInteger<T> => new(ColumnOf(field, type), Loader<T>(
            new ParquetSchema(new DataField(field.Name, typeof(T), field.IsNullable)).DataFields[0],
            number => toCell(long.CreateTruncating(number))));
        return field.SchemaElement!.Type == StoredType.INT32 ? Stored<int>() : Stored<long>();
    }

    private static ParquetColumn Boxed<T, TShown>(DataField field, Func<T, TShown> show) where T : struct =>
        Plain<T>(field, typeof(TShown), value => Show(field, value, show));

    private static Cell Show<T, TShown>(DataField field, T value, Func<T, TShown> show)
    {
        try
        {
            return Cell.From(show(value));
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw new SoilDataException(
                $"Column {Quoted.Text(field.Name)} holds a value beyond the range of a {typeof(TShown).Name}.", error);
        }
    }

    private static ParquetColumn Plain<T>(DataField field, Type type, Func<T, Cell> toCell) where T : struct =>
        new(ColumnOf(field, type), Loader(field, toCell));

    private static TableColumn ColumnOf(DataField field, Type type) =>
        new(field.Name, type) { Digits = field is DecimalDataField number ? (number.Precision, number.Scale) : null };

    private static Func<ParquetRowGroupReader, Task<Func<int, Cell>>> Loader<T>(DataField field, Func<T, Cell> toCell)
        where T : struct => async group =>
    {
        var values = new T[group.RowCount];
        if (field.MaxDefinitionLevel == 0)
        {
            await group.ReadRawAsync<T>(field, values, null, null);
            return row => toCell(values[row]);
        }

        // Only the values that are there are stored. Each row's level is replaced by its place among them.
        var places = new int[values.Length];
        await group.ReadRawAsync<T>(field, values, places, null);
        for (int row = 0, next = 0; row < places.Length; row++)
            places[row] = places[row] == 0 ? -1 : next++;
        return row => places[row] < 0 ? default : toCell(values[places[row]]);
    };
}
