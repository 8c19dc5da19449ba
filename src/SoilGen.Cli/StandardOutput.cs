using System.Text;
using Microsoft.Win32.SafeHandles;
using SoilGen.Data.Tables;

namespace SoilGen.Cli;

/// <summary>Standard output that notices a closed pipe, and keeps control characters off a screen.</summary>
internal sealed class StandardOutput(bool isScreen) : Stream
{
    private const int BrokenPipe = 32;

    private readonly Stream _console = Screen.Open(Console.OpenStandardOutput, isScreen);
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private FileStream? _probe;
    private bool _hasWritten;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _console.Write(isScreen ? ForScreen(buffer) : buffer[Probe(buffer)..]);
        _hasWritten = true;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => _console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _probe?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// The console's stream ignores a closed pipe, so the job would run on for nobody. A file stream reports it, but cannot
    /// wait on a non-blocking pipe. So one byte goes by file stream. Returns the count written.
    /// </summary>
    private int Probe(ReadOnlySpan<byte> buffer)
    {
        if (!_hasWritten || buffer.IsEmpty || OperatingSystem.IsWindows())
            return 0;
        try
        {
            _probe ??= new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (_probe.CanSeek)
                return 0;
            _probe.Write(buffer[..1]);
            return 1;
        }
        catch (IOException error)
        {
            return error.HResult == BrokenPipe ? throw new ClosedPipeException() : 0;
        }
    }

    private byte[] ForScreen(ReadOnlySpan<byte> buffer)
    {
        var text = new char[Encoding.UTF8.GetMaxCharCount(buffer.Length)];
        var length = _decoder.GetChars(buffer, text, flush: false);
        for (var i = 0; i < length; i++)
        {
            var endsLine = text[i] == '\n' || (text[i] == '\r' && i + 1 < length && text[i + 1] == '\n');
            if (Quoted.IsControl(text[i]) && !endsLine && text[i] != '\t')
                text[i] = '\uFFFD';
        }
        return Encoding.UTF8.GetBytes(text, 0, length);
    }
}

/// <summary>The program that was reading standard output has stopped.</summary>
internal sealed class ClosedPipeException : Exception;
