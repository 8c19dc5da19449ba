using SoilGen.Data.Tables;
using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Databases.Postgres;

/// <summary>
/// Rows as binary COPY sent them. A field is decoded only if its cell is asked for, and can be sent back untouched, which is
/// how a column of any type passes through exactly.
/// </summary>
internal sealed class CopyBatch(FieldDecoder[] decoders) : RowBatch
{
    private const int TargetBytes = 256 * 1024;

    /// <summary>For each row, where each field's length stands, and then where the row ends.</summary>
    private readonly List<int> _bounds = [];

    private byte[] _bytes = new byte[2 * TargetBytes];
    private int _filled, _parsed;

    /// <summary>True once the mark that follows the last row has been read.</summary>
    public bool IsLast { get; private set; }

    /// <summary>The start of a row that was read but is not whole.</summary>
    public ReadOnlySpan<byte> Remainder => _bytes.AsSpan(_parsed.._filled);

    public override Cell this[int row, int column]
    {
        get
        {
            var field = Fields(row, column, 1);
            return field.Length == sizeof(int) && ReadInt32BigEndian(field) < 0
                ? default
                : decoders[column](field[sizeof(int)..]);
        }
    }

    /// <summary>Consecutive fields, each with its length.</summary>
    public ReadOnlySpan<byte> Fields(int row, int first, int count)
    {
        var index = (row * (decoders.Length + 1)) + first;
        return _bytes.AsSpan(_bounds[index].._bounds[index + count]);
    }

    public void Fill(ReadOnlySpan<byte> remainder, Stream copy)
    {
        (Count, _filled, _parsed) = (0, remainder.Length, 0);
        _bounds.Clear();
        if (_bytes.Length < 2 * _filled)
            _bytes = new byte[2 * _filled];
        remainder.CopyTo(_bytes);
        while (!IsLast && _parsed < TargetBytes)
        {
            if (_filled == _bytes.Length)
                Array.Resize(ref _bytes, (int)Math.Min(2L * _filled, Array.MaxLength));
            var read = copy.Read(_bytes.AsSpan(_filled));
            _filled += read > 0 ? read : throw new SoilDataException("PostgreSQL stopped sending in the middle of the table.");
            while (TakeRow())
                Count++;
        }
    }

    private bool TakeRow()
    {
        if (_filled - _parsed < sizeof(short))
            return false;
        IsLast = ReadInt16BigEndian(_bytes.AsSpan(_parsed)) < 0;
        if (IsLast)
            return false;

        var before = _bounds.Count;
        long position = _parsed + sizeof(short);
        while (_bounds.Count - before < decoders.Length && position + sizeof(int) <= _filled)
        {
            _bounds.Add((int)position);
            position += sizeof(int) + Math.Max(ReadInt32BigEndian(_bytes.AsSpan((int)position)), 0);
        }

        if (_bounds.Count - before < decoders.Length || position > _filled)
        {
            _bounds.RemoveRange(before, _bounds.Count - before);
            return false;
        }

        _bounds.Add(_parsed = (int)position);
        return true;
    }
}
