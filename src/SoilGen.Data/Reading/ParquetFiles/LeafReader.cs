using System.Runtime.InteropServices;
using ParquetSharp;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>Reads one leaf of a row group, some whole rows at a time, and checks that it has the rows it should.</summary>
internal sealed class LeafReader : IDisposable
{
    private const int EntriesPerStep = 8192;

    /// <summary>The library stops at an empty page as it does at the end, and goes on if it is asked again.</summary>
    private const int MostEmptyPages = 1000;

    [ThreadStatic]
    private static Scratch? _scratch;

    private readonly ColumnReader _reader;
    private readonly ParquetField _leaf;
    private readonly short _storedDefinitionLevel;

    /// <summary>What was read of later rows. A row of lists is known to have ended only when the next has begun.</summary>
    private readonly LeafValues _ahead;

    private long _entriesLeft, _rowsLeft;

    public LeafReader(RowGroupReader group, int index, ParquetField leaf)
    {
        using var chunk = group.MetaData.GetColumnChunkMetaData(index);
        (_leaf, _ahead, _entriesLeft, _rowsLeft) = (leaf, new(leaf), chunk.NumValues, group.MetaData.NumRows);
        _storedDefinitionLevel = group.MetaData.Schema.Column(index).MaxDefinitionLevel;
        if (chunk.Type != leaf.Physical)
            throw new InvalidDataException("Its values are not of the type that the schema gives");
        // The library unpacks these in the wrong order of bits. Many writers name the encoding for levels that they do not store.
        if (_storedDefinitionLevel > 0 && chunk.Encodings.Contains(Encoding.BitPacked) && !chunk.Encodings.Contains(Encoding.Rle))
            throw new InvalidDataException("Its nulls are in the obsolete BIT_PACKED encoding");
        _reader = group.Column(index);
    }

    /// <summary>Replaces the values with those of the next rows.</summary>
    /// <param name="values">Where they go.</param>
    /// <param name="rows">How many rows.</param>
    /// <param name="room">The bytes that they may take. A few bytes of a file can stand for billions of values.</param>
    public void Read(LeafValues values, int rows, long room)
    {
        values.Clear();
        values.AddAll(_ahead);
        _ahead.Clear();
        var repeats = _leaf.RepetitionLevel > 0;
        var begun = values.Repetitions.Count((short)0);
        while (_entriesLeft > 0 && begun < rows + (repeats ? 1 : 0))
        {
            var read = Step(values, repeats ? EntriesPerStep : Math.Min(rows - begun, EntriesPerStep), room);
            begun += repeats ? values.Repetitions[^read..].Count((short)0) : read;
        }

        _rowsLeft -= rows;
        if (begun < rows || (_rowsLeft == 0 && (begun > rows || _entriesLeft > 0)) || values.Repetitions is [not 0, ..])
            throw new InvalidDataException("It has not as many rows as its row group");
        if (begun > rows)
        {
            var end = values.StartOf(rows);
            _ahead.AddRange(values, end, (values.EntryCount, values.ValueCount));
            values.Truncate(end);
        }
    }

    public void Dispose() => _reader.Dispose();

    private static void CheckRoom(LeafValues values, long more, long room)
    {
        if (values.Size + more > room)
            throw new InvalidDataException($"One batch of rows would unpack to over {ParquetTable.MostBatchBytes >> 20} MB");
    }

    private static void AddFrom(IntPtr source, int length, LeafValues values, long room)
    {
        CheckRoom(values, length, room);
        var start = values.Bytes.Length;
        _ = values.Leaf.Width > 0 ? values.AddValues(1) : values.AddValue(length);
        if (length > 0)
            Marshal.Copy(source, values.Buffer, start, length);
    }

    /// <summary>Adds at least one entry, and returns how many.</summary>
    private int Step(LeafValues values, int wanted, long room)
    {
        var scratch = _scratch ??= new();
        var (entries, count) = (0, 0);
        for (var tries = 0; entries == 0; tries++)
        {
            if (tries > MostEmptyPages)
                throw new InvalidDataException("It ends too soon");
            (entries, count) = Decode(scratch, (int)Math.Min(wanted, _entriesLeft));
        }
        _entriesLeft -= entries;

        values.AddEntries(entries);
        CopyLevels(scratch, entries, values);
        if (values.Definitions[^entries..].Count(_leaf.DefinitionLevel) != count)
            throw new InvalidDataException("Its values and its nulls do not add up");

        // Byte arrays come as pointers into the library's page, which the next call may replace.
        if (_leaf.Physical == PhysicalType.ByteArray)
        {
            foreach (var array in scratch.Values<ByteArray>()[..count])
                AddFrom(array.Pointer, array.Length, values, room);
        }
        else if (_leaf.Physical == PhysicalType.FixedLenByteArray)
        {
            foreach (var array in scratch.Values<FixedLenByteArray>()[..count])
                AddFrom(array.Pointer, _leaf.Width, values, room);
        }
        else
        {
            scratch.Values<byte>()[..(count * _leaf.Width)].CopyTo(values.AddValues(count));
        }
        CheckRoom(values, 0, room);
        return entries;
    }

    private void CopyLevels(Scratch scratch, int entries, LeafValues values)
    {
        var definitions = values.Definitions[^entries..];
        if (_storedDefinitionLevel == 0)
            definitions.Clear();
        else
            scratch.Definitions.AsSpan(0, entries).CopyTo(definitions);
        // A required column is read as an optional one that is always there.
        for (var i = 0; _storedDefinitionLevel < _leaf.DefinitionLevel && i < entries; i++)
            definitions[i]++;
        if (_leaf.RepetitionLevel > 0)
            scratch.Repetitions.AsSpan(0, entries).CopyTo(values.Repetitions[^entries..]);
    }

    private (int Entries, int Values) Decode(Scratch scratch, int wanted) => _leaf.Physical switch
    {
        PhysicalType.Boolean => Decode<bool>(scratch, wanted),
        PhysicalType.Int32 => Decode<int>(scratch, wanted),
        PhysicalType.Int64 => Decode<long>(scratch, wanted),
        PhysicalType.Int96 => Decode<Int96>(scratch, wanted),
        PhysicalType.Float => Decode<float>(scratch, wanted),
        PhysicalType.Double => Decode<double>(scratch, wanted),
        PhysicalType.ByteArray => Decode<ByteArray>(scratch, wanted),
        _ => Decode<FixedLenByteArray>(scratch, wanted),
    };

    private (int Entries, int Values) Decode<T>(Scratch scratch, int wanted) where T : unmanaged
    {
        var entries = ((ColumnReader<T>)_reader)
            .ReadBatch(wanted, scratch.Definitions, scratch.Repetitions, scratch.Values<T>(), out var count);
        return ((int)entries, (int)count);
    }

    private sealed class Scratch
    {
        /// <summary>A pointer with its length is the widest kind of value.</summary>
        private readonly Int128[] _values = new Int128[EntriesPerStep];

        public short[] Definitions { get; } = new short[EntriesPerStep];

        public short[] Repetitions { get; } = new short[EntriesPerStep];

        public Span<T> Values<T>() where T : unmanaged => MemoryMarshal.Cast<Int128, T>(_values.AsSpan());
    }
}
