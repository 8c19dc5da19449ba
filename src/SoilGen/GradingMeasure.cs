using static System.FormattableString;

namespace SoilGen;

/// <summary>
/// What an input measures of a grading, with sizes in mm: the percentage by mass between two sizes, or the size that a
/// percentage passes. A yes/no input says whether there is any such material.
/// </summary>
public sealed record GradingMeasure
{
    /// <summary>The size that the share is retained on; 0 for all that passes <see cref="Coarsest"/>.</summary>
    public double Finest { get; init; }

    /// <summary>The size that the share passes; infinite for all that is over <see cref="Finest"/>.</summary>
    public double Coarsest { get; init; } = double.PositiveInfinity;

    /// <summary>For a size such as D10, its percentage; null for a share.</summary>
    public double? AtPercent { get; init; }

    /// <summary>Percentages are of the material under this size; infinite for the whole sample.</summary>
    public double OfMaterialUnder { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it is a point of a curve: all that passes one size.</summary>
    internal bool IsPassing => AtPercent is null && Finest == 0;

    /// <summary>The words that declare it in a spec.</summary>
    public override string ToString() =>
        (AtPercent is { } percent ? Invariant($"size at {percent} %")
            : Finest == 0 ? Invariant($"passing {Coarsest:0.######} mm")
            : double.IsInfinity(Coarsest) ? Invariant($"over {Finest:0.######} mm")
            : Invariant($"between {Finest:0.######} and {Coarsest:0.######} mm"))
        + (double.IsInfinity(OfMaterialUnder) ? "" : Invariant($", of material under {OfMaterialUnder} mm"));
}
