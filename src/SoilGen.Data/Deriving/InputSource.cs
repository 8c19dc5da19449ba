using SoilGen.Data.Headers;
using SoilGen.Data.Measuring;

namespace SoilGen.Data.Deriving;

/// <summary>Where one input of a spec gets its values. In each row, the first of these that has a value gives it.</summary>
internal sealed class InputSource(SpecInput spec)
{
    public SpecInput Spec => spec;

    public MeasuredColumn? Column { get; set; }

    /// <summary>For an observation, a column of amounts: any over 0 is a yes.</summary>
    public MeasuredColumn? Amount { get; set; }

    /// <summary>Whether NP or NV in a limit's place is a yes.</summary>
    public bool FromLimits { get; set; }

    /// <summary>The value of --set, with 1 for yes; or NaN.</summary>
    public double Constant { get; set; } = double.NaN;

    /// <summary>For a share of the fine earth, the other two, which leave the rest to it.</summary>
    public (MeasuredColumn First, MeasuredColumn Second)? OtherShares { get; set; }

    /// <summary>Whether it is a size at which the system's fraction columns divide.</summary>
    public bool FromFractions { get; set; }

    /// <summary>Whether it is read from, or bounded by, the points that <see cref="SystemSources.Points"/> names.</summary>
    public bool FromPoints { get; set; }

    /// <summary>Whether its column is one of the curve's, so that it is flattened and rescaled with the rest.</summary>
    public bool IsOnCurve { get; set; }

    /// <summary>Whether the table or the user can give it a single value without any curve.</summary>
    public bool IsGiven => (Column ?? Amount) is not null || !double.IsNaN(Constant) || OtherShares is not null || FromFractions;
}

/// <summary>The points that a system's other inputs are read from.</summary>
internal enum PointSource
{
    None,

    /// <summary>Columns at sizes that are not the system's, but too few to draw lines between. They only give bounds.</summary>
    Sieves,

    Curve,

    /// <summary>The sizes at which fraction columns divide. They only give bounds.</summary>
    Fractions,
}

/// <summary>Where all of one system's inputs come from, in one table.</summary>
internal sealed class SystemSources(IClassifier system)
{
    public IClassifier System => system;

    public InputSource[] Inputs { get; } = Array.ConvertAll(SpecInput.AllOf(system), input => new InputSource(input));

    public PointSource Points { get; set; }

    /// <summary>The columns behind <see cref="InputSource.FromFractions"/> and <see cref="PointSource.Fractions"/>.</summary>
    public MeasuredFractions? Fractions { get; set; }

    /// <summary>Whether the user has asked for lines between the standard sieves too.</summary>
    public bool Interpolates { get; set; }

    public bool CanRun => Array.Exists(Inputs, input => input.IsGiven
        || (input.FromPoints && input.Spec.Input is { Decides: true, IsOptional: false, IsObservation: false }));

    /// <summary>Whether the rules read anything that a column gives directly.</summary>
    public bool DependsOn(MeasuredColumn column) => Array.Exists(Inputs, input => input.Spec.Input.Decides
        && (input.Column == column || input.Amount == column
            || (input.OtherShares is var (first, second) && (first == column || second == column))
            || (input.FromLimits && Fields.IsLimit(column.Field))
            || ((input.FromFractions || (input.FromPoints && Points == PointSource.Fractions))
                && Fractions!.Columns.Contains(column))));
}
