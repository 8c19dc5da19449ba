using Microsoft.Data.Sqlite;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>What an SQLite file needs beyond its tables if it is a GeoPackage.</summary>
internal sealed class GeoPackage
{
    private const string Now = "strftime('%Y-%m-%dT%H:%M:%fZ', 'now')", IndexExtension = "gpkg_rtree_index";

    private readonly Database _database;

    /// <summary>Supplies the functions that the triggers of a spatial index call.</summary>
    public GeoPackage(Database database, SqliteConnection connection)
    {
        _database = database;
        connection.CreateFunction(
            "ST_IsEmpty", (object? geometry) => geometry is null ? (bool?)null : Envelope.Of(geometry) is null,
            isDeterministic: true);
        Supply("ST_MinX", box => box.MinX);
        Supply("ST_MaxX", box => box.MaxX);
        Supply("ST_MinY", box => box.MinY);
        Supply("ST_MaxY", box => box.MaxY);

        void Supply(string name, Func<Envelope, double> side) => connection.CreateFunction(
            name, (object? geometry) => Envelope.Of(geometry) is { } box ? side(box) : (double?)null, isDeterministic: true);
    }

    public void NoteChange(TableName table) =>
        _database.Texts($"UPDATE gpkg_contents SET last_change = {Now} WHERE table_name = $1 COLLATE NOCASE", table.Name);

    /// <summary>Makes a new table a layer: of features, indexed as its source is, if it has the source's geometry.</summary>
    public void AddLayer(TableName table, TableName source)
    {
        const string OfSource = "table_name = $2 COLLATE NOCASE";
        var geometry = !Has("gpkg_geometry_columns") ? null : _database.Texts(
            "SELECT name FROM pragma_table_info($1) JOIN gpkg_geometry_columns ON name = column_name COLLATE NOCASE "
            + $"WHERE {OfSource}", table.Name, source.Name).FirstOrDefault()?[0];

        // A layer that was dropped with plain SQL leaves its entries behind.
        string[] lists = ["gpkg_extensions", "gpkg_geometry_columns", "gpkg_ogr_contents", "gpkg_contents"];
        foreach (var list in lists.Where(Has))
            _database.Texts($"DELETE FROM {list} WHERE table_name = $1 COLLATE NOCASE", table.Name);
        _database.Texts(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change) VALUES "
            + $"($1, $2, (SELECT $1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = $1)), {Now})",
            table.Name, geometry is null ? "attributes" : "features");
        if (geometry is null)
            return;

        var column = SqlText.Name(geometry);
        _database.Texts(
            "INSERT INTO gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m) "
            + $"SELECT $1, column_name, geometry_type_name, srs_id, z, m FROM gpkg_geometry_columns WHERE {OfSource}",
            table.Name, source.Name);
        _database.Texts(
            $"""
            UPDATE gpkg_contents SET srs_id = (SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = $1),
              (min_x, max_x, min_y, max_y) = (SELECT min(ST_MinX({column})), max(ST_MaxX({column})),
                min(ST_MinY({column})), max(ST_MaxY({column})) FROM {table.Sql})
            WHERE table_name = $1
            """, table.Name);
        if (Has("gpkg_extensions") && _database.Texts(
            $"""
            INSERT INTO gpkg_extensions (table_name, column_name, extension_name, definition, scope)
            SELECT $1, column_name, extension_name, definition, scope FROM gpkg_extensions
            WHERE {OfSource} AND (extension_name = '{IndexExtension}' OR extension_name GLOB 'gpkg_geom_*')
            RETURNING extension_name
            """, table.Name, source.Name).Exists(row => row[0] == IndexExtension))
        {
            AddIndex(table, geometry);
        }
    }

    private bool Has(string table) => _database.Has(new("main", table));

    /// <summary>The standard gives the index and its triggers their names, by which other programs find them.</summary>
    private void AddIndex(TableName table, string geometry)
    {
        var name = $"rtree_{table.Name}_{geometry}";
        var (index, layer, column) = (SqlText.Name(name), SqlText.Name(table.Name), SqlText.Name(geometry));
        var id = SqlText.Name(_database.Texts("SELECT name FROM pragma_table_info($1) WHERE pk", table.Name)[0][0]);
        string Entry(string row) =>
            $"{row}.{id}, ST_MinX({row}.{column}), ST_MaxX({row}.{column}), ST_MinY({row}.{column}), ST_MaxY({row}.{column})";
        string Filled(string row) => $"({row}.{column} NOT NULL AND NOT ST_IsEmpty({row}.{column}))";

        _database.Execute($"DROP TABLE IF EXISTS {index}");
        _database.Execute($"CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy)");
        _database.Execute($"INSERT INTO {index} SELECT {Entry("t")} FROM {layer} AS t WHERE {Filled("t")}");
        var add = $"INSERT OR REPLACE INTO {index} VALUES ({Entry("NEW")})";
        var remove = $"DELETE FROM {index} WHERE id = OLD.{id}";
        var (stays, filled) = ($"OLD.{id} = NEW.{id}", Filled("NEW"));
        (string Suffix, string Event, string When, string Body)[] triggers =
        [
            ("insert", "INSERT", filled, add),
            ("update1", $"UPDATE OF {column}", $"{stays} AND {filled}", add),
            ("update2", $"UPDATE OF {column}", $"{stays} AND NOT {filled}", remove),
            ("update3", "UPDATE", $"NOT {stays} AND {filled}", $"{remove}; {add}"),
            ("update4", "UPDATE", $"NOT {stays} AND NOT {filled}", $"{remove} OR id = NEW.{id}"),
            ("delete", "DELETE", $"OLD.{column} NOT NULL", remove),
        ];
        foreach (var (suffix, change, when, body) in triggers)
        {
            _database.Execute(
                $"CREATE TRIGGER {SqlText.Name($"{name}_{suffix}")} AFTER {change} ON {layer} WHEN {when} BEGIN {body}; END");
        }
    }
}
