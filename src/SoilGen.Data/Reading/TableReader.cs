using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>A source of rows under a known header. Calls may come from different threads, but never at once.</summary>
internal abstract class TableReader : IDisposable
{
    public abstract IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>True where each row comes with a curve in <see cref="RowBatch.Curves"/>.</summary>
    public virtual bool HasCurves => false;

    /// <summary>The share read so far, from 0 to 1, if it is known.</summary>
    public virtual double? Progress => null;

    /// <summary>What would be lost if the output replaced the source, such as "its other sheets"; null if nothing.</summary>
    public virtual string? LostOnReplace => null;

    /// <summary>How the table writes numbers that it holds as text.</summary>
    public virtual CellParser Parser => CellParser.Default;

    /// <summary>The rows above the header, which on a sieve sheet may state the dry mass and the limits.</summary>
    public virtual IReadOnlyList<string[]> TitleRows => [];

    /// <summary>For a table from a delimited text file, how that is written. Text output follows it.</summary>
    public virtual Csv.CsvDialect? TextDialect => null;

    /// <summary>Choices made in reading that the user should see, such as the sheet taken. One line each.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>The next rows, or null at the end and from then on.</summary>
    /// <param name="spent">An earlier batch of this reader that is no longer needed, for its storage.</param>
    public abstract RowBatch? Read(RowBatch? spent = null);

    public abstract void Dispose();
}
