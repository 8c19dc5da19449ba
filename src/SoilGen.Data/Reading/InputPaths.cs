using System.IO.Enumeration;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>A file to read.</summary>
/// <param name="Path">Its path, or - for standard input.</param>
/// <param name="Folder">The folder that it was found in; null if it was named.</param>
internal sealed record InputPath(string Path, string? Folder = null)
{
    public const string StandardInput = "-";

    /// <summary>
    /// The values in its folders' names, as in year=2024/site=A, which partitioned data leaves out of its files.
    /// </summary>
    public IEnumerable<(string Column, string? Value)> Partition =>
        from folder in Folder is null ? [] : System.IO.Path.GetRelativePath(Folder, Path).Split('/', '\\')[..^1]
        let pair = folder.Split('=', 2)
        where pair is [{ Length: > 0 }, _]
        select (Uri.UnescapeDataString(pair[0]),
            pair[1] is "__HIVE_DEFAULT_PARTITION__" or "NULL" ? null : Uri.UnescapeDataString(pair[1]));
}

/// <summary>Turns the names that a user gave into files.</summary>
internal static class InputPaths
{
    private const int MostNamed = 20;

    /// <summary>Each file once, with folders opened in order of name.</summary>
    /// <param name="names">Files and folders.</param>
    /// <param name="output">The file that the run writes, which an earlier run may have left in a folder.</param>
    /// <param name="notices">Is told which files are passed over.</param>
    public static List<InputPath> Expand(IEnumerable<string> names, string? output, List<string> notices) =>
    [
        .. names.SelectMany(name => Directory.Exists(name) ? InFolder(name, output, notices) : [new InputPath(name)])
            .DistinctBy(input => File.Exists(input.Path) ? Path.GetFullPath(input.Path) : input.Path),
    ];

    private static IEnumerable<InputPath> InFolder(string folder, string? output, List<string> notices)
    {
        // Programs keep their own files under names such as _SUCCESS, .part.crc and ~$book.xlsx. Links could lead in circles.
        static bool IsShown(ref FileSystemEntry entry) => entry.FileName is not (['.' or '_', ..] or ['~', '$', ..]);
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var found = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsShown(ref entry),
            ShouldRecursePredicate = (ref entry) => IsShown(ref entry) && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        var isTaken = found.Order(StringComparer.Ordinal)
            .ToLookup(path => HasKnownEnding(path)
                && (output is not { Length: > 0 } || Path.GetFullPath(path) != Path.GetFullPath(output)));
        if (isTaken.Contains(false))
        {
            notices.Add(
                $"These files in {folder} are not read: "
                + $"{Quoted.Some([.. isTaken[false].Select(path => Path.GetRelativePath(folder, path))], MostNamed)}.");
        }

        return isTaken.Contains(true)
            ? isTaken[true].Select(path => new InputPath(path, folder))
            : throw new SoilDataException(
                $"The folder {folder} has no file that ends in {string.Join(", ", InputFormats.Extensions)}.");
    }

    private static bool HasKnownEnding(string path) => InputFormats.Extensions.Contains(
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path),
        StringComparer.OrdinalIgnoreCase);
}
