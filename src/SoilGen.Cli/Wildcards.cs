namespace SoilGen.Cli;

/// <summary>Expands * and ? in a path as a Unix shell does, since the shells of Windows leave that to the program.</summary>
internal static class Wildcards
{
    /// <summary>The files and folders that match, in order of name; the path itself if it exists or none does.</summary>
    public static string[] Expand(string path) => Matches(path).ToArray() is { Length: > 0 } found ? found : [path];

    private static IEnumerable<string> Matches(string path)
    {
        if (Path.Exists(path))
            return [path];
        if (!path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?'))
            return [];
        var (parent, name) = (Path.GetDirectoryName(path), Path.GetFileName(path));
        var folders = string.IsNullOrEmpty(parent) ? [""] : Matches(parent).Where(Directory.Exists);
        return name.AsSpan().ContainsAny('*', '?')
            ? folders.SelectMany(folder => NamesIn(folder, name).Select(match => Path.Join(folder, match)))
            : folders.Select(folder => Path.Join(folder, name)).Where(Path.Exists);
    }

    // Excel keeps a file named ~$book.xlsx beside each workbook that it has open.
    private static IEnumerable<string> NamesIn(string folder, string pattern) =>
        new DirectoryInfo(folder.Length == 0 ? "." : folder)
            .EnumerateFileSystemInfos(pattern, new EnumerationOptions { IgnoreInaccessible = false })
            .Select(entry => entry.Name).Where(name => name is not (['.', ..] or ['~', '$', ..])).Order(StringComparer.Ordinal);
}
