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
    private readonly List<int> bounds = [];

    private byte[] bytes = new byte[2 * TargetBytes];
    private int filled, parsed;

    /// <summary>True once the mark that follows the last row has been read.</summary>
    public bool IsLast { get; private set; }

    /// <summary>The start of a row that was read but is not whole.</summary>
    public ReadOnlySpan<byte> Remainder => bytes.AsSpan(parsed..filled);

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
        return bytes.AsSpan(bounds[index]..bounds[index + count]);
    }

    public void Fill(ReadOnlySpan<byte> remainder, Stream copy)
    {
        (Count, filled, parsed) = (0, remainder.Length, 0);
        bounds.Clear();
        if (bytes.Length < 2 * filled)
            bytes = new byte[2 * filled];
        remainder.CopyTo(bytes);
        while (!IsLast && parsed < TargetBytes)
        {
            if (filled == bytes.Length)
                Array.Resize(ref bytes, (int)Math.Min(2L * filled, Array.MaxLength));
            var read = copy.Read(bytes.AsSpan(filled));
            filled += read > 0 ? read : throw new SoilDataException("PostgreSQL stopped sending in the middle of the table.");
            while (TakeRow())
                Count++;
        }
    }

    private bool TakeRow()
    {
        if (filled - parsed < sizeof(short))
            return false;
        IsLast = ReadInt16BigEndian(bytes.AsSpan(parsed)) < 0;
        if (IsLast)
            return false;

        var before = bounds.Count;
        long position = parsed + sizeof(short);
        while (bounds.Count - before < decoders.Length && position + sizeof(int) <= filled)
        {
            bounds.Add((int)position);
            position += sizeof(int) + Math.Max(ReadInt32BigEndian(bytes.AsSpan((int)position)), 0);
        }

        if (bounds.Count - before < decoders.Length || position > filled)
        {
            bounds.RemoveRange(before, bounds.Count - before);
            return false;
        }

        bounds.Add(parsed = (int)position);
        return true;
    }
}
