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
    // The named readings are the inputs of the built-in specs, which alone state their sizes.
    private static readonly GradingMeasure No4 = Of(Uscs.Classifier, "passing_no4"), No10 = Of(Uscs.Classifier, "passing_no10"),
        No40 = Of(Uscs.Classifier, "passing_no40"), No200 = Of(Uscs.Classifier, "passing_no200"),
        CobbleSizes = Of(Uscs.Classifier, "cobbles"), BoulderSizes = Of(Uscs.Classifier, "boulders"),
        GravelSizes = Of(Usda.Classifier, "gravel"), SandSizes = Of(Usda.Classifier, "sand"),
        SiltSizes = Of(Usda.Classifier, "silt"), ClaySizes = Of(Usda.Classifier, "clay");

    private static readonly double Oversize = No200.OfMaterialUnder;

    private readonly Distribution _whole = new();

    /// <summary>The parts under each size that has been asked about, and then spare ones from earlier samples.</summary>
    private readonly List<Distribution> _parts = [];
    private int _partCount;

    /// <summary>The number of points, after sorting, flattening and removing what is over 75 mm.</summary>
    public int Count => Under(Oversize).Points.Length;

    /// <summary>Whether the sample held material between 75 and 300 mm.</summary>
    public bool Cobbles => Holds(CobbleSizes);

    /// <summary>Whether the sample held material over 300 mm.</summary>
    public bool Boulders => Holds(BoulderSizes);

    /// <summary>The percentage of the whole sample from 75 to 300 mm.</summary>
    public CurveReading CobblesPercent => Read(CobbleSizes);

    /// <summary>The percentage of the whole sample over 300 mm.</summary>
    public CurveReading BouldersPercent => Read(BoulderSizes);

    /// <summary>What is wrong with the curve or with a stretch of it, in words. Null if nothing is.</summary>
    public string? Problem => Under(Oversize).Problem;

    /// <summary>Percent passing 4.75 mm.</summary>
    public CurveReading PassingNo4 => Read(No4);

    /// <summary>Percent passing 2 mm.</summary>
    public CurveReading PassingNo10 => Read(No10);

    /// <summary>Percent passing 0.425 mm.</summary>
    public CurveReading PassingNo40 => Read(No40);

    /// <summary>Percent passing 0.075 mm.</summary>
    public CurveReading PassingNo200 => Read(No200);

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
    public CurveReading Gravel => CurveReading.Difference(new(100, CurveWarnings.None), PassingNo4);

    /// <summary>ASTM sand: percent from 4.75 to 0.075 mm.</summary>
    public CurveReading Sand => CurveReading.Difference(PassingNo4, PassingNo200);

    /// <summary>ASTM fines: percent under 0.075 mm.</summary>
    public CurveReading Fines => PassingNo200;

    /// <summary>USDA gravel: percent from 75 to 2 mm. The four USDA fractions need a curve that reaches 0.002 mm.</summary>
    public CurveReading UsdaGravel => ReachesClay ? Read(GravelSizes) : default;

    /// <summary>USDA sand: percent from 2 to 0.05 mm.</summary>
    public CurveReading UsdaSand => ReachesClay ? Read(SandSizes) : default;

    /// <summary>USDA silt: percent from 0.05 to 0.002 mm.</summary>
    public CurveReading UsdaSilt => ReachesClay ? Read(SiltSizes) : default;

    /// <summary>USDA clay: percent under 0.002 mm.</summary>
    public CurveReading UsdaClay => ReachesClay ? Read(ClaySizes) : default;

    private bool ReachesClay => Under(Oversize).Points is [.., var finest] && finest.Size <= ClaySizes.Coarsest;

    /// <summary>A point of the curve, counted from the coarsest.</summary>
    public (double Size, double Passing) this[int index] =>
        (Under(Oversize).Points[index].Size, Under(Oversize).Points[index].Amount);

    /// <summary>The percentage that passes a size in mm.</summary>
    public CurveReading PassingAt(double size) => Under(Oversize).PassingAt(size, Oversize);

    /// <summary>The smallest size in mm that a percentage passes: 50 gives D50.</summary>
    public CurveReading SizeAt(double percent) => Under(Oversize).SizeAt(percent);

    /// <summary>The share or the size that an input of a spec measures.</summary>
    public CurveReading Read(GradingMeasure measure)
    {
        ArgumentNullException.ThrowIfNull(measure);
        var material = Under(measure.OfMaterialUnder);
        if (measure.AtPercent is { } percent)
            return material.SizeAt(percent);
        var coarse = double.IsInfinity(measure.Coarsest)
            ? new(100, CurveWarnings.None)
            : material.PassingAt(measure.Coarsest, Oversize);
        return measure.Finest > 0 ? CurveReading.Difference(coarse, material.PassingAt(measure.Finest, Oversize)) : coarse;
    }

    /// <summary>
    /// Whether there is material between two sizes. What may lie on either side of the upper one is put below it.
    /// </summary>
    internal bool Holds(GradingMeasure measure)
    {
        double MostPassing(double size) => size == 0 ? 0
            : Under(measure.OfMaterialUnder).PassingAt(size, Oversize).High is >= 0 and var most ? most
            : 100;
        return !_whole.IsEmpty
            && CurvePoint.StepsOf(MostPassing(measure.Coarsest)) > CurvePoint.StepsOf(MostPassing(measure.Finest));
    }

    /// <summary>The material under a size in mm; the whole sample if that is infinite.</summary>
    internal Distribution Under(double size)
    {
        if (double.IsInfinity(size))
            return _whole;
        for (var i = 0; i < _partCount; i++)
        {
            if (_parts[i].Top == size)
                return _parts[i];
        }

        if (_partCount == _parts.Count)
            _parts.Add(new());
        var part = _parts[_partCount++];
        part.Interpolates = _whole.Interpolates;
        part.TakeUnder(_whole, size);
        return part;
    }

    private static GradingMeasure Of(IClassifier system, string input) =>
        system.Inputs.First(field => field.Name == input).Measures!;
}
