using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Measuring;

/// <summary>The grading curves of a batch, whether they came in columns, in rows or in a joined table.</summary>
internal sealed class RowCurves(MeasurementPlan plan, Measurements measured)
{
    /// <summary>With fewer points than this, percentages passing may well sum to 100.</summary>
    private const int ConvincingPoints = 5;

    private readonly CurveList? _wide = plan.Curve is { } curve ? new(curve.Measure) : null;
    private readonly CurveList? _witness = plan.Witness is { } witness ? new(witness.Measure) : null;
    private readonly double _statedTotal = plan.Stated.Of(Fields.TotalMass);
    private readonly GradingCurve _curve = new();
    private readonly List<CurveList> _lists = [], _sedimentation = [];
    private (int Row, bool Interpolates) _loaded;

    /// <summary>The rows in which a sieve that has no amount retained was taken not to have been used.</summary>
    public List<int> WithUnusedSieves { get; } = [];

    /// <summary>The tests as they were given, apart from hydrometer readings.</summary>
    public IReadOnlyList<CurveList> Lists => _lists;

    /// <summary>A row's points in the columns of <see cref="MeasurementPlan.Curve"/>. A blank's amount is NaN.</summary>
    public ReadOnlySpan<CurvePoint> InColumns(int row) => _wide is null ? [] : _wide[row];

    /// <summary>
    /// Whether a row has points that make a curve by themselves: amounts retained, or a test in rows of its own.
    /// </summary>
    public bool IsWholeTest(int row)
    {
        foreach (var list in _lists)
        {
            if ((list != _wide || list.Measure != Measure.Passing) && CountOf(list[row]) > 0)
                return true;
        }

        foreach (var list in _sedimentation)
        {
            if (!list[row].IsEmpty)
                return true;
        }

        return false;
    }

    public void Read(RowBatch rows)
    {
        _lists.Clear();
        _sedimentation.Clear();
        WithUnusedSieves.Clear();
        _loaded = (-1, false);
        if (_wide is not null)
        {
            _lists.Add(Transpose(plan.Curve!, _wide));
            CheckAmounts(_wide, isScaleChecked: true);
            CheckColumns(_wide);
        }

        for (var i = 0; i < rows.Curves.Count; i++)
        {
            var source = plan.Layout.Table.Reader.Curves[i];
            (source.IsSedimentation ? _sedimentation : _lists).Add(rows.Curves[i]);
            CheckAmounts(rows.Curves[i], source.IsScaleStated);
        }
    }

    /// <summary>A row's curve. The same object is loaded again by the next call.</summary>
    /// <param name="row">The row.</param>
    /// <param name="interpolates">If false, what lies between points is only bounded by them.</param>
    public GradingCurve Load(int row, bool interpolates)
    {
        if (_loaded == (row, interpolates))
            return _curve;
        _curve.Start();
        var count = 0;
        foreach (var list in _lists)
        {
            var first = count;
            foreach (var point in list[row])
                count = double.IsNaN(point.Amount) ? count : _curve.Add(point);
            if (list.Measure != Measure.Passing && WholeOf(list, row) is var (total, isKnown))
                _curve.TakeAsRetained(first, total, list.Measure.IsCumulative(), isKnown);
        }

        foreach (var point in SedimentationOf(row))
            _curve.Add(point);
        _curve.Settle(interpolates);
        _loaded = (row, interpolates);
        return _curve;
    }

    /// <summary>A row's hydrometer points, as far as they are finer than its sieves.</summary>
    public CurvePoint[] SedimentationOf(int row) => _sedimentation.Count == 0 ? [] : Finer(row, FinestSieve(row));

    /// <summary>The whole that a row's amounts are retained of. NaN is their sum, and an unreadable cell is not known.</summary>
    public (double Total, bool IsKnown) WholeOf(CurveList list, int row) => list.Measure.IsMass()
        ? (TotalOf(row), measured.OddCell(plan.TotalMass, row).Meaning == CellMeaning.Missing)
        : (100, true);

    private static int CountOf(ReadOnlySpan<CurvePoint> points)
    {
        var count = 0;
        foreach (var point in points)
            count += double.IsNaN(point.Amount) ? 0 : 1;
        return count;
    }

    /// <summary>The least and the most that the amounts come to, and the largest of them.</summary>
    private static (double Least, double Most, double Largest) Sum(ReadOnlySpan<CurvePoint> points)
    {
        var (least, most, largest) = (0.0, 0.0, 0.0);
        foreach (var point in points)
        {
            if (!double.IsNaN(point.Amount))
                (least, most, largest) = (least + point.Amount, most + point.Most, Math.Max(largest, point.Most));
        }

        return (Percentages.Snap(least), Percentages.Snap(most), largest);
    }

    private double TotalOf(int row) => measured[plan.TotalMass, row] is var own && double.IsNaN(own) ? _statedTotal : own;

    private CurvePoint[] Finer(int row, double size) =>
        [.. _sedimentation.SelectMany(list => list[row].ToArray()).Where(point => point.Size < size)];

    private double FinestSieve(int row)
    {
        var finest = double.PositiveInfinity;
        foreach (var list in _lists)
        {
            foreach (var point in list[row])
                finest = point.Size > 0 && !double.IsNaN(point.Amount) ? Math.Min(finest, point.Size) : finest;
        }

        return finest;
    }

    private CurveList Transpose(MeasuredCurve curve, CurveList list)
    {
        list.Clear();
        var points = Array.ConvertAll(curve.Points, column => CurvePoint.At(column.SizeMm, 0, 0));
        for (var row = 0; row < measured.Count; row++)
        {
            for (var i = 0; i < points.Length; i++)
            {
                var (column, amount) = (curve.Points[i], measured[curve.Points[i], row]);
                points[i] = double.IsNaN(amount)
                    ? curve.Measure.PointOf(column.SizeMm, measured.OddCell(column, row), column.Scale)
                    : new(points[i].Nanometres, amount, amount);
            }

            list.AddRow(points);
        }

        return list;
    }

    /// <summary>Each row must bear out the reading that the table's first rows were given.</summary>
    private void CheckAmounts(CurveList list, bool isScaleChecked)
    {
        for (var row = 0; (list.Measure != Measure.Passing || !isScaleChecked) && row < measured.Count; row++)
        {
            var (count, sum) = (CountOf(list[row]), Sum(list[row]));
            if (count == 0)
                continue;
            if (count < list[row].Length && list.Measure != Measure.Passing && !list.Measure.IsCumulative())
                WithUnusedSieves.Add(row);
            if (list.Measure == Measure.Shares
                && (sum.Least > 100 + Distribution.Scatter || sum.Most < 100 - Distribution.Scatter))
            {
                Spoil(row, Invariant($"the size classes sum to {sum.Least}, not to 100"));
            }
            else if (!list.Measure.IsMass() && count > 2 && sum.Largest is > 0 and <= 1
                && !IsScaleKnown(list, sum.Least, isScaleChecked))
            {
                Spoil(row, RowChecks.Complaint("the percentages", Scaling.Grading));
            }
        }
    }

    /// <summary>
    /// A clay retains under 1 % on every sieve in earnest, so small amounts retained are in doubt only if they make 1.
    /// </summary>
    private bool IsScaleKnown(CurveList list, double sum, bool isScaleChecked) => list.Measure == Measure.Passing
        ? isScaleChecked
        : list.Measure.IsCumulative() || Math.Abs(100 * sum - 100) > Distribution.Scatter || list != _wide
            || plan.Curve!.Points[^1] is not { SizeMm: 0, IsScaleStated: false };

    private void CheckColumns(CurveList wide)
    {
        var witness = _witness is null ? null : Transpose(plan.Witness!, _witness);
        var restsOnNumbers = plan.Layout.Curve!.RestsOnNumbers;
        for (var row = 0; (restsOnNumbers || witness is not null) && row < measured.Count; row++)
        {
            if (restsOnNumbers && (measured[plan.EmptyPan, row] > 0 || LooksRetained(wide[row])))
                Spoil(row, "the amounts look like what each size retains; if they are what passes, use --curve passing");
            else if (witness is not null && Disagreement(wide, witness, row) is { } text)
                Spoil(row, $"two statements of the curve disagree: {text}");
        }
    }

    private static bool LooksRetained(ReadOnlySpan<CurvePoint> points) => Sum(points) is var (least, most, largest)
        && least == most && Math.Abs(least - 100) <= Distribution.Scatter && largest < 100 - Distribution.Scatter
        && CountOf(points) >= ConvincingPoints;

    private string? Disagreement(CurveList wide, CurveList witness, int row) =>
        CurveAgreement.Disagreement(new(wide[row], TotalOf(row)), wide.Measure, new(witness[row], TotalOf(row)), witness.Measure);

    private void Spoil(int row, string text) => measured.Faults.Add(new(row, text, Spoils.Curve, plan.Curve?.Points ?? []));
}
