using System.Runtime.InteropServices;

namespace SoilGen.Benchmarks.Engines;

internal sealed class UsdaWorkload(LabSample[] samples) : Workload("usda", samples, hasLimits: false, spare: _ => 0,
    ("sand", s => s.Sand), ("silt", s => s.Silt), ("clay", s => s.Clay))
{
    private readonly UsdaResult[] _results = new UsdaResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain(int start, int count)
    {
        var (sand, silt, clay) = (Column(0), Column(1), Column(2));
        for (var i = start; i < start + count; i++)
            _byHand[i] = HandWritten.Usda(sand[i], silt[i], clay[i])?.Length ?? 0;
    }

    public override void OneAtATime(int start, int count)
    {
        var (sand, silt, clay) = (Column(0), Column(1), Column(2));
        for (var i = start; i < start + count; i++)
            _results[i] = Usda.Classify(new() { Sand = sand[i], Silt = silt[i], Clay = clay[i] });
    }

    public override void OneAtATimeWithSpare(int start, int count)
    {
        var (sand, silt, clay) = (Column(0), Column(1), Column(2));
        for (var i = start; i < start + count; i++)
            _results[i] = Usda.Classify(new() { Sand = sand[i], Silt = silt[i], Clay = clay[i], Gravel = Spare[i] });
    }

    public override void Batch(int start, int count, int vectorBits, bool withSpare = false) => Usda.Classify(
        new()
        {
            Gravel = withSpare ? Spare.AsSpan(start, count) : [],
            Sand = Column(0).AsSpan(start, count),
            Silt = Column(1).AsSpan(start, count),
            Clay = Column(2).AsSpan(start, count),
        },
        _results.AsSpan(start, count), vectorBits);

    protected override Span<ulong> Results => MemoryMarshal.Cast<UsdaResult, ulong>(_results.AsSpan());

    public override bool Agrees(int i) => _results[i].Name == HandWritten.Usda(Column(0)[i], Column(1)[i], Column(2)[i]);
}
