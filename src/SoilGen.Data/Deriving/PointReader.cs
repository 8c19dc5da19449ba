using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;
using SoilGen.Ranges;

namespace SoilGen.Data.Deriving;

/// <summary>Fills the inputs that a row does not give from its fractions and its curve, or bounds them.</summary>
internal sealed class PointReader
{
    private readonly SystemSources _sources;
    private readonly Measurements _measured;
    private readonly CurveInputs _reader;
    private readonly Bound[] _read;
    private readonly int[] _onCurve, _fromFractions;

    /// <summary>For each column of a wide curve, what its size is to the system.</summary>
    private readonly Sieve[] _sieves;

    /// <summary>The size in mm that the system's material is under.</summary>
    private readonly double _top;

    private readonly GradingCurve _ofFractions = new();
    private readonly List<CurvePoint> _fractionPoints = [];

    public PointReader(SystemSources sources, Measurements measured, MeasurementPlan plan)
    {
        (_sources, _measured, _read) = (sources, measured, new Bound[sources.Inputs.Length]);
        var inputs = sources.Inputs;
        _reader =
            new([.. inputs.Select(input => input.FromPoints ? input.Spec.Input : input.Spec.Input with { Measures = null })]);
        _onCurve = [.. Enumerable.Range(0, inputs.Length).Where(i => inputs[i].IsOnCurve)];
        _fromFractions = [.. Enumerable.Range(0, inputs.Length).Where(i => inputs[i].FromFractions)];
        _top = inputs.Where(input => input.FromPoints).Min(input => input.Spec.Measures?.OfMaterialUnder)
            ?? double.PositiveInfinity;

        var own = inputs.Select(input => input.Spec.SieveSize).ToHashSet();
        _sieves = Array.ConvertAll(plan.Curve?.Points ?? [], column => own.Contains(column.SizeMm) ? Sieve.Own
            : TableGrading.IsReportedAlone(column.SizeMm, own) ? Sieve.Standard
            : Sieve.Other);
    }

    private enum Sieve { Own, Standard, Other }

    /// <summary>What a row's points are to the system.</summary>
    private enum Reading
    {
        Nothing,
        Bounds,

        /// <summary>A curve, beside which the system's own sieves stay as they were given.</summary>
        Beside,

        Curve,
    }

    /// <param name="row">The row.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="bounds">Receives what is known of those that stay missing.</param>
    /// <param name="first">Where the row's bounds begin.</param>
    public CurveWarnings Fill(int row, Span<double> values, List<Bound> bounds, int first)
    {
        if (_sources.Fractions is { } fractions)
        {
            if (fractions.Read(_measured, row, out var points) is { } fault)
            {
                AddFault(new(row, fault, Spoils.Nothing, fractions.Suspects) { IsOfFractions = true });
            }
            else
            {
                TakeFractions(row, points, fractions.Sizes, values, bounds, first);
            }
        }

        var reading = _sources.Points is PointSource.Curve or PointSource.Sieves ? ReadingOf(row) : Reading.Nothing;
        if (reading == Reading.Nothing)
            return CurveWarnings.None;
        foreach (var input in reading == Reading.Curve ? _onCurve : [])
        {
            // The cell is a point of the curve, and is read back from it once that is flattened and rescaled.
            if (_measured.Range(_sources.Inputs[input].Column, row).Low is not double.NaN)
                values[input] = double.NaN;
            if (IndexOf(input, bounds, first) is >= 0 and var stated)
                bounds.RemoveAt(stated);
        }

        var curve = _measured.Curves!.Load(row, interpolates: reading != Reading.Bounds);
        var warnings = Read(curve, _measured.DamageOf(row), values, bounds, first);
        if (reading != Reading.Bounds || bounds.FindIndex(first, bound => bound.Kind == BoundKind.Spoiled) >= 0)
        {
            if (curve.Under(_top).Problem is { } problem && _measured.DamageOf(row) < Spoils.Curve)
                AddFault(new(row, problem, Spoils.Point));
        }

        return warnings;
    }

    private static int IndexOf(int input, List<Bound> bounds, int first)
    {
        var index = bounds.Count - 1;
        while (index >= first && bounds[index].Input != input)
            index--;
        return index < first ? -1 : index;
    }

    /// <summary>Systems go through the rows together, so another may just have found the same.</summary>
    private void AddFault(Fault fault)
    {
        if (_measured.Faults is not [.., var last] || last.Row != fault.Row || last.Text != fault.Text)
            _measured.Faults.Add(fault);
    }

    private void TakeFractions(
        int row, FractionRow points, FractionSizes sizes, Span<double> values, List<Bound> bounds, int first)
    {
        foreach (var input in _fromFractions)
        {
            var (low, high) = _sources.Inputs[input].Spec.SieveSize == sizes.Fines
                ? (points.Low.Fines, points.High.Fines)
                : (points.Low.UnderGravel, points.High.UnderGravel);
            if (double.IsNaN(values[input]) && low < high)
                bounds.Add(new(input, BoundKind.Stated, low, high));
            else if (double.IsNaN(values[input]))
                values[input] = low;
        }

        if (_sources.Points != PointSource.Fractions)
            return;
        _fractionPoints.Clear();
        points.AddPoints(sizes, _fractionPoints);
        _ofFractions.Start();
        _fractionPoints.ForEach(point => _ofFractions.Add(point));
        _ofFractions.Settle(interpolates: false);
        Read(_ofFractions, _measured.DamageOf(row) == Spoils.Row ? Spoils.Row : Spoils.Nothing, values, bounds, first);
    }

    /// <summary>Only filled cells count, so that a column's name alone changes nothing.</summary>
    private Reading ReadingOf(int row)
    {
        if (_measured.Curves!.IsWholeTest(row))
            return Reading.Curve;
        var points = _measured.Curves.InColumns(row);
        bool hasStandard = false, hasOther = false, isSieved = _sources.Interpolates, rises = false;
        var lowest = double.PositiveInfinity;
        for (var i = 0; i < points.Length; i++)
        {
            if (double.IsNaN(points[i].Amount))
                continue;
            (hasStandard, hasOther) = (hasStandard || _sieves[i] == Sieve.Standard, hasOther || _sieves[i] == Sieve.Other);
            if (_sieves[i] == Sieve.Own)
            {
                (isSieved, rises, lowest) =
                    (isSieved || hasOther, rises || points[i].Amount > lowest, Math.Min(lowest, points[i].Most));
            }
        }

        // Sedimentation readings below the sieves say nothing of which sieve is wrong.
        return isSieved || (hasOther && !rises) ? Reading.Curve : hasOther ? Reading.Beside : hasStandard ? Reading.Bounds
            : Reading.Nothing;
    }

    private CurveWarnings Read(GradingCurve curve, Spoils damage, Span<double> values, List<Bound> bounds, int first)
    {
        if (damage >= Spoils.Curve)
        {
            for (var input = 0; input < values.Length; input++)
            {
                if (_sources.Inputs[input].FromPoints && double.IsNaN(values[input]) && IndexOf(input, bounds, first) < 0)
                    bounds.Add(new(input, BoundKind.Spoiled));
            }

            return CurveWarnings.None;
        }

        var warnings = _reader.Fill(curve, values, _read, out var count);

        // A range that the lab gave beats a value drawn from the curve.
        for (var stated = first; stated < bounds.Count; stated++)
            values[bounds[stated].Input] = double.NaN;
        foreach (var bound in _read.AsSpan(0, count))
        {
            if (IndexOf(bound.Input, bounds, first) < 0)
                bounds.Add(damage == Spoils.Point ? new(bound.Input, BoundKind.Spoiled) : bound);
        }

        return warnings;
    }
}
