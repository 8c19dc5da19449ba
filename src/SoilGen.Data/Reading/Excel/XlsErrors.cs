using ExcelDataReader;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Reading.Excel;

/// <summary>
/// The error cells of an xls sheet, which ExcelDataReader reads as blank. The library reads a second copy in step, in which the
/// records that may hold an error are marked as numbers, so that it gives their bits. Only the marks change, and they are plain
/// even in a protected workbook, whose records are encrypted.
/// </summary>
internal sealed class XlsErrors(IExcelDataReader twin) : IDisposable
{
    private const ushort Formula = 0x06, Password = 0x2F, CellStyle = 0xE0, Integer = 0x202, Number = 0x203, BoolOrError = 0x205;
    private const ushort Unassigned = 0xFFF;

    /// <summary>Null if the workbook is not an xls file, or has no errors.</summary>
    public static XlsErrors? Open(Stream workbook, string sheet)
    {
        if (RecordsOf(workbook) is not { } records || !MarkAsNumbers(records))
            return null;
        var twin = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records));
        while (twin.Name != sheet)
        {
            if (!twin.NextResult())
                throw new InvalidDataException($"Sheet \"{sheet}\" was not found.");
        }
        return new(twin);
    }

    public void NextRow() => twin.Read();

    /// <summary>The error in a cell of the current row that the library gives as blank, or null if it is blank.</summary>
    public string? At(int column) => (column < twin.FieldCount ? twin.GetValue(column) : null) switch
    {
        int bits => TextOf((byte)bits),
        double result when BitConverter.DoubleToUInt64Bits(result) is var bits && IsError(bits) => TextOf((byte)(bits >> 16)),
        _ => null,
    };

    public void Dispose() => twin.Dispose();

    private static bool IsError(ulong result) => result >> 48 == 0xFFFF && (byte)result == 2;

    private static string TextOf(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };

    private static byte[]? RecordsOf(Stream workbook)
    {
        var position = workbook.Position;
        byte[] Top(long length)
        {
            var bytes = new byte[length];
            workbook.Position = 0;
            workbook.ReadExactly(bytes);
            workbook.Position = position;
            return bytes;
        }

        return Top(1) is [0xD0] ? new CompoundFile(Top(workbook.Length)).Read("Workbook", "Book") : null;
    }

    /// <summary>Returns whether any record may be an error.</summary>
    private static bool MarkAsNumbers(Span<byte> records)
    {
        var mayHaveErrors = false;
        for (int length; records.Length >= 4; records = records[(4 + length)..])
        {
            length = Math.Min(ReadUInt16LittleEndian(records[2..]), records.Length - 4);
            var kind = ReadUInt16LittleEndian(records);
            var body = records.Slice(4, length);
            mayHaveErrors |= kind == Password || (kind == BoolOrError && length >= 8 && body[7] != 0)
                || (kind == Formula && length >= 14 && IsError(ReadUInt64LittleEndian(body[6..])));
            // With no styles, no number is turned into a date.
            WriteUInt16LittleEndian(
                records, kind switch { Formula => Number, BoolOrError => Integer, CellStyle => Unassigned, _ => kind });
        }
        return mayHaveErrors;
    }
}
