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

    /// <summary>The temporary table of an update, qualified so that no table of the user's can be taken for it.</summary>
    public abstract string Stage { get; }

    public static Database Open(string source, TimeSpan lockTimeout) =>
        InputFile.IsDatabaseUri(source) ? OpenPostgres(source, lockTimeout) : OpenSqlite(source, lockTimeout);

    /// <summary>Starts the transaction and finds the table, whose columns then cannot change.</summary>
    public abstract StoredTable Begin(string table, Access access);

    /// <summary>
    /// Reads the user's columns. A batch holds the <paramref name="hidden"/> ones after them, unknown to the mapping.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="hidden">More columns to read.</param>
    /// <param name="asCells">True to have every value whole in its cell; false if a loader will copy it.</param>
    public abstract TableReader Read(StoredTable table, IReadOnlyList<StoredColumn> hidden, bool asCells);

    /// <summary>The quoted name for a table that must not exist yet.</summary>
    public abstract string NewTableName(string name);

    /// <summary>Creates a table with columns copied from the source and then new ones, and starts filling it.</summary>
    public abstract RowLoader Create(
        string sql, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added);

    /// <summary>Likewise, for a table of this connection only, called <see cref="Stage"/>.</summary>
    public abstract RowLoader CreateStage(StoredTable source, IReadOnlyList<StoredColumn> key, IReadOnlyList<NewColumn> added);

    public abstract void AddColumns(StoredTable table, IReadOnlyList<NewColumn> columns);

    /// <summary>Readies the engine to join <see cref="Stage"/> to the table by its key.</summary>
    public virtual void PrepareJoin(StoredTable table, IReadOnlyList<StoredColumn> key) { }

    /// <summary>Runs a statement, and returns how many rows it changed.</summary>
    public abstract long Execute(string sql);

    public abstract bool Exists(string query);

    /// <summary>Whether another session is waiting for our lock in order to write to the table.</summary>
    public virtual bool HasWaitingWriters() => false;

    public abstract void Commit();

    public abstract void Dispose();

    protected SoilDataException NoSuchTable(string? wanted, IEnumerable<string> tables) =>
        new($"{Name} has no table \"{wanted}\". It has {string.Join(", ", tables.Take(50).DefaultIfEmpty("none"))}.");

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

    /// <summary>Keep other writers from the table until the end.</summary>
    Update,
}

/// <summary>A column to create.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Kind">Integer, Number, Boolean or Text; Other for values of mixed types.</param>
/// <param name="Result">The result to mark it with, if it holds one.</param>
internal sealed record NewColumn(string Name, CellKind Kind, string? Result = null)
{
    public string Sql => SqlText.Name(Name);

    /// <summary>The plan's added columns. A mark is the name before any _2, which depends on the user's other columns.</summary>
    public static List<NewColumn> ResultsOf(ClassifyPlan plan)
    {
        var marks = new ColumnNames([]);
        return [.. plan.AddedColumns.Zip(
            plan.ResultNames, (column, result) => new NewColumn(column.Name, KindOf(column.Type), marks.Claim(result)))];
    }

    public static CellKind KindOf(Type? type) => Type.GetTypeCode(type) switch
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
