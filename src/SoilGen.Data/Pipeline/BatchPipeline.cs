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

    private readonly ClassifyPlan _plan;
    private readonly IResultSink _sink;
    private readonly IProgress<RunProgress>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly ClassifySummary _summary;
    private readonly List<Thread> _helpers = [];
    private readonly Lock _reading = new();
    private readonly object _writing = new();
    private long _batchesRead;
    private long _batchesWritten;
    private volatile ExceptionDispatchInfo? _failure;

    private BatchPipeline(
        ClassifyPlan plan, IResultSink sink, IProgress<RunProgress>? progress, CancellationToken cancellation) =>
        (_plan, _sink, _progress, _cancellation, _summary) =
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
        foreach (var helper in pipeline._helpers)
            helper.Join();
        pipeline._failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
        sink.Complete();
        pipeline._summary.Notices = plan.FinalNotices;
        return pipeline._summary;
    }

    private void Work(int helpersToStart)
    {
        try
        {
            var classifier = new BatchClassifier(_plan);
            for (RowBatch? rows = null; (rows = Read(rows, out var turn, out var share)) is not null;)
            {
                // A table of one batch is done sooner than threads are started.
                if (turn == 1)
                    StartHelpers(helpersToStart);
                var batch = classifier.Classify(rows);
                _sink.Prepare(batch);
                Write(batch, turn, share);
            }
        }
        catch (Exception error)
        {
            lock (_writing)
            {
                _failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(_writing);
            }
        }
    }

    private void StartHelpers(int count)
    {
        for (var i = 0; i < count; i++)
        {
            var helper = new Thread(() => Work(helpersToStart: 0)) { IsBackground = true, Name = "SoilGen batches" };
            helper.Start();
            _helpers.Add(helper);
        }
    }

    private RowBatch? Read(RowBatch? spent, out long turn, out double? share)
    {
        _cancellation.ThrowIfCancellationRequested();
        lock (_reading)
        {
            var rows = _failure is null ? _plan.Read(spent) : null;
            (turn, share) = (_batchesRead++, _progress is null || rows is null ? null : _plan.Table.Progress);
            return rows;
        }
    }

    private void Write(ClassifiedBatch batch, long turn, double? share)
    {
        lock (_writing)
        {
            while (_batchesWritten != turn && _failure is null)
                Monitor.Wait(_writing);
            if (_failure is not null)
                return;
            _sink.Write(batch);
            batch.AddTo(_summary);
            _progress?.Report(new(_summary.Rows, share));
            _batchesWritten++;
            Monitor.PulseAll(_writing);
        }
    }
}

/// <summary>How far a run has come.</summary>
/// <param name="Rows">The count of rows written.</param>
/// <param name="Share">The share of the input read, from 0 to 1, if it is known.</param>
internal sealed record RunProgress(long Rows, double? Share);
