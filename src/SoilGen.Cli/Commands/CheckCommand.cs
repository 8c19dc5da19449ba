using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Compiler;
using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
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
            "check", "Check specs, and prove that their rules have no gap, overlap or dead rule.") { specs };
        command.SetAction(
            parsed => Run([.. parsed.GetRequiredValue(specs).SelectMany(Expand).Select(SpecFiles.Compile)], terminal));
        return command.WithExamples("soilgen check my-agency.soil", "soilgen check spec/");
    }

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
            foreach (var diagnostic in compilation.Diagnostics.Where(IsNew))
                terminal.Out.WriteLine(DiagnosticText.Of(diagnostic));
            terminal.Out.WriteLine(Terminal.Printable($"{compilation.Files[0].Path}: {Verdict(compilation)}"));
            if (!compilation.HasErrors && compilation.Plan is { } plan
                && MappingText.AssumedSizes(new InterpretedClassifier(plan)) is { } text)
            {
                terminal.Out.WriteLine(text);
            }
        }
        return compilations.Exists(compilation => compilation.HasErrors) ? ExitCode.Faulted : ExitCode.Done;
    }

    private static string Verdict(Compilation compilation)
    {
        var errors = compilation.Diagnostics.Count(diagnostic => diagnostic.Problem.IsError);
        return errors > 0 ? $"{errors} {(errors == 1 ? "error" : "errors")}"
            : compilation.Diagnostics.Any(d => d.Problem == Problem.NotProved) ? "it compiles, but not all of it is proved"
            : compilation.Plan is { Spec: var spec, Logic: var logic }
                ? $"ok, {PossibleLabels.Of(spec.Class, logic).Count} classes "
                    + $"from {spec.RuleSets.Sum(set => set.AllRules.Count())} rules, all proved"
            : "ok";
    }
}
