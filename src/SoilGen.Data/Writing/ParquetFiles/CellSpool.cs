using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Cells set aside in a temporary file, to be read back once in the same order.</summary>
internal sealed class CellSpool : IDisposable
{
    private readonly FileStream file = TemporaryFile.Create();
    private readonly BinaryWriter writer;
    private readonly BinaryReader reader;

    // The default encoding throws on half a surrogate pair.
    public CellSpool() => (writer, reader) = (new(file, Encoding.UTF8), new(file, Encoding.UTF8));

    private enum Tag : byte
    {
        Empty, Text, Number, Integer, Boolean, Single, Decimal, Unsigned, DateTime, Instant, Date, Time, Guid, Bytes,
    }

    public void Write(Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Empty: Begin(Tag.Empty); break;
            case CellKind.Integer: Begin(Tag.Integer).Write7BitEncodedInt64(cell.Integer); break;
            case CellKind.Boolean: Begin(Tag.Boolean).Write(cell.Boolean); break;
            case CellKind.Number:
                // With its spelling, in case the column turns out to be text.
                Begin(Tag.Number).Write(CellText.Shown(cell));
                writer.Write(cell.ToString());
                break;
            default: WriteOther(cell); break;
        }
    }

    public void Rewind() => file.Position = 0;

    public Cell Read() => (Tag)reader.ReadByte() switch
    {
        Tag.Text => Cell.Of(reader.ReadString()),
        Tag.Number => Cell.Spelled(reader.ReadDouble(), reader.ReadString()),
        Tag.Integer => Cell.Of(reader.Read7BitEncodedInt64()),
        Tag.Boolean => Cell.Of(reader.ReadBoolean()),
        Tag.Single => Cell.From(reader.ReadSingle()),
        Tag.Decimal => Cell.From(reader.ReadDecimal()),
        Tag.Unsigned => Cell.From(reader.ReadUInt64()),
        Tag.DateTime => Cell.From(DateTime.FromBinary(reader.ReadInt64())),
        Tag.Instant => Cell.From(new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero)),
        Tag.Date => Cell.From(DateOnly.FromDayNumber(reader.ReadInt32())),
        Tag.Time => Cell.From(new TimeOnly(reader.ReadInt64())),
        Tag.Guid => Cell.From(new Guid(reader.ReadBytes(16))),
        Tag.Bytes => Cell.From(reader.ReadBytes(reader.ReadInt32())),
        _ => default,
    };

    public void Dispose()
    {
        writer.Dispose();
        reader.Dispose();
        file.Dispose();
    }

    private void WriteOther(Cell cell)
    {
        switch (cell.ToObject())
        {
            case float number: Begin(Tag.Single).Write(number); break;
            case decimal number: Begin(Tag.Decimal).Write(number); break;
            case ulong number: Begin(Tag.Unsigned).Write(number); break;
            case DateTime moment: Begin(Tag.DateTime).Write(moment.ToBinary()); break;
            case DateTimeOffset moment: Begin(Tag.Instant).Write(moment.UtcTicks); break;
            case DateOnly day: Begin(Tag.Date).Write(day.DayNumber); break;
            case TimeOnly time: Begin(Tag.Time).Write(time.Ticks); break;
            case Guid id: Begin(Tag.Guid).Write(id.ToByteArray()); break;
            case byte[] bytes:
                Begin(Tag.Bytes).Write(bytes.Length);
                writer.Write(bytes);
                break;
            default: Begin(Tag.Text).Write(cell.ToString()); break;
        }
    }

    private BinaryWriter Begin(Tag tag)
    {
        writer.Write((byte)tag);
        return writer;
    }
}
