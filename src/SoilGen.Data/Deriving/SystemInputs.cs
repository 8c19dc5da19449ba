using System.Runtime.InteropServices;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;
using SoilGen.Ranges;

namespace SoilGen.Data.Deriving;

/// <summary>One system's inputs for a batch of rows, derived from the measurements. Its storage is reused.</summary>
internal sealed class SystemInputs
{
    private readonly Measurements _measured;
    private readonly InputColumn[] _columns;
    private readonly double[][] _numbers;
    private readonly bool[][] _observations;
    private readonly PointReader? _points;
    private readonly List<Bound> _bounds = [];

    /// <summary>The inputs whose columns have ranges in this batch.</summary>
    private readonly List<int> _ranged = [];

    /// <summary>The inputs that may change as each row is gone through, and so are copies.</summary>
    private readonly int[] _derived;

    private readonly double[] _row;
    private int[] _boundEnds = [];
    private CurveWarnings[] _warnings = [];

    public SystemInputs(SystemSources sources, Measurements measured, MeasurementPlan plan)
    {
        (Sources, _measured) = (sources, measured);
        var count = sources.Inputs.Length;
        (_columns, _numbers, _observations, _row) =
            (new InputColumn[count], new double[count][], new bool[count][], new double[count]);
        Array.Fill(_numbers, []);
        Array.Fill(_observations, []);
        _points = sources.Points != PointSource.None || sources.Fractions is not null ? new(sources, measured, plan) : null;
        _derived = [.. Enumerable.Range(0, count).Where(i => sources.Inputs[i].FromPoints || sources.Inputs[i].FromFractions)];
    }

    public SystemSources Sources { get; }

    /// <summary>The values, in the order of the system's inputs. One that is known only as a range is missing.</summary>
    public ReadOnlySpan<InputColumn> Columns => _columns;

    /// <summary>Whether any row has to be gone through by itself, by <see cref="Derive"/>.</summary>
    public bool GoesByRow => _points is not null || _ranged.Count > 0;

    public bool HasBounds => _bounds.Count > 0;

    /// <summary>
    /// For each row, the warnings of the values that the rules read from its curve; empty if there is no curve.
    /// </summary>
    public ReadOnlySpan<CurveWarnings> Warnings => _points is null ? [] : _warnings.AsSpan(0, _measured.Count);

    /// <summary>What is known of a row's inputs that have no single value.</summary>
    public ReadOnlySpan<Bound> BoundsOf(int row) =>
        HasBounds ? CollectionsMarshal.AsSpan(_bounds)[(row == 0 ? 0 : _boundEnds[row - 1]).._boundEnds[row]] : [];

    /// <summary>A value for each input, with NaN for missing and 1 for yes. It holds until the next call.</summary>
    public Span<double> ValuesOf(int row)
    {
        for (var i = 0; i < _row.Length; i++)
            _row[i] = _columns[i].At(row);
        return _row;
    }

    /// <summary>Takes the values that columns and --set give, for the batch that has just been measured.</summary>
    public void Start()
    {
        _bounds.Clear();
        _ranged.Clear();
        for (var i = 0; i < _columns.Length; i++)
        {
            var source = Sources.Inputs[i];
            _columns[i] = !source.IsGiven && !source.FromPoints && !source.FromLimits ? default
                : source.Spec.Input.IsObservation ? new(Observations(source, ref _observations[i]))
                : new(Numbers(source, ref _numbers[i]));
            if (source.Column is { } column && _measured.OddCells(column).Exists(cell => cell.Meaning.IsRange()))
                _ranged.Add(i);
        }

        if (GoesByRow && _boundEnds.Length < _measured.Count)
            (_boundEnds, _warnings) = (new int[2 * _measured.Count], new CurveWarnings[2 * _measured.Count]);
    }

    /// <summary>Adds what a row's ranges, fractions and curve say. Call it for each row in turn.</summary>
    public void Derive(int row)
    {
        var first = _bounds.Count;
        foreach (var input in _ranged)
        {
            if (_measured.Range(Sources.Inputs[input].Column, row) is var (low, high) && low < high)
                _bounds.Add(new(input, BoundKind.Stated, low, high));
        }

        if (_points is not null)
        {
            _warnings[row] = _points.Fill(row, ValuesOf(row), _bounds, first);
            foreach (var input in _derived)
            {
                if (_observations[input].Length > 0)
                    _observations[input][row] = _row[input] > 0;
                else
                    _numbers[input][row] = _row[input];
            }
        }

        _boundEnds[row] = _bounds.Count;
    }

    private Memory<T> Room<T>(ref T[] storage)
    {
        if (storage.Length < _measured.Count)
            storage = new T[_measured.Count + (_measured.Count / 4)];
        return storage.AsMemory(0, _measured.Count);
    }

    private Memory<double> Numbers(InputSource source, ref double[] storage)
    {
        if (source is { Column: { } own, Constant: double.NaN, OtherShares: null, FromPoints: false })
            return _measured[own];

        var room = Room(ref storage);
        var values = room.Span;
        if (source.Column is null)
            values.Fill(double.NaN);
        else
            _measured[source.Column].CopyTo(room);
        for (var row = 0; (source.OtherShares is not null || !double.IsNaN(source.Constant)) && row < values.Length; row++)
        {
            if (!double.IsNaN(values[row]) || !_measured.OddCell(source.Column, row).Meaning.IsEmpty())
                continue;
            values[row] = source.OtherShares is var (first, second)
                ? FractionRules.OfFineEarth<Percentages, double, bool>(
                    default, source.Constant, _measured[first, row], _measured[second, row])
                : source.Constant;
        }

        return room;
    }

    private Memory<bool> Observations(InputSource source, ref bool[] storage)
    {
        var room = Room(ref storage);
        var values = room.Span;
        values.Fill(source.Constant == 1);
        for (var row = 0; (source.Column ?? source.Amount) is not null && row < values.Length; row++)
        {
            var (said, amount) = (_measured[source.Column, row], _measured.Range(source.Amount, row).Low);
            values[row] = said == 1 || amount > 0 || (values[row] && double.IsNaN(said) && amount != 0);
        }

        var nonplastic = source.FromLimits ? _measured.Nonplastic : [];
        for (var row = 0; row < nonplastic.Length; row++)
            values[row] |= nonplastic[row];
        return room;
    }
}
