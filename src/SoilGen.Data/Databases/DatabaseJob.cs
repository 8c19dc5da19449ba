using SoilGen.Data.Pipeline;

namespace SoilGen.Data.Databases;

/// <summary>A table to classify, and how.</summary>
/// <param name="Source">An SQLite file or a postgresql:// URI.</param>
/// <param name="Table">The table's name, as the user gave it.</param>
/// <param name="Options">The mapping and the systems.</param>
internal sealed record DatabaseJob(string Source, string Table, ClassifyOptions Options)
{
    public static TimeSpan DefaultLockTimeout => TimeSpan.FromSeconds(10);

    public TimeSpan LockTimeout { get; init; } = DefaultLockTimeout;

    /// <inheritdoc cref="ClassifyOptions.Where"/>
    public string? Where => Options.Where is { } condition && string.IsNullOrWhiteSpace(condition)
        ? throw new SoilDataException("--where needs a condition.")
        : Options.Where;

    /// <summary>The user's spec files, as the <see cref="RunLog"/> names them.</summary>
    public IReadOnlyList<string> SpecFiles { get; init; } = [];

    /// <summary>Find what would change, and write nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>Runs a plan into a sink, on so many threads. The tool puts its progress bar here.</summary>
    public Func<ClassifyPlan, IResultSink, int?, ClassifySummary> Runner { get; init; } =
        (plan, sink, threads) => BatchPipeline.Run(plan, sink, threads);

    /// <summary>Told what the user should know while the job runs.</summary>
    public Action<string> Notify { get; init; } = _ => { };

    public Database Open() => Database.Open(Source, LockTimeout);

    public ClassifySummary Run(Database database, ClassifyPlan plan, IResultSink sink) =>
        Runner(plan, sink, database.IsConcurrent ? null : 1);

    // A record would print the source, which may hold a password.
    public override string ToString() => Table;
}

/// <summary>What a job wrote, or in a dry run would have.</summary>
/// <param name="Summary">The counts by status.</param>
/// <param name="Added">The columns that were created.</param>
/// <param name="RowsWritten">The rows that were inserted or changed.</param>
/// <param name="Moves">For an update, how the classes moved, commonest first.</param>
internal sealed record DatabaseChanges(
    ClassifySummary Summary, IReadOnlyList<string> Added, long RowsWritten, IReadOnlyList<ClassMove> Moves)
{
    /// <summary>For a dry run of an update, what made the stored results, latest first; null if the table has none.</summary>
    public IReadOnlyList<RunRecord>? EarlierRuns { get; init; }

    /// <summary>For an update, what makes the new ones.</summary>
    public RunRecord? Run { get; init; }
}

/// <summary>Rows that go from one class to another in one column.</summary>
internal sealed record ClassMove(string Column, string From, string To, string ExampleKey)
{
    public long Rows { get; set; }
}
