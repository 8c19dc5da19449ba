namespace SoilGen;

public sealed partial class GradingCurve
{
    /// <summary>The scatter of a test, in percent of the sample: a rise up to this is flattened.</summary>
    private const double Scatter = 2;

    /// <summary>Pairs of an opening as older sheets print it, and the same sieve today.</summary>
    private static readonly (double Older, double Modern)[] Openings =
        [(304.8, BoulderSize), (76.2, CobbleSize), (4.76, No4), (0.42, No40), (0.088, 0.09), (0.074, No200)];

    /// <summary>Replaces the curve with one given as percentages passing.</summary>
    /// <param name="sizes">Sieve or hydrometer sizes in mm, in any order.</param>
    /// <param name="passing">The percentage that passes each. A point with NaN in either list is left out.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public void LoadPassing(ReadOnlySpan<double> sizes, ReadOnlySpan<double> passing)
    {
        if (Collect(sizes, passing, out _))
            Settle();
    }

    /// <summary>Replaces the curve with one given as masses retained.</summary>
    /// <param name="sizes">Sieve openings in mm, in any order. The pan is size 0.</param>
    /// <param name="retained">The mass on each, in any one unit. A sieve with NaN in either list is left out.</param>
    /// <param name="total">
    /// The dry mass of the sample, which counts fines lost in washing; 100 if <paramref name="retained"/> holds percentages.
    /// Without it, the total is the sum with the pan.
    /// </param>
    /// <param name="cumulative">True if each mass includes those on coarser sieves.</param>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public void LoadRetained(
        ReadOnlySpan<double> sizes, ReadOnlySpan<double> retained, double total = double.NaN, bool cumulative = false)
    {
        if (Collect(sizes, retained, out var pan) && Count > 0 && MassesToPassing(pan, total, cumulative))
            Settle();
    }

    private bool Collect(ReadOnlySpan<double> sizes, ReadOnlySpan<double> amounts, out double pan)
    {
        if (sizes.Length != amounts.Length)
            throw new ArgumentException($"There are {sizes.Length} sizes but {amounts.Length} values.", nameof(sizes));
        if (_points.Length <= sizes.Length)
            _points = new CurvePoint[2 * sizes.Length];

        (Count, Cobbles, Boulders, _curveWarnings, _fault, pan) = (0, false, false, CurveWarnings.None, Fault.None, double.NaN);
        for (var i = 0; i < sizes.Length; i++)
        {
            if (double.IsNaN(sizes[i]) || double.IsNaN(amounts[i]))
                continue;

            var nanometres = CurvePoint.NanometresOf(sizes[i]);
            if (nanometres < 0 || double.IsInfinity(nanometres))
                return Fail(Fault.Size, sizes[i]);
            if (nanometres == 0)
                pan = double.IsNaN(pan) ? amounts[i] : pan + amounts[i];
            else
                _points[Count++] = new(nanometres, amounts[i]);
        }

        foreach (var (older, modern) in Openings)
            Rename(CurvePoint.NanometresOf(older), CurvePoint.NanometresOf(modern));
        Points.Sort();
        return true;
    }

    // Beside the modern sieve, the same figure is a hydrometer reading and stays as it is.
    private void Rename(double older, double modern)
    {
        foreach (var point in Points)
        {
            if (point.Nanometres == modern)
                return;
        }

        foreach (ref var point in Points)
        {
            if (point.Nanometres == older)
                point.Nanometres = modern;
        }
    }

    private bool MassesToPassing(double pan, double total, bool cumulative)
    {
        var sum = 0.0;
        for (var i = 0; i < Count; i++)
        {
            ref var point = ref _points[i];
            if (point.Steps < 0 || double.IsInfinity(point.Amount))
                return Fail(Fault.Mass, point.Amount, point.Size);
            if (i > 0 && _points[i - 1].Nanometres == point.Nanometres)
                return Fail(Fault.SieveTwice, point.Size);
            point.Amount = sum = cumulative ? point.Amount : sum + point.Amount;
        }

        if (CurvePoint.StepsOf(pan) < 0 || double.IsInfinity(pan))
            return Fail(Fault.Mass, pan, 0);

        var weighed = double.IsNaN(pan) ? sum : cumulative ? pan : sum + pan;
        if (double.IsNaN(total) && double.IsNaN(pan))
            return Fail(Fault.NoTotal);
        if (double.IsNaN(total))
            total = weighed;
        if (!(total > 0) || double.IsInfinity(total))
            return Fail(Fault.Total, total);
        if (CurvePoint.StepsOf(100 * Math.Max(sum, weighed) / total) > CurvePoint.StepsOf(100 + Scatter))
            return Fail(Fault.OverTotal, Math.Max(sum, weighed), total);

        // Rounded masses may add up to a little more than the total.
        foreach (ref var point in Points)
            point.Amount = Math.Max(0, 100 * (total - point.Amount) / total);
        return true;
    }

    private void Settle()
    {
        if (Flatten())
            RemoveOversize();
    }

    private bool Flatten()
    {
        var kept = 0;
        var lowest = 100.0;
        foreach (var given in Points)
        {
            var rise = given.Steps - CurvePoint.StepsOf(lowest);
            var risen = rise > CurvePoint.StepsOf(Scatter);
            if (given.Steps < 0 || (given.Steps > CurvePoint.StepsOf(100) && (risen || kept == 0)))
                return Fail(Fault.Percent, given.Amount, given.Size);

            if (risen)
            {
                _points[kept++] = given with { Risen = true };
                continue;
            }

            if (rise > 0)
                _curveWarnings |= CurveWarnings.Flattened;
            lowest = Math.Clamp(given.Amount, 0, lowest);
            if (kept == 0 || _points[kept - 1].Nanometres != given.Nanometres)
                _points[kept++] = given with { Amount = lowest };
        }

        Count = kept;
        return true;
    }

    private void RemoveOversize()
    {
        var limit = CurvePoint.NanometresOf(CobbleSize);
        var oversize = 0;
        var retained = false;
        for (; oversize < Count && _points[oversize].Nanometres >= limit; oversize++)
        {
            retained |= _points[oversize].Steps < CurvePoint.StepsOf(100);
            Boulders |= retained && _points[oversize].Size >= BoulderSize;
        }

        var base75 = PassingAt(CobbleSize);
        if (!retained && !(CurvePoint.StepsOf(base75.Value) < CurvePoint.StepsOf(100)))
            return;

        var base300 = CurvePoint.StepsOf(PassingAt(BoulderSize).Value);
        Boulders |= base300 < CurvePoint.StepsOf(100);
        Cobbles = base300 != CurvePoint.StepsOf(base75.Value);
        if (!(CurvePoint.StepsOf(base75.Value) > 0))
        {
            Fail(base75.IsInvalid ? Fault.RiseAtCobbles : base75.HasValue ? Fault.AllOversize : Fault.NoCobbleSieve);
            return;
        }

        _curveWarnings |= base75.Warnings;
        Points[oversize..].CopyTo(_points.AsSpan(1));
        Count += 1 - oversize;
        _points[0] = new(limit, 100);
        foreach (ref var point in Points[1..])
            point.Amount = 100 * point.Amount / base75.Value;
    }
}
