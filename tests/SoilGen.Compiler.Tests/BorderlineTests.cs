namespace SoilGen.Compiler.Tests;

public class BorderlineTests
{
    // Two of the classes are far narrower than the gaps between the points that a search first tries.
    private static readonly InterpretedClassifier Bands = new(Specs.Compile("""
        classifier Bands
        input x    : 0..100 step 0.001, tolerance 2
        input y    : 0..100 step 0.001, tolerance 1
        input seen : yes/no
        invalid if y > x + 50
        flow band, first match
          seen       -> Seen
          y >= 60    -> Wet
          x < 20     -> A
          x < 20.001 -> B
          x < 20.004 -> C
          x < 21     -> D
          otherwise  -> E
        output band
        """).Plan!);

    [Fact]
    public void Every_class_that_one_field_reaches_is_listed_from_the_nearest_down_and_then_up()
    {
        var random = new Random(1);
        double[][] rows = [.. Enumerable.Range(0, 2500).Select(i => new[]
        {
            i % 50 == 0 ? double.NaN : random.Next(16_000, 25_000) / 1000.0,
            i % 3 == 0 ? random.Next(58_000, 72_000) / 1000.0 : 30,
            i % 7 == 0 ? 1 : 0,
        })];
        var (outcomes, found) = (BoundarySamples.Classify(Bands, rows), new IReadOnlyList<string>[rows.Length]);

        Borderline.Find(Bands, BoundarySamples.Columns(Bands, rows), outcomes, found);

        foreach (var i in Enumerable.Range(0, rows.Length).Where(i => i % 9 == 0 || i % 50 == 0))
            Assert.Equal(outcomes[i].Possible is [var own] ? ReachedStepByStep(rows[i]).Except([own]) : [], found[i]);
        Assert.Contains(found, classes => classes.Count == 5);
    }

    private static IEnumerable<string> ReachedStepByStep(double[] row)
    {
        IEnumerable<double[]> Moved(int field, int sign) => Enumerable.Range(1, (int)Bands.Inputs[field].Tolerance * 1000)
            .Select(steps => row.Select((value, i) => i == field ? value + (sign * steps / 1000.0) : value).ToArray());
        return BoundarySamples.Classify(Bands, [.. Moved(0, -1), .. Moved(0, 1), .. Moved(1, -1), .. Moved(1, 1)])
            .Select(outcome => outcome.Values[0]).OfType<string>();
    }
}
