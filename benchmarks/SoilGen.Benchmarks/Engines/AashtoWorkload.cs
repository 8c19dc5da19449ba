using System.Runtime.InteropServices;

namespace SoilGen.Benchmarks.Engines;

internal sealed class AashtoWorkload(LabSample[] samples) : Workload("aashto", samples, hasLimits: true, spare: s => s.No4,
    ("passing_no10", s => s.No10), ("passing_no40", s => s.No40), ("passing_no200", s => s.No200),
    ("liquid_limit", s => s.LiquidLimit), ("plastic_limit", s => s.PlasticLimit))
{
    private readonly AashtoResult[] _results = new AashtoResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain(int start, int count)
    {
        var (no10, no40, no200, ll, pl, np) = (Column(0), Column(1), Column(2), Column(3), Column(4), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _byHand[i] = HandWritten.Aashto(no10[i], no40[i], no200[i], ll[i], pl[i], np[i]) is var (group, index)
                ? group.Length + index
                : 0;
        }
    }

    public override void OneAtATime(int start, int count)
    {
        var (no10, no40, no200, ll, pl, np) = (Column(0), Column(1), Column(2), Column(3), Column(4), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _results[i] = Aashto.Classify(
                new()
                {
                    PassingNo10 = no10[i],
                    PassingNo40 = no40[i],
                    PassingNo200 = no200[i],
                    LiquidLimit = ll[i],
                    PlasticLimit = pl[i],
                    Nonplastic = np[i],
                });
        }
    }

    public override void OneAtATimeWithSpare(int start, int count)
    {
        var (no10, no40, no200, ll, pl, np) = (Column(0), Column(1), Column(2), Column(3), Column(4), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _results[i] = Aashto.Classify(
                new()
                {
                    PassingNo10 = no10[i],
                    PassingNo40 = no40[i],
                    PassingNo200 = no200[i],
                    LiquidLimit = ll[i],
                    PlasticLimit = pl[i],
                    Nonplastic = np[i],
                    PassingNo4 = Spare[i],
                });
        }
    }

    public override void Batch(int start, int count, int vectorBits, bool withSpare = false) => Aashto.Classify(new()
    {
        PassingNo4 = withSpare ? Spare.AsSpan(start, count) : [],
        PassingNo10 = Column(0).AsSpan(start, count),
        PassingNo40 = Column(1).AsSpan(start, count),
        PassingNo200 = Column(2).AsSpan(start, count),
        LiquidLimit = Column(3).AsSpan(start, count),
        PlasticLimit = Column(4).AsSpan(start, count),
        Nonplastic = Nonplastic.AsSpan(start, count),
    }, _results.AsSpan(start, count), vectorBits);

    protected override Span<ulong> Results => MemoryMarshal.Cast<AashtoResult, ulong>(_results.AsSpan());

    public override bool Agrees(int i) => (_results[i].Group.ToLabel(), _results[i].GroupIndex)
        == HandWritten.Aashto(Column(0)[i], Column(1)[i], Column(2)[i], Column(3)[i], Column(4)[i], Nonplastic[i]);
}
