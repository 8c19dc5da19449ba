using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace SoilGen.Data.Tests.Formats;

/// <summary>Writes a file of one leaf, with a free choice of its schema, levels and encoding.</summary>
internal static class ParquetFile
{
    public static byte[] Write<T>(
        Node column, T[] values, short[]? definitions = null, short[]? repetitions = null,
        Action<WriterPropertiesBuilder>? choose = null) where T : unmanaged
    {
        using var stream = new MemoryStream();
        using var builder = new WriterPropertiesBuilder();
        choose?.Invoke(builder);
        using var properties = builder.Build();
        using var schema = new GroupNode("schema", Repetition.Required, [column]);
        using var file = new ParquetFileWriter(stream, schema, properties, leaveOpen: true);
        using (var leaf = (ColumnWriter<T>)file.AppendRowGroup().NextColumn())
            leaf.WriteBatch(definitions?.Length ?? values.Length, definitions, repetitions, values);
        file.Close();
        return stream.ToArray();
    }
}

/// <summary>Byte arrays as the library takes them, which is by their addresses.</summary>
internal sealed class PinnedBytes : IDisposable
{
    private readonly List<GCHandle> _pins = [];

    public ByteArray Varying(ReadOnlySpan<byte> bytes) => new(Fixed(bytes).Pointer, bytes.Length);

    public FixedLenByteArray Fixed(ReadOnlySpan<byte> bytes)
    {
        _pins.Add(GCHandle.Alloc(bytes.ToArray(), GCHandleType.Pinned));
        return new(_pins[^1].AddrOfPinnedObject());
    }

    public void Dispose() => _pins.ForEach(pin => pin.Free());
}
