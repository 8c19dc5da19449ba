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
    private static RowSets? shared;

    private RowSets rows = null!;
    private readonly int width = CompilerServices.Batch.BestWidth(Rows);

    [Params("uscs", "aashto", "usda")]
    public string System { get; set; } = "";

    [GlobalSetup]
    public void MakeRows()
    {
        rows = shared = shared?.System == System ? shared : new(
            System, Workload.Of(System, Rows), Workload.Of(System, Rows, spoiled: 0.2), Workload.Of(System, Rows, sorted: true));

        // The chain's plain doubles go wrong on a few boundaries. More than that, and the two are not doing the same job.
        Batch();
        if (Enumerable.Range(0, Rows).Count(row => !rows.Shuffled.Agrees(row)) is > Rows / 1000 and var differing)
            throw new InvalidOperationException($"The chain and the generated code differ in {differing} rows.");
    }

    [Benchmark(OperationsPerInvoke = Rows, Baseline = true)]
    public void Chain() => rows.Shuffled.HandWrittenChain();

    [Benchmark(OperationsPerInvoke = InterpretedRows)]
    public void Interpreter() => rows.Shuffled.Interpret(InterpretedRows);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Scalar() => rows.Shuffled.ScalarTree();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Batch() => rows.Shuffled.Batch(0, Rows, width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public ulong BareRead() => rows.Shuffled.BareRead();

    [Benchmark(OperationsPerInvoke = CachedRows)]
    public void BatchInCache() => rows.Shuffled.Batch(0, CachedRows, width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchSpoiled() => rows.Spoiled.Batch(0, Rows, width);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Batch128() => rows.Shuffled.Batch(0, Rows, 128);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchTwoThreads() => Parallel.For(0, 2, half => rows.Shuffled.Batch(half * Rows / 2, Rows / 2, width));

    [Benchmark(OperationsPerInvoke = Rows)]
    public void ChainSorted() => rows.Sorted.HandWrittenChain();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void ScalarSorted() => rows.Sorted.ScalarTree();

    [Benchmark(OperationsPerInvoke = Rows)]
    public void BatchSorted() => rows.Sorted.Batch(0, Rows, width);

    private sealed record RowSets(string System, Workload Shuffled, Workload Spoiled, Workload Sorted);
}
