namespace SoilGen;

/// <summary>A field that a classifier reads.</summary>
/// <param name="Name">Its name in the spec, such as <c>passing_no200</c>.</param>
/// <param name="Description">What it means.</param>
public sealed record InputField(string Name, string Description)
{
    /// <summary>True for a yes/no observation, false for a number.</summary>
    public bool IsObservation { get; init; }

    /// <summary>False for a field that is only checked against the others, and is in no rule.</summary>
    public bool Decides { get; init; }

    /// <summary>The least valid number.</summary>
    public double Minimum { get; init; }

    /// <summary>The greatest valid number.</summary>
    public double Maximum { get; init; }

    /// <summary>Numbers are snapped to a whole count of this.</summary>
    public double Step { get; init; }

    /// <summary>How far a repeat of the test may differ, in the field's own unit. 0 if the spec does not say.</summary>
    public double Tolerance { get; init; }

    /// <summary>Whether <see cref="Tolerance"/> is a percentage of the value instead.</summary>
    public bool ToleranceIsPercent { get; init; }

    /// <summary>What it measures of a grading; null if nothing, or if the spec does not say.</summary>
    public GradingMeasure? Measures { get; init; }

    /// <summary>True for a field that tables seldom have. A list of columns may end before such fields.</summary>
    public bool IsOptional { get; init; }
}
