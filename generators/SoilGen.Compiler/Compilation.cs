using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Binding;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler;

/// <summary>One spec taken through every pass: syntax, binding, lowering, analysis and planning.</summary>
/// <param name="Files">The spec's own file, then those that it uses.</param>
/// <param name="Diagnostics">In order of file and position.</param>
/// <param name="Plan">For a classifier with no errors.</param>
/// <param name="Pairings">For a relation with no errors.</param>
internal sealed record Compilation(
    IReadOnlyList<SpecFile> Files, IReadOnlyList<Diagnostic> Diagnostics, Plan? Plan, Pairings? Pairings)
{
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Problem.IsError);

    /// <param name="file">The spec.</param>
    /// <param name="open">Gives the file at a path, or null.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    public static Compilation Of(SpecFile file, Func<string, SpecFile?> open, CancellationToken cancellation = default)
    {
        var report = new Report();
        var parsed = ParsedFile.Load(file, open, report);
        var (plan, pairings) = ((Plan?)null, (Pairings?)null);
        if (parsed is { LacksFiles: false, Heading: { IsRelation: true } heading })
            pairings = RelationBinder.Bind(parsed, heading, report);
        else if (!parsed.LacksFiles && SpecBinder.Bind(parsed, report) is var spec && !report.HasErrors)
            report.Try(() => plan = ProveAndPlan(parsed, spec, report, cancellation));
        return new Compilation(parsed.AllFiles(), report.Diagnostics, plan, pairings);
    }

    /// <summary>Compiles a file of <c>spec/</c>, such as <c>uscs.soil</c>.</summary>
    public static Compilation OfBuiltIn(string name) =>
        Of(BuiltInSpecs.Find(name) ?? throw new ArgumentException($"There is no built-in spec '{name}'.", nameof(name)),
            _ => null);

    private static Plan? ProveAndPlan(ParsedFile parsed, Spec spec, Report report, CancellationToken cancellation)
    {
        try
        {
            var logic = new Logic([spec], report, new TermTable(new Effort(Limits.Effort, cancellation)));
            new Prover(spec, logic, report).Prove();
            if (report.HasErrors || spec.Outputs.Count == 0)
                return null;
            if (PossibleLabels.Dispensable(spec, logic) is { Count: > 0 } impossible)
            {
                spec = SpecBinder.Bind(parsed, report, impossible);
                logic = new Logic([spec], report, new TermTable(logic.Effort));
            }
            return new Plan(spec, logic);
        }
        catch (TooComplexException tooComplex)
        {
            throw new SpecException(Problem.OverLimit, spec.Place,
                $"This spec is too complex: {tooComplex.Message}. Factor its rules into smaller tables, or split it.");
        }
    }
}
