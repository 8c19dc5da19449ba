using System.Runtime.InteropServices;

namespace SoilGen.Benchmarks.Engines;

internal sealed class UscsWorkload(LabSample[] samples) : Workload("uscs", samples, hasLimits: true, spare: s => s.No10,
    ("passing_no4", s => s.No4), ("passing_no200", s => s.No200), ("liquid_limit", s => s.LiquidLimit),
    ("plastic_limit", s => s.PlasticLimit),
    ("d10", s => s.D10), ("d30", s => s.D30), ("d60", s => s.D60))
{
    private readonly UscsResult[] _results = new UscsResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain(int start, int count)
    {
        var (no4, no200, ll, pl, d10, d30, d60, np) =
            (Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), Column(6), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _byHand[i] = HandWritten.Uscs(no4[i], no200[i], ll[i], pl[i], np[i], d10[i], d30[i],
                d60[i]) is var (symbol, name, flag) ? symbol.Length + name.Length + (flag ? 100 : 0) : 0;
        }
    }

    public override void OneAtATime(int start, int count)
    {
        var (no4, no200, ll, pl, d10, d30, d60, np) =
            (Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), Column(6), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _results[i] = Uscs.Classify(new()
            {
                PassingNo4 = no4[i],
                PassingNo200 = no200[i],
                LiquidLimit = ll[i],
                PlasticLimit = pl[i],
                Nonplastic = np[i],
                D10 = d10[i],
                D30 = d30[i],
                D60 = d60[i],
            });
        }
    }

    public override void OneAtATimeWithSpare(int start, int count)
    {
        var (no4, no200, ll, pl, d10, d30, d60, np) =
            (Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), Column(6), Nonplastic);
        for (var i = start; i < start + count; i++)
        {
            _results[i] = Uscs.Classify(new()
            {
                PassingNo4 = no4[i],
                PassingNo200 = no200[i],
                LiquidLimit = ll[i],
                PlasticLimit = pl[i],
                Nonplastic = np[i],
                PassingNo10 = Spare[i],
                D10 = d10[i],
                D30 = d30[i],
                D60 = d60[i],
            });
        }
    }

    public override void Batch(int start, int count, int vectorBits, bool withSpare = false) => Uscs.Classify(new()
    {
        PassingNo10 = withSpare ? Spare.AsSpan(start, count) : [],
        PassingNo4 = Column(0).AsSpan(start, count),
        PassingNo200 = Column(1).AsSpan(start, count),
        LiquidLimit = Column(2).AsSpan(start, count),
        PlasticLimit = Column(3).AsSpan(start, count),
        Nonplastic = Nonplastic.AsSpan(start, count),
        D10 = Column(4).AsSpan(start, count),
        D30 = Column(5).AsSpan(start, count),
        D60 = Column(6).AsSpan(start, count),
    }, _results.AsSpan(start, count), vectorBits);

    protected override Span<ulong> Results => MemoryMarshal.Cast<UscsResult, ulong>(_results.AsSpan());

    public override bool Agrees(int i) => (_results[i].Symbol.ToLabel(), _results[i].Name)
        == (HandWritten.Uscs(Column(0)[i], Column(1)[i], Column(2)[i], Column(3)[i], Nonplastic[i], Column(4)[i], Column(5)[i],
            Column(6)[i]) is var (symbol, name, _) ? (symbol, name) : default);
}
