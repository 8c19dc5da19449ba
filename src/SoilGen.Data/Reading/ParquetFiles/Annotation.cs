using ParquetSharp;
using ParquetSharp.Schema;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A field's logical type, which says what its stored values mean. Unlike the library's, it outlives the file.</summary>
/// <param name="Kind"><see cref="LogicalTypeEnum.Undefined"/> for a type that the library cannot describe.</param>
internal sealed record Annotation(LogicalTypeEnum Kind)
{
    public static Annotation None { get; } = new(LogicalTypeEnum.None);

    public (int Bits, bool IsSigned) Integer { get; init; }

    public (int Precision, int Scale) Digits { get; init; }

    public TimeUnit Unit { get; init; }

    public bool IsUtc { get; init; }

    public static Annotation Of(Node node)
    {
        try
        {
            using var type = node.LogicalType;
            var plain = new Annotation(type.Type);
            return type switch
            {
                IntLogicalType integer => plain with { Integer = (integer.BitWidth, integer.IsSigned) },
                DecimalLogicalType number => plain with { Digits = (number.Precision, number.Scale) },
                TimeLogicalType time => plain with { Unit = time.TimeUnit, IsUtc = time.IsAdjustedToUtc },
                TimestampLogicalType moment => plain with { Unit = moment.TimeUnit, IsUtc = moment.IsAdjustedToUtc },
                _ => plain,
            };
        }
        catch (ArgumentOutOfRangeException)
        {
            return new(LogicalTypeEnum.Undefined);
        }
    }

    public LogicalType ToLogicalType() => Kind switch
    {
        LogicalTypeEnum.String => LogicalType.String(),
        LogicalTypeEnum.Map => LogicalType.Map(),
        LogicalTypeEnum.List => LogicalType.List(),
        LogicalTypeEnum.Enum => LogicalType.Enum(),
        LogicalTypeEnum.Decimal => LogicalType.Decimal(Digits.Precision, Digits.Scale),
        LogicalTypeEnum.Date => LogicalType.Date(),
        LogicalTypeEnum.Time => LogicalType.Time(IsUtc, Unit),
        LogicalTypeEnum.Timestamp => LogicalType.Timestamp(IsUtc, Unit),
        LogicalTypeEnum.Interval => LogicalType.Interval(),
        LogicalTypeEnum.Int => LogicalType.Int(Integer.Bits, Integer.IsSigned),
        LogicalTypeEnum.Nil => LogicalType.Null(),
        LogicalTypeEnum.Json => LogicalType.Json(),
        LogicalTypeEnum.Bson => LogicalType.Bson(),
        LogicalTypeEnum.Uuid => LogicalType.Uuid(),
        LogicalTypeEnum.Float16 => LogicalType.Float16(),
        _ => LogicalType.None(),
    };
}
