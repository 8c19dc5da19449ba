using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Charts.Curves;

/// <summary>A stretch of sizes in mm. One that goes down to 0 has no lower end.</summary>
internal sealed record SizeBand(string Name, double From, double To);

/// <summary>The sieves and fractions of one system, from the sizes that its spec declares.</summary>
internal sealed class SizeBands
{
    private SizeBands(IClassifier system)
    {
        var inputs = Array.FindAll(SpecInput.AllOf(system), input => input.IsShare && !input.Input.IsOptional);
        var sizes = SizesOf(system);
        Top = inputs.Min(input => input.Measures!.OfMaterialUnder);
        Fractions = FractionsOf(system, sizes);

        // A system that has several sieves within a fraction divides it into grades by them.
        foreach (var fraction in Fractions)
        {
            List<double> edges = [fraction.From, .. sizes.Where(size => size < fraction.From && size > fraction.To), fraction.To];
            string[] names = edges.Count == 3 ? ["coarse", "fine"] : edges.Count == 4 ? ["coarse", "medium", "fine"] : [];
            Grades.AddRange(fraction.To > 0 ? names.Select((name, i) => new SizeBand(name, edges[i], edges[i + 1])) : []);
        }

        IsAmerican = inputs.Any(input => input.IsSieve) && sizes.Contains(FractionSizes.Astm.Fines);
        Marks = IsAmerican
            ? [.. NamedSieve.All.Where(sieve => sieve.IsUsual || sizes.Contains(sieve.Size))
                .Select(sieve => (NameOf(sieve), sieve.Size))]
            : [.. sizes.Prepend(Top).Where(double.IsFinite).Select(size => (InWords(size), size))];
    }

    /// <summary>The size in mm that the system's material is under; infinite for the whole sample.</summary>
    public double Top { get; }

    public string Material => double.IsFinite(Top) ? $"the material under {Words.Number(Top)} mm" : "the whole sample";

    public List<SizeBand> Fractions { get; }

    public List<SizeBand> Grades { get; } = [];

    /// <summary>Whether the marks are the names of US sieves.</summary>
    public bool IsAmerican { get; }

    /// <summary>From the coarsest.</summary>
    public List<(string Name, double Size)> Marks { get; }

    /// <summary>Those of the first system that reads any size; or else USCS's.</summary>
    public static SizeBands Of(IEnumerable<IClassifier> systems) =>
        new(systems.FirstOrDefault(system => SizesOf(system).Count > 0) ?? Uscs.Classifier);

    private static List<double> SizesOf(IClassifier system) =>
    [
        .. SpecInput.AllOf(system).Where(input => input.IsShare && !input.Input.IsOptional)
            .SelectMany(input => new[] { input.Measures!.Coarsest, input.Measures.Finest })
            .Where(size => size > 0 && double.IsFinite(size)).Distinct().OrderDescending(),
    ];

    private static string InWords(double size) => size < 0.1 ? $"{Words.Number(1000 * size)} µm" : $"{Words.Number(size)} mm";

    private static string NameOf(NamedSieve sieve) =>
        sieve.Number > 0 && sieve.Size != FractionSizes.Astm.Sand ? Words.Number(sieve.Number) : Words.Of(sieve);

    private List<SizeBand> FractionsOf(IClassifier system, List<double> sizes)
    {
        const string Fines = "Fines (silt and clay)";
        if (FractionSizes.BySieves(system) is { } sieves)
            return [new("Gravel", Top, sieves.Sand), new("Sand", sieves.Sand, sieves.Fines), new(Fines, sieves.Fines, 0)];
        return FractionSizes.ByFractions(system) is { } own
            ? [new("Gravel", Top, own.Sand), new("Sand", own.Sand, own.Fines), new("Silt", own.Fines, own.Clay),
                new("Clay", own.Clay, 0)]
            : [new($"Over {InWords(sizes[^1])}", Top, sizes[^1]), new($"Under {InWords(sizes[^1])}", sizes[^1], 0)];
    }
}
