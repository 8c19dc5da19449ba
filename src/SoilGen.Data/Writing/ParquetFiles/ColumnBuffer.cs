using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.Schema;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Gathers one column of a row group, in its Parquet type.</summary>
internal abstract class ColumnBuffer(DataField field)
{
    public DataField Field { get; } = field;

    /// <summary>The buffer for a column whose type is settled. A type that Parquet lacks is written as text.</summary>
    public static ColumnBuffer For(string name, TableColumn column, int rows)
    {
        ColumnBuffer Of<T>(Func<Cell, T> convert, DataField? field = null) where T : struct =>
            new Typed<T>(field ?? new DataField(name, typeof(T), isNullable: true), convert, rows);
        ColumnBuffer Integer<T>() where T : struct, IBinaryInteger<T> =>
            Of(cell => cell.Kind == CellKind.Integer ? T.CreateChecked(cell.Integer) : Changed<T>(cell));
        DataField Timestamp(bool utc) =>
            new DateTimeDataField(name, DateTimeFormat.Timestamp, utc, DateTimeTimeUnit.Micros, isNullable: true);

        return Type.GetTypeCode(column.Type) switch
        {
            TypeCode.Double => Of(cell => cell.Kind == CellKind.Number ? CellText.Shown(cell) : Changed<double>(cell)),
            TypeCode.Boolean => Of(cell => cell.Boolean),
            TypeCode.SByte => Integer<sbyte>(),
            TypeCode.Byte => Integer<byte>(),
            TypeCode.Int16 => Integer<short>(),
            TypeCode.UInt16 => Integer<ushort>(),
            TypeCode.Int32 => Integer<int>(),
            TypeCode.UInt32 => Integer<uint>(),
            TypeCode.Int64 => Integer<long>(),
            TypeCode.UInt64 => Integer<ulong>(),
            TypeCode.Single => Of(Changed<float>),
            TypeCode.Decimal when column.Digits is var (precision, scale) =>
                Of(Changed<decimal>, new DecimalDataField(name, precision, scale, isNullable: true)),
            TypeCode.DateTime => Of(cell => new DateTime(Changed<DateTime>(cell).Ticks), Timestamp(utc: false)),
            _ when column.Type == typeof(DateTimeOffset) =>
                Of(cell => Changed<DateTimeOffset>(cell).UtcDateTime, Timestamp(utc: true)),
            _ when column.Type == typeof(DateOnly) =>
                Of(cell => cell.ToObject() is DateTime day ? DateOnly.FromDateTime(day) : Changed<DateOnly>(cell)),
            _ when column.Type == typeof(TimeOnly) => Of(
                cell => Changed<TimeOnly>(cell).Ticks / TimeSpan.TicksPerMicrosecond,
                new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: true) { IsAdjustedToUtc = false }),
            _ when column.Type == typeof(Guid) => Of(Changed<Guid>),
            _ when column.Type == typeof(byte[]) => Of(cell => new ReadOnlyMemory<byte>(Changed<byte[]>(cell))),
            _ => Of(cell => cell.ToString().AsMemory()),
        };
    }

    public abstract void Add(Cell cell);

    public abstract void Add(RowBatch rows, int column, int first, int end);

    /// <summary>An empty buffer for the same field.</summary>
    public abstract ColumnBuffer Twin();

    /// <summary>Writes what has been added, and empties the buffer.</summary>
    public abstract Task Flush(ParquetRowGroupWriter group);

    private static T Changed<T>(Cell cell) => (T)Convert.ChangeType(cell.ToObject(), typeof(T), CultureInfo.InvariantCulture)!;

    private sealed class Typed<T>(DataField field, Func<Cell, T> convert, int capacity) : ColumnBuffer(field) where T : struct
    {
        private readonly T[] _values = new T[capacity];
        private readonly int[] _present = new int[capacity];
        private int _valueCount, _rowCount;

        public override void Add(Cell cell)
        {
            var isNull = typeof(T) == typeof(ReadOnlyMemory<char>) ? cell.Kind == CellKind.Empty : cell.IsBlank;
            _present[_rowCount++] = isNull ? 0 : 1;
            if (!isNull)
                _values[_valueCount++] = convert(cell);
        }

        public override void Add(RowBatch rows, int column, int first, int end)
        {
            for (var row = first; row < end; row++)
                Add(rows[row, column]);
        }

        public override ColumnBuffer Twin() => new Typed<T>(Field, convert, _values.Length);

        public override async Task Flush(ParquetRowGroupWriter group)
        {
            await group.WriteAllPartsAsync<T>(
                Field, _values.AsMemory(0, _valueCount), _present.AsMemory(0, _rowCount), null, default);
            _valueCount = _rowCount = 0;
        }
    }
}
