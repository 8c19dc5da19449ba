using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Compiler;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Syntax;
using SoilGen.Data;
using SoilGen.Data.Deriving;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen check: the build's diagnostics, with no build.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var specs = new Argument<string[]>("SPEC")
        {
            Description = "Spec files, folders of them, or built-in systems.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "check", "Check specs, run their examples, and prove that they have no gap, overlap or dead rule.") { specs };
        command.SetAction(parsed => Run(
            [.. parsed.GetRequiredValue(specs).SelectMany(Wildcards.Expand).SelectMany(Expand).Select(Check)], terminal));
        return command.WithExamples("soilgen check my-agency.soil", "soilgen check spec/");
    }

    private static Compilation Check(string path) => SpecFiles.Compile(path).Reviewed();

    private static string[] Expand(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*.soil") is { Length: > 0 } files ? [.. files.Order(StringComparer.Ordinal)]
        : throw new SoilDataException($"There is no .soil file in {path}.");

    private static int Run(List<Compilation> compilations, Terminal terminal)
    {
        // A shared file's faults come up in every spec that uses it, and are shown once.
        HashSet<(string, int, string)> shown = [];
        bool IsNew(Diagnostic d) => shown.Add((Path.GetFullPath(d.Place.File.Path), d.Place.Start, d.Message));

        foreach (var compilation in compilations)
        {
            var file = compilation.Files[0];
            var isIdle = compilation is { Spec.Outputs.Count: 0, HasErrors: false } && !compilations.Exists(other =>
                other.Files.Skip(1).Any(used => Path.GetFullPath(used.Path) == Path.GetFullPath(file.Path)));
            if (isIdle && IgnoredCopies.Unused(file) is { } note)
                terminal.Out.WriteLine(Terminal.Printable(note.ToString()));
            foreach (var diagnostic in compilation.Diagnostics.Where(IsNew))
                terminal.Out.WriteLine(DiagnosticText.Of(diagnostic));
            terminal.Out.WriteLine(Terminal.Printable($"{file.Path}: {Verdict.Of(compilation)}"));
            if (!compilation.HasErrors && compilation.Plan is { } plan
                && MappingText.AssumedSizes(new InterpretedClassifier(plan)) is { } text)
            {
                terminal.Out.WriteLine(text);
            }
        }
        return compilations.Exists(compilation => compilation.HasErrors) ? ExitCode.Faulted : ExitCode.Done;
    }
}
