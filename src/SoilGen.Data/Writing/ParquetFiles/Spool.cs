using System.Runtime.InteropServices;
using System.Text;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>Cells and leaves set aside in a temporary file, to be read back once in the same order.</summary>
internal sealed class Spool : IDisposable
{
    private readonly FileStream _file = TemporaryFile.Create();
    private readonly BinaryWriter _writer;
    private readonly BinaryReader _reader;

    // The default encoding throws on half a surrogate pair.
    public Spool() => (_writer, _reader) = (new(_file, Encoding.UTF8), new(_file, Encoding.UTF8));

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
                _writer.Write(cell.ToString());
                break;
            default: WriteOther(cell); break;
        }
    }

    public void Write(LeafValues leaf)
    {
        _writer.Write(leaf.EntryCount);
        _writer.Write(leaf.ValueCount);
        _writer.Write(MemoryMarshal.AsBytes(leaf.Definitions));
        _writer.Write(MemoryMarshal.AsBytes(leaf.Repetitions));
        for (var i = 0; leaf.Leaf.Width == 0 && i < leaf.ValueCount; i++)
            _writer.Write7BitEncodedInt(leaf.Value(i).Length);
        _writer.Write(leaf.Bytes);
    }

    public void Rewind() => _file.Position = 0;

    /// <summary>Fills an empty leaf.</summary>
    public void ReadInto(LeafValues leaf)
    {
        leaf.AddEntries(_reader.ReadInt32());
        var values = _reader.ReadInt32();
        _file.ReadExactly(MemoryMarshal.AsBytes(leaf.Definitions));
        _file.ReadExactly(MemoryMarshal.AsBytes(leaf.Repetitions));
        if (leaf.Leaf.Width > 0)
            leaf.AddValues(values);
        while (leaf.ValueCount < values)
            leaf.AddValue(_reader.Read7BitEncodedInt());
        _file.ReadExactly(leaf.Bytes);
    }

    public Cell ReadCell() => (Tag)_reader.ReadByte() switch
    {
        Tag.Text => Cell.Of(_reader.ReadString()),
        Tag.Number => Cell.Spelled(_reader.ReadDouble(), _reader.ReadString()),
        Tag.Integer => Cell.Of(_reader.Read7BitEncodedInt64()),
        Tag.Boolean => Cell.Of(_reader.ReadBoolean()),
        Tag.Single => Cell.From(_reader.ReadSingle()),
        Tag.Decimal => Cell.From(_reader.ReadDecimal()),
        Tag.Unsigned => Cell.From(_reader.ReadUInt64()),
        Tag.DateTime => Cell.From(DateTime.FromBinary(_reader.ReadInt64())),
        Tag.Instant => Cell.From(new DateTimeOffset(_reader.ReadInt64(), TimeSpan.Zero)),
        Tag.Date => Cell.From(DateOnly.FromDayNumber(_reader.ReadInt32())),
        Tag.Time => Cell.From(new TimeOnly(_reader.ReadInt64())),
        Tag.Guid => Cell.From(new Guid(_reader.ReadBytes(16))),
        Tag.Bytes => Cell.From(_reader.ReadBytes(_reader.ReadInt32())),
        _ => default,
    };

    public void Dispose()
    {
        _writer.Dispose();
        _reader.Dispose();
        _file.Dispose();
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
                _writer.Write(bytes);
                break;
            default: Begin(Tag.Text).Write(cell.ToString()); break;
        }
    }

    private BinaryWriter Begin(Tag tag)
    {
        _writer.Write((byte)tag);
        return _writer;
    }
}
