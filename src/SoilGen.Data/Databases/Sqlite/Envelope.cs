using static System.Buffers.Binary.BinaryPrimitives;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>The box around a GeoPackage geometry.</summary>
internal readonly record struct Envelope(double MinX, double MaxX, double MinY, double MaxY)
{
    private const int HeaderBytes = 8, Deepest = 32;
    private const int Point = 1, LineString = 2, Polygon = 3, CircularString = 8, Triangle = 17;

    private static readonly Envelope Nothing =
        new(double.PositiveInfinity, double.NegativeInfinity, double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>Null for an empty geometry, and for what is no geometry.</summary>
    public static Envelope? Of(object? value)
    {
        // The flags are the byte order, three bits for the kind of envelope that follows, and whether it is empty.
        if (value is not byte[] { Length: >= HeaderBytes } blob || blob is not [(byte)'G', (byte)'P', _, var flags, ..]
            || (flags & 0x10) != 0)
        {
            return null;
        }

        try
        {
            var reader = new Reader(blob) { IsLittleEndian = (flags & 1) != 0 };
            var box = (flags & 0x0E) != 0
                ? new(reader.Double(), reader.Double(), reader.Double(), reader.Double())
                : Nothing.Around(reader, depth: 0);
            return box.MinX <= box.MaxX ? box : null;
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>This box, widened by a geometry in well-known binary.</summary>
    private Envelope Around(Reader reader, int depth)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(depth, Deepest);
        reader.IsLittleEndian = reader.Take(1)[0] != 0;
        var (dimensions, type) = Math.DivRem(reader.Integer(), 1000);
        var (box, extra) = (this, dimensions == 3 ? 2 : Math.Min(dimensions, 1));
        if (type is Point or LineString or CircularString)
            return AroundPoints(reader, type == Point ? 1 : reader.Integer(), extra);
        for (var parts = reader.Integer(); parts > 0; parts--)
            box = type is Polygon or Triangle ? box.AroundPoints(reader, reader.Integer(), extra) : box.Around(reader, depth + 1);
        return box;
    }

    private Envelope AroundPoints(Reader reader, int count, int extraOrdinates)
    {
        var box = this;
        for (; count > 0; count--, reader.Take(extraOrdinates * sizeof(double)))
        {
            var (x, y) = (reader.Double(), reader.Double());
            if (!double.IsNaN(x + y))
                box = new(Math.Min(box.MinX, x), Math.Max(box.MaxX, x), Math.Min(box.MinY, y), Math.Max(box.MaxY, y));
        }

        return box;
    }

    private sealed class Reader(byte[] blob)
    {
        private int _position = HeaderBytes;

        public bool IsLittleEndian { get; set; }

        public ReadOnlySpan<byte> Take(int length) => blob.AsSpan((_position += length) - length, length);

        public int Integer() => IsLittleEndian ? ReadInt32LittleEndian(Take(sizeof(int))) : ReadInt32BigEndian(Take(sizeof(int)));

        public double Double() =>
            IsLittleEndian ? ReadDoubleLittleEndian(Take(sizeof(double))) : ReadDoubleBigEndian(Take(sizeof(double)));
    }
}
