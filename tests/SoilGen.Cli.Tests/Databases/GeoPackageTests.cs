using System.Diagnostics;
using SoilGen.Data.Databases.Sqlite;

namespace SoilGen.Cli.Tests.Databases;

public class GeoPackageTests
{
    private const string Released = "written-by-1.0.0.gpkg";

    [Fact]
    public void A_layer_is_updated_and_copied_with_its_index()
    {
        using var db = new TestDatabase(Engine.Sqlite, "samples.gpkg");

        db.Succeed("samples", "--update");
        db.Succeed("samples", "--into", "clays", "--where", "ll > 50");

        Assert.Equal(["SC", "CH"], db.Query("SELECT uscs_symbol FROM samples ORDER BY fid"));
        Assert.Equal(["features|4326|-1.4|52.2|geom|POINT"], db.Query(
            "SELECT data_type, c.srs_id, min_x, max_y, column_name, geometry_type_name "
            + "FROM gpkg_contents c JOIN gpkg_geometry_columns USING (table_name) WHERE table_name = 'clays'"));
        Assert.Equal(db.Query("SELECT * FROM rtree_samples_geom WHERE id = 2"), db.Query("SELECT * FROM rtree_clays_geom"));
    }

    [GdalTheory]
    [InlineData("samples.gpkg", "samples", "--update")]
    [InlineData("samples.gpkg", "classified", "--into", "classified")]
    [InlineData(Released, "samples", "--update")]
    public void Gdal_reads_the_layer_and_appends_to_it(string file, string layer, params string[] options)
    {
        using var db = new TestDatabase(Engine.Sqlite, file);
        var more = db.Folder.Write("more.csv", "WKT,name,passing_no4,passing_no200,ll,pl\nPOINT (10 20),TP3,100,90,40,20\n");

        db.Succeed("samples", options);
        Gdal("ogr2ogr", "-append", "-nln", layer, "-a_srs", "EPSG:4326", db.Source, more);
        Assert.Equal(["1"], db.Query($"SELECT uscs_symbol IS NULL FROM {layer} WHERE name = 'TP3'"));
        db.Succeed(layer, "--update");

        var near = Gdal("ogrinfo", "-spat", "9", "19", "11", "21", db.Source, layer);
        Assert.Contains("Feature Count: 1", near);
        Assert.Contains("uscs_symbol (String) = CL", near);
        Assert.DoesNotContain("uscs_symbol_2", near);
        Assert.DoesNotContain("soilgen_runs", Gdal("ogrinfo", db.Source));
    }

    [GdalTheory]
    [InlineData("(sample, size_mm, percent_passing); INSERT INTO plain VALUES ('a', 4.75, 70), ('a', 0.075, 30)")]
    [InlineData("(fid TEXT, ll, pl); INSERT INTO plain VALUES ('x', 30, 20)")]
    public void A_copy_with_no_geometry_is_a_layer_of_attributes(string table)
    {
        using var db = new TestDatabase(Engine.Sqlite, "samples.gpkg");
        db.Execute($"CREATE TABLE plain {table}");

        db.Succeed("plain", "--into", "copy");

        Assert.Equal(["attributes"], db.Query("SELECT data_type FROM gpkg_contents WHERE table_name = 'copy'"));
        Assert.Contains("uscs_status (String) = incomplete", Gdal("ogrinfo", db.Source, "copy"));
    }

    [Fact]
    public void Marks_of_release_1_0_0_are_read_and_migrated()
    {
        using var db = new TestDatabase(Engine.Sqlite, Released);
        const string Definition = "SELECT sql FROM sqlite_schema WHERE name = 'samples'";
        var columns = db.Columns("samples");
        Assert.Contains("soilgen:1:uscs_symbol", db.Query(Definition)[0]);

        Assert.Contains("Wrote 0 of 2", db.Succeed("samples", "--update").Error);
        db.Execute("UPDATE samples SET ll = 40 WHERE fid = 2");
        db.Succeed("samples", "--update");

        Assert.DoesNotContain("soilgen:1:", db.Query(Definition)[0]);
        Assert.Equal(columns, db.Columns("samples"));
        Assert.Equal(["SC", "CL"], db.Query("SELECT uscs_symbol FROM samples ORDER BY fid"));
        Assert.Equal(["ok"], db.Query("PRAGMA integrity_check"));
    }

    [Fact]
    public void Commas_in_a_definition_do_not_move_a_mark_to_another_column()
    {
        using var db = new TestDatabase(Engine.Sqlite);
        db.Execute("""
            CREATE TABLE "a, (b" (ll numeric(5, 2) /* , ( */, pl DEFAULT ',''(', -- it's ,
                [x,] CHECK (ll IN (30, 60)), "y"",)" DEFAULT 'mine', CONSTRAINT two UNIQUE (ll, pl));
            INSERT INTO "a, (b" (ll, pl) VALUES (60, 20)
            """);
        db.Succeed("a, (b", "--update");
        var before = db.Query("SELECT * FROM \"a, (b\"");

        Assert.Contains("Wrote 0 of 1", db.Succeed("a, (b", "--update").Error);
        Assert.Equal(before, db.Query("SELECT * FROM \"a, (b\""));
    }

    [Fact]
    public void A_geometry_with_no_envelope_is_measured()
    {
        // A collection of a big-endian point with a height, and a little-endian line.
        var blob = Convert.FromHexString("4750000100000000" + "010700000002000000"
            + "00000003E9" + "3FF0000000000000" + "4020000000000000" + "4059000000000000"
            + "010200000002000000" + "0000000000000040" + "0000000000000840" + "0000000000001040" + "0000000000001440");

        Assert.Equal(new Envelope(1, 4, 3, 8), Envelope.Of(blob));
        Assert.Null(Envelope.Of(blob[..^1]));
    }

    /// <summary>What a program of GDAL's prints. It must not so much as warn.</summary>
    private static string Gdal(string program, params string[] args)
    {
        using var process =
            Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        Assert.Equal((0, ""), (process.ExitCode, error.Result));
        return output;
    }
}

/// <summary>A theory that is skipped where GDAL's programs are not on the path.</summary>
internal sealed class GdalTheoryAttribute : TheoryAttribute
{
    public GdalTheoryAttribute() => Skip = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "ogr2ogr.exe" : "ogr2ogr")))
        ? null
        : "Install GDAL to run this test.";
}
