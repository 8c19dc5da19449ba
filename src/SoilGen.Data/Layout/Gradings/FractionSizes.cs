using SoilGen.Data.Headers;
using static System.FormattableString;

namespace SoilGen.Data.Layout.Gradings;

/// <summary>Where a system divides gravel, sand, silt and clay, in mm. Each is taken from that system's spec.</summary>
/// <param name="Name">Whose sizes they are.</param>
/// <param name="Sand">The coarsest sand.</param>
/// <param name="Fines">The coarsest silt.</param>
/// <param name="Clay">The coarsest clay; NaN for a system that sieves, and tells clay from silt by its limits.</param>
internal sealed record FractionSizes(string Name, double Sand, double Fines, double Clay)
{
    public static FractionSizes Astm => field ??= BySieves(Uscs.Classifier, "ASTM")!;

    public static FractionSizes British => field ??= BySieves(Bscs.Classifier, "BS 5930")!;

    public static double BritishOversize =>
        Bscs.Classifier.Inputs.First(input => input.Measures is not null).Measures!.OfMaterialUnder;

    public static FractionSizes Usda => field ??= ByFractions(SoilGen.Usda.Classifier, "USDA")!;

    /// <summary>Whether its fractions stand in for sieves, and so are shares of the whole sample.</summary>
    public bool StandForSieves { get; init; }

    /// <summary>
    /// The sizes of a system whose inputs are sieves: its coarsest parts gravel from sand. Null if it has too few.
    /// </summary>
    public static FractionSizes? BySieves(IClassifier system, string? name = null) =>
        SpecInput.AllOf(system).Where(input => input.IsSieve).Select(input => input.Measures!.Coarsest)
            .ToList() is { Count: > 1 } sizes
            ? new(name ?? system.Name, sizes.Max(), sizes.Min(), double.NaN) { StandForSieves = true }
            : null;

    /// <summary>The sizes of a system whose inputs are named as fractions are. Null if it has none.</summary>
    public static FractionSizes? ByFractions(IClassifier system, string? name = null)
    {
        GradingMeasure? Of(string fraction) => Array.Find(SpecInput.AllOf(system), input => input.Field == fraction)?.Measures;
        var (gravel, sand, silt, clay) = (Of(Fields.Gravel), Of(Fields.Sand), Of(Fields.Silt), Of(Fields.Clay));
        return (gravel ?? sand ?? silt ?? clay) is null ? null : new(
            name ?? system.Name,
            sand?.Coarsest ?? gravel?.Finest ?? Usda.Sand,
            sand?.Finest ?? silt?.Coarsest ?? Usda.Fines,
            clay?.Coarsest ?? silt?.Finest ?? Usda.Clay);
    }

    public bool HasSizesOf(FractionSizes other) => this with { Name = other.Name } == other;

    /// <summary>Whether no size that both have differs.</summary>
    public bool Allows(FractionSizes other) =>
        !(Math.Abs(Sand - other.Sand) > 0 || Math.Abs(Fines - other.Fines) > 0 || Math.Abs(Clay - other.Clay) > 0);

    /// <summary>
    /// Whether a fraction of this system is what an input measures. A size that is not known may be the input's.
    /// </summary>
    public bool Gives(string fraction, GradingMeasure measure)
    {
        var (finest, coarsest) = fraction switch
        {
            Fields.Gravel => (Sand, double.NaN),
            Fields.Sand => (Fines, Sand),
            Fields.Silt => (Clay, Fines),
            _ => (0, Clay),
        };
        return !(Math.Abs(finest - measure.Finest) > 0 || Math.Abs(coarsest - measure.Coarsest) > 0);
    }

    public override string ToString() =>
        double.IsNaN(Clay) ? Invariant($"{Sand} and {Fines} mm") : Invariant($"{Sand}, {Fines} and {Clay} mm");
}
