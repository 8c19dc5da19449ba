using System.IO.Compression;

namespace SoilGen.Data.Reading;

internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "the end of a whole file"u8;

    /// <summary>
    /// Unpacks a stream, which it closes, into a temporary file. .NET ends a file that was cut short as if it were whole, so
    /// a mark is packed onto its end: that comes out only if all before it was complete.
    /// </summary>
    public static Stream Unpack(Stream packed, string name)
    {
        using var mark = new MemoryStream();
        using (var packer = new GZipStream(mark, CompressionLevel.Fastest, leaveOpen: true))
            packer.Write(EndMark);

        var content = TemporaryFile.Create();
        try
        {
            using (var unpacker = new GZipStream(new FramedStream(default, packed, mark.ToArray()), CompressionMode.Decompress))
                unpacker.CopyTo(content);
            var (length, end) = (Math.Max(0, content.Length - EndMark.Length), new byte[EndMark.Length]);
            content.Position = length;
            if (content.ReadAtLeast(end, end.Length, throwOnEndOfStream: false) < end.Length || !EndMark.SequenceEqual(end))
                throw new InvalidDataException();
            content.SetLength(length);
            content.Position = 0;
            return content;
        }
        catch (Exception error)
        {
            content.Dispose();
            if (error is InvalidDataException)
                throw new SoilDataException($"{name} is damaged or cut short, and cannot be unpacked.", error);
            throw;
        }
    }
}
