using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

public class UpdateTests
{
    private const string Classes = "SELECT uscs_symbol, uscs_status FROM lab ORDER BY id";
    private static readonly string[] Expected = ["SC|ok", "CH|ok", "SM|ok", "|invalid"];

    [Theory, On(Sqlite), On(Postgres)]
    public void Adds_the_results_and_leaves_the_rest(Engine engine)
    {
        using var db = new TestDatabase(engine);
        var before = db.Query("SELECT * FROM lab ORDER BY id");

        db.Succeed("lab", "--update");

        Assert.Equal(Expected, db.Query(Classes));
        Assert.Equal(["A-7-6|39"], db.Query("SELECT aashto_group, aashto_gi + 0 FROM lab WHERE id = 2"));
        Assert.Equal(before, db.Query("SELECT id, passing_no4, passing_no200, ll, pl FROM lab ORDER BY id"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_second_run_reuses_its_columns_and_writes_only_what_changed(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.AddRows(20_000);
        db.Succeed("lab", "--update");
        var columns = db.Columns("lab");
        db.Execute("UPDATE lab SET ll = 40 WHERE id = 2; UPDATE lab SET ll = NULL, pl = NULL WHERE id = 19999; CREATE TABLE " +
            "log (id integer)");
        db.Execute(engine == Sqlite
            ? "CREATE TRIGGER t AFTER UPDATE ON lab BEGIN INSERT INTO log VALUES (new.id); END"
            : "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO log VALUES (new.id); RETURN new; " +
                "END';" +
              "CREATE TRIGGER t AFTER UPDATE ON lab FOR EACH ROW EXECUTE FUNCTION f()");

        db.Succeed("lab", "--update");
        db.Succeed("lab", "--update");

        Assert.Equal(columns, db.Columns("lab"));
        Assert.Equal(["2|CL", "19999|"], db.Query("SELECT id, uscs_symbol FROM log JOIN lab USING (id) ORDER BY id"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_column_of_the_users_is_never_written_whatever_its_name(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("ALTER TABLE lab ADD COLUMN \"USCS_Symbol\" text; UPDATE lab SET \"USCS_Symbol\" = 'mine'");
        db.Succeed("lab", "--update");
        db.Execute("ALTER TABLE lab DROP COLUMN notes; ALTER TABLE lab ADD COLUMN notes text; UPDATE lab SET notes = 'mine " +
            "too', ll = 40");

        db.Succeed("lab", "--update");

        Assert.Equal(["mine|mine too|CL"], db.Query("SELECT \"USCS_Symbol\", notes, uscs_symbol_2 FROM lab WHERE id = 2"));
        Assert.EndsWith("notes notes_2", db.Columns("lab"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Its_columns_are_known_after_renaming_them_and_the_table(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Succeed("lab", "--update");
        db.Execute(
            "ALTER TABLE lab RENAME COLUMN uscs_symbol TO ll_class; ALTER TABLE lab RENAME TO moved; UPDATE moved SET ll = 40");
        var columns = db.Columns("moved");

        db.Succeed("moved", "--update");

        Assert.Equal(columns, db.Columns("moved"));
        Assert.Equal(["CL"], db.Query("SELECT ll_class FROM moved WHERE id = 2"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Version_1_of_the_mark_is_read_and_a_later_one_is_refused(Engine engine)
    {
        using var db = new TestDatabase(engine);
        void Add(string column, string mark) => db.Execute(engine == Sqlite
            ? $"ALTER TABLE lab ADD COLUMN {column} TEXT DEFAULT (NULL /* {mark} */)"
            : $"ALTER TABLE lab ADD COLUMN {column} text; COMMENT ON COLUMN lab.{column} IS 'Ours. {mark}'");

        Add("class", "soilgen:1:uscs_symbol");
        db.Succeed("lab", "--update");
        Add("future", "soilgen:3:uscs_name");

        Assert.Equal(["SC"], db.Query("SELECT class FROM lab WHERE id = 1"));
        Assert.Contains("newer SoilGen", db.Refuse("lab", "--update"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_dry_run_shows_the_changes_and_makes_none(Engine engine)
    {
        using var db = new TestDatabase(engine);
        Assert.Contains("Would add: uscs_symbol, uscs_name", db.Succeed("lab", "--update", "--dry-run").Output);
        db.Succeed("lab", "--update");
        db.Execute("UPDATE lab SET ll = 40 WHERE id = 2");
        var before = db.Contents();

        var update = db.Succeed("lab", "--update", "--dry-run").Output;
        var copy = db.Succeed("lab", "--into", "copy", "--dry-run").Output;

        Assert.Contains("Would write 1 of 4 rows", update);
        Assert.Contains("uscs_symbol: CH -> CL in 1 row, such as id = 2", update);
        Assert.Contains("Would create copy with 4 rows", copy);
        Assert.Equal(before, db.Contents());
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Names_may_hold_quotes_spaces_and_capitals_and_keys_several_columns(Engine engine)
    {
        using var db = new TestDatabase(engine);
        const string Name = "Lab \"A\"; DROP TABLE lab --", Sql = "\"Lab \"\"A\"\"; DROP TABLE lab --\"";
        db.Execute($"""
            CREATE TABLE {Sql} ("Hole's ""id" text, "Depth" real, "LL (%)" real, "PL" real, "No. 200" real, "No. 4" real,
                PRIMARY KEY ("Hole's ""id", "Depth"))
            {(engine == Sqlite ? "WITHOUT ROWID" : "")};
            INSERT INTO {Sql} VALUES ('a', 0.1, 60, 20, 90, 100), ('a', 0.2, 40, 20, 90, 100)
            """);

        db.Succeed(Name, "--update");
        db.Succeed($"{(engine == Sqlite ? "main" : db.Schema)}.{Sql}", "--into", "It's \"new\"");

        Assert.Equal(["CH", "CL"], db.Query($"SELECT uscs_symbol FROM {Sql} ORDER BY \"Depth\""));
        Assert.Equal(["CH", "CL"], db.Query("SELECT uscs_symbol FROM \"It's \"\"new\"\"\" ORDER BY \"Depth\""));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_named_key_must_tell_every_row_apart(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("CREATE TABLE bare AS SELECT * FROM lab");

        Assert.Contains("does not tell the rows apart", db.Refuse("bare", "--update", "--key", "pl"));
        Assert.Contains("does not tell the rows apart", db.Refuse("bare", "--update", "--key", "ll"));
        Assert.Contains("no column \"nope\"", db.Refuse("bare", "--update", "--key", "nope"));
        if (engine == Postgres)
            Assert.Contains("--key", db.Refuse("bare", "--update"));
        db.Succeed("bare", "--update", "--key", "ID");

        Assert.Equal(Expected, db.Query(Classes.Replace("lab", "bare")));
    }

    [PostgresFact]
    public void Partitions_are_updated_and_a_key_that_inherited_rows_repeat_is_refused()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute("""
            CREATE TABLE parted (LIKE lab, uid uuid DEFAULT gen_random_uuid(), PRIMARY KEY (uid, id)) PARTITION BY RANGE (id);
            CREATE TABLE low PARTITION OF parted FOR VALUES FROM (0) TO (3);
            CREATE TABLE high PARTITION OF parted DEFAULT;
            INSERT INTO parted SELECT * FROM lab;
            CREATE TABLE child () INHERITS (lab);
            INSERT INTO child VALUES (1, 100, 90, 60, '20')
            """);

        db.Succeed("parted", "--update");
        db.Succeed("low", "--update");

        Assert.Equal(Expected, db.Query(Classes.Replace("lab", "parted")));
        Assert.Equal(db.Columns("parted"), db.Columns("low"));
        Assert.Contains("does not tell the rows apart", db.Refuse("lab", "--update"));
    }

    [Fact]
    public void Sqlite_rows_with_no_key_or_a_null_one_are_found_by_rowid()
    {
        using var db = new TestDatabase(Sqlite);
        db.Execute("CREATE TABLE odd (name text PRIMARY KEY, rowid, passing_no4, passing_no200, ll, pl); INSERT INTO odd " +
            "SELECT NULL, 7, passing_no4, passing_no200, ll, pl FROM lab");

        db.Succeed("odd", "--update");

        Assert.Equal(Expected, db.Query("SELECT uscs_symbol, uscs_status FROM odd ORDER BY _rowid_"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void What_cannot_be_done_is_refused_in_plain_words(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("CREATE VIEW seen AS SELECT * FROM lab; CREATE TABLE other (id integer PRIMARY KEY, colour text)");

        Assert.Contains("lab, other, seen", db.Refuse("labs", "--update"));
        Assert.Contains("--into", db.Refuse("seen", "--update"));
        Assert.Contains("colour", db.Refuse("other", "--update"));
        Assert.Contains("only one of", db.Refuse("lab", "--update", "--into", "x"));
        Assert.Contains("only one of", db.Refuse("lab", "--update", "-o", db.Folder.PathOf("x.csv")));
        Assert.Contains("--dry-run", db.Refuse("lab", "--dry-run"));
        Assert.Contains("--table", ToolRun.Of("classify", db.Source).Error);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_trigger_that_drops_a_write_undoes_the_run(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute(engine == Sqlite
            ? "CREATE TRIGGER t BEFORE UPDATE ON lab WHEN new.id = 3 BEGIN SELECT RAISE(IGNORE); END"
            : "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';" +
              "CREATE TRIGGER t BEFORE UPDATE ON lab FOR EACH ROW WHEN (new.id = 3) EXECUTE FUNCTION f()");

        Assert.Contains("3 of the 4 rows", db.Refuse("lab", "--update"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_trigger_that_edits_a_measurement_undoes_the_run(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute(engine == Sqlite
            ? "CREATE TRIGGER t AFTER UPDATE ON lab WHEN new.id = 3 BEGIN UPDATE lab SET ll = 80 WHERE id = 3; END"
            : "CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN new.ll = 80; RETURN new; END';" +
              "CREATE TRIGGER t BEFORE UPDATE ON lab FOR EACH ROW WHEN (new.id = 3) EXECUTE FUNCTION f()");

        Assert.Contains("changed values that the classes come from", db.Refuse("lab", "--update"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Values_derived_from_a_curve_are_not_taken_for_input_next_time(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("""
            CREATE TABLE curves (
                id integer PRIMARY KEY, "5 mm" real, "0.6 mm" real, "0.15 mm" real, "0.063 mm" real, ll real, pl real);
            INSERT INTO curves VALUES (1, 100, 100, 90, 80, 40, 20)
            """);
        db.Succeed("curves", "--update", "--derived");
        db.Execute("""UPDATE curves SET "0.15 mm" = 30, "0.063 mm" = 30""");

        db.Succeed("curves", "--update", "--derived");

        Assert.Equal(["SC|30"], db.Query("SELECT uscs_symbol, passing_no200 FROM curves"));
    }
}
