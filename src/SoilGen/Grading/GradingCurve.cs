namespace SoilGen;

/// <summary>
/// A particle size distribution, from which the classifiers' inputs are read. Sizes are in mm, and percentages are of the
/// material under 75 mm. Load one sample after another into the same curve: that allocates nothing, and no value throws.
/// </summary>
/// <remarks>Use one curve for each thread.</remarks>
/// <example>
/// <code>
/// var curve = new GradingCurve();
/// curve.LoadPassing([4.75, 2, 0.425, 0.15, 0.075], [100, 92, 55, 18, 4]);
/// double fines = curve.PassingNo200.Value, d10 = curve.D10.Value;
/// </code>
/// </example>
public sealed partial class GradingCurve
{
    private const double BoulderSize = 300, CobbleSize = 75;
    private const double No4 = 4.75, No10 = 2, No40 = 0.425, No200 = 0.075;
    private const double UsdaSiltSize = 0.05, UsdaClaySize = 0.002;

    /// <summary>The greatest ratio of two sizes that a line is drawn between.</summary>
    private const double WidestGap = 6;

    /// <summary>The most that the finest point may pass for D10 to be extrapolated.</summary>
    private const double ExtrapolationLimit = 12;

    private CurvePoint[] _points = new CurvePoint[32];
    private CurveWarnings _curveWarnings;

    /// <summary>The number of points, after sorting, flattening and removing what is over 75 mm.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the sample held material between 75 and 300 mm.</summary>
    public bool Cobbles { get; private set; }

    /// <summary>Whether the sample held material over 300 mm.</summary>
    public bool Boulders { get; private set; }

    /// <summary>Percent passing 4.75 mm.</summary>
    public CurveReading PassingNo4 => PassingAt(No4);

    /// <summary>Percent passing 2 mm.</summary>
    public CurveReading PassingNo10 => PassingAt(No10);

    /// <summary>Percent passing 0.425 mm.</summary>
    public CurveReading PassingNo40 => PassingAt(No40);

    /// <summary>Percent passing 0.075 mm.</summary>
    public CurveReading PassingNo200 => PassingAt(No200);

    /// <summary>The size at 10 % passing.</summary>
    public CurveReading D10 => SizeAt(10);

    /// <summary>The size at 30 % passing.</summary>
    public CurveReading D30 => SizeAt(30);

    /// <summary>The size at 60 % passing.</summary>
    public CurveReading D60 => SizeAt(60);

    /// <summary>The coefficient of uniformity, D60 / D10.</summary>
    public CurveReading Cu
    {
        get
        {
            CurveReading d10 = D10, d60 = D60;
            return CurveReading.From(d60.Value / d10.Value, d10, d60);
        }
    }

    /// <summary>The coefficient of curvature, D30² / (D10 · D60).</summary>
    public CurveReading Cc
    {
        get
        {
            CurveReading d10 = D10, d30 = D30, d60 = D60;
            return CurveReading.From(d30.Value * d30.Value / (d10.Value * d60.Value), d10, d30, d60);
        }
    }

    /// <summary>ASTM gravel: percent from 75 to 4.75 mm.</summary>
    public CurveReading Gravel => Between(double.PositiveInfinity, No4);

    /// <summary>ASTM sand: percent from 4.75 to 0.075 mm.</summary>
    public CurveReading Sand => Between(No4, No200);

    /// <summary>ASTM fines: percent under 0.075 mm.</summary>
    public CurveReading Fines => PassingNo200;

    /// <summary>USDA gravel: percent from 75 to 2 mm. The four USDA fractions need a curve that reaches 0.002 mm.</summary>
    public CurveReading UsdaGravel => ReachesClay ? Between(double.PositiveInfinity, No10) : default;

    /// <summary>USDA sand: percent from 2 to 0.05 mm.</summary>
    public CurveReading UsdaSand => ReachesClay ? Between(No10, UsdaSiltSize) : default;

    /// <summary>USDA silt: percent from 0.05 to 0.002 mm.</summary>
    public CurveReading UsdaSilt => ReachesClay ? Between(UsdaSiltSize, UsdaClaySize) : default;

    /// <summary>USDA clay: percent under 0.002 mm.</summary>
    public CurveReading UsdaClay => ReachesClay ? PassingAt(UsdaClaySize) : default;

    private bool ReachesClay => Count > 0 && _points[Count - 1].Size <= UsdaClaySize;

    private Span<CurvePoint> Points => _points.AsSpan(0, Count);

    /// <summary>A point of the curve, counted from the coarsest.</summary>
    public (double Size, double Passing) this[int index] => (Points[index].Size, Points[index].Amount);

    /// <summary>The percentage that passes a size in mm.</summary>
    public CurveReading PassingAt(double size)
    {
        if (_fault != Fault.None)
            return Unreadable;
        if (Count == 0 || !(size > 0))
            return default;

        var wanted = CurvePoint.NanometresOf(size);
        var index = 0;
        while (index < Count && _points[index].Nanometres > wanted)
            index++;

        if (index == Count)
            return _points[index - 1].Steps == 0 ? AtPoint(index - 1, 0) : default;
        var fine = _points[index];
        if (fine.Nanometres == wanted)
            return AtPoint(index, fine.Amount);
        if (fine.Steps == CurvePoint.StepsOf(100))
            return AtPoint(index, 100);
        if (index == 0)
            return default;

        var coarse = _points[index - 1];
        if (coarse.Risen || fine.Risen)
            return CurveReading.Invalid;
        if (coarse.Steps == fine.Steps)
            return new(fine.Amount, _curveWarnings | CurveWarnings.Interpolated);
        if (!AreClose(coarse, fine))
            return default;

        var share = Math.Log(wanted / fine.Nanometres) / Math.Log(coarse.Nanometres / fine.Nanometres);
        return new(fine.Amount + (share * (coarse.Amount - fine.Amount)), _curveWarnings | CurveWarnings.Interpolated);
    }

    /// <summary>The smallest size in mm that a percentage passes: 50 gives D50.</summary>
    public CurveReading SizeAt(double percent)
    {
        if (_fault != Fault.None)
            return Unreadable;

        var wanted = CurvePoint.StepsOf(percent);
        if (RisesThrough(wanted))
            return CurveReading.Invalid;

        var index = Count - 1;
        while (index >= 0 && !(_points[index].Steps >= wanted))
            index--;

        if (index < 0)
            return default;
        if (_points[index].Steps == wanted)
            return AtPoint(index, _points[index].Size);
        if (index < Count - 1)
            return SizeOnSegment(index, percent, CurveWarnings.Interpolated);

        var extends = percent == 10 && index > 0 && _points[index].Steps <= CurvePoint.StepsOf(ExtrapolationLimit);
        return extends ? SizeOnSegment(index - 1, percent, CurveWarnings.D10Extrapolated) : default;
    }

    private static bool AreClose(CurvePoint coarse, CurvePoint fine) => coarse.Nanometres <= WidestGap * fine.Nanometres;

    // Either end of a rise may be the wrong one, so neither is believed.
    private CurveReading AtPoint(int index, double value) =>
        _points[index].Risen || (index + 1 < Count && _points[index + 1].Risen)
            ? CurveReading.Invalid
            : new(value, _curveWarnings);

    private CurveReading SizeOnSegment(int index, double percent, CurveWarnings how)
    {
        CurvePoint coarse = _points[index], fine = _points[index + 1];
        if (coarse.Risen || fine.Risen)
            return CurveReading.Invalid;
        if (coarse.Steps == fine.Steps || !AreClose(coarse, fine))
            return default;

        var share = (percent - fine.Amount) / (coarse.Amount - fine.Amount);
        return new(fine.Size * Math.Pow(coarse.Nanometres / fine.Nanometres, share), _curveWarnings | how);
    }

    /// <summary>Whether the curve climbs back through a percentage, which then has more than one size.</summary>
    private bool RisesThrough(double steps)
    {
        for (var i = 1; i < Count; i++)
        {
            if (_points[i].Risen && _points[i - 1].Steps <= steps && steps <= _points[i].Steps)
                return true;
        }

        return false;
    }

    private CurveReading Between(double coarseSize, double fineSize)
    {
        var coarse = double.IsInfinity(coarseSize) ? new(100, CurveWarnings.None) : PassingAt(coarseSize);
        var fine = PassingAt(fineSize);
        return CurveReading.From(coarse.Value - fine.Value, coarse, fine);
    }
}
