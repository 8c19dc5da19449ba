using Microsoft.Data.Sqlite;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;
using SQLitePCL;

namespace SoilGen.Data.Databases.Sqlite;

internal sealed class SqliteDatabase : Database
{
    private static readonly string[] RowIdNames = ["rowid", "_rowid_", "oid"];

    private readonly SqliteConnection _connection;
    private bool _isUtf8;

    public SqliteDatabase(string path, TimeSpan lockTimeout)
    {
        Name = path;
        if (!File.Exists(path))
            throw InputFile.Missing(path);
        // Even a run that only reads may have to roll back the journal of one that was killed.
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        _connection = new(settings.ToString());
        try
        {
            _connection.Open();
        }
        catch (SqliteException error)
        {
            throw SqliteStatement.Explain(path, error.SqliteErrorCode, "cannot open the file");
        }

        raw.sqlite3_busy_timeout(_connection.Handle, (int)Math.Min(lockTimeout.TotalMilliseconds, int.MaxValue));
    }

    public override string Name { get; }

    public override bool IsConcurrent => false;

    public override string Stage => "temp.soilgen_stage";

    public override StoredTable Begin(string table, Access access)
    {
        Execute("PRAGMA temp_store = FILE");
        // EXCLUSIVE waits for readers now. Otherwise the whole job would be done, in memory, before failing on them.
        Execute(access == Access.Read ? "BEGIN" : "BEGIN EXCLUSIVE");
        _isUtf8 = Query("PRAGMA encoding")[0][0].ToString() == "UTF-8";
        var tables = Query(
            "SELECT name, type, wr FROM pragma_table_list WHERE schema = 'main' AND name NOT GLOB 'sqlite_*' ORDER BY 1", 3);
        var found = SqlText.Find(tables, table, row => Spellings(row[0].ToString()))
            ?? throw NoSuchTable(table, tables.Select(row => row[0].ToString()));
        return Describe(found[0].ToString(), isTable: found[1].ToString() == "table", hasRowId: found[2].Integer == 0);
    }

    public override TableReader Read(StoredTable table, IReadOnlyList<StoredColumn> hidden, bool asCells)
    {
        // Counting would read the whole table. The span of an integer key is near enough for a progress bar.
        long End(string which) => Query($"SELECT CAST({which}({table.Key[0].Sql}) AS INTEGER) FROM {table.Sql}")[0][0].Integer;
        var expected = table.Key is [{ Type: "INTEGER" }] ? End("max") - End("min") + 1 : 0;
        var query = Prepare($"SELECT {SqlText.List(table.Inputs.Concat(hidden))} FROM {table.Sql} NOT INDEXED");
        return new SqliteReader(query, table.Inputs, hidden.Count, expected);
    }

    public override string NewTableName(string name)
    {
        var table = SqlText.Unquote(name.StartsWith("main.", StringComparison.OrdinalIgnoreCase) ? name["main.".Length..] : name);
        return Query("SELECT 1 FROM main.sqlite_schema WHERE name = ?1 COLLATE NOCASE AND type <> 'trigger'", 1, table).Count == 0
            ? $"main.{SqlText.Name(table)}"
            : throw AlreadyExists(name);
    }

    public override RowLoader Create(
        string sql, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added) =>
        Load(sql, [.. copied.Select(column => $"{column.Sql} {CopiedType(column.Type)}".TrimEnd())], added);

    public override RowLoader CreateStage(StoredTable source, IReadOnlyList<StoredColumn> key, IReadOnlyList<NewColumn> added) =>
        Load(Stage, [.. key.Select((_, index) => TableUpdate.StagedKey(index))], added);

    public override void AddColumns(StoredTable table, IReadOnlyList<NewColumn> columns)
    {
        foreach (var column in columns)
            Execute($"ALTER TABLE {table.Sql} ADD COLUMN {Definition(column)}");
    }

    public override long Execute(string sql)
    {
        Query(sql);
        return raw.sqlite3_changes(_connection.Handle);
    }

    public override bool Exists(string query) => Query($"SELECT EXISTS ({query})")[0][0].Boolean;

    public override void Commit() => Execute("COMMIT");

    public override void Dispose() => _connection.Dispose();

    private static string[] Spellings(string name) => [name, SqlText.Name(name), $"main.{name}", $"main.{SqlText.Name(name)}"];

    /// <summary>ANY keeps values as they are only in a STRICT table. Elsewhere it takes no type at all to do that.</summary>
    private static string CopiedType(string type) => type.ToUpperInvariant() switch
    {
        "" or "ANY" => "",
        "INTEGER" or "INT" or "REAL" or "TEXT" or "BLOB" or "NUMERIC" => type,
        _ => SqlText.Name(type),
    };

    // SQLite has no comments on columns, but keeps the text of a default and reports it.
    private static string Definition(NewColumn column)
    {
        var type = column.Kind switch
        {
            CellKind.Integer or CellKind.Boolean => " INTEGER",
            CellKind.Number => " REAL",
            CellKind.Text => " TEXT",
            _ => "",
        };
        return column.Sql + type + (column.Result is null ? "" : $" DEFAULT (NULL /* {ResultMark.For(column.Result)} */)");
    }

    private StoredTable Describe(string name, bool isTable, bool hasRowId)
    {
        var rows = Query("SELECT name, type, dflt_value, pk FROM pragma_table_xinfo(?1, 'main') WHERE hidden <> 1", 4, name);
        var columns = rows.ConvertAll(
            row => new StoredColumn(row[0].ToString(), row[1].ToString(), ResultMark.In(row[2].ToString(), row[0].ToString())));
        List<StoredColumn> key = [.. rows.Zip(columns).Where(pair => pair.First[3].Integer > 0)
            .OrderBy(pair => pair.First[3].Integer).Select(pair => pair.Second)];

        // Beside a rowid, a declared key may be null in many rows, unless it is the rowid itself, which needs no index.
        var keyIsRowId = key.Count == 1
            && Query("SELECT 1 FROM pragma_index_list(?1, 'main') WHERE origin = 'pk'", 1, name).Count == 0;
        var rowId = RowIdNames.Except(columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        var useRowId = isTable && hasRowId && !keyIsRowId && rowId is not null;
        var triggers = Query("SELECT 1 FROM main.sqlite_schema WHERE type = 'trigger' AND tbl_name = ?1 COLLATE NOCASE", 1, name);
        return new(name, $"main.{SqlText.Name(name)}", columns)
        {
            IsTable = isTable,
            Key = useRowId ? [new(rowId!, "INTEGER")] : key,
            KeyIsEnforced = useRowId || keyIsRowId || !hasRowId,
            HasTriggers = triggers.Count > 0,
        };
    }

    private SqliteLoader Load(string table, string[] copied, IReadOnlyList<NewColumn> added)
    {
        Execute($"CREATE TABLE {table} ({string.Join(", ", copied.Concat(added.Select(Definition)))})");
        var parameters = string.Join(", ", Enumerable.Repeat('?', copied.Length + added.Count));
        return new(Prepare($"INSERT INTO {table} VALUES ({parameters})"), copied.Length);
    }

    private SqliteStatement Prepare(string sql) => new(_connection, sql) { IsUtf8 = _isUtf8 };

    private List<Cell[]> Query(string sql, int width = 1, string? parameter = null)
    {
        using var statement = Prepare(sql);
        if (parameter is not null)
            statement.Bind(1, Cell.Of(parameter));
        List<Cell[]> rows = [];
        while (statement.Step())
            rows.Add([.. Enumerable.Range(0, width).Select(column => statement[column])]);
        return rows;
    }
}
