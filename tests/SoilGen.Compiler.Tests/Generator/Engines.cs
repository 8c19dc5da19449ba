using SoilGen.Compiler.Planning;
using static SoilGen.Testing.BoundarySamples;

namespace SoilGen.Compiler.Tests.Generator;

/// <summary>Sets generated code and the column engine beside the exact interpreter.</summary>
internal static class Engines
{
    /// <summary>
    /// With every column, without those that each variant of the code lacks, and without each of the first few.
    /// </summary>
    public static void AssertAgree(IClassifier generated, string text, int count)
    {
        var plan = Specs.Compile(text).Plan!;
        var (exact, byColumns) = (new InterpretedClassifier(plan) { IsExact = true }, new InterpretedClassifier(plan));
        var all = Rows(exact, count, seed: 8);
        var variants = plan.Variants.Select(variant => (all, variant.Absent.Select(input => input.Index).ToArray()));
        var singles = plan.Spec.Inputs.Take(4).Select(input => (all[..(count / 4)], new[] { input.Index }));
        foreach (var (some, absent) in variants.Concat(singles))
        {
            var rows = Without(some, absent);
            AssertSame(exact, text, rows, ClassifyWithout(byColumns, rows, absent), ClassifyWithout(generated, rows, absent),
                [.. rows.Select(row => Classify(generated, row)[0])]);
        }
    }

    public static void AssertColumnEngineAgrees(Plan plan, string text)
    {
        var (exact, byColumns) = (new InterpretedClassifier(plan) { IsExact = true }, new InterpretedClassifier(plan));
        var all = Rows(exact, 120, seed: 9);
        for (var set = 0; set < 1 << exact.Inputs.Count; set++)
        {
            int[] absent = [.. Enumerable.Range(0, exact.Inputs.Count).Where(input => ((set >> input) & 1) == 1)];
            AssertSame(exact, text, Without(all, absent), ClassifyWithout(byColumns, all, absent));
        }
    }

    private static void AssertSame(IClassifier exact, string text, double[][] rows, params Outcome[][] others)
    {
        Outcome[][] engines = [Classify(exact, rows), .. others];
        for (var i = 0; i < rows.Length; i++)
        {
            var said = Array.ConvertAll(engines, outcomes => Describe(outcomes[i]));
            if (said.Distinct().Count() > 1)
                Assert.Fail($"{text}\n{Describe(exact, rows[i])}\n{string.Join('\n', said)}");
        }
    }
}
