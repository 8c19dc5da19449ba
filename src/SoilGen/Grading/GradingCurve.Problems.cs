using static System.FormattableString;

namespace SoilGen;

public sealed partial class GradingCurve
{
    private Fault _fault;
    private double _faultValue, _faultContext;

    /// <summary>What stops the whole curve from being read. It is put into words only when asked for.</summary>
    private enum Fault
    {
        None,
        Size,
        Percent,
        Mass,
        SieveTwice,
        Total,
        OverTotal,
        AllOversize,
        RiseAtCobbles,
        NoTotal,
        NoCobbleSieve,
    }

    /// <summary>What is wrong with the curve or with a stretch of it, in words. Null if nothing is.</summary>
    public string? Problem => _fault switch
    {
        Fault.Size => Invariant($"{_faultValue} mm is not a particle size"),
        Fault.Percent => Invariant($"{_faultValue:0.####} % passing {_faultContext} mm is outside 0 to 100"),
        Fault.Mass when _faultContext == 0 => Invariant($"{_faultValue} in the pan is not a mass"),
        Fault.Mass => Invariant($"{_faultValue} retained on {_faultContext} mm is not a mass"),
        Fault.SieveTwice => Invariant($"the {_faultValue} mm sieve has two masses"),
        Fault.Total => Invariant($"the total mass is {_faultValue}"),
        Fault.OverTotal => Invariant($"{_faultValue:0.####} is retained, which is more than the total of {_faultContext:0.####}"),
        Fault.AllOversize => "nothing passes 75 mm",
        Fault.NoTotal => "the masses retained need a pan mass or a total dry mass",
        Fault.NoCobbleSieve => "some material is over 75 mm, but the curve does not say how much",
        _ => DescribeRises(),
    };

    // The last two faults are a lack of data, and the others are data that cannot be true.
    private CurveReading Unreadable => _fault is Fault.NoTotal or Fault.NoCobbleSieve ? default : CurveReading.Invalid;

    private bool Fail(Fault kind, double value = 0, double context = 0)
    {
        (_fault, _faultValue, _faultContext) = (kind, value, context);
        if (kind != Fault.RiseAtCobbles)
            Count = 0;
        return false;
    }

    private string? DescribeRises()
    {
        const int MostNamed = 3;
        List<string>? rises = null;
        for (var i = 1; i < Count && rises?.Count != MostNamed; i++)
        {
            CurvePoint coarse = _points[i - 1], fine = _points[i];
            if (fine.Risen && !coarse.Risen)
            {
                (rises ??= [])
                    .Add(Invariant($"from {coarse.Amount:0.##} % at {coarse.Size} mm to {fine.Amount:0.##} % at {fine.Size} mm"));
            }
        }

        return rises is null ? null : "the curve rises " + string.Join(" and ", rises);
    }
}
