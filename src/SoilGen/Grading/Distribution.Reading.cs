namespace SoilGen;

internal sealed partial class Distribution
{
    /// <summary>The greatest ratio of two sizes that a line is drawn between, or extended by.</summary>
    private const double WidestGap = 6;

    /// <summary>The one percentage whose size is extrapolated, and the most that the finest point may then pass.</summary>
    private const double ExtrapolatedPercent = 10, ExtrapolationLimit = 12;

    /// <summary>Whether to draw lines between points. If not, what lies between them is only bounded.</summary>
    public bool Interpolates { get; set; } = true;

    /// <summary>The percentage that passes a size in mm.</summary>
    /// <param name="size">The size.</param>
    /// <param name="oversize">A size in mm from which a curve that stops short of it is taken to hold nothing.</param>
    public CurveReading PassingAt(double size, double oversize)
    {
        var reading = Measured(size);
        if (!reading.IsRange)
            return reading;
        var coarsest = Math.Max(_points.Count > 0 ? _points[0].Size : 0, _bounds.Count > 0 ? _bounds[0].Size : 0);
        return size >= Top || (size >= oversize && size > coarsest) ? new(100, _warnings) : reading;
    }

    /// <summary>The smallest size in mm that a percentage passes.</summary>
    public CurveReading SizeAt(double percent)
    {
        if (Fault.Exists)
            return Fault.Reading;
        var wanted = CurvePoint.StepsOf(percent);
        var last = _standingSieve >= 0 && wanted >= _points[_standingSieve].Steps ? _standingSieve : _points.Count - 1;
        if (RisesThrough(wanted, last))
            return CurveReading.Invalid;
        if (IsEmpty || double.IsNaN(percent))
            return default;

        var index = last;
        while (index >= 0 && _points[index].Steps < wanted)
            index--;
        var (coarse, fine) = (index >= 0 ? _points[index] : default, index < last ? _points[index + 1] : default);
        if (coarse.Steps == wanted && index >= 0 && !HasBoundThatMayReach(wanted, fine, coarse))
            return AtPoint(index, coarse.Size);
        var reading = index < 0 ? default
            : index < last ? SizeOnSegment(index, percent, CurveWarnings.Interpolated)
            : Extrapolated(index, percent);
        return reading.HasValue || reading.IsInvalid ? reading : SizesAround(wanted, fine.Size, index >= 0 ? coarse.Size : Top);
    }

    /// <summary>The percentage that passes a size in mm, by the points alone.</summary>
    private CurveReading Measured(double size)
    {
        if (Fault.Exists)
            return Fault.Reading;
        if (IsEmpty || !(size > 0))
            return default;

        var wanted = CurvePoint.NanometresOf(size);
        var index = FirstAtOrUnder(wanted);
        if (index == _points.Count)
            return index > 0 && _points[^1].Steps == 0 ? AtPoint(index - 1, 0) : Bounded(wanted);

        var fine = _points[index];
        if (fine.Nanometres == wanted)
            return AtPoint(index, fine.Amount);
        if (!CurvePoint.IsUnder100(fine.Amount))
            return AtPoint(index, 100);
        if (index == 0)
            return Bounded(wanted);

        var coarse = _points[index - 1];
        if (coarse.Risen || fine.Risen)
            return CurveReading.Invalid;
        if (coarse.Steps == fine.Steps)
            return new(fine.Amount, _warnings | CurveWarnings.Interpolated);
        if (!HasLine(coarse, fine))
            return Bounded(wanted);
        var share = Math.Log(wanted / fine.Nanometres) / Math.Log(coarse.Nanometres / fine.Nanometres);
        return new(fine.Amount + (share * (coarse.Amount - fine.Amount)), _warnings | CurveWarnings.Interpolated);
    }

    private int FirstAtOrUnder(double nanometres)
    {
        var index = 0;
        while (index < _points.Count && _points[index].Nanometres > nanometres)
            index++;
        return index;
    }

    private CurveReading Bounded(double nanometres) =>
        Limits(nanometres) is var (low, high) && low < high ? CurveReading.Between(low, high) : new(high, _warnings);

    /// <summary>
    /// At least what a finer point passes, and at most what a coarser one does. The ends of a rise say nothing.
    /// </summary>
    private (double Low, double High) Limits(double nanometres)
    {
        var (low, high) = (0.0, 100.0);
        for (var i = 0; i < _points.Count + _bounds.Count; i++)
        {
            if (i < _points.Count && IsEndOfRise(i))
                continue;
            var point = i < _points.Count ? _points[i] : _bounds[i - _points.Count];
            low = point.Nanometres <= nanometres ? Math.Max(low, point.Amount) : low;
            high = point.Nanometres >= nanometres ? Math.Min(high, point.Most) : high;
        }
        return (low, high);
    }

    private CurveReading SizesAround(double steps, double low, double high)
    {
        foreach (var bound in _bounds)
        {
            low = CurvePoint.StepsOf(bound.Most) < steps ? Math.Max(low, bound.Size) : low;
            high = bound.Steps >= steps ? Math.Min(high, bound.Size) : high;
        }
        return low < high ? CurveReading.Between(low, high) : default;
    }

    /// <summary>A point that is known only as a range would bend the line, by an amount that is not known.</summary>
    private bool HasLine(CurvePoint coarse, CurvePoint fine) =>
        Interpolates && coarse.Nanometres <= WidestGap * fine.Nanometres && !HasBoundThatMayReach(0, fine, coarse);

    private bool HasBoundThatMayReach(double steps, CurvePoint fine, CurvePoint coarse)
    {
        foreach (var bound in _bounds)
        {
            if (bound.Nanometres > fine.Nanometres && bound.Nanometres < coarse.Nanometres
                && CurvePoint.StepsOf(bound.Most) >= steps)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Whether a range lies between the points on either side of a size.</summary>
    private bool HasBoundNear(double nanometres) => FirstAtOrUnder(nanometres) is var index && HasBoundThatMayReach(
        0, index < _points.Count ? _points[index] : default, index > 0 ? _points[index - 1] : new(double.MaxValue, 100, 100));

    // Either end of a rise may be the wrong one, so neither is believed.
    private bool IsEndOfRise(int index) =>
        _points[index].Risen || (index != _standingSieve && index + 1 < _points.Count && _points[index + 1].Risen);

    private CurveReading AtPoint(int index, double value) => IsEndOfRise(index) ? CurveReading.Invalid : new(value, _warnings);

    private CurveReading Extrapolated(int last, double percent)
    {
        var finest = _points[last];
        if (percent != ExtrapolatedPercent || last == 0 || finest.Steps > CurvePoint.StepsOf(ExtrapolationLimit)
            || HasBoundThatMayReach(0, default, finest))
        {
            return default;
        }
        var reading = SizeOnSegment(last - 1, percent, CurveWarnings.D10Extrapolated);
        return CurvePoint.NanometresOf(reading.Value * WidestGap) < finest.Nanometres ? default : reading;
    }

    private CurveReading SizeOnSegment(int index, double percent, CurveWarnings how)
    {
        CurvePoint coarse = _points[index], fine = _points[index + 1];
        if (coarse.Risen || fine.Risen)
            return CurveReading.Invalid;
        if (coarse.Steps == fine.Steps || !HasLine(coarse, fine))
            return default;
        var share = (percent - fine.Amount) / (coarse.Amount - fine.Amount);
        return new(fine.Size * Math.Pow(coarse.Nanometres / fine.Nanometres, share), _warnings | how);
    }

    /// <summary>Whether the curve climbs back through a percentage, which then has more than one size.</summary>
    private bool RisesThrough(double steps, int last)
    {
        for (var i = 1; i <= last; i++)
        {
            if (_points[i].Risen && _points[i - 1].Steps <= steps && steps <= _points[i].Steps)
                return true;
        }
        return false;
    }
}
