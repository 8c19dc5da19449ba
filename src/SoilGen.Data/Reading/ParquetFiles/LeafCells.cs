using System.Globalization;
using System.Numerics;
using ParquetSharp;
using SoilGen.Data.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>What a leaf's values mean. One that its .NET type cannot hold exactly is given as text, never rounded.</summary>
internal static class LeafCells
{
    private const int MostDecimalScale = 28, DecimalBits = 96;

    /// <summary>The schema may give any scale, so past this a number has an exponent and not a run of zeros.</summary>
    private const int MostWrittenScale = 100;

    public static Type TypeOf(ParquetField leaf) => leaf.Annotation.Kind switch
    {
        _ when IsText(leaf) => typeof(string),
        LogicalTypeEnum.Decimal => typeof(decimal),
        LogicalTypeEnum.Date => typeof(DateOnly),
        LogicalTypeEnum.Time => typeof(TimeOnly),
        LogicalTypeEnum.Timestamp => leaf.Annotation.IsUtc ? typeof(DateTimeOffset) : typeof(DateTime),
        LogicalTypeEnum.Interval => typeof(string),
        LogicalTypeEnum.Uuid => typeof(Guid),
        LogicalTypeEnum.Float16 => typeof(float),
        LogicalTypeEnum.Int => leaf.Annotation.Integer switch
        {
            (8, var isSigned) => isSigned ? typeof(sbyte) : typeof(byte),
            (16, var isSigned) => isSigned ? typeof(short) : typeof(ushort),
            (32, var isSigned) => isSigned ? typeof(int) : typeof(uint),
            (_, var isSigned) => isSigned ? typeof(long) : typeof(ulong),
        },
        _ => leaf.Physical switch
        {
            PhysicalType.Boolean => typeof(bool),
            PhysicalType.Int32 => typeof(int),
            PhysicalType.Int64 => typeof(long),
            PhysicalType.Int96 => typeof(DateTime),
            PhysicalType.Float => typeof(float),
            PhysicalType.Double => typeof(double),
            _ => typeof(byte[]),
        },
    };

    public static Cell Read(ParquetField leaf, ReadOnlySpan<byte> value) => leaf.Annotation.Kind switch
    {
        _ when IsText(leaf) => Cell.Of(System.Text.Encoding.UTF8.GetString(value)),
        LogicalTypeEnum.Decimal => Cell.From(Decimal(leaf, value)),
        LogicalTypeEnum.Date => Cell.From(ParquetTimes.Date(ReadInt32LittleEndian(value))),
        LogicalTypeEnum.Time => Cell.From(ParquetTimes.Time(Integer(value), leaf.Annotation.Unit)),
        LogicalTypeEnum.Timestamp => Cell.From(ParquetTimes.Timestamp(Integer(value), leaf.Annotation)),
        LogicalTypeEnum.Interval => Cell.Of(ParquetTimes.Interval(value)),
        LogicalTypeEnum.Uuid => Cell.From(new Guid(value, bigEndian: true)),
        LogicalTypeEnum.Float16 => Cell.From((float)ReadHalfLittleEndian(value)),
        LogicalTypeEnum.Int when !leaf.Annotation.Integer.IsSigned =>
            value.Length == sizeof(uint) ? Cell.Of(ReadUInt32LittleEndian(value)) : Cell.From(ReadUInt64LittleEndian(value)),
        _ => leaf.Physical switch
        {
            PhysicalType.Boolean => Cell.Of(value[0] != 0),
            PhysicalType.Int32 or PhysicalType.Int64 => Cell.Of(Integer(value)),
            PhysicalType.Int96 => Cell.From(ParquetTimes.JulianTimestamp(value)),
            PhysicalType.Float => Cell.From(ReadSingleLittleEndian(value)),
            PhysicalType.Double => Cell.Of(ReadDoubleLittleEndian(value)),
            _ => Cell.From(value.ToArray()),
        },
    };

    /// <summary>The value of a 32-bit or 64-bit leaf.</summary>
    public static long Integer(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(int) ? ReadInt32LittleEndian(value) : ReadInt64LittleEndian(value);

    private static bool IsText(ParquetField leaf) =>
        leaf.Annotation.Kind is LogicalTypeEnum.String or LogicalTypeEnum.Enum or LogicalTypeEnum.Json;

    private static object Decimal(ParquetField leaf, ReadOnlySpan<byte> value)
    {
        var unscaled = new BigInteger(value, isBigEndian: leaf.Physical is not (PhysicalType.Int32 or PhysicalType.Int64));
        var (size, scale, isNegative) = (BigInteger.Abs(unscaled), leaf.Annotation.Digits.Scale, unscaled.Sign < 0);
        if (scale <= MostDecimalScale && size.GetBitLength() <= DecimalBits)
        {
            var bits = (UInt128)size;
            return new decimal((int)(uint)bits, (int)(uint)(bits >> 32), (int)(uint)(bits >> 64), isNegative, (byte)scale);
        }

        var (sign, digits) = (isNegative ? "-" : "", size.ToString(CultureInfo.InvariantCulture));
        if (scale > MostWrittenScale)
            return new LongDecimal(string.Create(CultureInfo.InvariantCulture, $"{sign}{digits}E-{scale}"));
        digits = digits.PadLeft(scale + 1, '0');
        return new LongDecimal(sign + (scale == 0 ? digits : digits.Insert(digits.Length - scale, ".")));
    }
}
