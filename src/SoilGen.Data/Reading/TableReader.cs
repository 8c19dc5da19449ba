using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>A source of rows under a known header. Calls may come from different threads, but never at once.</summary>
internal abstract class TableReader : IDisposable
{
    public abstract IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>Describes each list that the batches have in <see cref="RowBatch.Curves"/>.</summary>
    public virtual IReadOnlyList<CurveSource> Curves => [];

    /// <summary>The share read so far, from 0 to 1, if it is known.</summary>
    public virtual double? Progress => null;

    /// <summary>What would be lost if the output replaced the source, such as "its other sheets"; null if nothing.</summary>
    public virtual string? LostOnReplace => null;

    /// <summary>How the table writes numbers that it holds as text.</summary>
    public virtual CellParser Parser => CellParser.Default;

    /// <summary>For a sheet or a text file, its titles and header.</summary>
    public virtual TableHead? Head => null;

    /// <summary>The count of empty rows below the header that have been passed over.</summary>
    public virtual long BlankRows => 0;

    /// <summary>For a table from a delimited text file, how that is written. Text output follows it.</summary>
    public virtual Csv.CsvDialect? TextDialect => null;

    /// <summary>False for a database, where a row has nothing to do with the one before it.</summary>
    public virtual bool HasRowOrder => true;

    /// <summary>The cells of <see cref="RowBatch.Source"/> that name a row in messages. If none do, its position does.</summary>
    public virtual IReadOnlyList<(string Name, int Column)> RowKey => [];

    /// <summary>Choices made in reading that the user should see, such as the sheet taken. One line each.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>The next rows, or null at the end and from then on.</summary>
    /// <param name="spent">An earlier batch of this reader that is no longer needed, for its storage.</param>
    public abstract RowBatch? Read(RowBatch? spent = null);

    /// <summary>For a chunk of a larger table, the values that some columns have anywhere in that table.</summary>
    public virtual IEnumerable<Cell[]> DistinctValues(IReadOnlyList<int> columns) => [];

    public abstract void Dispose();
}
