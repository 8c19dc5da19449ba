namespace SoilGen.Data.Reading;

/// <summary>A stream read forwards, with some bytes before it and after it: those already taken from a pipe, say.</summary>
internal sealed class FramedStream(ReadOnlyMemory<byte> before, Stream middle, ReadOnlyMemory<byte> after = default) : Stream
{
    public bool LeavesOpen { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer) =>
        !before.IsEmpty ? Take(ref before, buffer) : middle.Read(buffer) is > 0 and var count ? count : Take(ref after, buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && !LeavesOpen)
            middle.Dispose();
        base.Dispose(disposing);
    }

    private static int Take(ref ReadOnlyMemory<byte> bytes, Span<byte> buffer)
    {
        var count = Math.Min(bytes.Length, buffer.Length);
        bytes.Span[..count].CopyTo(buffer);
        bytes = bytes[count..];
        return count;
    }
}
