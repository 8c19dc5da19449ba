using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>A built-in spec uses only built-in files, so an edit to a copy of a shared file can go unheeded.</summary>
internal static class IgnoredCopies
{
    /// <summary>The edited copies beside a user's files that a <c>use</c> of a built-in spec passes over.</summary>
    public static IEnumerable<(SpecFile Copy, Diagnostic Note)> Beside(ParsedFile root, Func<string, SpecFile?> open) =>
        from file in root.WithUsedFiles()
        where !BuiltInSpecs.Holds(file.File)
        from use in file.Used
        where BuiltInSpecs.Holds(use.Value.File)
        from shared in use.Value.AllFiles().Skip(1)
        let copy = open(SpecPaths.Beside(file.File.Path, shared.Name))
        where copy is not null && copy != file.File && IsEdited(copy)
        select (copy, new Diagnostic(Problem.IgnoredCopy, use.Key.Path.Place,
            $"The {shared.Name} beside this file differs from the built-in one, but the built-in {use.Value.File.Name} does not "
            + $"read it. Put a copy of {Between(use.Value, shared)} here too; 'soilgen specs' writes them out."));

    /// <summary>A note for a shared file that no classifier at hand uses, if it is an edited copy of a built-in one.</summary>
    public static Diagnostic? Unused(SpecFile file) => !IsEdited(file) ? null : new(Problem.IgnoredCopy, new Place(file, 0, 0),
        $"This differs from the built-in {file.Name}, which the built-in systems go on using. The edit reaches only "
        + "classifiers whose files are beside it; 'soilgen specs' writes them out.");

    private static string Between(ParsedFile used, SpecFile shared) => string.Join(" and ", used.WithUsedFiles()
        .Where(file => file.File != shared && file.AllFiles().Contains(shared)).Select(file => file.File.Name));

    private static bool IsEdited(SpecFile file) => BuiltInSpecs.Find(file.Name) is { } own && Plain(own) != Plain(file);

    private static string Plain(SpecFile file) => file.Text.Replace("\r", "").Trim('\uFEFF', '\n', ' ');
}
