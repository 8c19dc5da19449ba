namespace SoilGen.Data.Pipeline;

/// <summary>
/// Where classified rows go. A batch is reused after <see cref="Write"/>, so keep only its cells, outcomes and texts.
/// </summary>
internal interface IResultSink
{
    void Begin(ClassifyPlan plan);

    /// <summary>Work on a batch that needs no order. Called on several threads at once, each with its own batch.</summary>
    void Prepare(ClassifiedBatch batch) { }

    /// <summary>Called for one batch at a time, in the input's order, on any thread.</summary>
    void Write(ClassifiedBatch batch);

    /// <summary>Called after the last batch, and not after a failure.</summary>
    void Complete();
}
