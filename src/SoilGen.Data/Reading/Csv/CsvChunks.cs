using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Csv;

/// <summary>Cuts a stream into pieces that end with a row, so that each can be split on its own thread.</summary>
internal sealed class CsvChunks(Stream stream, string name, int chunkBytes)
{
    private byte[] _pending = [];
    private int _pendingLength;
    private long _linesRead;

    public bool HasEnded { get; private set; }

    /// <summary>What is read but not yet handed out.</summary>
    public ReadOnlySpan<byte> Pending => _pending.AsSpan(0, _pendingLength);

    /// <summary>Reads ahead until so many bytes are pending, or the stream ends.</summary>
    public void Prefetch(int bytes)
    {
        if (bytes > TableLimits.RowBytes)
            throw TooLong();
        Array.Resize(ref _pending, Math.Max(bytes, _pendingLength));
        _pendingLength += Fill(_pending.AsSpan(_pendingLength));
    }

    public void Skip(int bytes)
    {
        _linesRead += Pending[..bytes].Count((byte)'\n');
        Pending[bytes..].CopyTo(_pending);
        _pendingLength -= bytes;
    }

    /// <summary>
    /// Puts the next rows in a buffer, which is replaced if it is too small, and gives their length. 0 is the end.
    /// </summary>
    public int Next(ref byte[] buffer, byte separator)
    {
        var (filled, length) = (_pendingLength, 0);
        Reserve(ref buffer, Math.Max(filled, HasEnded ? 0 : chunkBytes));
        Pending.CopyTo(buffer);
        for (var size = Math.Max(chunkBytes, filled); ; size = Math.Min(size * 2, TableLimits.RowBytes))
        {
            if (!HasEnded)
            {
                Reserve(ref buffer, size);
                filled += Fill(buffer.AsSpan(filled, size - filled));
            }
            length = HasEnded ? filled : CsvQuotes.WholeRows(buffer.AsSpan(0, filled), separator);
            if (length > 0 || HasEnded)
                break;
            if (size >= TableLimits.RowBytes)
                throw TooLong();
        }

        _pendingLength = filled - length;
        Reserve(ref _pending, _pendingLength);
        buffer.AsSpan(length, _pendingLength).CopyTo(_pending);
        _linesRead += buffer.AsSpan(0, length).Count((byte)'\n');
        return length;
    }

    private static void Reserve(ref byte[] buffer, int bytes)
    {
        if (buffer.Length < bytes + CsvRows.Padding)
            Array.Resize(ref buffer, bytes + CsvRows.Padding);
    }

    private int Fill(Span<byte> space)
    {
        var count = HasEnded ? 0 : stream.ReadAtLeast(space, space.Length, throwOnEndOfStream: false);
        HasEnded |= count < space.Length;
        return count;
    }

    private SoilDataException TooLong() => new(
        $"{name}: the row at line {_linesRead + 1} is longer than {TableLimits.RowBytes >> 20} MB, which is the limit. "
        + "Look there for a quote that is not closed.");
}
