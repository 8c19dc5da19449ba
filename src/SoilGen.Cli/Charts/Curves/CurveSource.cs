using SoilGen.Compiler.Drawing;
using SoilGen.Data.Mapping;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Charts.Curves;

/// <summary>A sample's curve, as sizes in mm against percent passing from the coarsest, and its figures or NaN.</summary>
internal sealed record Grading(IReadOnlyList<Point> Points, double D10, double D30, double D60, double Cu, double Cc)
{
    public IEnumerable<Point> DValues => ((Point[])[new(D10, 10), new(D30, 30), new(D60, 60)]).Where(point => point.X > 0);
}

/// <summary>Reads the curves of a batch. Where a table has none, its standard sieves and D-values stand in.</summary>
internal sealed class CurveSource(ClassifiedBatch batch, ColumnMap map)
{
    private readonly List<Point> _points = [];
    private readonly (MappedField? Field, double Size)[] _sieves =
        [.. SieveScale.Marks.Select(mark => (Fields.OfSieve(mark.Size) is { } field ? map.Find(field) : null, mark.Size))];

    private readonly (MappedField? Field, double Percent)[] _sizes =
        [(map.Find(Fields.D10), 10), (map.Find(Fields.D30), 30), (map.Find(Fields.D60), 60)];

    /// <summary>A row's points; none if it has only one. The list is filled again by the next call.</summary>
    public List<Point> PointsOf(int row)
    {
        _points.Clear();
        var curve = batch.CurveOf(row);
        for (var i = 0; i < curve?.Count; i++)
            Add(curve[i].Size, curve[i].Passing);
        if (_points.Count == 0)
        {
            foreach (var (field, size) in _sieves)
                Add(size, batch.Values.Number(field, row));
            foreach (var (field, percent) in _sizes)
                Add(batch.Values.Number(field, row), percent);
            _points.Sort(static (a, b) => (b.X, b.Y).CompareTo((a.X, a.Y)));
        }
        if (_points.Count == 1)
            _points.Clear();
        return _points;
    }

    public Grading? GradingOf(int row)
    {
        // The D-values are the classifiers' own, so that the chart cannot contradict a class.
        var isFromCurve = _sizes[0].Field is null;
        double Size(int index) => batch.Values.Number(_sizes[index].Field, row) is > 0 and var used ? used
            : isFromCurve ? batch.CurveOf(row)?.SizeAt(_sizes[index].Percent).Value ?? double.NaN
            : double.NaN;
        double Either(double worked, string field) =>
            worked > 0 ? worked : batch.Values.Number(map.Find(field), row) is > 0 and var given ? given : double.NaN;

        var (d10, d30, d60) = (Size(0), Size(1), Size(2));
        var (cu, cc) = (Either(d60 / d10, Fields.Cu), Either(d30 * d30 / (d10 * d60), Fields.Cc));
        return PointsOf(row).Count == 0 ? null : new([.. _points], d10, d30, d60, cu, cc);
    }

    private void Add(double size, double passing)
    {
        if (size is >= SieveScale.Finest and <= SieveScale.Coarsest && passing is >= 0 and <= 100)
            _points.Add(new(size, passing));
    }
}
