using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

/// <summary>Exports, and <c>--into</c>.</summary>
public class CopyTests
{
    [Theory, On(Sqlite), On(Postgres)]
    public void An_export_is_what_the_same_rows_give_from_a_file(Engine engine)
    {
        using var db = new TestDatabase(engine);
        var p4 = engine == Postgres ? ".00" : "";
        var file =
            $"id,passing_no4,passing_no200,ll,pl\n1,70{p4},30,33,12\n2,100{p4},90.1,60,20\n3,100{p4},30,,NP\n4,50{p4},60,30,20\n";
        var expected = ToolRun.WithInput(file, "classify", "-").Output;

        Assert.Equal(expected, db.Succeed("lab").Output);
        db.Succeed("lab", "--update");
        Assert.Equal(expected, db.Succeed("lab").Output);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Into_writes_a_new_table_and_refuses_one_that_exists(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.AddRows(30_000);
        var before = db.Query("SELECT * FROM lab ORDER BY id");

        db.Succeed("lab", "--into", "results", "--system", "uscs");

        Assert.Equal(
            "id passing_no4 passing_no200 ll pl uscs_symbol uscs_name uscs_fines uscs_status notes", db.Columns("results"));
        Assert.Equal(before, db.Query("SELECT * FROM lab ORDER BY id"));
        Assert.Equal(before, db.Query("SELECT id, passing_no4, passing_no200, ll, pl FROM results"));
        Assert.Equal(["CL|0|14998", "CH|1|14998"],
            db.Query("SELECT uscs_symbol, id % 2, count(*) FROM results WHERE id > 4 GROUP BY 1, 2 ORDER BY 2"));
        Assert.Contains("already has \"results\"", db.Refuse("lab", "--into", "results"));
        Assert.Contains("already has \"lab\"", db.Refuse("lab", "--into", "lab"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_view_an_empty_table_and_a_long_table_can_be_copied(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("""
            CREATE VIEW nothing_yet AS SELECT * FROM lab WHERE id < 0;
            CREATE TABLE sieves (sample text, size_mm real, percent_passing real, ll integer, pl integer);
            INSERT INTO sieves VALUES ('a', 4.75, 70, 33, 12), ('a', 0.075, 30, 33, 12),
                ('b', 4.75, 100, 60, 20), ('b', 0.075, 90, 60, 20)
            """);

        db.Succeed("nothing_yet", "--into", "empty");
        db.Succeed("sieves", "--into", "samples");

        Assert.Empty(db.Query("SELECT uscs_symbol FROM empty"));
        Assert.Equal(["a|33|SC", "b|60|CH"], db.Query("SELECT sample, ll, uscs_symbol FROM samples"));
        Assert.Contains("--into", db.Refuse("sieves", "--update"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Mapping_and_comparing_work_as_for_files(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("CREATE TABLE other AS SELECT id, passing_no4, passing_no200, ll AS fliessgrenze, pl, 'SC' AS label FROM lab");

        db.Succeed("other", "--into", "results", "--map", "liquid_limit=fliessgrenze", "--compare", "uscs=label");

        Assert.Equal(["SC", "CH"], db.Query("SELECT uscs_symbol FROM results WHERE id < 3"));
        Assert.Equal(1, db.Run("lab", "--update", "--strict").ExitCode);
    }

    [Fact]
    public void Sqlite_values_are_copied_byte_for_byte_and_the_file_is_never_the_output()
    {
        using var db = new TestDatabase(Sqlite);
        db.Execute("""
            CREATE TABLE odd (ll INTEGER, pl INTEGER, passing_no200 REAL, x ANY) STRICT;
            INSERT INTO odd (x) VALUES ('007'), (''), (x''), (x'00ff'), (9223372036854775807), (0.1),
                (CAST(x'42f841' AS TEXT)), ('a' || char(0) || 'b'), (NULL)
            """);
        var disguised = db.Folder.PathOf("data.csv");
        File.Copy(db.Source, disguised);

        db.Succeed("odd", "--into", "copy");

        Assert.Equal(db.Query("SELECT typeof(x), hex(x) FROM odd"), db.Query("SELECT typeof(x), hex(x) FROM copy"));
        Assert.Contains("BøA", db.Succeed("odd").Output);
        Assert.Equal(2, ToolRun.Of("classify", disguised, "--table", "lab", "-o", disguised).ExitCode);
    }

    [PostgresFact]
    public void Every_postgres_type_is_copied_exactly_and_exported_readably()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute("""
            CREATE TYPE limit_word AS ENUM ('NP'); CREATE DOMAIN percent AS numeric CHECK (VALUE <= 100);
            CREATE TABLE odd (pl limit_word, passing_no200 percent, passing_no4 int2, a int[], j jsonb,
                d date, t timestamptz, big numeric, wait interval, long text);
            INSERT INTO odd VALUES
                ('NP', 30.5, 100, '{1,2}', '{"a": 1}', 'infinity', '2024-03-01 10:00+02', 1e40, '1 month',
                    repeat('x', 3000000)),
                (NULL, 0.00005, 100, NULL, NULL, '2024-03-01', NULL, -10000.050, NULL, '')
            """);
        const string All = "SELECT ROW(pl, passing_no200, a, j, d, t, big, wait, md5(long), pg_typeof(pl), " +
            "pg_typeof(passing_no200))::text FROM ";

        db.Succeed("odd", "--into", "copy");
        db.Succeed("odd", "-o", db.Folder.PathOf("odd.parquet"));
        var export = db.Succeed("odd").Output;

        Assert.Equal(db.Query(All + "odd"), db.Query(All + "copy"));
        Assert.Equal("SM", db.Query("SELECT uscs_symbol FROM copy")[0]);
        Assert.Contains(
            $$"""NP,30.5,100,"{1,2}","{""a"": 1}",infinity,2024-03-01T08:00:00+00:00,1{{new string('0', 40)}},1 mon,xxx""",
            export);
        Assert.Contains(",0.00005,100,,,2024-03-01,,-10000.050,,", export);
    }
}
