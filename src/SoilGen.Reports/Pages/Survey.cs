using SoilGen.Compiler.Planning;
using SoilGen.Data.Pipeline;
using SoilGen.Reports.Charts;
using SoilGen.Reports.Charts.Curves;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Pages;

/// <summary>
/// All that charts and reports need of a table, gathered in one pass and in fixed memory: counts of every row, and a choice
/// of rows in full. A short table is kept whole. Of a long one, it keeps the first rows for each reason for attention, and
/// rows at even intervals.
/// </summary>
internal sealed class Survey(ClassifyPlan plan, IReadOnlyList<Plan> systems, IReadOnlyList<Chart> charts) : IResultSink
{
    public const int MostKept = 2000;

    /// <summary>For each kind of reason, so that a flood of warnings cannot crowd out a late invalid row.</summary>
    private const int MostNamedOfAKind = 250;

    private readonly List<Sample> _spread = [], _named = [];
    private readonly int[] _namedOfKind = new int[(int)Standing.Ok];
    private readonly double _top = SizeBands.Of(plan.Systems).Top;
    private long _interval = 1;

    public ClassifyPlan Plan => plan;

    /// <summary>The compiled spec of each of the plan's systems.</summary>
    public IReadOnlyList<Plan> Systems => systems;

    /// <summary>Keeps every row, however many.</summary>
    public bool KeepsAll { get; init; }

    public IReadOnlyList<Chart> Charts => charts;

    public KeptColumns Columns { get; } = new(plan);

    public Attention Attention { get; } = new(plan, systems);

    /// <summary>For each system, the count of rows in each of its classes.</summary>
    public IReadOnlyList<long[]> Classes { get; } = [.. plan.Systems.Select(system => new long[system.Outputs[0].Labels.Count])];

    public long Rows { get; private set; }

    /// <summary>
    /// The rows kept, those most worth listing first. However it is cut short, the rest are still evenly spread.
    /// </summary>
    public IReadOnlyList<Sample> Samples { get; private set; } = [];

    /// <summary>Every row in order, if all were kept.</summary>
    public IReadOnlyList<Sample>? Whole => _interval == 1 ? _spread : null;

    public void Begin(ClassifyPlan plan)
    {
    }

    public void Prepare(ClassifiedBatch batch)
    {
        foreach (var chart in charts)
            chart.Count(batch);
    }

    public void Write(ClassifiedBatch batch)
    {
        for (var row = 0; row < batch.Count; row++)
        {
            for (var system = 0; system < Classes.Count; system++)
            {
                if (batch.Systems[system].Results[row].ClassIndex is >= 0 and var index)
                    Classes[system][index]++;
            }
            var isSpread = Rows++ % _interval == 0;
            var isNamed = Attention.Add(batch, row, Rows) is { } place and <= ReasonTally.MostNamed && (HasRoom() || place == 1);
            if (isSpread || isNamed)
                Keep(batch, row, isSpread, isNamed);
        }
    }

    public void Complete()
    {
        var evenly = _spread.OrderByDescending(sample => long.TrailingZeroCount(sample.Number - 1));
        Samples = [.. _named.OrderBy(sample => sample.Standing).Union(evenly).Take(KeepsAll ? int.MaxValue : MostKept)];
        Columns.Name(Samples);
    }

    private bool HasRoom() => _namedOfKind[(int)Attention.Reasons.Min(reason => reason.Standing)]++ < MostNamedOfAKind;

    private void Keep(ClassifiedBatch batch, int row, bool isSpread, bool isNamed)
    {
        var sample = new Sample(batch, row, Rows, Columns.Indexes, _top)
        {
            Reasons = [.. Attention.Reasons.OrderBy(reason => reason.Standing)],
        };
        if (isNamed)
            _named.Add(sample);
        if (isSpread)
            _spread.Add(sample);
        if (_spread.Count <= MostKept || KeepsAll)
            return;
        _interval *= 2;
        _spread.RemoveAll(kept => (kept.Number - 1) % _interval != 0);
    }
}
