namespace SoilGen.Compiler.Source;

/// <summary>Works with paths as text alone, since a generator must not touch the file system.</summary>
internal static class SpecPaths
{
    public static string Beside(string file, string name) => Normalise(file[..(file.LastIndexOfAny(['/', '\\']) + 1)] + name);

    /// <summary>One spelling for each file: forward slashes, and no <c>.</c> or needless <c>..</c>.</summary>
    public static string Normalise(string path)
    {
        List<string> parts = [];
        foreach (var part in path.Split('/', '\\').Where(part => part != "."))
        {
            if (part == ".." && parts.Count > 0 && parts[^1] is not (".." or ""))
                parts.RemoveAt(parts.Count - 1);
            else
                parts.Add(part);
        }
        return string.Join("/", parts);
    }
}
