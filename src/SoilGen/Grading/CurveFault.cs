using static System.FormattableString;

namespace SoilGen;

internal enum FaultKind
{
    None,
    Size,
    Percent,
    Mass,
    SieveTwice,
    Total,
    OverTotal,
    OutsideBound,
    AllOversize,
    RiseAtOversize,
    NoTotal,
    OversizeNotMeasured,
}

/// <summary>What stops a whole curve from being read. It is put into words only when asked for.</summary>
internal readonly record struct CurveFault(FaultKind Kind, double Value = 0, double Context = 0)
{
    public bool Exists => Kind != FaultKind.None;

    /// <summary>The last two faults are a lack of data, and the others are data that cannot be true.</summary>
    public CurveReading Reading => Kind is FaultKind.NoTotal or FaultKind.OversizeNotMeasured ? default : CurveReading.Invalid;

    /// <summary>Null if there is no fault, or it is a rise, which the points describe.</summary>
    public string? Text => Kind switch
    {
        FaultKind.Size => Invariant($"{Value} mm is not a particle size"),
        FaultKind.Percent => Invariant($"{Value:0.####} % passing {Context} mm is outside 0 to 100"),
        FaultKind.Mass when Context == 0 => Invariant($"{Value} in the pan is not a mass"),
        FaultKind.Mass => Invariant($"{Value} retained on {Context} mm is not a mass"),
        FaultKind.SieveTwice => Invariant($"the {Value} mm sieve has two masses"),
        FaultKind.Total => Invariant($"the total mass is {Value}"),
        FaultKind.OverTotal => Invariant($"{Value:0.####} is retained, which is more than the total of {Context:0.####}"),
        FaultKind.OutsideBound => Invariant($"the range given at {Value} mm does not fit the rest of the curve"),
        FaultKind.AllOversize => Invariant($"nothing passes {Value} mm"),
        FaultKind.NoTotal => "the masses retained need a pan mass or a total dry mass",
        FaultKind.OversizeNotMeasured => Invariant($"some material is over {Value} mm, but the curve does not say how much"),
        _ => null,
    };
}
