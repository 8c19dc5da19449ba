using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Tests;

public class SimplexTests
{
    [Fact]
    public void No_system_with_a_solution_is_called_contradictory_and_most_without_one_are()
    {
        var compilation = Specs.Compile("classifier A\n"
            + string.Concat(Enumerable.Range(0, 7).Select(i => $"input v{i} : 0..2 step 1\n")) + Specs.End);
        var terms = compilation.Plan!.Spec.Inputs.ConvertAll(compilation.Plan.Logic.Terms.Input);
        var points =
            Enumerable.Range(0, 2187).Select(n => terms.Select((_, i) => n / (int)Math.Pow(3, i) % 3).ToArray()).ToList();
        var (random, empty, refuted) = (new Random(9), 0, 0);
        for (var round = 0; round < 200; round++)
        {
            var rows = Enumerable.Range(0, 9)
                .Select(_ => (Factors: random.GetItems([-3, -2, -1, 1, 2, 3], 7), Plus: random.Next(-9, 7))).ToList();
            var sums = rows.ConvertAll(
                row => terms.Zip(row.Factors).Aggregate(Linear.Of(row.Plus), (sum, p) => sum + (Linear.Of(p.First) * p.Second)));
            var isSolvable = points.Exists(
                point => rows.TrueForAll(row => row.Factors.Zip(point, (a, b) => a * b).Sum() >= -row.Plus));

            var isContradictory = Simplex.IsContradictory(sums, new Effort(long.MaxValue, default));

            Assert.True(Simplex.Suits(sums) && !(isSolvable && isContradictory));
            (empty, refuted) = (empty + (isSolvable ? 0 : 1), refuted + (isContradictory ? 1 : 0));
        }
        Assert.InRange(empty, 50, 195);
        Assert.InRange(refuted, empty * 3 / 4, empty);
    }
}
