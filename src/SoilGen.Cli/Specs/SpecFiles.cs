using System.Security.Cryptography;
using System.Text;
using SoilGen.Compiler;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;
using SoilGen.Data;

namespace SoilGen.Cli.Specs;

/// <summary>Compiles the specs that a command names.</summary>
internal static class SpecFiles
{
    private const int MostBytes = (4 * Limits.FileCharacters) + 4;

    /// <summary>A user's spec, ready to run; null if it has errors, which have then been printed.</summary>
    public static IClassifier? Load(string path, TextWriter errors) =>
        PlanOf(path, errors) is { } plan ? new InterpretedClassifier(plan) : null;

    /// <summary>The plan of a spec file or a built-in system; null if it has errors, which have then been printed.</summary>
    public static Plan? PlanOf(string pathOrSystem, TextWriter errors)
    {
        var compilation = Compile(pathOrSystem);
        var reviewed = BuiltInSpecs.Holds(compilation.Files[0]) ? compilation : compilation.Reviewed(isThorough: false);

        // A failed example stops a build, but not the commands that show what an edit did.
        foreach (var diagnostic in reviewed.Diagnostics.Where(d => d.Problem != Problem.HiddenName).Select(d =>
            d.Problem == Problem.FailedExample ? new(d.Problem with { Severity = Severity.Warning }, d.Place, d.Message) : d))
        {
            errors.WriteLine(DiagnosticText.Of(diagnostic));
        }
        return compilation.HasErrors || compilation.Plan is not null
            ? compilation.Plan
            : throw new SoilDataException($"{pathOrSystem} is not a classifier: it has no 'classifier' line.");
    }

    /// <summary>The plan behind a classifier, built in or loaded here.</summary>
    public static Plan PlanOf(IClassifier classifier) =>
        (classifier as InterpretedClassifier)?.Plan ?? Compilation.OfBuiltIn(FileOf(classifier.Name)).Plan!;

    public static Compilation Compile(string pathOrSystem)
    {
        var file = Open(pathOrSystem) ?? BuiltInSpecs.Find(FileOf(pathOrSystem)) ?? throw new SoilDataException(
            $"There is no spec file or built-in system \"{pathOrSystem}\"."
            + Spelling.Suggest(pathOrSystem, BuiltInSpecs.Names.Select(Path.GetFileNameWithoutExtension)!));
        return Compilation.Of(file, Open);
    }

    /// <summary>A spec's name, and a hash of its text with that of the files that it uses.</summary>
    public static string Fingerprint(string pathOrSystem)
    {
        if (Open(pathOrSystem) is not { } file)
            return pathOrSystem;
        var texts = ParsedFile.Load(file, Open, new Report()).AllFiles().Select(each => each.Text.ReplaceLineEndings("\n"));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(texts)));
        return $"{file.Name} (SHA-256 {Convert.ToHexStringLower(hash)[..12]})";
    }

    private static string FileOf(string system) => system.ToLowerInvariant().Replace('_', '-') + ".soil";

    // Decoded as the C# compiler decodes it: by its byte-order mark, else as UTF-8, else as a Western code page.
    public static SpecFile? Open(string path)
    {
        if (!File.Exists(path))
            return null;
        using var stream = File.OpenRead(path);
        var bytes = new byte[MostBytes];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var fallback = System.Text.Unicode.Utf8.IsValid(bytes.AsSpan(0, length))
            ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        using var reader = new StreamReader(new MemoryStream(bytes, 0, length), fallback, detectEncodingFromByteOrderMarks: true);
        return new SpecFile(path, reader.ReadToEnd());
    }
}
