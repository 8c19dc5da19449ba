using System.Collections.Concurrent;
using System.Globalization;
using SoilGen.Compiler;

namespace SoilGen.Tests.Classifiers;

/// <summary>The built-in classifiers by name, on every engine, so that one test can run on them all.</summary>
internal static class Systems
{
    private static readonly ConcurrentDictionary<string, IClassifier> Interpreters = [];

    public static IClassifier Generated(string name) =>
        new[]
        {
            Uscs.Classifier,
            Aashto.Classifier,
            Usda.Classifier,
            AashtoCapped.Classifier,
            Bs5930.Classifier,
        }.Single(c => c.Name == name);

    public static IClassifier Interpreted(string name) =>
        Interpreters.GetOrAdd(
            name, _ => new InterpretedClassifier(Compilation.OfBuiltIn(name.Replace('_', '-') + ".soil").Plan!));

    /// <summary>A row from text such as "passing_no200=30 peat=1".</summary>
    public static double[] Row(string name, string fields)
    {
        var inputs = Generated(name).Inputs.Select(input => input.Name).ToList();
        var row = inputs.Select(_ => double.NaN).ToArray();
        foreach (var pair in fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(field => field.Split('=')))
            row[inputs.IndexOf(pair[0])] = double.Parse(pair[1], CultureInfo.InvariantCulture);
        return row;
    }

    /// <summary>The outcome of a sample, having checked that every engine gives it.</summary>
    public static Outcome Classify(string name, string fields) => Classify(name, Row(name, fields));

    public static Outcome Classify(string name, double[] row)
    {
        var outcome = BoundarySamples.Classify(Interpreted(name), row)[0];
        foreach (var bits in (int[])[0, 128, 256, 512])
        {
            Assert.Equal(BoundarySamples.Describe(outcome),
                BoundarySamples.Describe(AtWidth(name, [.. Enumerable.Repeat(row, 8)], bits)[0]));
        }

        return outcome;
    }

    /// <summary>Runs the generated code at one vector width, or with 0, as the scalar tree.</summary>
    public static Outcome[] AtWidth(string name, IReadOnlyList<double[]> rows, int bits, Func<string, bool>? isAbsent = null)
    {
        var classifier = Generated(name);
        var columns = classifier.Inputs.Zip(BoundarySamples.Columns(classifier, rows))
            .ToDictionary(pair => pair.First.Name, pair => isAbsent?.Invoke(pair.First.Name) == true ? default : pair.Second);
        ReadOnlySpan<double> N(string field) => columns[field].Numbers.Span;
        ReadOnlySpan<bool> Y(string field) => columns[field].Observations.Span;
        Outcome[] Run<T>(Action<T[]> classify, Func<T, Outcome> describe)
        {
            var results = new T[rows.Count];
            classify(results);
            return [.. results.Select(describe)];
        }

        return name switch
        {
            "uscs" => Run<UscsResult>(results => Uscs.Classify(new()
            {
                PassingNo4 = N("passing_no4"),
                PassingNo10 = N("passing_no10"),
                PassingNo40 = N("passing_no40"),
                PassingNo200 = N("passing_no200"),
                LiquidLimit = N("liquid_limit"),
                PlasticLimit = N("plastic_limit"),
                PlasticityIndex = N("plasticity_index"),
                LiquidLimitOvenDried = N("liquid_limit_oven_dried"),
                D10 = N("d10"),
                D30 = N("d30"),
                D60 = N("d60"),
                Cu = N("cu"),
                Cc = N("cc"),
                Nonplastic = Y("nonplastic"),
                Organic = Y("organic"),
                Peat = Y("peat"),
                Cobbles = Y("cobbles"),
                Boulders = Y("boulders"),
            }, results, bits), result => result.ToOutcome()),
            "aashto" => Run<AashtoResult>(results => Aashto.Classify(new()
            {
                PassingNo4 = N("passing_no4"),
                PassingNo10 = N("passing_no10"),
                PassingNo40 = N("passing_no40"),
                PassingNo200 = N("passing_no200"),
                LiquidLimit = N("liquid_limit"),
                PlasticLimit = N("plastic_limit"),
                PlasticityIndex = N("plasticity_index"),
                Nonplastic = Y("nonplastic"),
                Peat = Y("peat"),
            }, results, bits), result => result.ToOutcome()),
            "aashto_capped" => Run<AashtoCappedResult>(results => AashtoCapped.Classify(new()
            {
                PassingNo4 = N("passing_no4"),
                PassingNo10 = N("passing_no10"),
                PassingNo40 = N("passing_no40"),
                PassingNo200 = N("passing_no200"),
                LiquidLimit = N("liquid_limit"),
                PlasticLimit = N("plastic_limit"),
                PlasticityIndex = N("plasticity_index"),
                Nonplastic = Y("nonplastic"),
                Peat = Y("peat"),
            }, results, bits), result => result.ToOutcome()),
            "usda" => Run<UsdaResult>(results => Usda.Classify(
                new()
                {
                    Gravel = N("gravel"),
                    Sand = N("sand"),
                    Silt = N("silt"),
                    Clay = N("clay"),
                    FragmentsVolume = N("fragments_volume"),
                },
                results, bits), result => result.ToOutcome()),
            _ => Run<Bs5930Result>(results => Bs5930.Classify(
                new()
                {
                    LiquidLimit = N("liquid_limit"),
                    PlasticLimit = N("plastic_limit"),
                    PlasticityIndex = N("plasticity_index"),
                    Nonplastic = Y("nonplastic"),
                },
                results, bits), result => result.ToOutcome()),
        };
    }
}
