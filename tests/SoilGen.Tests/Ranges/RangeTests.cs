using System.Globalization;
using SoilGen.Ranges;
using SoilGen.Tests.Classifiers;

namespace SoilGen.Tests.Ranges;

public class RangeTests
{
    public static TheoryData<string> BuiltIn => [.. BuiltInSystems.Names];

    [Theory]
    [InlineData("uscs", "passing_no4=100 passing_no200=90..100 liquid_limit=44 plastic_limit=19", "CL, Lean clay, CL")]
    [InlineData("uscs", "passing_no4=100 passing_no200=80..100 liquid_limit=44 plastic_limit=19",
        "CL, CL; incomplete: needs passing_no200")]
    [InlineData("uscs", "passing_no4=100 passing_no200=95 liquid_limit=90..1000 plastic_limit=30", "CH, Fat clay, CH")]
    [InlineData("uscs", "passing_no4=100 passing_no200=0..4.9999 cu=3 cc=1", "SP, Poorly graded sand")]
    [InlineData("uscs", "passing_no4=100 passing_no200=0..5 cu=3 cc=1 nonplastic=1",
        "ML; incomplete: needs passing_no200; possible: SP, SP-SM")]
    [InlineData("uscs", "passing_no4=100 passing_no200=11 nonplastic=1 d10=0..0.075 d30=0.4 d60=0.5",
        "SP-SM, Poorly graded sand with silt, ML")]
    [InlineData("uscs", "passing_no4=60..80 passing_no200=85",
        "invalid: passing_no200 is more than passing_no4: a finer sieve cannot pass more")]
    [InlineData("uscs", "passing_no200=101..200", "invalid: passing_no200 is outside 0 to 100")]
    [InlineData("aashto_capped", "passing_no200=90..100 liquid_limit=44 plastic_limit=19", "A-7-6, 15")]
    [InlineData("aashto_capped", "passing_no200=60..100 liquid_limit=44 plastic_limit=19",
        "A-7-6; incomplete: needs passing_no200")]
    [InlineData("usda", "sand=40 silt=40 clay=20 fragments_volume=20..30", "Loam, Gravelly loam")]
    [InlineData("usda", "sand=40 silt=40 clay=20 fragments_volume=20..100", "Loam; incomplete: needs fragments_volume")]
    [InlineData("usda", "sand=97..100 silt=0..3 clay=0..3", "Sand, Sand")]
    public void An_output_is_given_when_the_whole_range_agrees(string system, string fields, string expected)
    {
        var classifier = BuiltInSystems.Find(system)!;
        var pairs = fields.Split(' ').Select(field => field.Split('=')).ToList();
        var row = Systems.Row(system, string.Join(' ', pairs.Where(p => !p[1].Contains("..")).Select(p => $"{p[0]}={p[1]}")));
        var bounds = pairs.Where(pair => pair[1].Contains("..")).Select(pair => new Bound(
            classifier.Inputs.ToList().FindIndex(input => input.Name == pair[0]), BoundKind.Stated,
            Number(pair[1].Split("..")[0]), Number(pair[1].Split("..")[1])));

        Assert.Equal(expected, Classify(classifier, row, [.. bounds]).ToString());
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Widening_a_value_into_a_range_never_turns_one_answer_into_another(string system)
    {
        var (classifier, random) = (BuiltInSystems.Find(system)!, new Random(5930));
        var rows = BoundarySamples.Rows(classifier, 600, seed: 63);
        var settled = 0;
        foreach (var (row, exact) in rows.Zip(BoundarySamples.Classify(classifier, rows)))
        {
            var given = Enumerable.Range(0, row.Length)
                .Where(i => !classifier.Inputs[i].IsObservation && row[i] >= classifier.Inputs[i].Step).ToArray();
            if (exact.Status == ResultStatus.Invalid || given.Length == 0)
                continue;

            double Reach() => random.Next(4) switch { 0 => 0, 1 => 0.001, 2 => random.NextDouble() * 3, _ => random.Next(40) };
            Bound[] bounds = [.. random.GetItems(given, 1 + random.Next(3)).Distinct()
                .Select(i => new Bound(i, BoundKind.Stated, row[i] - Reach(), row[i] + Reach()))];
            var widened = Classify(classifier, row, bounds);

            var sample = $"{BoundarySamples.Describe(classifier, row)} {string.Join(' ', bounds)}: {exact} became {widened}";
            var columns = Enumerable.Range(0, exact.Values.Count).Where(i => classifier.Outputs[i].Column is not null);
            var answered = columns.Where(i => exact.Status == ResultStatus.Ok || exact.Values[i] is not null);
            Assert.True(answered.All(i => widened.Values[i] is null || widened.Values[i] == exact.Values[i]), sample);
            Assert.True(exact.Possible.Count > 1 || widened.Possible.Contains(exact.Possible[0]), sample);
            Assert.True(!widened.Flags.Except(exact.Flags).Any(), sample);
            Assert.True(widened.Status != ResultStatus.Incomplete || widened.Needs.Count > 0, sample);
            settled += widened.Status == ResultStatus.Ok ? 1 : 0;
        }

        Assert.True(settled > 10, $"Only {settled} ranges were settled.");
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_range_of_one_value_settles_what_that_value_does(string system)
    {
        var classifier = BuiltInSystems.Find(system)!;
        var rows = BoundarySamples.Rows(classifier, 400, seed: 2);
        foreach (var (row, exact) in rows.Zip(BoundarySamples.Classify(classifier, rows)))
        {
            var index = Enumerable.Range(0, row.Length)
                .FirstOrDefault(i => !classifier.Inputs[i].IsObservation && row[i] >= classifier.Inputs[i].Step, -1);
            if (index >= 0 && exact.Status != ResultStatus.Incomplete)
            {
                var ranged = Classify(classifier, row, [new(index, BoundKind.Stated, row[index], row[index])]);
                Assert.Equal(BoundarySamples.Describe(exact), BoundarySamples.Describe(ranged));
            }
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Outcome Classify(IClassifier classifier, double[] row, Bound[] bounds)
    {
        double[] blanked = [.. row.Select((value, i) => Array.Exists(bounds, bound => bound.Input == i) ? double.NaN : value)];
        var ranges = RangeClassifier.Of(classifier);
        return ranges.OutcomeOf(ranges.Reason(blanked, bounds, BoundarySamples.Classify(classifier, blanked)[0])!);
    }
}
