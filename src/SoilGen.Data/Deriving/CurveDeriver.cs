using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>What is wrong with a row's curve, and the fields that could not be read because of it.</summary>
internal sealed record CurveProblem(int Row, string Text, List<MappedField> Spoiled);

/// <summary>Fills the fields that a row does not give from its grading curve.</summary>
internal sealed class CurveDeriver
{
    private readonly ColumnMap _map;
    private readonly GradingCurve _curve = new();
    private readonly (MappedField Field, Func<GradingCurve, CurveReading> Read)[] _readings;
    private readonly MappedField? _cobbles, _boulders, _cu, _cc, _totalMass;
    private readonly double[] _sizes, _amounts;
    private readonly double[][] _columns;
    private readonly ulong _readers;
    private readonly HashSet<int> _damaged = [];
    private CurveWarnings[] _warnings = [];

    public CurveDeriver(ColumnMap map)
    {
        _map = map;
        var derived = map.Fields.FindAll(field => field.FromCurve);
        _readings = [.. derived.Where(field => !field.IsObservation).Select(field => (field, ReadingOf(field.Name)))];
        _readers = derived.Aggregate(0UL, (all, field) => all | field.Readers);
        (_cobbles, _boulders, _totalMass) = (map.Find(Fields.Cobbles), map.Find(Fields.Boulders), map.Find(Fields.TotalMass));
        (_cu, _cc) = (map.Find(Fields.Cu), map.Find(Fields.Cc));
        _sizes = [.. map.CurveColumns.Select(column => column.SizeMm)];
        _amounts = new double[_sizes.Length];
        _columns = [.. _sizes.Select(_ => Array.Empty<double>())];
    }

    /// <summary>For each row, the warnings of the values that a classifier was given.</summary>
    public ReadOnlySpan<CurveWarnings> Warnings => _warnings;

    public List<CurveProblem> Problems { get; } = [];

    public void Derive(RowBatch rows, FieldValues values)
    {
        Problems.Clear();
        if (_warnings.Length < rows.Count)
            _warnings = new CurveWarnings[rows.Count * 2];
        Array.Clear(_warnings);
        var otherFaults = values.Faults.Count;
        for (var point = 0; point < _columns.Length; point++)
            values.ReadColumn(rows, _map.CurveColumns[point], _readers, ref _columns[point]);

        // One unreadable mass shifts every percentage, so nothing is read from what is left of such a curve.
        _damaged.Clear();
        for (var fault = otherFaults; fault < values.Faults.Count; fault++)
            _damaged.Add(values.Faults[fault].Row);
        foreach (var remark in rows.Remarks)
        {
            if (remark.Invalidates)
                _damaged.Add(remark.Row);
        }
        for (var row = 0; row < rows.Count; row++)
        {
            if (!_damaged.Contains(row))
                Derive(rows, values, row);
        }
    }

    /// <summary>The curve of a row of the batch last derived. The same object is loaded again by the next call.</summary>
    public GradingCurve Load(RowBatch rows, FieldValues values, int row)
    {
        for (var point = 0; point < _amounts.Length; point++)
            _amounts[point] = _columns[point][row];
        var at = rows.Curves is null ? _sizes : rows.Curves.Sizes(row);
        var amount = rows.Curves is null ? _amounts : rows.Curves.Passing(row);
        switch (rows.Curves?.Measure ?? _map.CurveMeasure)
        {
            case Measure.Passing:
                _curve.LoadPassing(at, amount);
                break;
            case var measure:
                var total = measure is Measure.PercentRetained or Measure.CumulativePercent
                    ? 100
                    : values.Number(_totalMass, row);
                _curve.LoadRetained(
                    at, amount, total, cumulative: measure is Measure.CumulativePercent or Measure.CumulativeMass);
                break;
        }
        return _curve;
    }

    private static Func<GradingCurve, CurveReading> ReadingOf(string field) => field switch
    {
        Fields.No4 => curve => curve.PassingNo4,
        Fields.No10 => curve => curve.PassingNo10,
        Fields.No40 => curve => curve.PassingNo40,
        Fields.No200 => curve => curve.PassingNo200,
        Fields.D10 => curve => curve.D10,
        Fields.D30 => curve => curve.D30,
        Fields.D60 => curve => curve.D60,
        Fields.Gravel => curve => curve.UsdaGravel,
        Fields.Sand => curve => curve.UsdaSand,
        Fields.Silt => curve => curve.UsdaSilt,
        Fields.Clay => curve => curve.UsdaClay,
        _ => throw new ArgumentOutOfRangeException(nameof(field), field, "A curve does not give this field."),
    };

    private void Derive(RowBatch rows, FieldValues values, int row)
    {
        Load(rows, values, row);
        List<MappedField>? spoiled = null;

        // Classifiers prefer D-values to Cu and Cc, so interpolated ones must not displace a Cu and Cc that were given.
        var hasCoefficients = values.Number(_cu, row) > 0 && values.Number(_cc, row) > 0;
        foreach (var (field, read) in _readings)
        {
            ref var value = ref values.Numbers(field)[row];
            var isSize = Fields.IsSize(field.Name);
            if (!(double.IsNaN(value) || (isSize && value == 0)) || (isSize && hasCoefficients))
                continue;
            var reading = read(_curve);
            value = reading.Value;
            _warnings[row] |= field.Deciders != 0 ? reading.Warnings : CurveWarnings.None;
            if (reading.IsInvalid)
                (spoiled ??= []).Add(field);
        }

        if (_cobbles is not null)
            values.Observations(_cobbles)[row] |= _curve.Cobbles;
        if (_boulders is not null)
            values.Observations(_boulders)[row] |= _curve.Boulders;
        if (_curve.Problem is { } problem)
            Problems.Add(new(row, problem, spoiled ?? []));
    }
}
