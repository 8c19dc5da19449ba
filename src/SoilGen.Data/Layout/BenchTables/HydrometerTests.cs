using SoilGen.Data.Headers;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Layout.BenchTables;

/// <summary>Works out each sample's hydrometer points. A faulty reading is left out, and the others stand.</summary>
internal sealed class HydrometerTests : IBenchTest
{
    private const int MostNamed = 3;

    /// <summary>What has no safe default.</summary>
    private static readonly Bench[] Needed =
        [Bench.Gravity, Bench.Correction, Bench.Temperature, Bench.HydrometerMass, Bench.SplitPassing];

    private readonly BenchRows _rows;
    private readonly double _minutesPerUnit;
    private readonly CurveList _points = new(Measure.Passing);
    private readonly List<string[]> _notes = [];

    /// <summary>All are worked out at once, because the systems are chosen by the sizes that are reached.</summary>
    public HydrometerTests(BenchRows rows)
    {
        (_rows, _minutesPerUnit) = (rows, BenchHeaders.MinutesPer(rows.NameOf(Bench.Minutes)));
        HashSet<double> sizes = [];
        for (var sample = 0; sample < rows.Samples.Count; sample++)
        {
            List<string> notes = [];
            var points = PointsOf(rows.Samples[sample], notes);
            _points.AddRow([.. points]);
            _notes.Add([.. notes]);
            sizes.UnionWith(points.Select(point => point.Size));
        }

        Curves = [new(Measure.Passing, sizes, "hydrometer readings") { IsScaleStated = true, IsSedimentation = true }];
    }

    public string RowName => "hydrometer reading";

    public IReadOnlyList<(TableColumn Column, bool IsField)> Columns => [];

    public IReadOnlyList<CurveSource> Curves { get; }

    private string TimeUnit => _minutesPerUnit switch { < 1 => "s", > 1 => "h", _ => "min" };

    public void Add(int sample, Span<Cell> cells, CellBatch batch)
    {
        batch.Curves[0].AddRow(_points[sample]);
        batch.Remarks.AddRange(_notes[sample].Select(note => new RowRemark(batch.Count - 1, note)));
    }

    private List<CurvePoint> PointsOf(ArraySegment<int> sample, List<string> notes)
    {
        var taken = sample.Where(row => _rows.Has(Bench.Reading, row)).ToList();
        if (FaultOfTest(sample, taken) is { } fault)
        {
            notes.Add("no hydrometer points: " + fault);
            return [];
        }

        var (points, faults) = (new List<CurvePoint>(), new List<(string Time, string Problem)>());
        foreach (var row in taken)
        {
            var (point, problem) = PointOf(row, sample);
            var time = $"{Quoted.Text(_rows.Own(Bench.Minutes, row).ToString())} {TimeUnit}";
            if (problem is not null)
                faults.Add((time, problem));
            else
                points.Add(CurvePoint.At(point.Size, point.Passing, point.Passing));
            if (problem is null && point.Warnings != ReductionWarnings.None && notes.Count == 0)
                notes.Add($"the hydrometer reading at {time} is just outside 0 to 100 %, and is taken as the nearer");
        }

        if (points.Count == 0)
            notes.Add("no hydrometer points: " + faults[0].Problem);
        foreach (var (time, problem) in faults.Take(points.Count > 0 ? MostNamed : 0))
            notes.Add($"left out the hydrometer reading at {time}: {problem}");
        if (points.Count > 0 && faults.Count > MostNamed)
            notes.Add($"left out {Quoted.Count(faults.Count - MostNamed, "more hydrometer reading")}");
        return points;
    }

    private string? FaultOfTest(ArraySegment<int> sample, List<int> taken)
    {
        if (taken.Count == 0)
            return "there are no readings";
        var lacking = Array.FindAll(Needed, reading => taken.TrueForAll(row => _rows.Shared(reading, row, sample).IsBlank));
        if (lacking.Length > 0)
            return $"the test needs {string.Join(", ", lacking.Select(reading => reading.Key()))}, in a column or by --set";

        string? ignored = null;
        if (_rows.Number(Bench.SplitPassing, _rows.Shared(Bench.SplitPassing, taken[0], sample), ref ignored) is > 0 and <= 1)
            return $"{Quoted.Text(_rows.NameOf(Bench.SplitPassing))} looks like a fraction from 0 to 1, not a percentage";
        var times = taken.Select(row => _rows.Number(Bench.Minutes, _rows.Own(Bench.Minutes, row), ref ignored));
        return times.CountBy(minutes => minutes).FirstOrDefault(same => same is { Key: > 0, Value: > 1 }) is { Key: > 0 } twice
            ? Invariant(
                $"there are two readings at {twice.Key} {TimeUnit}; if these are several samples, use --map sample=COLUMN")
            : null;
    }

    private (HydrometerPoint Point, string? Problem) PointOf(int row, ArraySegment<int> sample)
    {
        string? problem = null;
        double Own(Bench column) => _rows.Number(column, _rows.Own(column, row), ref problem);
        double Shared(Bench column) => _rows.Number(column, _rows.Shared(column, row, sample), ref problem);

        // A 152H reads about 1 only in clear water, so the first reading tells the two apart.
        var (named, first) = (_rows.Shared(Bench.Hydrometer, row, sample), sample.First(own => _rows.Has(Bench.Reading, own)));
        HydrometerType? type = Spellings.Normalise(named.ToString()).Replace("astm", "").Trim('h') switch
        {
            "152" => HydrometerType.H152,
            "151" => HydrometerType.H151,
            "" when HydrometerTest.IsOnScaleOf151H(_rows.Number(Bench.Reading, _rows.Own(Bench.Reading, first), ref problem)) =>
                HydrometerType.H151,
            "" => HydrometerType.H152,
            _ => null,
        };
        if (type is null)
            return (default, Quoted.CellIsNot(_rows.NameOf(Bench.Hydrometer), named, "151H or 152H"));

        var meniscus = Shared(Bench.Meniscus) is var given && double.IsNaN(given) ? 0 : given;
        var test = new HydrometerTest(
            type.Value, Shared(Bench.Gravity), Shared(Bench.HydrometerMass), Shared(Bench.SplitPassing), meniscus);
        var point = test.PointAt(
            Own(Bench.Minutes) * _minutesPerUnit, Own(Bench.Reading), Shared(Bench.Correction), Shared(Bench.Temperature));
        return (point, problem ?? point.Problem);
    }
}
