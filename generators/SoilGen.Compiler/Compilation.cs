using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Binding;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Reviewing;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler;

/// <summary>One spec taken through every pass: syntax, binding, lowering, analysis and planning.</summary>
/// <param name="Files">The spec's own file, then those that it uses.</param>
/// <param name="Diagnostics">In order of file and position.</param>
/// <param name="Plan">For a classifier with no errors, but for failed examples.</param>
/// <param name="Pairings">For a relation with no errors.</param>
internal sealed record Compilation(
    IReadOnlyList<SpecFile> Files, IReadOnlyList<Diagnostic> Diagnostics, Plan? Plan, Pairings? Pairings)
{
    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Problem.IsError);

    /// <summary>As much of the model as could be bound, even where there are errors.</summary>
    public Spec? Spec { get; private init; }

    /// <param name="file">The spec.</param>
    /// <param name="open">Gives the file at a path, or null.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    public static Compilation Of(SpecFile file, Func<string, SpecFile?> open, CancellationToken cancellation = default)
    {
        var report = new Report();
        var parsed = ParsedFile.Load(file, open, report);
        foreach (var (_, note) in IgnoredCopies.Beside(parsed, open))
            report.Add(note);
        var (spec, plan, pairings) = ((Spec?)null, (Plan?)null, (Pairings?)null);
        if (parsed is { LacksFiles: false, Heading: { IsRelation: true } heading })
            pairings = RelationBinder.Bind(parsed, heading, report);
        else if (!parsed.LacksFiles && (spec = SpecBinder.Bind(parsed, report)) is var bound && !report.HasErrors)
            report.Try(() => plan = ProveAndPlan(parsed, bound, report, cancellation));
        return new Compilation(parsed.AllFiles(), report.Diagnostics, plan, pairings) { Spec = plan?.Spec ?? spec };
    }

    /// <summary>Compiles a file of <c>spec/</c>, such as <c>uscs.soil</c>.</summary>
    public static Compilation OfBuiltIn(string name) =>
        Of(BuiltInSpecs.Find(name) ?? throw new ArgumentException($"There is no built-in spec '{name}'.", nameof(name)),
            _ => null);

    /// <summary>With what the spec's author must hear, but running it does not need: failed examples, and likely slips.</summary>
    /// <param name="isThorough">Whether also to find a sample for every rule, which takes about as long as the proofs.</param>
    /// <param name="cancellation">Stops the analysis.</param>
    public Compilation Reviewed(bool isThorough = true, CancellationToken cancellation = default)
    {
        if (Spec is null || HasErrors)
            return this;
        var report = new Report();
        Diagnostics.ToList().ForEach(report.Add);
        if (Plan is not null)
            ExampleCheck.Run(Plan, report);
        var samples = new SampleFinder(Spec, cancellation);
        FallThroughCheck.Run(Spec, samples, report);
        if (isThorough)
            ReachCheck.Run(Spec, samples, report);
        return this with { Diagnostics = report.Diagnostics };
    }

    private static Plan? ProveAndPlan(ParsedFile parsed, Spec spec, Report report, CancellationToken cancellation)
    {
        var effort = new Effort(Limits.Effort, cancellation);
        var costs = new RuleCosts(effort);
        try
        {
            var logic = new Logic([spec], report, new TermTable(effort), costs);
            new Prover(spec, logic, report).Prove();
            if (report.HasErrors || spec.Outputs.Count == 0)
                return null;
            if (PossibleLabels.Dispensable(spec, logic) is { Count: > 0 } impossible)
            {
                spec = SpecBinder.Bind(parsed, report, impossible);
                logic = new Logic([spec], report, new TermTable(effort), costs);
            }
            return new Plan(spec, logic);
        }
        catch (TooComplexException tooComplex)
        {
            var (place, advice) = costs.Culprit is var (set, rule)
                ? (rule.Place, $"The rule '{Wording.Of(rule)}' of '{set.Name}' weighs most. Simplify its conditions, or factor "
                    + $"'{set.Name}' into smaller tables that each read fewer values.")
                : (spec.Place, "Simplify its checks and definitions.");
            throw new SpecException(Problem.OverLimit, place, $"This spec is too complex: {tooComplex.Message}. {advice}");
        }
    }
}
