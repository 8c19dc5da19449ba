using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Reviewing;

/// <summary>The prover refuses a rule that it can show to be dead. This finds a sample for each of the others.</summary>
internal static class ReachCheck
{
    private const int ScatteredSamples = 300;

    public static void Run(Spec spec, SampleFinder samples, Report report)
    {
        var sets = spec.RuleSets.FindAll(set => !spec.Borrows(set.Place));
        List<Rule> reached = [];
        void NoteWhatIsReached() => reached.AddRange(sets.Select(set => samples.Evaluator.Choose(set).Rule).OfType<Rule>());
        foreach (var _ in spec.Examples.Where(example => samples.Load(new Example(example.Sample))))
            NoteWhatIsReached();

        foreach (var (set, (rules, way)) in sets.SelectMany(set => SampleFinder.Levels(set).Select(level => (set, level))))
        {
            for (var i = 0; i < rules.Count; i++)
            {
                if (rules[i].Branches.Count > 0 || reached.Exists(rule => ReferenceEquals(rule, rules[i])))
                    continue;
                bool Reaches(Example sample) =>
                    samples.Load(sample) && ReferenceEquals(samples.Evaluator.Choose(set).Rule, rules[i]);
                var finding = samples.Find(set, [.. way, .. SampleFinder.TakenBy(rules, i)]);
                if (finding.Example is not null || (!finding.IsImpossible && Scattered(spec).Any(Reaches)))
                {
                    NoteWhatIsReached();
                    continue;
                }
                report.Add(Problem.NotReached, rules[i].Place, finding.IsImpossible
                    ? $"No valid sample reaches the rule '{Wording.Of(rules[i])}': the checks rule out all that it fits."
                    : $"No sample was found that reaches the rule '{Wording.Of(rules[i])}', and its conditions are not linear, "
                        + "or too tangled, to prove that there is none. If one does, add it to the spec's 'examples'.");
            }
        }
    }

    /// <summary>Samples from all over the inputs' ranges and their ends, where reasoning about products sees nothing.</summary>
    private static IEnumerable<Example> Scattered(Spec spec)
    {
        // Not Random, whose numbers could change with the runtime, and a build's verdict with them.
        var state = 1L;
        long Percent() => Math.Min(100, Math.Max(0, ((state = state * 48_271 % int.MaxValue) % 140) - 20));
        return Enumerable.Range(0, ScatteredSamples).Select(_ => new Example([.. spec.Inputs.Where(input => !input.IsOptional)
            .Select(i => (i, i.Step * (i.LeastSteps + ((i.MostSteps - i.LeastSteps) * Percent() / 100))))]));
    }
}
