using System.Runtime.CompilerServices;
using SoilGen.Data.Databases.Postgres;
using SoilGen.Data.Databases.Sqlite;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>What differs between engines. All writing is in one transaction, which disposing rolls back.</summary>
internal abstract class Database : IDisposable
{
    /// <summary>What messages call it. Never holds a password.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a reader and a loader can work at the same time.</summary>
    public abstract bool IsConcurrent { get; }

    /// <summary>Whether reading a table in the order of its key costs nothing.</summary>
    public virtual bool IsStoredInKeyOrder => false;

    /// <summary>The name of the table of the <see cref="RunLog"/>.</summary>
    public virtual string LogName => "soilgen_runs";

    /// <summary>The temporary table of an update, qualified so that no table of the user's can be taken for it.</summary>
    public abstract string Stage { get; }

    public static Database Open(string source, TimeSpan lockTimeout) =>
        InputFile.IsDatabaseUri(source) ? OpenPostgres(source, lockTimeout) : OpenSqlite(source, lockTimeout);

    /// <summary>Starts the transaction and finds the table, whose columns then cannot change.</summary>
    /// <param name="table">Its name, as the user gave it.</param>
    /// <param name="access">What the job does.</param>
    /// <param name="where">The condition that chooses the rows, if any.</param>
    public abstract StoredTable Begin(string table, Access access, string? where);

    /// <summary>Finds a table that is joined. If there is none, it gives null for a file's name and throws for another.</summary>
    public abstract StoredTable? FindJoined(string table, bool mayBeFile);

    /// <summary>Makes every later reader see the database as it is now.</summary>
    public virtual void FixSnapshot() { }

    /// <summary>
    /// The test that a joined table's column matches its parent's, written so that an index or a hash can serve.
    /// </summary>
    public abstract string Matches(Field own, Field parent, bool blanksMatch);

    public abstract TableReader Read(RowQuery query);

    /// <summary>The shown cells of a query, row by row.</summary>
    public IEnumerable<Cell[]> Rows(RowQuery query)
    {
        using var reader = Read(query);
        for (var batch = reader.Read(); batch is not null; batch = reader.Read(batch))
        {
            for (var row = 0; row < batch.Count; row++)
                yield return [.. Enumerable.Range(0, query.Shown.Count).Select(column => batch[row, column])];
        }
    }

    /// <summary>The place for a table that must not exist yet.</summary>
    public abstract TableName NewTableName(string name);

    public abstract bool Has(TableName table);

    /// <summary>Creates a table with columns copied from the source and then new ones, and starts filling it.</summary>
    public abstract RowLoader Create(
        TableName table, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added);

    /// <summary>Completes a table that has been created and filled.</summary>
    public abstract void Finish(TableName table, StoredTable source, IReadOnlyList<NewColumn> added);

    /// <summary>Creates and starts filling a table of this connection only, called <see cref="Stage"/>.</summary>
    public abstract RowLoader CreateStage(StoredTable source, IReadOnlyList<StoredColumn> key, IReadOnlyList<NewColumn> added);

    public abstract void AddColumns(StoredTable table, IReadOnlyList<NewColumn> columns);

    /// <summary>Brings up to date whatever else the database keeps about a table that has been updated.</summary>
    public virtual void FinishUpdate(StoredTable table, bool hasChanged) { }

    public virtual void FireDeferredTriggers() { }

    /// <summary>Readies the engine to join <see cref="Stage"/> to the table by its key.</summary>
    public virtual void PrepareJoin(StoredTable table, IReadOnlyList<StoredColumn> key) { }

    /// <summary>Runs a statement, and returns how many rows it changed.</summary>
    public abstract long Execute(string sql);

    public abstract bool Exists(string query);

    /// <summary>
    /// Runs a statement whose parameters, $1 and so on, first appear in order. It gives text, with "" for NULL.
    /// </summary>
    public abstract List<string[]> Texts(string sql, params string[] parameters);

    /// <summary>
    /// Does work that the job can do without. If the database refuses, gives its reason and leaves the rest as it was.
    /// </summary>
    public abstract string? Try(Action work);

    /// <summary>Whether another session is waiting for our locks in order to edit what we read.</summary>
    public virtual bool HasWaitingWriters() => false;

    public abstract void Commit();

    public abstract void Dispose();

    protected SoilDataException NoSuchTable(string? wanted, IEnumerable<string> tables) =>
        new($"{Name} has no table \"{wanted}\". It has {string.Join(", ", tables.Take(50).DefaultIfEmpty("none"))}.");

    protected SoilDataException NothingToJoin(string wanted, IEnumerable<string> tables) =>
        new($"--join: there is no file \"{wanted}\", and {NoSuchTable(wanted, tables).Message}");

    /// <summary>Tries the user's condition on no rows, so that a mistake in it is told from any other.</summary>
    protected void CheckCondition(string table, string? where)
    {
        if (where is not null && Try(() => Exists($"SELECT 1 FROM {SqlText.Rows(table, where)} LIMIT 0")) is { } refusal)
        {
            throw new SoilDataException($"--where: {refusal}" + (refusal.Contains("column", StringComparison.Ordinal)
                ? " If that is a result which the table does not have yet, run once without --where."
                : ""));
        }
    }

    protected SoilDataException AlreadyExists(string name) =>
        new($"{Name} already has \"{name}\". --into writes only a new table: choose another name, or drop that one first.");

    // Apart and not inlined, so that only the driver in use is loaded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static PostgresDatabase OpenPostgres(string uri, TimeSpan lockTimeout) => new(uri, lockTimeout);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SqliteDatabase OpenSqlite(string path, TimeSpan lockTimeout) => new(path, lockTimeout);
}

internal enum Access
{
    Read,

    /// <summary>Read the table and write another.</summary>
    Copy,

    /// <summary>Keep other writers from the rows until the end.</summary>
    Update,
}

/// <summary>The run must roll back, because another session that holds what it needs is waiting for it.</summary>
internal sealed class GaveWayException : Exception;

/// <summary>A column to create.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">Integer, Number, Boolean or Text; Other for values of mixed types.</param>
/// <param name="Result">The result to mark it with, if it holds one.</param>
internal sealed record NewColumn(string Name, CellKind Kind, string? Result = null)
{
    public string Sql => SqlText.Name(Name);

    /// <summary>The database's column that its values come from, whose type it keeps.</summary>
    public StoredColumn? Like { get; init; }

    public static NewColumn For(TableColumn column) => column.StoredAs is StoredColumn stored
        ? new(column.Name, CellKind.Other) { Like = stored }
        : new(column.Name, KindOf(column.Type));

    /// <summary>The plan's added columns. A mark is the name before any _2, which depends on the user's other columns.</summary>
    public static List<NewColumn> ResultsOf(ClassifyPlan plan)
    {
        var marks = new ColumnNames([]);
        return [.. plan.AddedColumns.Zip(
            plan.ResultNames, (column, result) => new NewColumn(column.Name, KindOf(column.Type), marks.Claim(result)))];
    }

    private static CellKind KindOf(Type? type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Empty => CellKind.Other,
        TypeCode.Boolean => CellKind.Boolean,
        >= TypeCode.SByte and <= TypeCode.Int64 => CellKind.Integer,
        TypeCode.Double => CellKind.Number,
        _ => CellKind.Text,
    };
}

/// <summary>Fills a new table, row by row.</summary>
internal abstract class RowLoader : IDisposable
{
    /// <summary>
    /// Adds a row: the copied columns, exactly as they were read from <paramref name="firstCopied"/> on, then the cells.
    /// </summary>
    public abstract void Add(RowBatch source, int row, int firstCopied, ReadOnlySpan<Cell> cells);

    public abstract void Complete();

    public abstract void Dispose();
}
