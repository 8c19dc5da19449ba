namespace SoilGen.Data.Reading;

/// <summary>An opened file or pipe whose first bytes can be looked at before a reader is chosen.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = 4096;

    private ReadOnlyMemory<byte> _head;

    /// <summary>Takes over a stream, from its current position.</summary>
    public InputFile(Stream stream, string name)
    {
        Name = name;
        Stream = Peek(stream);
        IsCompressed = Head is [0x1F, 0x8B, 0x08, ..];
        if (IsCompressed)
            Stream = Peek(Gzip.Unpack(Stream, name));
    }

    /// <summary>The path, or other words that name the source in a message.</summary>
    public string Name { get; }

    /// <summary>All the content, including <see cref="Head"/>.</summary>
    public Stream Stream { get; private set; }

    public ReadOnlySpan<byte> Head => _head.Span;

    /// <summary>Whether the file is gzip, in which case its content is given unpacked.</summary>
    public bool IsCompressed { get; }

    public static bool IsDatabaseUri(string path) =>
        path.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || path.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    public static InputFile Open(string path)
    {
        if (IsDatabaseUri(path))
            throw new SoilDataException("The input is a database. Name its table with --table.");
        if (!File.Exists(path))
            throw Missing(path);
        // Excel keeps its open files locked against anyone who will not share writing.
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return new InputFile(stream, path);
    }

    /// <summary>What was taken for a path may be a mistyped database address, whose password must not be printed.</summary>
    public static SoilDataException Missing(string path) => new(
        path.Contains("password", StringComparison.OrdinalIgnoreCase)
        || (path.LastIndexOf('@') > 2 && path.IndexOf(':', 2) is > 0 and var colon && colon < path.LastIndexOf('@'))
            ? "The input is neither a file nor a URI of the form postgresql://user@host/database."
            : $"There is no file {path}.");

    /// <summary>The content as a stream that can seek. A pipe is first copied to a temporary file.</summary>
    public Stream Seekable()
    {
        if (Stream.CanSeek)
            return Stream;
        using var pipe = Stream;
        Stream = TemporaryFile.Create();
        pipe.CopyTo(Stream);
        Stream.Position = 0;
        return Stream;
    }

    public void Dispose() => Stream.Dispose();

    private Stream Peek(Stream stream)
    {
        var head = new byte[HeadBytes];
        _head = head.AsMemory(0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
        if (!stream.CanSeek)
            return new FramedStream(_head, stream);
        stream.Position -= _head.Length;
        return stream;
    }
}
