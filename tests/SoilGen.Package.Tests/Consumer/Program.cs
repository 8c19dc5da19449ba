using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using SoilGen;

/// <summary>A user's program, in C# 12 and with only what .NET Framework has. It prints results to compare.</summary>
internal static class Program
{
    private static readonly (string Name, IClassifier Classifier)[] Classifiers =
    [
        ("uscs", Uscs.Classifier), ("aashto", Aashto.Classifier), ("usda", Usda.Classifier), ("bscs", Bscs.Classifier),
        ("own", App.Aashto.Classifier), ("library", Rules.Aashto.Classifier), ("labels", Rules.Bscs.Classifier),
    ];

    private static void Main(string[] args)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var output = new StreamWriter(Console.OpenStandardOutput());
        Console.SetOut(output);
#if NET10_0
        if (args[0] == "rows")
            Array.ForEach(Classifiers, one => WriteRows(one.Name, one.Classifier));
#endif
        if (args[0] == "costs")
            PrintCosts();
        if (args[0] != "results")
            return;
        foreach (var (name, classifier) in Classifiers)
            PrintOutcomes(classifier, ReadRows(name, classifier));
        PrintOwnOnVectors();
        PrintExplanations();
        PrintCurvesAndLimits();
    }

#if NET10_0
    private static void WriteRows(string name, IClassifier classifier)
    {
        var rows = SoilGen.Testing.BoundarySamples.Rows(classifier, 1500, seed: 16);
        File.WriteAllBytes(name + ".bin", MemoryMarshal.AsBytes(rows.SelectMany(row => row).ToArray().AsSpan()));
        File.WriteAllLines(name + ".csv", rows.Select(row => string.Join(",", row.Select(v => double.IsNaN(v) ? "" : $"{v}")))
            .Prepend(string.Join(",", classifier.Inputs.Select(input => input.Name))));
    }
#endif

    // As bits, since .NET Framework does not read every decimal to the nearest double.
    private static double[][] ReadRows(string name, IClassifier classifier)
    {
        var values = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(name + ".bin").AsSpan()).ToArray();
        var width = classifier.Inputs.Count;
        return [.. Enumerable.Range(0, values.Length / width).Select(row => values.AsSpan(row * width, width).ToArray())];
    }

    private static Outcome[] Classify(IClassifier classifier, double[][] rows)
    {
        var columns = classifier.Inputs.Select((input, i) => input.IsObservation
            ? new InputColumn(rows.Select(row => row[i] > 0).ToArray())
            : new InputColumn(rows.Select(row => row[i]).ToArray()));
        var outcomes = new Outcome[rows.Length];
        classifier.Classify(columns.ToArray(), outcomes);
        return outcomes;
    }

    private static void PrintOutcomes(IClassifier classifier, double[][] rows)
    {
        var together = Classify(classifier, rows);
        for (var i = 0; i < rows.Length; i++)
            Console.WriteLine($"{together[i].Status} | {together[i]} | {Classify(classifier, [rows[i]])[0]}");
    }

    // A runtime with no vector instructions would not take this path by itself.
    private static void PrintOwnOnVectors()
    {
        var inputs = App.Aashto.Classifier.Inputs.Select(input => input.Name).ToList();
        var rows = ReadRows("own", App.Aashto.Classifier);
        double[] Column(string name) => [.. rows.Select(row => row[inputs.IndexOf(name)])];
        var results = new App.AashtoResult[rows.Length];
        App.Aashto.Classify(new()
        {
            PassingNo10 = Column("passing_no10"),
            PassingNo40 = Column("passing_no40"),
            PassingNo200 = Column("passing_no200"),
            LiquidLimit = Column("liquid_limit"),
            PlasticLimit = Column("plastic_limit"),
            Nonplastic = Array.ConvertAll(Column("nonplastic"), value => value > 0),
        }, results, vectorBits: 128);
        foreach (var result in results)
            Console.WriteLine($"{result} | {result.GroupIndex} | {result.Possible} | {result.Needs}");
    }

    private static void PrintExplanations()
    {
        for (var i = 0; i < 40; i++)
        {
            double? fines = i % 9 == 0 ? null : i * 2.45, limit = i % 7 == 0 ? null : 21.3 + i;
            Console.WriteLine(
                Uscs.Explain(new() { PassingNo4 = 97, PassingNo200 = fines, LiquidLimit = limit, PlasticLimit = 19.5 }));
            Console.WriteLine(Rules.Aashto.Explain(new() { PassingNo200 = fines, LiquidLimit = limit, PlasticLimit = 19.5 }));
        }
    }

    private static void PrintCurvesAndLimits()
    {
        double[] sieves = [150, 75, 19, 9.5, 4.75, 2, 0.85, 0.425, 0.15, 0.075, 0.02, 0.002];
        var (curve, random) = (new GradingCurve(), new Random(16));
        for (var i = 0; i < 300; i++)
        {
            double[] sizes = [.. sieves.Where(_ => random.Next(3) > 0)];
            curve.LoadRetained(sizes, [.. sizes.Select(_ => random.Next(900) / 10.0)], total: 400 + random.Next(400));
            var limit = Reduce.LiquidLimitByCup([33, 24, 16], [20 + (i / 7.0), 22 + (i / 7.0), 25 + (i / 6.0)]);
            Console.WriteLine($"curve: {curve.Problem} {curve.Fines.Value:0.######} {curve.D30.Value:0.######}");
            Console.WriteLine($"limit: {limit.Value}");
            Console.WriteLine(Uscs.Classify(curve, new() { LiquidLimit = 20 + (i / 5.0), PlasticLimit = 18 }));
            Console.WriteLine(Usda.Classify(curve, new()));
            Console.WriteLine(Rules.Aashto.Classify(curve, new() { Nonplastic = true }));
        }
    }

    private static void PrintCosts()
    {
        var (fines, results) = (Enumerable.Range(0, 1001).Select(i => i / 10.0).ToArray(), new App.AashtoResult[1001]);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            App.Aashto.Classify(new() { PassingNo200 = fines, LiquidLimit = fines }, results);
            _ = Uscs.Classify(new UscsSample { PassingNo200 = 60 }).Possible.Count;
            _ = Rules.Bscs.Classify(new Rules.BscsSample { LiquidLimit = 60 }).Possible.Count;
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first call fills the tables.
        Allocated();
        var allocated = Allocated();
        var vectors = SoilGen.CompilerServices.Batch.BestWidth(results.Length) > 0;
        Console.WriteLine($"{RuntimeInformation.FrameworkDescription}; vectors: {vectors}; allocated: {allocated}");
    }
}
