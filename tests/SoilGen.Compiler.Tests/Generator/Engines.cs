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
            Outcome[][] outcomes =
            [
                Classify(exact, rows),
                ClassifyWithout(byColumns, rows, absent),
                ClassifyWithout(generated, rows, absent),
                [.. rows.Select(row => Classify(generated, row)[0])],
            ];
            for (var i = 0; i < rows.Length; i++)
            {
                var said = Array.ConvertAll(outcomes, engine => Describe(engine[i]));
                if (said.Distinct().Count() > 1)
                    Assert.Fail($"{text}\n{Describe(generated, rows[i])}\n{string.Join('\n', said)}");
            }
        }
    }
}
