using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Generator;

/// <summary>A spec with exactly the files that it depends on: all that compiling it may look at.</summary>
/// <param name="Files">Its own file first.</param>
/// <param name="Remark">What only the whole project shows: that its name is taken, or that its edits reach nothing.</param>
internal sealed record SpecUnit(EquatableList<SpecFile> Files, Diagnostic? Remark)
{
    public static IEnumerable<SpecUnit> AllOf(IReadOnlyList<SpecFile> files)
    {
        var project = files.Select(file => ParsedFile.Load(file, Opener(files), new Report())).ToList();

        // Shared definitions are checked as part of what uses them.
        var used = project.Where(parsed => parsed.Heading is not null).SelectMany(parsed => parsed.AllFiles()).ToList();
        return project.Where(parsed => parsed.Heading is not null || !used.Contains(parsed.File))
            .Select(parsed => new SpecUnit(
                new([.. parsed.AllFiles().Union(IgnoredCopies.Beside(parsed, Opener(files)).Select(ignored => ignored.Copy))]),
                parsed.Heading is null ? IgnoredCopies.Unused(parsed.File) : ClashOf(parsed, project)));
    }

    public static Func<string, SpecFile?> Opener(IEnumerable<SpecFile> files) =>
        path => files.FirstOrDefault(file => SpecPaths.Normalise(file.Path) == path);

    // Generated files are named for the classifier, and Roslyn compares their names without regard to case.
    private static Diagnostic? ClashOf(ParsedFile parsed, List<ParsedFile> project) =>
        parsed.Heading is { Name: var name }
        && project.First(
            other => string.Equals(other.Heading?.Name.Text, name.Text, StringComparison.OrdinalIgnoreCase)) is var first
        && first != parsed
            ? new Diagnostic(Problem.DuplicateClassifier, name.Place,
                $"'{name.Text}' is also the name of the spec in {first.File.Path}. Rename one of them.")
            : null;
}
