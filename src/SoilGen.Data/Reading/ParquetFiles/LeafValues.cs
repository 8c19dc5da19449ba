using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>
/// Some rows of one leaf, as Parquet has them once they are decoded. Each entry has a definition level, which says how much of
/// the path to the leaf is there, and a repetition level, which is 0 where a row starts. Only an entry that is defined in full
/// has a value. Copying these from one file to another keeps a column of any type exactly.
/// </summary>
internal sealed class LeafValues(ParquetField leaf)
{
    private readonly int _width = leaf.Width;
    private short[] _definitions = [], _repetitions = [];
    private byte[] _bytes = [];

    /// <summary>Where values vary in length: where each starts, and then where the last ends.</summary>
    private int[] _offsets = [0];

    /// <summary>Each row's first entry and first value, and then the ends. Made when it is first needed.</summary>
    private readonly List<(int Entry, int Value)> _rowStarts = [];

    public ParquetField Leaf { get; } = leaf;

    public int EntryCount { get; private set; }

    public int ValueCount { get; private set; }

    public Span<short> Definitions => _definitions.AsSpan(0, EntryCount);

    /// <summary>Empty where nothing repeats.</summary>
    public Span<short> Repetitions => _repetitions.AsSpan(0, Leaf.RepetitionLevel > 0 ? EntryCount : 0);

    /// <summary>The values, end to end.</summary>
    public Span<byte> Bytes => _bytes.AsSpan(0, Offset(ValueCount));

    /// <summary>The array that starts with <see cref="Bytes"/>, for the library to be given pointers into.</summary>
    public byte[] Buffer => _bytes;

    /// <summary>About how much memory the entries take.</summary>
    public long Size => Bytes.Length + (8L * EntryCount);

    public int Offset(int value) => _width > 0 ? value * _width : _offsets[value];

    public ReadOnlySpan<byte> Value(int index) => _bytes.AsSpan(Offset(index)..Offset(index + 1));

    /// <summary>A row's first entry and first value. The row after the last gives the ends.</summary>
    public (int Entry, int Value) StartOf(int row)
    {
        if (_rowStarts.Count == 0)
            FindRows();
        return _rowStarts[row];
    }

    public void Clear()
    {
        (EntryCount, ValueCount) = (0, 0);
        _rowStarts.Clear();
    }

    /// <summary>Adds a row in which the whole column is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNull() => AddRowEntry(0);

    /// <summary>Adds a row to a plain column whose values are of this size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(T value) where T : unmanaged
    {
        AddRowEntry(1);
        MemoryMarshal.Write(AddValues(1), value);
    }

    /// <summary>Adds a row to a plain column, and gives the room for its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> AddBytes(int length)
    {
        AddRowEntry(1);
        return _width > 0 ? AddValues(1) : AddValue(length);
    }

    /// <summary>Adds entries, whose levels the caller sets at the end of <see cref="Definitions"/> and its twin.</summary>
    public void AddEntries(int count)
    {
        EntryCount += count;
        Reserve(ref _definitions, EntryCount);
        if (Leaf.RepetitionLevel > 0)
            Reserve(ref _repetitions, EntryCount);
    }

    /// <summary>Adds values of the leaf's fixed width, and gives the room for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> AddValues(int count)
    {
        var (start, length) = (ValueCount * _width, checked(count * _width));
        Reserve(ref _bytes, checked(start + length));
        ValueCount += count;
        return _bytes.AsSpan(start, length);
    }

    /// <summary>Adds a value to a leaf whose values vary in length, and gives the room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> AddValue(int length)
    {
        var start = _offsets[ValueCount];
        Reserve(ref _bytes, checked(start + length));
        Reserve(ref _offsets, ValueCount + 2);
        _offsets[++ValueCount] = start + length;
        return _bytes.AsSpan(start, length);
    }

    /// <summary>Adds the entries of the same leaf that lie between two starts of rows.</summary>
    public void AddRange(LeafValues source, (int Entry, int Value) start, (int Entry, int Value) end)
    {
        var first = EntryCount;
        AddEntries(end.Entry - start.Entry);
        source.Definitions[start.Entry..end.Entry].CopyTo(Definitions[first..]);
        if (Leaf.RepetitionLevel > 0)
            source.Repetitions[start.Entry..end.Entry].CopyTo(Repetitions[first..]);
        if (_width > 0)
            source.Bytes[source.Offset(start.Value)..source.Offset(end.Value)].CopyTo(AddValues(end.Value - start.Value));
        for (var value = start.Value; _width == 0 && value < end.Value; value++)
            source.Value(value).CopyTo(AddValue(source.Value(value).Length));
    }

    public void AddAll(LeafValues source) => AddRange(source, (0, 0), (source.EntryCount, source.ValueCount));

    /// <summary>Keeps only what comes before the start of a row.</summary>
    public void Truncate((int Entry, int Value) end)
    {
        Clear();
        (EntryCount, ValueCount) = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reserve<T>(ref T[] array, int length)
    {
        if (length > array.Length)
            Array.Resize(ref array, (int)Math.Clamp(2L * array.Length, length, Array.MaxLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRowEntry(short definition)
    {
        Reserve(ref _definitions, EntryCount + 1);
        _definitions[EntryCount++] = definition;
        if (Leaf.RepetitionLevel > 0)
        {
            Reserve(ref _repetitions, EntryCount);
            _repetitions[EntryCount - 1] = 0;
        }
    }

    private void FindRows()
    {
        for (int entry = 0, value = 0; entry < EntryCount; entry++)
        {
            if (Leaf.RepetitionLevel == 0 || _repetitions[entry] == 0)
                _rowStarts.Add((entry, value));
            value += _definitions[entry] == Leaf.DefinitionLevel ? 1 : 0;
        }
        _rowStarts.Add((EntryCount, ValueCount));
    }
}
