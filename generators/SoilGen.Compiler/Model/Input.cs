using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A field of a sample: a number with a range and a step, or a yes/no observation.</summary>
internal sealed class Input : Symbol
{
    public Input(Word name, int index, NumberRange? range, string description)
        : base(name)
    {
        (Index, Description, IsObservation) = (index, description, range is null);
        Range = range ?? new NumberRange(0, 1, 1);
        LeastSteps = (long)(Range.Minimum / Range.Step).Numerator;
        MostSteps = (long)(Range.Maximum / Range.Step).Numerator;

        // A decimal half such as 1.00005 may be stored a last bit low. Four last bits more in the scale outweigh that
        // and the product's own rounding, yet move no other decimal of up to 15 digits across a half.
        SnapScale = (1 / Range.Step).ToDouble() * (1 + (4.0 / (1L << 53)));
    }

    public int Index { get; set; }

    public string Description { get; }

    public bool IsObservation { get; }

    public NumberRange Range { get; }

    /// <summary>What it measures of a grading, if the spec says.</summary>
    public Sizes? Sizes { get; init; }

    /// <summary>Whether tables seldom have it, so that nothing assumes a column for it.</summary>
    public bool IsOptional { get; init; }

    public Rational Step => Range.Step;

    public long LeastSteps { get; }

    public long MostSteps { get; }

    /// <summary>Every engine snaps a value with <c>floor(value * SnapScale + 0.5)</c>, in doubles.</summary>
    public double SnapScale { get; }

    public string RangeMessage => $"{Name} is outside {Range.Minimum} to {Range.Maximum}";

    /// <summary>The value as a whole count of steps; NaN if it is missing.</summary>
    public double Snap(double value) =>
        Math.Floor((value * SnapScale) + 0.5) is var steps && steps == 0 && Range.ZeroIsMissing ? double.NaN : steps;

    /// <summary>Whether the two differ at most in their descriptions.</summary>
    public bool IsDeclaredLike(Input other) => (Name, IsObservation, Range, Sizes, IsOptional)
        == (other.Name, other.IsObservation, other.Range, other.Sizes, other.IsOptional);

    public bool IsOutOfRange(double steps) => steps < LeastSteps || steps > MostSteps;
}

/// <summary>What an input measures of a grading, in mm: the share between two sizes, or the size at a percentage.</summary>
internal sealed record Sizes
{
    /// <summary>Null for all that passes <see cref="Coarsest"/>.</summary>
    public Rational? Finest { get; init; }

    /// <summary>Null for all that is over <see cref="Finest"/>.</summary>
    public Rational? Coarsest { get; init; }

    public Rational? AtPercent { get; init; }

    /// <summary>Null for the whole sample.</summary>
    public Rational? OfMaterialUnder { get; init; }

    public bool IsStated => (Finest ?? Coarsest ?? AtPercent) is not null;
}

/// <summary>What an input declaration says of a number.</summary>
internal sealed record NumberRange(Rational Minimum, Rational Maximum, Rational Step)
{
    public bool ZeroIsMissing { get; init; }

    public Rational Tolerance { get; init; }

    public bool ToleranceIsPercent { get; init; }
}
