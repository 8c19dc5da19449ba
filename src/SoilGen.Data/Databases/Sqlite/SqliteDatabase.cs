using Microsoft.Data.Sqlite;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;
using SQLitePCL;

namespace SoilGen.Data.Databases.Sqlite;

internal sealed class SqliteDatabase : Database
{
    private readonly SqliteConnection _connection;
    private SqliteCatalogue? _catalogue;
    private GeoPackage? _geoPackage;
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

    public override bool IsStoredInKeyOrder => true;

    /// <summary>In a GeoPackage, a name that GDAL does not list as a layer.</summary>
    public override string LogName => (_geoPackage is null ? "" : "gpkgext_") + base.LogName;

    public override string Stage => "temp.soilgen_stage";

    private SqliteCatalogue Catalogue => _catalogue ??= new(this);

    public override StoredTable Begin(string table, Access access, string? where)
    {
        Execute("PRAGMA temp_store = FILE");
        // EXCLUSIVE waits for readers now. Otherwise the whole job would be done, in memory, before failing on them.
        Execute(access == Access.Read ? "BEGIN" : "BEGIN EXCLUSIVE");
        _isUtf8 = Texts("PRAGMA encoding")[0][0] == "UTF-8";
        _geoPackage = Catalogue.Names.Contains("gpkg_contents") ? new(this, _connection) : null;
        var found = Catalogue.Find(table) ?? throw NoSuchTable(table, Catalogue.Names);
        CheckCondition(found.Sql, where);
        return found;
    }

    public override StoredTable? FindJoined(string table, bool mayBeFile) =>
        Catalogue.Find(table) ?? (mayBeFile ? null : throw NothingToJoin(table, Catalogue.Names));

    /// <summary>
    /// An integer column would have the other converted, and then no index serves a joined table of text, as an import from CSV
    /// makes. The plus sign leaves the conversion to the joined column.
    /// </summary>
    public override string Matches(Field own, Field parent, bool blanksMatch) => $"{own.Sql} {(blanksMatch ? "IS" : "=")} "
        + (parent.Column.Type.Contains("INT", StringComparison.OrdinalIgnoreCase)
            && !own.Column.Type.Contains("INT", StringComparison.OrdinalIgnoreCase) ? "+" : "") + parent.Sql;

    public override TableReader Read(RowQuery query)
    {
        // Counting would read the whole table. The span of an integer key is near enough for a progress bar.
        long End(string which) => Scalar($"SELECT CAST({which}({query.Whole.Key[0].Sql}) AS INTEGER) FROM {query.Whole.Sql}");
        var expected = query.Whole?.Key is [{ Type: "INTEGER" }] ? End("max") - End("min") + 1 : 0;
        return new SqliteReader(Prepare(query.Sql(query.Shown.Concat(query.Hidden).Select(field => field.Sql))), query, expected);
    }

    public override TableName NewTableName(string name)
    {
        var table = new TableName(SqliteCatalogue.Schema,
            SqlText.Unquote(name.StartsWith("main.", StringComparison.OrdinalIgnoreCase) ? name["main.".Length..] : name));
        return Has(table) ? throw AlreadyExists(name) : table;
    }

    public override bool Has(TableName table) =>
        Texts("SELECT 1 FROM main.sqlite_schema WHERE name = $1 COLLATE NOCASE AND type <> 'trigger'", table.Name).Count > 0;

    public override RowLoader Create(
        TableName table, StoredTable source, IReadOnlyList<StoredColumn> copied, IReadOnlyList<NewColumn> added)
    {
        List<NewColumn> columns =
            [.. copied.Select(column => new NewColumn(column.Name, CellKind.Other) { Like = column }), .. added];
        var definitions = columns.ConvertAll(Definition);
        if (_geoPackage is not null)
        {
            // A layer must have an integer key: the source's, if that is copied, or else a new one.
            const string Key = " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL";
            if (source.Key is [{ Type: "INTEGER" } key] && copied.ToList().IndexOf(key) is >= 0 and var place)
                definitions[place] = key.Sql + Key;
            else
                definitions.Insert(0, new ColumnNames(columns.Select(column => new TableColumn(column.Name))).Claim("fid") + Key);
        }

        return Load(table.Sql, definitions, columns, copied.Count);
    }

    public override void Finish(TableName table, StoredTable source, IReadOnlyList<NewColumn> added) =>
        _geoPackage?.AddLayer(table, source.Place);

    public override RowLoader CreateStage(StoredTable source, IReadOnlyList<StoredColumn> key, IReadOnlyList<NewColumn> added)
    {
        List<NewColumn> keys = [.. key.Select((_, index) => new NewColumn(TableUpdate.StagedKey(index), CellKind.Other))];
        return Load(Stage, [.. keys.Select(column => column.Sql), .. added.Select(Definition)], [.. keys, .. added], key.Count);
    }

    public override void AddColumns(StoredTable table, IReadOnlyList<NewColumn> columns)
    {
        foreach (var column in columns)
            Execute($"ALTER TABLE {table.Sql} ADD COLUMN {Definition(column)}");
    }

    /// <summary>SQLite's way to change a default is to edit the table's definition. No stored row is touched.</summary>
    public override void FinishUpdate(StoredTable table, bool hasChanged)
    {
        if (hasChanged)
            _geoPackage?.NoteChange(table.Place);
        var definition = Catalogue.DefinitionOf(table.Name);
        if (SqliteMarks.Migrate(definition) is var migrated && migrated == definition)
            return;
        var version = Scalar("PRAGMA main.schema_version");
        Execute("PRAGMA writable_schema = ON");
        Texts("UPDATE main.sqlite_schema SET sql = $1 WHERE type = 'table' AND name = $2", migrated, table.Name);
        Execute(FormattableString.Invariant($"PRAGMA main.schema_version = {version + 1}"));
        Execute("PRAGMA writable_schema = RESET");

        // If the new text did not parse, this fails, and the run is undone.
        Execute($"SELECT 1 FROM {table.Sql} LIMIT 0");
    }

    public override long Execute(string sql)
    {
        Texts(sql);
        return raw.sqlite3_changes(_connection.Handle);
    }

    public override bool Exists(string query) => Scalar($"SELECT EXISTS ({query})") != 0;

    public override List<string[]> Texts(string sql, params string[] parameters)
    {
        using var statement = Prepare(sql);
        foreach (var (index, parameter) in parameters.Index())
            statement.Bind(index + 1, Cell.Of(parameter));
        List<string[]> rows = [];
        while (statement.Step())
            rows.Add([.. Enumerable.Range(0, statement.Width).Select(column => statement[column].ToString())]);
        return rows;
    }

    /// <summary>A statement that fails undoes only itself, unless the fault, such as a full disk, ends the transaction.</summary>
    public override string? Try(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (SoilDataException error) when (raw.sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            return error.Message;
        }
    }

    public override void Commit() => Execute("COMMIT");

    public override void Dispose() => _connection.Dispose();

    /// <summary>ANY keeps values as they are only in a STRICT table. Elsewhere it takes no type at all to do that.</summary>
    private static string CopiedType(string type) => type.ToUpperInvariant() switch
    {
        "" or "ANY" => "",
        "INTEGER" or "INT" or "REAL" or "TEXT" or "BLOB" or "NUMERIC" => type,
        _ => SqlText.Name(type),
    };

    private string Definition(NewColumn column)
    {
        var type = column.Kind switch
        {
            CellKind.Integer or CellKind.Boolean => "INTEGER",
            CellKind.Number => "REAL",
            CellKind.Text => "TEXT",
            _ => CopiedType(column.Like?.Type ?? ""),
        };

        // GDAL passes over a column with no type.
        type = type == "" && _geoPackage is not null ? "TEXT" : type;
        return $"{column.Sql} {type} {(column.Result is null ? "" : SqliteMarks.Constraint(column.Result))}".TrimEnd();
    }

    private SqliteLoader Load(string table, List<string> definitions, List<NewColumn> filled, int copied)
    {
        Execute($"CREATE TABLE {table} ({string.Join(", ", definitions)})");
        var (names, parameters) = (filled.Select(column => column.Sql), Enumerable.Repeat('?', filled.Count));
        return new(Prepare($"INSERT INTO {table} ({string.Join(", ", names)}) VALUES ({string.Join(", ", parameters)})"), copied);
    }

    private SqliteStatement Prepare(string sql) => new(_connection, sql) { IsUtf8 = _isUtf8 };

    private long Scalar(string sql)
    {
        using var statement = Prepare(sql);
        return statement.Step() ? statement[0].Integer : 0;
    }
}
