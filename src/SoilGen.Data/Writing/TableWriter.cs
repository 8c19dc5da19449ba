using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>
/// Writes a table to a stream that it does not own. Calls may come from different threads, but only <see cref="Prepare"/> is
/// called on several at once.
/// </summary>
internal abstract class TableWriter : IDisposable
{
    public abstract void Begin(IReadOnlyList<TableColumn> columns);

    /// <summary>A chance to do ahead of <see cref="Write"/> the work on a batch that needs no order.</summary>
    public virtual void Prepare(RowBatch rows) { }

    /// <summary>Writes the next rows. The batch is reused afterwards, so keep none of it but its cells.</summary>
    public abstract void Write(RowBatch rows);

    /// <summary>Ends the table. Not called after a failure.</summary>
    public abstract void Complete();

    public abstract void Dispose();
}
