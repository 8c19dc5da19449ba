namespace SoilGen.Data.Databases.Sqlite;

/// <summary>Finds and describes tables.</summary>
internal sealed class SqliteCatalogue(Database database)
{
    public const string Schema = "main";

    private static readonly string[] RowIdNames = ["rowid", "_rowid_", "oid"];

    private readonly List<string[]> _tables = database.Texts(
        "SELECT name, type, wr FROM pragma_table_list WHERE schema = 'main' AND name NOT GLOB 'sqlite_*' ORDER BY 1");

    public IEnumerable<string> Names => _tables.Select(row => row[0]);

    public StoredTable? Find(string table) =>
        SqlText.Find(_tables, table, row => Spellings(row[0])) is [var name, var type, var withoutRowId]
            ? Describe(name, isTable: type == "table", hasRowId: withoutRowId == "0")
            : null;

    public string DefinitionOf(string table) =>
        database.Texts("SELECT sql FROM main.sqlite_schema WHERE type = 'table' AND name = $1", table)[0][0];

    private static string[] Spellings(string name) => [name, SqlText.Name(name), $"main.{name}", $"main.{SqlText.Name(name)}"];

    private StoredTable Describe(string name, bool isTable, bool hasRowId)
    {
        var rows = database.Texts("SELECT name, type, dflt_value FROM pragma_table_xinfo($1, 'main') WHERE hidden <> 1", name);
        var constraints = isTable ? SqliteMarks.ConstraintNames(DefinitionOf(name)) : [];
        var columns = rows.Select((row, index) => new StoredColumn(
            row[0], row[1], ResultMark.In($"{constraints.ElementAtOrDefault(index)} {row[2]}", row[0]))).ToList();
        var key = database.Texts("SELECT name FROM pragma_table_xinfo($1, 'main') WHERE pk > 0 ORDER BY pk", name)
            .ConvertAll(row => columns.Find(column => column.Name == row[0])!);

        // Beside a rowid, a declared key may be null in many rows, unless it is the rowid itself, which needs no index.
        var keyIsRowId = key.Count == 1
            && database.Texts("SELECT 1 FROM pragma_index_list($1, 'main') WHERE origin = 'pk'", name).Count == 0;
        var rowId = RowIdNames.Except(columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        var useRowId = isTable && hasRowId && !keyIsRowId && rowId is not null;
        var triggers =
            database.Texts("SELECT 1 FROM main.sqlite_schema WHERE type = 'trigger' AND tbl_name = $1 COLLATE NOCASE", name);
        return new(name, new(Schema, name), columns)
        {
            IsTable = isTable,
            PrimaryKey = key,
            Key = useRowId ? [new(rowId!, "INTEGER")] : key,
            KeyIsEnforced = useRowId || keyIsRowId || !hasRowId,
            ForeignKeys = ForeignKeysOf(name),
            HasTriggers = triggers.Count > 0,
        };
    }

    private List<ForeignKey> ForeignKeysOf(string table) =>
    [
        .. from row in database.Texts(
               "SELECT id, \"table\", \"from\", \"to\" FROM pragma_foreign_key_list($1, 'main') ORDER BY id, seq", table)
           group row by (Id: row[0], Target: row[1]) into key
           let target = Names.FirstOrDefault(name => name.Equals(key.Key.Target, StringComparison.OrdinalIgnoreCase))
           where target is not null
           select new ForeignKey(
               new(Schema, target), [.. key.Select(row => row[2])], [.. key.Select(row => row[3]).Where(name => name != "")]),
    ];
}
