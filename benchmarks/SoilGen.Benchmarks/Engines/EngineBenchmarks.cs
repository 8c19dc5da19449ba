using BenchmarkDotNet.Attributes;

namespace SoilGen.Benchmarks.Engines;

/// <summary>Every way of classifying rows that are in memory. Each time is for one row.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class EngineBenchmarks
{
    /// <summary>Even the three columns of USDA take 100 MB, which is more than the caches hold.</summary>
    public const int Rows = 1 << 22;

    private const int InterpretedRows = 1 << 17;
    private const int CachedRows = 1 << 12;

    // The benchmarks run in this process, so those of one system can share their rows.
    private static RowSets? _shared;

    private RowSets _rows = null!;
    private readonly int _width = CompilerServices.Batch.BestWidth(Rows);

    [Params("uscs", "aashto", "usda")]
    public string System { get; set; } = "";

    [GlobalSetup]
    public void MakeRows()
    {
        _rows = _shared = _shared?.System == System ? _shared : new(
            System, Workload.Of(System, Rows), Workload.Of(System, Rows, spoiled: 0.2), Workload.Of(System, Rows, sorted: true));

        // The chain's plain doubles go wrong on a few boundaries. More than that, and the two are not doing the same job.
        Batch();
        if (Enumerable.Range(0, Rows).Count(row => !_rows.Shuffled.Agrees(row)) is > Rows / 1000 and var differing)
            throw new InvalidOperationException($"The chain and the generated code differ in {differing} rows.");
    }

    [Benchmark(OperationsPerInvoke = Rows, Baseline = true)]
    public void Chain() => _rows.Shuffled.HandWrittenChain();

    [Benchmark(OperationsPerInvoke = InterpretedRows)]
    public void Interpreter() => _rows.Shuffled.Interpret(InterpretedRows);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Scalar() => _rows.Shuffled.ScalarTree();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Batch() => _rows.Shuffled.Batch(0, Rows, _width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public ulong BareRead() => _rows.Shuffled.BareRead();

    [Benchmark(OperationsPerInvoke = CachedRows)]
    public void BatchInCache() => _rows.Shuffled.Batch(0, CachedRows, _width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchSpoiled() => _rows.Spoiled.Batch(0, Rows, _width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Batch128() => _rows.Shuffled.Batch(0, Rows, 128);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchTwoThreads() => Parallel.For(0, 2, half => _rows.Shuffled.Batch(half * Rows / 2, Rows / 2, _width));

    [Benchmark(OperationsPerInvoke = Rows)]
    public void ChainSorted() => _rows.Sorted.HandWrittenChain();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void ScalarSorted() => _rows.Sorted.ScalarTree();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchSorted() => _rows.Sorted.Batch(0, Rows, _width);

    private sealed record RowSets(string System, Workload Shuffled, Workload Spoiled, Workload Sorted);
}
