using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Emit;
using SoilGen.Compiler.Source;
using SpecCompilation = SoilGen.Compiler.Compilation;
using SpecDiagnostic = SoilGen.Compiler.Diagnostics.Diagnostic;

namespace SoilGen.Generator;

/// <summary>Compiles a project's <c>*.soil</c> files to C#. It never looks at C#, so editing C# reruns nothing.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class SoilGenerator : IIncrementalGenerator
{
    private static readonly Dictionary<Problem, DiagnosticDescriptor> Descriptors = Problem.All.ToDictionary(
        problem => problem,
        problem => new DiagnosticDescriptor(problem.Id, problem.Title, "{0}", "SoilGen", problem.Severity switch
        {
            Severity.Error => DiagnosticSeverity.Error,
            Severity.Warning => DiagnosticSeverity.Warning,
            _ => DiagnosticSeverity.Info,
        }, isEnabledByDefault: true));

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Where(text => text.Path.EndsWith(".soil", StringComparison.OrdinalIgnoreCase))
            .Select((text, cancellation) => new SpecFile(text.Path, text.GetText(cancellation)?.ToString() ?? ""))
            .WithTrackingName("Read");

        var isCSharp12 = context.ParseOptionsProvider
            .Select((options, _) => options is CSharpParseOptions { LanguageVersion: <= LanguageVersion.CSharp12 });
        var project = context.AnalyzerConfigOptionsProvider.Combine(isCSharp12).Select((pair, _) => (
            RootNamespace: pair.Left.GlobalOptions.TryGetValue("build_property.RootNamespace", out var name) ? name : null,
            Target: Target.Of(
                pair.Left.GlobalOptions.TryGetValue("build_property.SoilGenTarget", out var id) ? id : null, pair.Right)));

        // Parsing is cheap and is redone for any edit. Compiling is not, and is redone only for a unit that changed.
        var outputs = files.Collect()
            .SelectMany((all, _) => SpecUnit.AllOf([.. all.Distinct()]))
            .WithTrackingName("Link")
            .Combine(project)
            .Select((pair, cancellation) => Compile(pair.Left, pair.Right.RootNamespace, pair.Right.Target, cancellation))
            .WithTrackingName("Compile");

        context.RegisterSourceOutput(
            outputs.SelectMany((output, _) => output.Files), (output, file) => output.AddSource(file.Name, file.Text));

        // Gathered first, so that a fault in a shared file is reported once and not for every spec that uses it.
        context.RegisterSourceOutput(outputs.Select((output, _) => output.Diagnostics).Collect(), (output, lists) =>
        {
            foreach (var diagnostic in lists.SelectMany(list => list).Distinct())
            {
                output.ReportDiagnostic(Microsoft.CodeAnalysis.Diagnostic.Create(
                    Descriptors[diagnostic.Problem], Locate(diagnostic.Place), OnOneLine(diagnostic)));
            }
        });
    }

    private static Output Compile(SpecUnit unit, string? rootNamespace, Target target, CancellationToken cancellation)
    {
        if (unit.Remark is { Problem.IsError: true } clash)
            return new(new([]), new([clash]));
        var compilation = SpecCompilation.Of(unit.Files[0], SpecUnit.Opener(unit.Files), cancellation);

        // The code is written even where an example fails, so that its error is not buried under those of the code's users.
        var diagnostics = compilation.Reviewed(isThorough: true, cancellation).Diagnostics;
        return new(new(CSharpEmitter.Emit(compilation, rootNamespace, target)),
            new(unit.Remark is { } note ? [note, .. diagnostics] : diagnostics));
    }

    // MSBuild keeps only the first line of a message.
    private static string OnOneLine(SpecDiagnostic diagnostic) =>
        diagnostic.Explanation is { } steps ? $"{diagnostic.Message} {steps.Replace("\n", " | ")}" : diagnostic.Message;

    private static Location Locate(Place place)
    {
        var end = place with { Start = place.End };
        return Location.Create(place.File.Path, TextSpan.FromBounds(place.Start, place.End),
            new LinePositionSpan(new(place.Line - 1, place.Column - 1), new(end.Line - 1, end.Column - 1)));
    }

    private sealed record Output(EquatableList<GeneratedFile> Files, EquatableList<SpecDiagnostic> Diagnostics);
}
