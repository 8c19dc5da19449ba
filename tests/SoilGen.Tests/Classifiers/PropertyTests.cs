using CsCheck;

namespace SoilGen.Tests.Classifiers;

public class PropertyTests
{
    public static TheoryData<string> Names => [.. BuiltInSystems.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_interpreters_the_scalar_path_and_every_width_agree(string name)
    {
        var rows = BoundarySamples.Rows(Systems.Generated(name), 30_003, seed: 1);
        var expected = BoundarySamples.Classify(Systems.Interpreted(name), rows);

        foreach (var bits in (int[])[0, 128, 256, 512])
            AssertSame(name, rows, expected, Systems.AtWidth(name, rows, bits));
        AssertSame(name, rows, expected, BoundarySamples.Classify(Systems.Generated(name), rows));
        AssertSame(name, rows, expected, BoundarySamples.Classify(Systems.ByColumns(name), rows));

        // The rows must reach every status and class, but for the rarest of a long list, or agreeing would mean little.
        Assert.Equal(3, expected.Select(outcome => outcome.Status).Distinct().Count());
        var labels = Systems.Generated(name).Outputs[0].Labels;
        Assert.InRange(labels.Except(expected.Select(outcome => outcome.Values[0])).Count(), 0,
            name is "bscs" or "usda_grades" ? 2 : 0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_length_and_any_absent_columns_give_the_same(string name)
    {
        var (inputs, random) = (Systems.Generated(name).Inputs, new Random(2));
        var all = BoundarySamples.Rows(Systems.Generated(name), 1100, seed: 2);
        foreach (var length in Enumerable.Range(0, 20).Concat([127, 128, 129, 255, 257, 511, 512, 513, 520, 1031]))
        {
            var absent = inputs.Where(_ => random.Next(4) == 0).Select(input => input.Name).ToHashSet();
            var rows = all.Skip(random.Next(all.Length - length)).Take(length).ToList();
            var blanked = rows.ConvertAll(
                row => row.Select((value, i) => absent.Contains(inputs[i].Name) ? double.NaN : value).ToArray());
            var expected = BoundarySamples.Classify(Systems.Interpreted(name), blanked);
            foreach (var bits in (int[])[0, 128, 256, 512])
                AssertSame(name, blanked, expected, Systems.AtWidth(name, rows, bits, absent.Contains));
            AssertSame(name, blanked, expected, BoundarySamples.ClassifyWithout(Systems.ByColumns(name), rows,
                [.. Enumerable.Range(0, inputs.Count).Where(i => absent.Contains(inputs[i].Name))]));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_code_for_samples_without_their_spare_fields_gives_the_same(string name)
    {
        var all = BoundarySamples.Rows(Systems.Generated(name), 20_003, seed: 5);
        foreach (var variant in ((InterpretedClassifier)Systems.Interpreted(name)).Plan.Variants.SkipLast(1))
        {
            var rows = BoundarySamples.Without(all, [.. variant.Absent.Select(input => input.Index)]);
            var expected = BoundarySamples.Classify(Systems.Interpreted(name), rows);

            foreach (var bits in (int[])[0, 128, 256, 512])
                AssertSame(name, rows, expected, Systems.AtWidth(name, rows, bits, f => variant.Absent.Any(i => i.Name == f)));
            Assert.Equal(3, expected.Select(outcome => outcome.Status).Distinct().Count());
        }
    }

    [Theory]
    [InlineData("uscs", "passing_no4 passing_no10 passing_no40 passing_no200 liquid_limit plastic_limit d10 d30 d60")]
    [InlineData("aashto", "passing_no4 passing_no10 passing_no40 passing_no200 liquid_limit plastic_limit")]
    [InlineData("aashto_capped", "passing_no10 passing_no40 passing_no200 liquid_limit plastic_limit")]
    [InlineData("bs5930", "liquid_limit plastic_limit")]
    [InlineData("usda", "sand silt clay")]
    public void Blanking_values_never_turns_one_answer_into_another(string name, string blankable)
    {
        var (classifier, random, compared) = (Systems.Generated(name), new Random(3), 0);
        var fields = classifier.Inputs.Select(input => input.Name).ToList();
        foreach (var row in BoundarySamples.Rows(classifier, 8000, seed: 3).Select(row => WithoutStandIns(fields, row)))
        {
            var blanked = row.Select(
                (value, i) => blankable.Split(' ').Contains(fields[i]) && random.Next(3) == 0 ? double.NaN : value).ToArray();
            if (BoundarySamples.Classify(
                classifier, row, blanked) is not [{ Status: not ResultStatus.Invalid } before, var after])
            {
                continue;
            }

            var where =
                $"{BoundarySamples.Describe(classifier, row)} became {BoundarySamples.Describe(classifier, blanked)}: "
                + $"{before} became {after}";
            Assert.True(after.Values.Zip(before.Values)
                .All(pair => pair.First is null || pair.First == pair.Second || IsCaption(pair.First, pair.Second)), where);
            Assert.True(before.Possible.All(after.Possible.Contains), where);
            Assert.True(after.Needs.Count > 0 == (after.Status == ResultStatus.Incomplete), where);
            compared++;
        }
        Assert.InRange(compared, 4000, 8000);

        // "A-6" is what is left of "A-6(7)" when the index is not settled.
        static bool IsCaption(string part, string? whole) => whole?.StartsWith(part + "(", StringComparison.Ordinal) == true;
    }

    [Theory]
    [InlineData("uscs", "passing_no4")]
    [InlineData("uscs", "passing_no200")]
    [InlineData("uscs", "plasticity_index")]
    [InlineData("aashto", "passing_no10")]
    [InlineData("aashto", "passing_no40")]
    [InlineData("aashto", "passing_no200")]
    [InlineData("bs5930", "liquid_limit")]
    public void The_possible_classes_are_exactly_those_that_some_value_gives(string name, string field)
    {
        var (classifier, random) = (Systems.Generated(name), new Random(4));
        var index = classifier.Inputs.Select(input => input.Name).ToList().IndexOf(field);
        for (var round = 0; round < 60; round++)
        {
            var sieves = Enumerable.Range(0, 4).Select(_ => random.Next(0, 101)).OrderDescending().ToList();
            var liquid = random.Next(10, 90);
            var row = Systems.Row(
                name, $"liquid_limit={liquid} plasticity_index={random.Next(1, liquid)}" + (name == "bs5930" ? "" :
                $" passing_no4={sieves[0]} passing_no10={sieves[1]} passing_no40={sieves[2]} passing_no200={sieves[3]}"
                    + (name == "uscs" ? " cu=5 cc=2" : "")));
            double[] With(double value) => [.. row[..index], value, .. row[(index + 1)..]];

            var filled = BoundarySamples.Classify(
                classifier, [.. Enumerable.Range(field == "liquid_limit" ? 1 : 0, 3200).Select(step => With(step / 20.0))]);

            Assert.Equal(filled.SelectMany(outcome => outcome.Possible).Distinct().Order(),
                BoundarySamples.Classify(classifier, With(double.NaN))[0].Possible.Order());
        }
    }

    [Fact]
    public void Snapping_gives_what_decimal_arithmetic_gives() =>
        Gen.Select(Gen.Long[0, 9_999_999], Gen.Int[0, 4].Select(i => new[] { 0.5m, 0.4999999m, 0.5000001m, 0m, 0.9999999m }[i]))
            .Sample(
            (steps, rest) =>
            {
                var input = ((InterpretedClassifier)Systems.Interpreted("bs5930"))
                    .Plan.Spec.Inputs.Single(i => i.Name == "plastic_limit");
                var written = ((steps + rest) / 10_000).ToString(System.Globalization.CultureInfo.InvariantCulture);
                return input.Snap(double.Parse(written, System.Globalization.CultureInfo.InvariantCulture)) == (double)Math.Floor(
                    steps + rest + 0.5m);
            },
            seed: "0000000000001", iter: 50_000, threads: 1);

    [Fact]
    public void A_uniformity_of_exactly_6_is_never_under_6()
    {
        for (var microns = 75; microns <= 999; microns++)
        {
            var sample = new UscsSample
            {
                PassingNo4 = 100,
                PassingNo200 = 2,
                D10 = microns / 1000.0,
                D30 = microns * 3 / 1000.0,
                D60 = microns * 6 / 1000.0,
            };
            Assert.Equal(UscsSymbol.SW, Uscs.Classify(sample).Symbol);
        }
    }

    // Where a rule puts one value in another's place (a given PI, Cu, low LL for a non-plastic soil, the third
    // fraction), blanking may rightly change the answer, unless the two agree.
    private static double[] WithoutStandIns(List<string> fields, double[] row)
    {
        double[] clean =
            [.. row.Select(
                (value, i) =>
                    fields[i] is "plasticity_index" or "cu" or "cc" or "nonplastic" or "gravel"
                        || (fields[i] == "plastic_limit" && Math.Abs(value) < 0.001) ? double.NaN : value)];
        if (fields.IndexOf("clay") is >= 0 and var clay)
        {
            (clean[clay - 2], clean[clay - 1]) = (Math.Round(clean[clay - 2], 4), Math.Round(clean[clay - 1], 4));
            clean[clay] = 100 - clean[clay - 1] - clean[clay - 2];
        }
        return clean;
    }

    private static void AssertSame(string name, IReadOnlyList<double[]> rows, Outcome[] expected, Outcome[] actual)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            if (BoundarySamples.Describe(expected[i]) != BoundarySamples.Describe(actual[i]))
            {
                Assert.Fail(
                    $"{BoundarySamples.Describe(Systems.Generated(name), rows[i])}: expected {expected[i]}, but got {actual[i]}");
            }
        }
    }
}
