using SoilGen.Data.Headers;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Measuring;

/// <summary>What a column's cells measure, which decides what words and slips in them mean.</summary>
internal enum Quantity
{
    Number,

    /// <summary>An Atterberg limit, which may be NP or NV.</summary>
    Limit,

    /// <summary>Yes or no, read as 1 or 0.</summary>
    Observation,

    /// <summary>A percentage such as sand, which may have been found by difference.</summary>
    Fraction,

    Passing,
    Retained,
}

/// <summary>A column that is read.</summary>
/// <param name="Slot">Its place in the <see cref="MeasurementPlan"/>.</param>
/// <param name="Index">Its place in the table.</param>
/// <param name="Name">Its header.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Field">The name that it is read under, if it has one.</param>
internal sealed record MeasuredColumn(int Slot, int Index, string Name, Quantity Kind, string? Field)
{
    public required CellParser Parser { get; init; }

    /// <summary>A unit that its cells may carry, such as "%".</summary>
    public required string Unit { get; init; }

    /// <summary>The factor that brings it to the field's unit.</summary>
    public required double Scale { get; init; }

    /// <summary>Whether the user gave the factor, so that small values are not in doubt.</summary>
    public required bool IsScaleStated { get; init; }

    /// <summary>Whether a blank means that there is none of it, so that a value that was lost must not pass for one.</summary>
    public bool IsNoneWhenBlank => Kind == Quantity.Observation || Field is Fields.OvenDried || (Field != Fields.TotalMass
        && Field?[Math.Max(Field.LastIndexOf('_'), 0)..] is Fields.ByMass or Fields.ByVolume);

    /// <summary>For a point of a curve, its size in mm. The pan is 0.</summary>
    public double SizeMm { get; init; } = double.NaN;
}

/// <summary>The columns of a wide curve, from the coarsest size and with the pan last.</summary>
internal sealed record MeasuredCurve(MeasuredColumn[] Points, Measure Measure);

/// <summary>Something in a row that cannot be right, or that the user should know.</summary>
/// <param name="Row">The row's index in the batch.</param>
/// <param name="Text">The words for the notes.</param>
/// <param name="Spoils">How much of the row it spoils, besides its columns.</param>
/// <param name="Columns">The columns whose values cannot be used.</param>
internal sealed record Fault(int Row, string Text, Spoils Spoils, params MeasuredColumn[] Columns)
{
    /// <summary>
    /// Whether it is of fractions read together as a curve. A system that takes them as they stand has checks of its own.
    /// </summary>
    public bool IsOfFractions { get; init; }
}
