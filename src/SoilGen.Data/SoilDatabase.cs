using System.Data.Common;
using SoilGen.Data.Databases;
using SoilGen.Data.Pipeline;

namespace SoilGen.Data;

/// <summary>Classifies tables in SQLite and PostgreSQL, and the rows of any ADO.NET reader.</summary>
/// <example>
/// <code>
/// using var results = SoilDatabase.Classify(command.ExecuteReader());
/// bulkCopy.WriteToServer(results);
/// </code>
/// </example>
public static class SoilDatabase
{
    /// <summary>
    /// Gives a reader's rows, unchanged and in order, followed by their results. It holds one batch of rows at a time.
    /// </summary>
    /// <param name="source">A reader that is before its first row. Disposing the result disposes it.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <exception cref="SoilDataException">The columns cannot be mapped. A bad row is marked, and throws nothing.</exception>
    public static DbDataReader Classify(DbDataReader source, ClassifyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new ClassifiedDataReader(source, options ?? new());
    }

    /// <summary>Writes a table's rows, with their results, to a new table, in one transaction.</summary>
    /// <param name="database">An SQLite file or a postgresql:// URI.</param>
    /// <param name="table">The table or view to read.</param>
    /// <param name="newTable">The table to create. It must not exist.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="cancellation">Stops the run while rows are being read, leaving the database as it was.</param>
    /// <exception cref="SoilDataException">The job could not run. A bad row is marked, and throws nothing.</exception>
    public static ClassifySummary ClassifyInto(
        string database, string table, string newTable, ClassifyOptions? options = null,
        CancellationToken cancellation = default) =>
        Run(database, table, options, job => TableCopy.Run(job, newTable), cancellation);

    /// <summary>Adds result columns to a table, or refreshes those of an earlier run, in one transaction.</summary>
    /// <param name="database">An SQLite file or a postgresql:// URI.</param>
    /// <param name="table">The table.</param>
    /// <param name="options">Whatever should not be detected.</param>
    /// <param name="key">The columns that tell the rows apart, if not the primary key.</param>
    /// <param name="cancellation">Stops the run while rows are being read, leaving the database as it was.</param>
    /// <exception cref="SoilDataException">The job could not run. A bad row is marked, and throws nothing.</exception>
    public static ClassifySummary Update(
        string database, string table, ClassifyOptions? options = null, IReadOnlyList<string>? key = null,
        CancellationToken cancellation = default) =>
        Run(database, table, options, job => TableUpdate.Run(job, key ?? []), cancellation);

    private static ClassifySummary Run(
        string database, string table, ClassifyOptions? options, Func<DatabaseJob, DatabaseChanges> work,
        CancellationToken cancellation)
    {
        List<string> notices = [];
        var summary = work(new(database, table, options ?? new())
        {
            Runner = (plan, sink, threads) => BatchPipeline.Run(plan, sink, threads, cancellation: cancellation),
            Notify = notices.Add,
        }).Summary;
        summary.Notices = [.. summary.Notices, .. notices];
        return summary;
    }
}
