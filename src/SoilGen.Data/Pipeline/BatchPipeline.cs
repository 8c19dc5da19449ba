using System.Runtime.ExceptionServices;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Pipeline;

/// <summary>
/// Runs a plan. Each thread reads a batch, classifies and encodes it, and then waits for its turn to write. So the order is
/// kept, a batch stays in one core's cache, and memory holds one batch a thread however long the table is.
/// </summary>
internal sealed class BatchPipeline
{
    /// <summary>Reading and writing take turns, so more threads than this would only wait.</summary>
    private const int MostThreads = 8;

    private readonly ClassifyPlan plan;
    private readonly IResultSink sink;
    private readonly IProgress<RunProgress>? progress;
    private readonly CancellationToken cancellation;
    private readonly ClassifySummary summary;
    private readonly List<Thread> helpers = [];
    private readonly Lock reading = new();
    private readonly object writing = new();
    private long batchesRead;
    private long batchesWritten;
    private volatile ExceptionDispatchInfo? failure;

    private BatchPipeline(
        ClassifyPlan plan, IResultSink sink, IProgress<RunProgress>? progress, CancellationToken cancellation) =>
        (this.plan, this.sink, this.progress, this.cancellation, summary) =
            (plan, sink, progress, cancellation, plan.StartSummary());

    /// <summary>Classifies every row into a sink.</summary>
    /// <param name="plan">The job.</param>
    /// <param name="sink">Where the rows go.</param>
    /// <param name="threads">With 1, all calls come from the calling thread. The default is one a core.</param>
    /// <param name="progress">Told after each batch.</param>
    /// <param name="cancellation">Stops the run between batches.</param>
    public static ClassifySummary Run(
        ClassifyPlan plan,
        IResultSink sink,
        int? threads = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var pipeline = new BatchPipeline(plan, sink, progress, cancellation);
        sink.Begin(plan);
        pipeline.Work((threads ?? Math.Min(Environment.ProcessorCount, MostThreads)) - 1);
        foreach (var helper in pipeline.helpers)
            helper.Join();
        pipeline.failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
        sink.Complete();
        pipeline.summary.Notices = plan.Notices;
        return pipeline.summary;
    }

    private void Work(int helpersToStart)
    {
        try
        {
            var classifier = new BatchClassifier(plan);
            for (RowBatch? rows = null; (rows = Read(rows, out var turn, out var share)) is not null;)
            {
                // A table of one batch is done sooner than threads are started.
                if (turn == 1)
                    StartHelpers(helpersToStart);
                var batch = classifier.Classify(rows);
                sink.Prepare(batch);
                Write(batch, turn, share);
            }
        }
        catch (Exception error)
        {
            lock (writing)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(writing);
            }
        }
    }

    private void StartHelpers(int count)
    {
        for (var i = 0; i < count; i++)
        {
            var helper = new Thread(() => Work(helpersToStart: 0)) { IsBackground = true, Name = "SoilGen batches" };
            helper.Start();
            helpers.Add(helper);
        }
    }

    private RowBatch? Read(RowBatch? spent, out long turn, out double? share)
    {
        cancellation.ThrowIfCancellationRequested();
        lock (reading)
        {
            var rows = failure is null ? plan.Read(spent) : null;
            (turn, share) = (batchesRead++, progress is null || rows is null ? null : plan.Table.Progress);
            return rows;
        }
    }

    private void Write(ClassifiedBatch batch, long turn, double? share)
    {
        lock (writing)
        {
            while (batchesWritten != turn && failure is null)
                Monitor.Wait(writing);
            if (failure is not null)
                return;
            sink.Write(batch);
            batch.AddTo(summary);
            progress?.Report(new(summary.Rows, share));
            batchesWritten++;
            Monitor.PulseAll(writing);
        }
    }
}

/// <summary>How far a run has come.</summary>
/// <param name="Rows">The count of rows written.</param>
/// <param name="Share">The share of the input read, from 0 to 1, if it is known.</param>
internal sealed record RunProgress(long Rows, double? Share);
