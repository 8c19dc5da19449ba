using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;
using SoilGen.Data.Tables;
using ConvertedType = Parquet.Meta.ConvertedType;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A plain column of a Parquet file.</summary>
/// <param name="Column">What it is in the table.</param>
/// <param name="Load">Reads its part of a row group, and gives the cell at each row.</param>
internal sealed record ParquetColumn(TableColumn Column, Func<ParquetRowGroupReader, Task<Func<int, Cell>>> Load)
{
    public static ParquetColumn Of(DataField field) => field switch
    {
        TimeDataField { Precision: TimeUnitPrecision.Nanos } => Boxed<long, TimeOnly>(field, nanos => new(nanos / 100)),
        TimeDataField { Precision: TimeUnitPrecision.Micros } or { SchemaElement.ConvertedType: ConvertedType.TIME_MICROS } =>
            Boxed<long, TimeOnly>(field, micros => new(micros * TimeSpan.TicksPerMicrosecond)),
        TimeDataField or { SchemaElement.ConvertedType: ConvertedType.TIME_MILLIS } =>
            Boxed<int, TimeOnly>(field, millis => new(millis * TimeSpan.TicksPerMillisecond)),
        DateTimeDataField { DateTimeFormat: not DateTimeFormat.Impala, IsAdjustedToUTC: true } =>
            Boxed<DateTime, DateTimeOffset>(field, moment => new(moment.Ticks, TimeSpan.Zero)),
        DateTimeDataField => Boxed<DateTime, DateTime>(field, moment => new(moment.Ticks)),
        _ => Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Plain<double>(field, typeof(double), Cell.Of),
            TypeCode.Boolean => Plain<bool>(field, typeof(bool), Cell.Of),
            TypeCode.SByte => Integer<sbyte>(field),
            TypeCode.Byte => Integer<byte>(field),
            TypeCode.Int16 => Integer<short>(field),
            TypeCode.UInt16 => Integer<ushort>(field),
            TypeCode.Int32 => Integer<int>(field),
            TypeCode.UInt32 => Integer<uint>(field),
            TypeCode.Int64 => Integer<long>(field),
            TypeCode.UInt64 => Boxed<ulong>(field),
            TypeCode.Single => Boxed<float>(field),
            TypeCode.Decimal => Boxed<decimal>(field),
            _ when field.ClrType == typeof(DateOnly) => Boxed<DateOnly>(field),
            _ when field.ClrType == typeof(Guid) => Boxed<Guid>(field),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Plain<ReadOnlyMemory<char>>(field, typeof(string), text => Cell.Of(text.ToString())),
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) => Boxed<ReadOnlyMemory<byte>, byte[]>(field, bytes => bytes.ToArray()),
            _ when field.ClrType == typeof(Interval) => Boxed<Interval, string>(field, span =>
                string.Create(CultureInfo.InvariantCulture, $"P{span.Months}M{span.Days}DT{span.Millis / 1000m}S")),
            _ => throw new NotSupportedException($"column \"{field.Name}\" is of type {field.ClrType.Name}"),
        },
    };

    private static ParquetColumn Integer<T>(DataField field) where T : struct, IBinaryInteger<T> =>
        Plain<T>(field, typeof(T), number => Cell.Of(long.CreateChecked(number)));

    private static ParquetColumn Boxed<T>(DataField field) where T : struct => Boxed<T, T>(field, value => value);

    private static ParquetColumn Boxed<T, TShown>(DataField field, Func<T, TShown> show) where T : struct =>
        Plain<T>(field, typeof(TShown), value => Cell.From(show(value)));

    private static ParquetColumn Plain<T>(DataField field, Type type, Func<T, Cell> toCell) where T : struct
    {
        var column = new TableColumn(field.Name, type) { Digits = field is DecimalDataField number ? (number.Precision, number.Scale) : null };
        return new(column, async group =>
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
        });
    }
}
