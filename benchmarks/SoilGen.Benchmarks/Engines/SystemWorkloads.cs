namespace SoilGen.Benchmarks.Engines;

internal sealed class UscsWorkload(LabSample[] samples) : Workload("uscs", samples, hasLimits: true,
    ("passing_no4", s => s.No4), ("passing_no200", s => s.No200), ("liquid_limit", s => s.LiquidLimit),
    ("plastic_limit", s => s.PlasticLimit),
    ("d10", s => s.D10), ("d30", s => s.D30), ("d60", s => s.D60))
{
    private readonly UscsResult[] _results = new UscsResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain()
    {
        var (no4, no200, ll, pl, d10, d30, d60, np) =
            (Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), Column(6), Nonplastic);
        for (var i = 0; i < _byHand.Length; i++)
        {
            _byHand[i] = HandWritten.Uscs(no4[i], no200[i], ll[i], pl[i], np[i], d10[i], d30[i],
                d60[i]) is var (symbol, name, flag) ? symbol.Length + name.Length + (flag ? 100 : 0) : 0;
        }
    }

    public override void ScalarTree()
    {
        var (no4, no200, ll, pl, d10, d30, d60, np) =
            (Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), Column(6), Nonplastic);
        for (var i = 0; i < _results.Length; i++)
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

    public override void Batch(int start, int count, int vectorBits) => Uscs.Classify(new()
    {
        PassingNo4 = Column(0).AsSpan(start, count),
        PassingNo200 = Column(1).AsSpan(start, count),
        LiquidLimit = Column(2).AsSpan(start, count),
        PlasticLimit = Column(3).AsSpan(start, count),
        Nonplastic = Nonplastic.AsSpan(start, count),
        D10 = Column(4).AsSpan(start, count),
        D30 = Column(5).AsSpan(start, count),
        D60 = Column(6).AsSpan(start, count),
    }, _results.AsSpan(start, count), vectorBits);

    public override bool Agrees(int i) => (_results[i].Symbol.ToLabel(), _results[i].Name)
        == (HandWritten.Uscs(Column(0)[i], Column(1)[i], Column(2)[i], Column(3)[i], Nonplastic[i], Column(4)[i], Column(5)[i],
            Column(6)[i]) is var (symbol, name, _) ? (symbol, name) : default);
}

internal sealed class AashtoWorkload(LabSample[] samples) : Workload("aashto", samples, hasLimits: true,
    ("passing_no10", s => s.No10), ("passing_no40", s => s.No40), ("passing_no200", s => s.No200),
    ("liquid_limit", s => s.LiquidLimit), ("plastic_limit", s => s.PlasticLimit))
{
    private readonly AashtoResult[] _results = new AashtoResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain()
    {
        var (no10, no40, no200, ll, pl, np) = (Column(0), Column(1), Column(2), Column(3), Column(4), Nonplastic);
        for (var i = 0; i < _byHand.Length; i++)
        {
            _byHand[i] = HandWritten.Aashto(no10[i], no40[i], no200[i], ll[i], pl[i], np[i]) is var (group, index)
                ? group.Length + index
                : 0;
        }
    }

    public override void ScalarTree()
    {
        var (no10, no40, no200, ll, pl, np) = (Column(0), Column(1), Column(2), Column(3), Column(4), Nonplastic);
        for (var i = 0; i < _results.Length; i++)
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

    public override void Batch(int start, int count, int vectorBits) => Aashto.Classify(new()
    {
        PassingNo10 = Column(0).AsSpan(start, count),
        PassingNo40 = Column(1).AsSpan(start, count),
        PassingNo200 = Column(2).AsSpan(start, count),
        LiquidLimit = Column(3).AsSpan(start, count),
        PlasticLimit = Column(4).AsSpan(start, count),
        Nonplastic = Nonplastic.AsSpan(start, count),
    }, _results.AsSpan(start, count), vectorBits);

    public override bool Agrees(int i) => (_results[i].Group.ToLabel(), _results[i].GroupIndex)
        == HandWritten.Aashto(Column(0)[i], Column(1)[i], Column(2)[i], Column(3)[i], Column(4)[i], Nonplastic[i]);
}

internal sealed class UsdaWorkload(LabSample[] samples) : Workload("usda", samples, hasLimits: false,
    ("sand", s => s.Sand), ("silt", s => s.Silt), ("clay", s => s.Clay))
{
    private readonly UsdaResult[] _results = new UsdaResult[samples.Length];
    private readonly long[] _byHand = new long[samples.Length];

    public override void HandWrittenChain()
    {
        var (sand, silt, clay) = (Column(0), Column(1), Column(2));
        for (var i = 0; i < _byHand.Length; i++)
            _byHand[i] = HandWritten.Usda(sand[i], silt[i], clay[i])?.Length ?? 0;
    }

    public override void ScalarTree()
    {
        var (sand, silt, clay) = (Column(0), Column(1), Column(2));
        for (var i = 0; i < _results.Length; i++)
            _results[i] = Usda.Classify(new() { Sand = sand[i], Silt = silt[i], Clay = clay[i] });
    }

    public override void Batch(int start, int count, int vectorBits) => Usda.Classify(
        new()
        {
            Sand = Column(0).AsSpan(start, count),
            Silt = Column(1).AsSpan(start, count),
            Clay = Column(2).AsSpan(start, count),
        },
        _results.AsSpan(start, count), vectorBits);

    public override bool Agrees(int i) => _results[i].Name == HandWritten.Usda(Column(0)[i], Column(1)[i], Column(2)[i]);
}
