using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using SoilGen.Cli.Specs;
using SoilGen.Compiler;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Cli.Editing;

/// <summary>The documents that an editor has open at one moment. They stand in for the files on disk.</summary>
internal sealed class Workspace
{
    private readonly List<(string Uri, SpecFile File)> _open;
    private readonly ConcurrentDictionary<SpecFile, Lazy<Compilation>> _compiled = [];

    private Workspace(IEnumerable<(string, SpecFile)> open) => _open = [.. open];

    public static Workspace Empty => new([]);

    /// <summary>The one last edited comes first.</summary>
    public IEnumerable<string> Uris => _open.Select(document => document.Uri);

    /// <summary>With a document opened or changed, or for no text, closed.</summary>
    public Workspace With(string uri, string? text) => _open.Where(document => document.Uri != uri) is var others && text is null
        ? new(others)
        : new(others.Prepend((uri, new SpecFile(PathOf(uri), text))));

    public Workspace Reread() => new(_open);

    public SpecFile? FileAt(string uri) => _open.Find(document => document.Uri == uri).File;

    public ParsedFile Parse(SpecFile file) => ParsedFile.Load(file, Open, new Report());

    public Compilation Compile(SpecFile file, CancellationToken cancellation) => _compiled.GetOrAdd(
        file, _ => new(() => Compilation.Of(file, Open, cancellation).Reviewed(isThorough: true, cancellation))).Value;

    /// <summary>As in a build, a shared file is checked as part of the classifiers that use it, if any is open.</summary>
    public List<SpecFile> RootsOf(SpecFile file) =>
    [
        .. _open.Where(_ => Parse(file).Heading is null).Select(document => Parse(document.File))
            .Where(other => other.Heading is not null && other.AllFiles().Contains(file)).Select(other => other.File)
            .DefaultIfEmpty(file),
    ];

    /// <summary>A document's diagnostics. One in a file that it uses is shown on the <c>use</c>.</summary>
    public IReadOnlyList<Marker> MarkersOf(string uri, CancellationToken cancellation)
    {
        var file = FileAt(uri)!;
        var uses = Parse(file).Used;
        List<Marker> markers = [];
        foreach (var diagnostic in RootsOf(file).SelectMany(root => Compile(root, cancellation).Diagnostics).Distinct())
        {
            var (problem, place) = (diagnostic.Problem, diagnostic.Place);
            var (severity, message) = (3 - (int)problem.Severity, $"{diagnostic.Message}\n{diagnostic.Explanation}".TrimEnd());
            if (place.File == file)
                markers.Add(new(TextRange.Of(place), severity, problem.Id, message));
            else if (uses.FirstOrDefault(use => use.Value.AllFiles().Contains(place.File)).Key is { } use)
                markers.Add(new(TextRange.Of(use.Path.Place), severity, problem.Id, $"{place}: {message}"));
        }
        return markers;
    }

    public string UriOf(SpecFile file) => _open.Find(document => document.File == file).Uri
        ?? new UriBuilder(Uri.UriSchemeFile, "")
        {
            Path = (BuiltInSpecs.Holds(file) ? WrittenOut(file) : file.Path).Replace("%", "%25"),
        }.Uri.AbsoluteUri;

    private static string PathOf(string uri)
    {
        // An unsaved document has no folder, and can use only the built-in files.
        if (!Uri.TryCreate(uri, UriKind.Absolute, out var parsed) || !parsed.IsFile)
            return $"{uri}/unsaved.soil";

        // Some editors escape the colon of a drive, and then its letter is taken for a folder.
        var path = parsed.LocalPath;
        return SpecPaths.Normalise(OperatingSystem.IsWindows() && path is ['/', _, ':', ..] ? path[1..] : path);
    }

    /// <summary>An editor can only go to a file, so the built-in ones are written, read-only, among the user's caches.</summary>
    private static string WrittenOut(SpecFile file)
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);
        var version = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(file.Text)))[..12];
        var folder = Directory.CreateDirectory(Path.Combine(data, "soilgen", "built-in", version));
        var path = Path.Combine(folder.FullName, file.Name);
        if (!File.Exists(path))
        {
            File.WriteAllText(path, file.Text);
            File.SetAttributes(path, FileAttributes.ReadOnly);
        }
        return path;
    }

    private SpecFile? Open(string path)
    {
        try
        {
            return _open.Find(document => document.File.Path == path).File ?? SpecFiles.Open(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
