using System.Runtime.InteropServices;
using static System.FormattableString;

namespace SoilGen;

/// <summary>
/// The percentages passing of some material, from the coarsest size: a whole sample, or the part of it under a size. This
/// half puts the points in order, and the other reads them.
/// </summary>
internal sealed partial class Distribution
{
    /// <summary>The scatter of a test, in percent of the sample: a rise up to this is flattened.</summary>
    public const double Scatter = 2;

    private static readonly (double Older, double Modern)[] Openings =
    [
        .. NamedSieve.All.Where(sieve => sieve.OlderSize > 0)
            .Select(sieve => (CurvePoint.NanometresOf(sieve.OlderSize), CurvePoint.NanometresOf(sieve.Size))),
    ];

    private static readonly double[] LastSieves =
        [.. NamedSieve.All.Where(sieve => sieve.MayBeLast).Select(sieve => CurvePoint.NanometresOf(sieve.Size))];

    private readonly List<CurvePoint> _points = [];

    /// <summary>The points that are known only as ranges.</summary>
    private readonly List<CurvePoint> _bounds = [];

    private CurveWarnings _warnings;

    /// <summary>The index of the finest sieve, if sedimentation points rise above it; else -1.</summary>
    private int _standingSieve = -1;

    /// <summary>The size in mm that all of this material is under.</summary>
    public double Top { get; private set; } = double.PositiveInfinity;

    public CurveFault Fault { get; private set; }

    public Span<CurvePoint> Points => CollectionsMarshal.AsSpan(_points);

    public bool IsEmpty => _points.Count + _bounds.Count == 0;

    /// <summary>What is wrong with the curve or with a stretch of it, in words. Null if nothing is.</summary>
    public string? Problem => Fault.Text ?? DescribeRises();

    /// <summary>Gives sieves their modern sizes, and sorts the points from the coarsest.</summary>
    public static CurveFault Arrange(Span<CurvePoint> points)
    {
        foreach (var point in points)
        {
            if (point.Nanometres < 0 || double.IsInfinity(point.Nanometres))
                return new(FaultKind.Size, point.Size);
        }
        foreach (var (older, modern) in Openings)
            Rename(points, older, modern);
        points.Sort();
        return default;
    }

    /// <summary>Becomes the whole sample.</summary>
    /// <param name="points">Percentages passing, arranged. Those at size 0 are left out.</param>
    /// <param name="fault">What has been found wrong already.</param>
    public void Load(ReadOnlySpan<CurvePoint> points, CurveFault fault)
    {
        Reset(double.PositiveInfinity, CurveWarnings.None);
        Fault = fault.Exists ? fault : Flatten(points);
        if (Fault.Exists)
            Clear();
        FindStandingSieve();
    }

    /// <summary>Becomes the part of a sample that is under a size in mm.</summary>
    public void TakeUnder(Distribution whole, double top)
    {
        Reset(top, whole._warnings);
        _points.AddRange(whole._points);
        _bounds.AddRange(whole._bounds);
        Fault = whole.Fault.Exists ? whole.Fault : RemoveOversize(whole.Measured(top), CurvePoint.NanometresOf(top));
        if (Fault.Exists && Fault.Kind != FaultKind.RiseAtOversize)
            Clear();
        FindStandingSieve();
    }

    // Beside the modern sieve, the same figure is a hydrometer reading and stays as it is.
    private static void Rename(Span<CurvePoint> points, double older, double modern)
    {
        foreach (var point in points)
        {
            if (point.Nanometres == modern)
                return;
        }
        foreach (ref var point in points)
        {
            if (point.Nanometres == older)
                point.Nanometres = modern;
        }
    }

    private static void Rescale(List<CurvePoint> points, double limit, double passing)
    {
        var oversize = 0;
        while (oversize < points.Count && points[oversize].Nanometres >= limit)
            oversize++;
        points.RemoveRange(0, oversize);
        foreach (ref var point in CollectionsMarshal.AsSpan(points))
            (point.Amount, point.Most) = (100 * point.Amount / passing, 100 * point.Most / passing);
    }

    private void Reset(double top, CurveWarnings warnings)
    {
        Clear();
        (Top, _warnings, _standingSieve) = (top, warnings, -1);
    }

    private void Clear()
    {
        _points.Clear();
        _bounds.Clear();
    }

    private CurveFault Flatten(ReadOnlySpan<CurvePoint> points)
    {
        var lowest = 100.0;
        foreach (var given in points)
        {
            if (given.Nanometres == 0)
                continue;
            if (!given.IsExact)
            {
                _bounds.Add(given with { Amount = Math.Max(given.Amount, 0), Most = Math.Min(given.Most, 100) });
                continue;
            }

            var rise = given.Steps - CurvePoint.StepsOf(lowest);
            var risen = rise > CurvePoint.StepsOf(Scatter);
            if (given.Steps < 0 || (given.Steps > CurvePoint.StepsOf(100) && (risen || _points.Count == 0)))
                return new(FaultKind.Percent, given.Amount, given.Size);
            if (risen)
            {
                _points.Add(given with { Risen = true });
                continue;
            }

            _warnings |= rise > 0 ? CurveWarnings.Flattened : CurveWarnings.None;
            lowest = Math.Clamp(given.Amount, 0, lowest);
            if (_points.Count == 0 || _points[^1].Nanometres != given.Nanometres)
                _points.Add(new(given.Nanometres, lowest, lowest));
        }

        foreach (var bound in _bounds)
        {
            if (Limits(bound.Nanometres) is var (low, high) && low > high + Scatter)
                return new(FaultKind.OutsideBound, bound.Size);
        }
        return default;
    }

    private CurveFault RemoveOversize(CurveReading passing, double limit)
    {
        if (passing.HasValue && CurvePoint.IsUnder100(passing.Value))
        {
            if (CurvePoint.StepsOf(passing.Value) == 0)
                return new(FaultKind.AllOversize, Top);
            _warnings |= passing.Warnings;
            Rescale(_points, limit, passing.Value);
            Rescale(_bounds, limit, passing.Value);
            _points.Insert(0, new(limit, 100, 100));
            return default;
        }
        if (passing.HasValue || IsEmpty)
            return default;

        var (coarsest, coarsestBound) = (_points.Count > 0 ? _points[0] : default, _bounds.Count > 0 ? _bounds[0] : default);
        var isSieved = Math.Max(coarsest.Nanometres, coarsestBound.Nanometres) >= limit;
        var retains = false;
        foreach (var point in Points)
            retains |= point.Nanometres >= limit && CurvePoint.IsUnder100(point.Amount);
        if (retains || (isSieved && (HasBoundNear(limit) || CurvePoint.IsUnder100(Limits(limit).High))))
            return new(passing.IsInvalid ? FaultKind.RiseAtOversize : FaultKind.OversizeNotMeasured, Top);

        // What a fine sieve holds is seldom oversize, but what one of half the size holds may well be.
        if (2 * Math.Max(coarsest.Nanometres, coarsestBound.Nanometres) >= limit)
            _warnings |= CurveWarnings.OversizeUnknown;
        return default;
    }

    /// <summary>Sedimentation often starts above the finest sieve's result, and then the sieve is the one to believe.</summary>
    private void FindStandingSieve()
    {
        var last = _points.Count - 1;
        while (last >= 0 && _points[last].Nanometres < LastSieves[0] && !LastSieves.AsSpan().Contains(_points[last].Nanometres))
            last--;
        var stands = last >= 0 && last + 1 < _points.Count && !_points[last].Risen && _points[last + 1].Risen;
        _standingSieve = stands ? last : -1;
    }

    private string? DescribeRises()
    {
        const int MostNamed = 3;
        List<string>? rises = null;
        for (var i = 1; i < _points.Count && rises?.Count != MostNamed; i++)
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
