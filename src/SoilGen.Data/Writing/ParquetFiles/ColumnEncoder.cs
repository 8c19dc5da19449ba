using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using ParquetSharp;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Turns the cells of a column whose type is settled into the values of its leaves.</summary>
internal sealed class ColumnEncoder
{
    private const int GuidBytes = 16;

    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private readonly string _name;
    private readonly bool _holdsText;

    /// <summary>Null for a type whose values come only from Parquet, and so bring their leaves.</summary>
    private readonly Action<Cell, LeafValues>? _add;

    public ColumnEncoder(TableColumn column)
    {
        var (usual, add) = ForType(column);
        Field = column.StoredAs as ParquetField ?? usual;
        _holdsText = Field is { IsPlain: true, Physical: PhysicalType.ByteArray }
            && usual.Annotation.Kind == LogicalTypeEnum.String;
        var isUsual = _holdsText || Field == usual || Field == ParquetField.Plain(usual.Physical, Annotation.None);
        (_name, _add) = (column.Name, isUsual ? add : null);
    }

    public ParquetField Field { get; }

    public LeafValues[] NewLeaves() => Array.ConvertAll(Field.Leaves, leaf => new LeafValues(leaf));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Cell cell, LeafValues[] leaves)
    {
        if (_holdsText ? cell.Kind == CellKind.Empty : cell.IsBlank)
        {
            foreach (var leaf in leaves)
                leaf.AddNull();
        }
        else if (cell.Kind == CellKind.Other && cell.Source is ParquetValue stored && stored.Field == Field)
        {
            for (var i = 0; i < leaves.Length; i++)
                leaves[i].AddAll(stored.Leaves[i]);
        }
        else
        {
            (_add ?? throw new SoilDataException($"Cannot write Parquet: {Quoted.CellIsNot(_name, cell, "of its type")}."))(
                cell, leaves[0]);
        }
    }

    /// <summary>The usual field for a .NET type. A type that Parquet lacks is written as text.</summary>
    private static (ParquetField Field, Action<Cell, LeafValues> Add) ForType(TableColumn column) =>
        Type.GetTypeCode(column.Type) switch
        {
            TypeCode.Double => Fixed(
                PhysicalType.Double, Annotation.None,
                cell => cell.Kind == CellKind.Number ? CellText.Shown(cell) : Changed<double>(cell)),
            TypeCode.Single => Fixed(PhysicalType.Float, Annotation.None, Changed<float>),
            TypeCode.Boolean => Fixed(PhysicalType.Boolean, Annotation.None, cell => cell.Boolean),
            TypeCode.SByte => Integer(8, isSigned: true),
            TypeCode.Byte => Integer(8, isSigned: false),
            TypeCode.Int16 => Integer(16, isSigned: true),
            TypeCode.UInt16 => Integer(16, isSigned: false),
            TypeCode.Int32 => Integer(32, isSigned: true),
            TypeCode.UInt32 => Integer(32, isSigned: false),
            TypeCode.Int64 => Integer(64, isSigned: true),
            TypeCode.UInt64 => Fixed(PhysicalType.Int64, new(LogicalTypeEnum.Int) { Integer = (64, false) }, Changed<ulong>),
            TypeCode.Decimal when column is { Digits: var (precision, scale), StoredAs: not ParquetField } =>
                Decimal(precision, scale),
            TypeCode.DateTime => Micros(
                LogicalTypeEnum.Timestamp, isUtc: false, cell => Changed<DateTime>(cell).Ticks, DateTime.UnixEpoch.Ticks),
            _ when column.Type == typeof(DateTimeOffset) => Micros(
                LogicalTypeEnum.Timestamp, isUtc: true, cell => Changed<DateTimeOffset>(cell).UtcTicks, DateTime.UnixEpoch.Ticks),
            _ when column.Type == typeof(TimeOnly) =>
                Micros(LogicalTypeEnum.Time, isUtc: false, cell => Changed<TimeOnly>(cell).Ticks, zero: 0),
            _ when column.Type == typeof(DateOnly) => Fixed(PhysicalType.Int32, new(LogicalTypeEnum.Date), cell =>
                (cell.ToObject() is DateTime day ? DateOnly.FromDateTime(day) : Changed<DateOnly>(cell)).DayNumber - EpochDay),
            _ when column.Type == typeof(Guid) => (
                ParquetField.Plain(PhysicalType.FixedLenByteArray, new(LogicalTypeEnum.Uuid), GuidBytes),
                (cell, leaf) => Changed<Guid>(cell).TryWriteBytes(leaf.AddBytes(GuidBytes), bigEndian: true, out _)),
            _ when column.Type == typeof(byte[]) => (ParquetField.Plain(PhysicalType.ByteArray, Annotation.None), AddBytes),
            _ => (ParquetField.Plain(PhysicalType.ByteArray, new(LogicalTypeEnum.String)), AddText),
        };

    private static T Changed<T>(Cell cell) => (T)Convert.ChangeType(cell.ToObject(), typeof(T), CultureInfo.InvariantCulture)!;

    private static (ParquetField, Action<Cell, LeafValues>) Fixed<T>(
        PhysicalType physical, Annotation type, Func<Cell, T> convert) where T : unmanaged =>
        (ParquetField.Plain(physical, type), (cell, leaf) => leaf.Add(convert(cell)));

    private static (ParquetField, Action<Cell, LeafValues>) Integer(int bits, bool isSigned)
    {
        static long Whole(Cell cell) => cell.Kind == CellKind.Integer ? cell.Integer : Changed<long>(cell);

        var type = new Annotation(LogicalTypeEnum.Int) { Integer = (bits, isSigned) };
        return bits == 64 ? Fixed(PhysicalType.Int64, type, Whole) : Fixed(PhysicalType.Int32, type, cell => (int)Whole(cell));
    }

    private static (ParquetField, Action<Cell, LeafValues>) Micros(
        LogicalTypeEnum kind, bool isUtc, Func<Cell, long> ticks, long zero) => Fixed(
            PhysicalType.Int64, new(kind) { Unit = TimeUnit.Micros, IsUtc = isUtc },
            cell => (ticks(cell) / TimeSpan.TicksPerMicrosecond) - (zero / TimeSpan.TicksPerMicrosecond));

    private static (ParquetField, Action<Cell, LeafValues>) Decimal(int precision, int scale)
    {
        var length = BigInteger.Pow(10, precision).GetByteCount();
        void Add(Cell cell, LeafValues leaf)
        {
            var number = Changed<decimal>(cell);
            var digits = number.ToString(CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal);
            var unscaled = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * BigInteger.Pow(10, scale)
                / BigInteger.Pow(10, number.Scale);
            var bytes = leaf.AddBytes(length);
            bytes.Fill(unscaled.Sign < 0 ? byte.MaxValue : byte.MinValue);
            unscaled.TryWriteBytes(bytes[^unscaled.GetByteCount()..], out _, isBigEndian: true);
        }

        var type = new Annotation(LogicalTypeEnum.Decimal) { Digits = (precision, scale) };
        return (ParquetField.Plain(PhysicalType.FixedLenByteArray, type, length), Add);
    }

    private static void AddBytes(Cell cell, LeafValues leaf)
    {
        var bytes = Changed<byte[]>(cell);
        bytes.CopyTo(leaf.AddBytes(bytes.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddText(Cell cell, LeafValues leaf)
    {
        var text = cell.ToString();
        System.Text.Encoding.UTF8.GetBytes(text, leaf.AddBytes(System.Text.Encoding.UTF8.GetByteCount(text)));
    }
}
