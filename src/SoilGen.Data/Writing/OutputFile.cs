namespace SoilGen.Data.Writing;

/// <summary>A file that is written beside its target and takes the target's place only on <see cref="Commit"/>.</summary>
internal sealed class OutputFile : IDisposable
{
    private const int SharingViolation = unchecked((int)0x8007_0020), LockViolation = unchecked((int)0x8007_0021);

    private static readonly HashSet<string> Unfinished = [];

    private readonly FileStream _stream;
    private readonly string _target;
    private readonly string? _draft;

    private OutputFile(FileStream stream, string target, string? draft) =>
        (_stream, _target, _draft) = (stream, target, draft);

    public Stream Stream => _stream;

    public static OutputFile Create(string path)
    {
        if (Directory.Exists(path))
            throw new SoilDataException($"Cannot write {path}: it is a folder. Name a file in it.");
        try
        {
            return OpenDevice(path) is { } device ? new(device, path, draft: null) : CreateDraft(Resolve(path));
        }
        catch (DirectoryNotFoundException error)
        {
            throw new SoilDataException($"Cannot write {path}: its folder does not exist.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new SoilDataException($"Cannot write {path}: permission denied.", error);
        }
        catch (IOException error) when (error.HResult is SharingViolation or LockViolation)
        {
            throw InUse(path, error);
        }
    }

    /// <summary>The full path of the file that a path leads to, through any links.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        var full = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return Path.GetDirectoryName(full) is { } folder ? Path.Join(Resolve(folder), Path.GetFileName(full)) : full;
    }

    /// <summary>
    /// Deletes every draft, for a process that is about to end without unwinding. It keeps the lock, so that no other thread
    /// can begin or commit a file in the time that is left.
    /// </summary>
    public static void DiscardAll()
    {
        Monitor.Enter(Unfinished);
        foreach (var draft in Unfinished)
            File.Delete(draft);
    }

    public void Commit()
    {
        // A power cut must not leave an empty file where a whole one was. A new file has nothing to lose.
        if (_stream.CanWrite)
            _stream.Flush(flushToDisk: _draft is not null && File.Exists(_target));
        _stream.Dispose();
        if (_draft is null)
            return;
        lock (Unfinished)
        {
            try
            {
                File.Move(_draft, _target, overwrite: true);
            }
            catch (Exception error) when (OperatingSystem.IsWindows()
                && error is UnauthorizedAccessException or IOException { HResult: SharingViolation or LockViolation })
            {
                // The right to write it was proved at the start. Windows also denies access to a file that is being read.
                throw InUse(_target, error);
            }
            Unfinished.Remove(_draft);
        }
    }

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (IOException)
        {
            // The last bytes of a draft that is being thrown away.
        }
        lock (Unfinished)
        {
            if (_draft is not null && Unfinished.Remove(_draft))
                File.Delete(_draft);
        }
    }

    private static SoilDataException InUse(string path, Exception error) =>
        new($"Cannot write {path}: another program, such as Excel, has it open. Close it there, or name another file.", error);

    /// <summary>
    /// A device or a named pipe is written to, never replaced. Opening an existing file also proves the right to write it.
    /// </summary>
    private static FileStream? OpenDevice(string path)
    {
        // Windows gives NUL and named pipes such a full path, and does not count them as files.
        if (Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal) && !File.Exists(path))
            return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!File.Exists(path))
            return null;
        var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        if (!existing.CanSeek || Path.GetDirectoryName(Resolve(path)) == "/dev"
            || Path.GetDirectoryName(path) is "/dev" or "/dev/fd")
        {
            return existing;
        }
        existing.Dispose();
        return null;
    }

    private static OutputFile CreateDraft(string target)
    {
        var draft = Path.Join(Path.GetDirectoryName(target), $".soilgen-{Random.Shared.Next():x8}.tmp");
        var options =
            new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.Delete };
        lock (Unfinished)
        {
            var stream = new FileStream(draft, options);
            Unfinished.Add(draft);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            return new(stream, target, draft);
        }
    }
}
