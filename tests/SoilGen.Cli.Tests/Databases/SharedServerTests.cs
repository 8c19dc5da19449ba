using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

/// <summary>Databases that have triggers, policies, narrow roles and odd types.</summary>
public class SharedServerTests
{
    [Theory]
    [InlineData("BEGIN UPDATE lab SET uscs_symbol = old.uscs_symbol WHERE id = new.id; END")]
    [InlineData("BEGIN UPDATE lab SET notes = 'edited' WHERE id = 1; END")]
    public void An_sqlite_trigger_that_edits_a_result_undoes_the_run(string body)
    {
        using var db = new TestDatabase(Sqlite);
        db.Execute($"CREATE TRIGGER t AFTER UPDATE ON lab {body}");

        Assert.Contains("dropped or changed results", db.Refuse("lab", "--update"));
    }

    [PostgresTheory]
    [InlineData("RETURN old", "TRIGGER t BEFORE UPDATE ON lab", "dropped or changed results")]
    [InlineData("UPDATE lab SET ll = 80 WHERE id = 1 AND ll < 80; RETURN NULL",
        "CONSTRAINT TRIGGER t AFTER UPDATE ON lab INITIALLY DEFERRED", "changed values that the classes come from")]
    public void A_trigger_that_keeps_the_old_row_or_edits_at_commit_undoes_the_run(string body, string trigger, string message)
    {
        using var db = new TestDatabase(Postgres);
        db.Execute($"CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN {body}; END';"
            + $"CREATE {trigger} FOR EACH ROW EXECUTE FUNCTION f()");

        Assert.Contains(message, db.Refuse("lab", "--update"));
        Assert.Contains(message, db.Refuse("lab", "--update", "--where", "id < 3"));
    }

    [PostgresFact]
    public void Keys_of_a_long_table_keep_their_types()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute("""
            CREATE TABLE sieves AS SELECT '5f0c6f0e-3b1a-4c57-9a53-0d6c1f6f7a10'::uuid AS sample_id, 1.1::real AS depth,
                '\x00ff'::bytea AS tag, '{1,2}'::int[] AS tins, size_mm, percent_passing
            FROM (VALUES (4.75, 70), (0.075, 30)) points (size_mm, percent_passing)
            """);

        db.Succeed("sieves", "--into", "copy");

        Assert.Equal(["uuid|real|2"], db.Query("SELECT pg_typeof(c.sample_id)::text, pg_typeof(c.depth)::text, count(*) "
            + "FROM copy c JOIN sieves USING (sample_id, depth, tag, tins) GROUP BY 1, 2"));
    }

    [PostgresFact]
    public void A_role_needs_rights_only_on_the_columns_used_and_is_told_of_hidden_rows()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute("ALTER TABLE lab ADD COLUMN price text");
        db.Succeed("lab", "--update", "--system", "uscs");
        const string Results = "uscs_symbol, uscs_name, uscs_fines, uscs_status, notes";
        db.Execute($"""
            UPDATE lab SET ll = 40, passing_no200 = 60 WHERE id < 3;
            GRANT USAGE ON SCHEMA {db.Schema} TO PUBLIC;
            GRANT SELECT (id, passing_no4, passing_no200, ll, pl, {Results}), UPDATE ({Results}) ON lab TO PUBLIC;
            ALTER TABLE lab ENABLE ROW LEVEL SECURITY; CREATE POLICY some_rows ON lab USING (id > 1)
            """);

        var narrow = db.Source.Replace("options=", "options=-crole%3Dpg_monitor%20");
        var run = ToolRun.Of("classify", narrow, "--table", "lab", "--update", "--system", "uscs");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(["SC", "CL"], db.Query("SELECT uscs_symbol FROM lab WHERE id < 3 ORDER BY id"));
        Assert.Contains("Row security applies to \"lab\"", run.Error);
        Assert.Contains("not recorded", run.Error);
    }

    [PostgresFact]
    public void A_column_that_cannot_be_sent_is_not_asked_for()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute("ALTER TABLE lab ADD COLUMN site aclitem DEFAULT '=r/pg_monitor', ADD COLUMN label text DEFAULT 'SC'");

        db.Succeed("lab", "--update", "--compare", "uscs=label");

        Assert.Equal(["SC|same"], db.Query("SELECT uscs_symbol, uscs_compare FROM lab WHERE id = 1"));
        db.Succeed("lab", "--into", "copy");
        Assert.Equal(["SC|aclitem"], db.Query("SELECT uscs_symbol, pg_typeof(site)::text FROM copy WHERE id = 1"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void Bad_rows_are_named_by_key_and_values_as_they_print(Engine engine)
    {
        using var db = new TestDatabase(engine);
        db.Execute("CREATE TABLE odd (hole text, depth real, ll money, pl real, PRIMARY KEY (hole, depth));"
            + "INSERT INTO odd VALUES ('B-7', 1.5, '$30.00', 20)");

        foreach (var job in (string[][])[[], ["--into", "copy"], ["--update"]])
            Assert.Contains("hole = B-7, depth = 1.5: column \"ll\" holds \"$30.00\"", db.Succeed("odd", job).Error);
    }
}
