using SoilGen.Compiler.Drawing;
using SoilGen.Data.Headers;
using SoilGen.Data.Pipeline;

namespace SoilGen.Reports.Samples;

/// <summary>A sample's curve, as sizes in mm against percent passing from the coarsest, and its figures or NaN.</summary>
internal sealed record Grading(IReadOnlyList<Point> Points, double D10, double D30, double D60, double Cu, double Cc)
{
    /// <summary>The sizes in mm between which a curve is drawn.</summary>
    public const double Coarsest = 100, Finest = 0.0001;

    public IEnumerable<Point> DValues => ((Point[])[new(D10, 10), new(D30, 30), new(D60, 60)]).Where(point => point.X > 0);
}

/// <summary>Reads the curves of a batch. Where a table has none, its sieves and D-values stand in.</summary>
/// <param name="batch">The rows.</param>
/// <param name="top">The size in mm that the material is under.</param>
internal sealed class BatchCurves(ClassifiedBatch batch, double top)
{
    private readonly List<Point> _points = [];

    /// <summary>The inputs of all the systems that run, each once, with their values.</summary>
    private readonly List<(SpecInput Input, InputColumn Values)> _inputs =
    [
        .. batch.Systems.SelectMany(run => run.Inputs.Sources.Inputs.Zip(run.Inputs.Columns.ToArray()))
            .Where(input => input.First.IsGiven || input.First.FromPoints).Select(input => (input.First.Spec, input.Second))
            .DistinctBy(input => input.Spec.Field ?? input.Spec.Name),
    ];

    /// <summary>A row's points; none if it has only one. The list is filled again by the next call.</summary>
    public List<Point> PointsOf(int row)
    {
        _points.Clear();
        foreach (var point in batch.CurveOf(row) is { } curve ? curve.Under(top).Points : [])
            Add(point.Size, point.IsExact ? point.Amount : double.NaN);
        if (_points.Count == 0)
        {
            foreach (var (input, values) in _inputs)
            {
                if (input.IsSieve)
                    Add(input.SieveSize, values.At(row));
                else if (input.Measures?.AtPercent is { } percent)
                    Add(values.At(row), percent);
            }

            _points.Sort(static (a, b) => (b.X, b.Y).CompareTo((a.X, a.Y)));
        }
        if (_points.Count == 1)
            _points.Clear();
        return _points;
    }

    /// <summary>The sieves that a row gives, where its table has no curves.</summary>
    public SieveWorking? SievesOf(int row)
    {
        List<SieveLine> lines =
        [
            .. from input in _inputs
               let passing = input.Values.At(row)
               where input.Input.IsSieve && !double.IsNaN(passing)
               orderby input.Input.SieveSize descending
               select new SieveLine(input.Input.SieveSize, (passing, passing)),
        ];
        return lines.Count == 0 ? null : new([.. lines.Distinct()], IsByMass: false, DryMass: double.NaN);
    }

    public Grading? GradingOf(int row)
    {
        // The D-values are the classifiers' own, so that the chart cannot contradict a class.
        double? Given(string field) =>
            _inputs.FindIndex(input => input.Input.Field == field) is >= 0 and var at ? _inputs[at].Values.At(row) : null;
        double Size(string field) =>
            (Given(field) ?? batch.CurveOf(row)?.Under(top).SizeAt(Fields.PercentOf(field)).Value) is > 0 and var size
                ? size
                : double.NaN;
        double Either(double worked, string field) =>
            worked > 0 ? worked : Given(field) is > 0 and var given ? given : double.NaN;

        var (d10, d30, d60) = (Size(Fields.D10), Size(Fields.D30), Size(Fields.D60));
        var (cu, cc) = (Either(d60 / d10, Fields.Cu), Either(d30 * d30 / (d10 * d60), Fields.Cc));
        return PointsOf(row).Count == 0 ? null : new([.. _points], d10, d30, d60, cu, cc);
    }

    private void Add(double size, double passing)
    {
        if (size is >= Grading.Finest and <= Grading.Coarsest && passing is >= 0 and <= 100)
            _points.Add(new(size, passing));
    }
}
