namespace SoilGen.Data;

/// <summary>Scratch space for what is too big for memory.</summary>
internal static class TemporaryFile
{
    /// <summary>An empty file that only this user can read, and that is gone once it is closed or the process dies.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return stream;
    }
}
