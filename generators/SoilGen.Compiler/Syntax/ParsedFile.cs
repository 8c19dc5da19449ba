using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>A file's statements, linked to the files that it uses.</summary>
internal sealed class ParsedFile
{
    private readonly Dictionary<UseSyntax, ParsedFile> _used = [];

    private ParsedFile(SpecFile file, Report report) => (File, Statements) = (file, Parser.Parse(file, report));

    public SpecFile File { get; }

    public IReadOnlyList<StatementSyntax> Statements { get; }

    public IReadOnlyDictionary<UseSyntax, ParsedFile> Used => _used;

    /// <summary>Whether a <c>use</c> failed here or further in, after which unknown names would only be noise.</summary>
    public bool LacksFiles { get; private set; }

    public HeadingSyntax? Heading => Statements.OfType<HeadingSyntax>().FirstOrDefault();

    /// <param name="root">The file to start from.</param>
    /// <param name="open">Gives the file at a path, or null. A name that it lacks is looked for among the built-in specs.</param>
    /// <param name="report">Receives the errors.</param>
    public static ParsedFile Load(SpecFile root, Func<string, SpecFile?> open, Report report)
    {
        Dictionary<string, ParsedFile> loaded = [];
        HashSet<string> unfinished = [];
        return Read(root);

        ParsedFile Read(SpecFile file)
        {
            var key = SpecPaths.Normalise(file.Path);
            if (loaded.TryGetValue(key, out var parsed))
                return parsed;
            loaded[key] = parsed = new ParsedFile(file, report);
            parsed.LacksFiles = parsed.Statements.Any(statement => statement is BrokenSyntax { IsUse: true });
            unfinished.Add(key);
            foreach (var use in parsed.Statements.OfType<UseSyntax>())
                parsed.LacksFiles |= !report.Try(() => parsed._used[use] = Read(Find(use.Path))) || parsed._used[use].LacksFiles;
            unfinished.Remove(key);
            return parsed;
        }

        SpecFile Find(Word name)
        {
            if (name.Text.Length == 0 || name.Text[0] is '/' or '\\' || name.Text.Any(c => c is ':' or < ' '))
            {
                throw new SpecException(Problem.BadUse, name.Place,
                    "Name the file by its path from this one, so that the spec builds on any machine.");
            }

            var beside = BuiltInSpecs.Holds(name.Place.File) ? null : open(SpecPaths.Beside(name.Place.File.Path, name.Text));
            var file = beside ?? BuiltInSpecs.Find(name.Text) ?? throw new SpecException(Problem.BadUse, name.Place,
                $"There is no '{name.Text}' beside this file or among the built-in specs."
                + Spelling.Suggest(name.Text, BuiltInSpecs.Names));
            if (unfinished.Contains(SpecPaths.Normalise(file.Path)))
            {
                throw new SpecException(Problem.BadUse, name.Place,
                    $"'{name.Text}' leads back to this file. Files cannot use each other in a circle.");
            }

            return loaded.Count < Limits.Files || loaded.ContainsKey(SpecPaths.Normalise(file.Path))
                ? file
                : throw new SpecException(Problem.OverLimit, name.Place, $"A spec may use at most {Limits.Files} files.");
        }
    }

    public IReadOnlyList<SpecFile> AllFiles() => [.. WithUsedFiles().Select(parsed => parsed.File)];

    /// <summary>This file, then each that it uses, once.</summary>
    /// <param name="follow">Which uses count; all of them if null.</param>
    public IReadOnlyList<ParsedFile> WithUsedFiles(Func<UseSyntax, bool>? follow = null)
    {
        List<ParsedFile> files = [this];
        for (var i = 0; i < files.Count; i++)
        {
            var used = files[i].Used.Where(use => follow?.Invoke(use.Key) != false).Select(use => use.Value);
            files.AddRange([.. used.Except(files)]);
        }
        return files;
    }
}
