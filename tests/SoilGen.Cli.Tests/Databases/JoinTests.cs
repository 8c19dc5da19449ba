using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

/// <summary>Samples, limits and sieves in tables of their own.</summary>
public class JoinTests
{
    private const string Classes = "SELECT name, uscs_symbol FROM sample ORDER BY name";
    private static readonly string[] Both = ["--join", "atterberg", "--join", "sieve"];
    private static readonly string[] Expected = ["a|SC", "b|CH", "c|"];

    [Theory, On(Sqlite), On(Postgres)]
    public void A_trial_of_no_test_does_not_take_that_of_the_row_stored_before_it(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("CREATE TABLE trial (sample text, test text, blows int, water_content real, p4 real, p200 real);"
            + "INSERT INTO trial VALUES ('A', 'LL', 25, 45, 100, 80), ('A', 'PL', NULL, 20, 100, 80),"
            + "('A', NULL, NULL, 44, 100, 80)");

        Assert.Equal(["CL"], CsvText.Parse(db.Succeed("trial").Output)["uscs_symbol"]);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Every_job_takes_the_joined_tables(Engine engine)
    {
        using var db = Normalised(engine);
        var page = db.Folder.PathOf("report.html");

        var export = db.Succeed("sample", Both).Output.Split('\n');
        var report = ToolRun.Of(["report", db.Source, "--table", "sample", "-o", page, .. Both]);
        db.Succeed("sample", ["--into", "copy", .. Both]);
        Assert.Contains("Would write 3 of 3 rows", db.Succeed("sample", ["--update", "--dry-run", .. Both]).Output);
        db.Succeed("sample", ["--update", .. Both]);

        Assert.Matches("^1,a,.*,SC,Clayey sand with gravel,", export[1]);
        Assert.True(report.ExitCode == 0, report.Error);
        Assert.Contains("Fat clay", File.ReadAllText(page));
        Assert.Equal(["a|34|SC", "b|61|CH", "c||"], db.Query("SELECT name, ll + 1, uscs_symbol FROM copy ORDER BY name"));
        Assert.Equal(Expected, db.Query(Classes));
        Assert.Contains("Wrote 0 of 3 rows", db.Succeed("sample", ["--update", .. Both]).Error);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Orphans_are_counted_and_of_several_partners_none_is_taken(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute("INSERT INTO atterberg VALUES (9, 2, 40, 20); INSERT INTO sieve VALUES (9, NULL, 2, 5), (10, 77, 2, 5)");

        var said = db.Succeed("sample", ["--update", .. Both]).Error;

        Assert.Equal(["a|SC", "b|", "c|"], db.Query(Classes));
        Assert.Contains("2 of its rows fit this sample", db.Query("SELECT notes FROM sample WHERE id = 2")[0]);
        Assert.Contains("1 row of the input found several, and took none", said);
        Assert.Matches("""Join with "sieve": 1 row of the input and 2 rows of "sieve" found no partner \(.*"77".*\)""", said);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Many_chunks_give_what_the_same_tables_give_from_files(Engine engine)
    {
        using var db = new TestDatabase(engine);
        // The first samples have no tests, and only the last have a hydrometer's sizes. 10 is a sieve number by its company.
        db.Execute("""
            CREATE TABLE sample (sample_id integer PRIMARY KEY);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9000) INSERT INTO sample SELECT i FROM n;
            CREATE TABLE atterberg AS SELECT sample_id, 25 + sample_id % 41 AS ll, 20 AS pl FROM sample
                WHERE sample_id > 4500 AND sample_id % 7 > 0 ORDER BY 2;
            CREATE TABLE sieve AS
                SELECT sample_id, '4' AS sieve, 100 - sample_id % 23 AS passing FROM sample WHERE sample_id > 4200
                UNION ALL SELECT sample_id, '10', 75 FROM sample WHERE sample_id > 4200
                UNION ALL SELECT sample_id, '200', 20 + sample_id % 53 FROM sample WHERE sample_id BETWEEN 7000 AND 8000
                UNION ALL SELECT sample_id, '0.002 mm', 10 FROM sample WHERE sample_id BETWEEN 7900 AND 8000
            """);
        string Saved(string table, string order) => db.Folder.Write(table + ".csv",
            string.Join('\n', db.Query($"SELECT * FROM {table} ORDER BY {order}").Prepend(db.Columns(table).Replace(' ', '|')))
                .Replace('|', ','));
        var files = ToolRun.Of(
            "classify", Saved("sample", "1"), "--join", Saved("atterberg", "2"), "--join", Saved("sieve", "2, 1"));

        var tables = db.Succeed("sample", Both);

        Assert.Contains("usda_texture", files.Output);
        Assert.Equal(files.Output, tables.Output);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void The_names_of_gint_are_known(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("""
            CREATE TABLE "LAB SPECIMEN" ("GintRecID" integer PRIMARY KEY, "PointID" text, "Depth" double precision);
            CREATE TABLE "ATTERBERG" (
                "GintRecID" integer PRIMARY KEY, "PointID" varchar(9), "Depth" real, "Liquid_Limit" real, "Plastic_Limit" real);
            CREATE TABLE "SV READINGS" (
                "GintRecID" integer PRIMARY KEY, "PointID" text, "Depth" numeric(5, 2), "Reading" real, "Percent_Finer" real);
            INSERT INTO "LAB SPECIMEN" VALUES (1, 'B-1', 1.1), (2, 'B-1', 3);
            INSERT INTO "ATTERBERG" VALUES (1, 'B-1', 3, 60, 20), (2, 'B-1', 1.1, 33, 12);
            INSERT INTO "SV READINGS" VALUES
                (1, 'B-1', 3, 4.75, 100), (2, 'B-1', 1.1, 4.75, 70), (3, 'B-1', 3, 0.075, 90), (4, 'B-1', 1.1, 0.075, 30)
            """);

        db.Succeed("LAB SPECIMEN", "--join", "ATTERBERG", "--join", "SV READINGS", "--update");

        Assert.Equal(["SC", "CH"], db.Query("""SELECT uscs_symbol FROM "LAB SPECIMEN" ORDER BY "Depth" """));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void The_names_of_ags_are_known_and_part_of_a_key_may_be_blank(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("""
            CREATE TABLE samp (LOCA_ID text, SAMP_TOP real, SAMP_TYPE text, SAMP_ID text);
            CREATE TABLE llpl (LOCA_ID text, SAMP_TOP real, SAMP_TYPE text, SAMP_ID text, LLPL_LL text, LLPL_PL text);
            CREATE TABLE grat (
                LOCA_ID text, SAMP_TOP real, SAMP_TYPE text, SAMP_ID text, SPEC_REF text, GRAT_SIZE real, GRAT_PERP real);
            INSERT INTO samp VALUES ('BH1', 1, 'B', NULL), ('BH1', 1, 'D', 'x'), ('BH1', 2, 'B', NULL), ('BH1', 1, 'B', NULL);
            INSERT INTO llpl SELECT DISTINCT *, '33', '12' FROM samp;
            INSERT INTO grat VALUES ('BH1', 1, 'B', NULL, '1', 4.75, 70), ('BH1', 1, 'B', NULL, '1', 0.075, 30),
                ('BH1', 1, 'D', 'x', '1', 4.75, 100), ('BH1', 1, 'D', 'x', '1', 0.075, 90),
                ('BH1', 2, 'B', NULL, '1', 4.75, 100), ('BH1', 2, 'B', NULL, '2', 0.075, 90)
            """);

        var said = db.Succeed("samp", "--join", "llpl", "--join", "grat", "--into", "copy").Error;

        Assert.Equal(
            ["1|B|SC", "1|B|SC", "1|D|CL", "2|B|"], db.Query("SELECT SAMP_TOP, SAMP_TYPE, uscs_symbol FROM copy ORDER BY 1, 2"));
        Assert.Contains("1 row of it went to more than one row", said);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Readings_are_reached_through_a_table_of_tests(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute("""
            CREATE TABLE trial (id integer PRIMARY KEY, owner integer REFERENCES sample);
            CREATE TABLE point (of_trial integer REFERENCES trial, size_mm real, percent_passing real);
            INSERT INTO trial VALUES (7, 1), (8, 2), (9, 2);
            INSERT INTO point VALUES (7, 4.75, 70), (7, 0.075, 30), (8, 4.75, 100), (9, 0.075, 90)
            """);

        db.Succeed("sample", "--join", "atterberg", "--join", "trial", "--join", "point", "--update");

        Assert.Equal(["a|SC", "b|", "c|"], db.Query(Classes));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_key_is_never_guessed(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute("""
            CREATE TABLE loose (id integer PRIMARY KEY, code text, ll real, pl real);
            INSERT INTO loose VALUES (1, 'b', 60, 20), (2, 'a', 33, 12);
            CREATE TABLE twice (one integer REFERENCES sample, other integer REFERENCES sample, ll real)
            """);

        Assert.Contains("Name the key", db.Refuse("sample", "--join", "loose", "--update"));
        Assert.Contains("--join \"twice:id=other\"", db.Refuse("sample", "--join", "twice", "--update"));
        Assert.Contains("no column \"nope\"", db.Refuse("sample", "--join", "loose:nope", "--update"));
        Assert.Contains("atterberg, lab, loose", db.Refuse("sample", "--join", "limits", "--update"));
        db.Succeed("sample", "--join", "loose:name=code", "--join", "sieve", "--update");

        Assert.Equal(Expected, db.Query(Classes));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_file_is_joined_beside_a_table_and_a_table_to_a_long_one(Engine engine)
    {
        using var db = Normalised(engine);
        var limits = db.Folder.Write("limits.csv", "name,ll,pl\nb,60,20\na,33,12\n");

        db.Succeed("sample", "--join", $"{limits}:name", "--join", "sieve", "--update");
        db.Succeed("sieve", "--join", "atterberg:sample_id=specimen", "--into", "copy");

        Assert.Equal(Expected, db.Query(Classes));
        Assert.Equal(["1|SC", "2|CH"], db.Query("SELECT sample_id, uscs_symbol FROM copy ORDER BY 1"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_trigger_that_edits_a_joined_table_undoes_the_run(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute(engine == Sqlite
            ? "CREATE TRIGGER t AFTER UPDATE ON sample BEGIN UPDATE atterberg SET ll = 80; END"
            : "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN UPDATE atterberg SET ll = 80; RETURN new; END';" +
              "CREATE TRIGGER t AFTER UPDATE ON sample FOR EACH ROW EXECUTE FUNCTION f()");

        Assert.Contains("changed values that the classes come from", db.Refuse("sample", ["--update", .. Both]));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Rows_that_differ_between_reads_stop_the_run(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute("INSERT INTO sample SELECT 10 + a.id + 4 * b.id + 16 * c.id, 'x' FROM lab a, lab b, lab c");
        var half = engine == Sqlite ? "random() > 0" : "random() > 0.5";

        Assert.Contains("were not the same", db.Refuse("sample", ["--update", "--where", half, .. Both]));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_reading_with_no_key_is_an_orphan_and_joins_no_neighbour(Engine engine)
    {
        using var db = Normalised(engine);
        db.Execute("INSERT INTO sieve VALUES (5, 3, 4.75, 100), (6, NULL, 0.075, 90)");

        var said = db.Succeed("sieve", "--into", "copy", "--set", "ll=60", "--set", "pl=20").Error;

        Assert.Equal(["1|SC", "2|CH", "3|"], db.Query("SELECT sample_id, uscs_symbol FROM copy ORDER BY 1"));
        Assert.Contains("orphans: 1 sieve row with nothing in \"sample_id\"", said);
    }

    /// <summary>Each table numbers its own rows, and none is in the samples' order. Only one declares its foreign key.</summary>
    internal static TestDatabase Normalised(Engine engine)
    {
        var db = new TestDatabase(engine);
        db.Execute("""
            CREATE TABLE sample (id integer PRIMARY KEY, name text);
            CREATE TABLE atterberg (id integer PRIMARY KEY, specimen integer REFERENCES sample, ll integer, pl integer);
            CREATE TABLE sieve (id integer PRIMARY KEY, sample_id bigint, size_mm real, percent_passing numeric);
            INSERT INTO sample VALUES (3, 'c'), (1, 'a'), (2, 'b');
            INSERT INTO atterberg VALUES (1, 2, 60, 20), (2, 1, 33, 12);
            INSERT INTO sieve VALUES (1, 2, 4.75, 100), (2, 1, 4.75, 70), (3, 2, 0.075, 90), (4, 1, 0.075, 30)
            """);
        return db;
    }
}
