using System.Data.Common;
using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

/// <summary>Runs that are killed, cut off, locked out or raced.</summary>
public class SafetyTests
{
    [Theory]
    [InlineData("--update")]
    [InlineData("--into", "results")]
    public void A_killed_run_leaves_an_sqlite_file_as_it_was(params string[] options)
    {
        using var db = new TestDatabase(Sqlite);
        db.AddRows(400_000);
        var before = File.ReadAllBytes(db.Source);

        using var run = db.Start("lab", options);
        TestDatabase.WaitUntil(() => new FileInfo(db.Source).Length > before.Length + 500_000);
        run.Kill();
        run.WaitForExit();

        Assert.True(File.Exists(db.Source + "-journal"), "The run was not killed midway.");
        Assert.Equal(["ok"], db.Query("PRAGMA integrity_check"));
        Assert.True(before.SequenceEqual(File.ReadAllBytes(db.Source)));
    }

    [PostgresTheory]
    [InlineData("lab", "--update")]
    [InlineData("slow", "--into", "results")]
    public void A_killed_run_leaves_postgres_as_it_was(string table, params string[] options)
    {
        using var db = new TestDatabase(Postgres);
        var gate = CloseGate(db);
        var before = db.Contents();

        using var run = db.Start(table, [.. options, "--lock-timeout", "120"]);
        WaitFor(db, "advisory");
        run.Kill();
        run.WaitForExit();
        gate.Dispose();

        TestDatabase.WaitUntil(
            () => db.Query($"SELECT 1 FROM pg_stat_activity WHERE application_name = '{db.Schema}'").Count == 0);
        Assert.Equal(before, db.Contents());
    }

    [PostgresTheory]
    [InlineData("lab", "--update")]
    [InlineData("slow", "--into", "results")]
    public async Task A_lost_connection_is_said_plainly_and_changes_nothing(string table, params string[] options)
    {
        using var db = new TestDatabase(Postgres);
        using var gate = CloseGate(db);
        var before = db.Contents();

        var run = InBackground(() => db.Run(table, [.. options, "--lock-timeout", "120"]));
        WaitFor(db, "advisory");
        db.Execute($"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = '{db.Schema}'");

        Assert.Equal(2, (await run).ExitCode);
        Assert.Matches("soilgen: The connection to database .* was lost", (await run).Error);
        Assert.Equal(before, db.Contents());
    }

    [PostgresFact]
    public async Task Rows_edited_while_results_are_written_get_the_class_of_their_new_values()
    {
        using var db = new TestDatabase(Postgres);
        var gate = CloseGate(db);
        using var editor = db.Connect();
        var run = InBackground(() => db.Succeed("lab", "--update", "--lock-timeout", "120"));
        WaitFor(db, "advisory");

        var edit = InBackground(() =>
            db.Query("UPDATE lab SET ll = 40 WHERE id IN (2, 49999); INSERT INTO lab VALUES (0, 70, 30, 33, '12')", editor));
        WaitFor(db, "relation");
        gate.Dispose();
        await Task.WhenAll(run, edit);

        Assert.Equal(
            ["33|SC", "40|CL", "40|CL"], db.Query("SELECT ll, uscs_symbol FROM lab WHERE id IN (0, 2, 49999) ORDER BY id"));
    }

    [PostgresFact]
    public async Task An_edit_that_is_open_when_the_run_starts_is_waited_for()
    {
        using var db = new TestDatabase(Postgres);
        using var editor = db.Connect();
        db.Execute("BEGIN; UPDATE lab SET ll = 40 WHERE id = 2", editor);

        var run = InBackground(() => db.Succeed("lab", "--update", "--lock-timeout", "120"));
        WaitFor(db, "relation");
        db.Execute("COMMIT", editor);
        await run;

        Assert.Equal(["CL"], db.Query("SELECT uscs_symbol FROM lab WHERE id = 2"));
    }

    [PostgresFact]
    public async Task A_first_run_gives_way_to_a_session_that_reads_and_then_edits()
    {
        using var db = new TestDatabase(Postgres);
        using var editor = db.Connect();
        db.Execute("BEGIN; SELECT * FROM lab", editor);

        var run = InBackground(() => db.Succeed("lab", "--update", "--lock-timeout", "120"));
        TestDatabase.WaitUntil(() => db.Query(
            $"SELECT 1 FROM pg_stat_activity WHERE application_name = '{db.Schema}' AND query LIKE '%JOIN family ON relation%'")
            .Count > 0);
        db.Execute("UPDATE lab SET ll = 40 WHERE id = 2; COMMIT", editor);

        Assert.Contains("Letting it in", (await run).Error);
        Assert.Equal(["CL"], db.Query("SELECT uscs_symbol FROM lab WHERE id = 2"));
    }

    [PostgresTheory]
    [InlineData("INSERT INTO photo VALUES (2)", false)]
    [InlineData("INSERT INTO extra VALUES (2, true)", true)]
    [InlineData("SELECT FROM lab WHERE id = 2 FOR UPDATE", true)]
    public async Task Only_an_edit_to_what_is_read_restarts_the_run(string edit, bool restarts)
    {
        using var db = new TestDatabase(Postgres);
        var gate = CloseGate(db);
        db.Execute("CREATE TABLE photo (lab_id integer REFERENCES lab); CREATE TABLE extra (lab_id integer, peat boolean)");
        using var editor = db.Connect();
        var run = InBackground(() => db.Succeed("lab", "--update", "--join", "extra", "--lock-timeout", "120"));
        WaitFor(db, "advisory");

        var editing = InBackground(() => db.Query(edit, editor));
        TestDatabase.WaitUntil(() =>
            db.Query("SELECT 1 FROM pg_locks WHERE NOT granted AND relation IN ('lab'::regclass, 'extra'::regclass)").Count > 0);
        gate.Dispose();
        await editing;

        Assert.Equal(restarts, (await run).Error.Contains("starting again", StringComparison.Ordinal));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_locked_table_is_said_plainly(Engine engine)
    {
        using var db = new TestDatabase(engine);
        using var editor = db.Connect();
        db.Execute("BEGIN; UPDATE lab SET ll = 40", editor);

        Assert.Contains("is locked by another", db.Refuse("lab", "--update", "--lock-timeout", "0.1"));
        Assert.Contains("Would write 4 of 4", db.Succeed("lab", "--update", "--dry-run").Output);
    }

    [PostgresFact]
    public void A_missing_right_is_said_plainly()
    {
        using var db = new TestDatabase(Postgres);
        db.Execute($"GRANT USAGE ON SCHEMA {db.Schema} TO PUBLIC; GRANT SELECT ON lab TO PUBLIC");
        // A role that every server has, and that owns nothing here.
        var reader = db.Source.Replace("options=", "options=-crole%3Dpg_monitor%20");

        Assert.Contains("lacks a right", ToolRun.Of("classify", reader, "--table", "lab", "--update").Error);
        Assert.Contains("lacks a right", ToolRun.Of("classify", reader, "--table", "lab", "--into", "x").Error);
        Assert.Equal(0, ToolRun.Of("classify", reader, "--table", "lab").ExitCode);
    }

    [PostgresTheory]
    [InlineData("postgresql://nobody:s3cret@{0}/postgres")]
    [InlineData("postgresql://nobody:x@s3cret/s3cret#?@{0}/postgres")]
    [InlineData("postgresql://nobody@{0}/postgres?password=s3cret&sslmode=s3cret")]
    [InlineData("postgresql://nobody@{0}/postgres?password=a&s3cret")]
    [InlineData("postgresql://nobody:s3cret")]
    public void A_password_is_never_printed(string uri)
    {
        var run = ToolRun.Of("classify", uri.Replace("{0}", new Uri(PostgresServer.Uri!).Authority), "--table", "lab");

        Assert.Equal(2, run.ExitCode);
        Assert.DoesNotContain("unexpected", run.Error);
        Assert.DoesNotContain("s3cret", run.Error + run.Output);
    }

    [Theory]
    [InlineData("clasify", "postgresql://ann:s3cret@127.0.0.1/lab")]
    [InlineData("classify", "postgresql://ann:s3cret@127.0.0.1/lab")]
    [InlineData("classify", "postgresq://ann:s3cret@127.0.0.1/lab", "--table", "lab")]
    [InlineData("classify", "Host=127.0.0.1;Password=s3cret")]
    public void A_password_is_not_printed_from_a_mistyped_command(params string[] args)
    {
        var run = ToolRun.Of(args);

        Assert.Equal(2, run.ExitCode);
        Assert.DoesNotContain("s3cret", run.Error + run.Output);
    }

    /// <summary>
    /// Until the connection is closed, an update of <c>lab</c> or a read of <c>slow</c> stops near the last row.
    /// </summary>
    private static DbConnection CloseGate(TestDatabase db)
    {
        db.AddRows(50_000);
        db.Execute($"""
            CREATE FUNCTION pause(id int) RETURNS int LANGUAGE plpgsql AS
                $$BEGIN IF id = 45000 THEN PERFORM pg_advisory_xact_lock(hashtext('{db.Schema}')); END IF; RETURN id; END$$;
            CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pause(new.id); RETURN new; END';
            CREATE TRIGGER t BEFORE UPDATE ON lab FOR EACH ROW WHEN (new.id = 45000) EXECUTE FUNCTION f();
            CREATE VIEW slow AS SELECT pause(id) AS id, passing_no4, passing_no200, ll, pl FROM lab
            """);
        var gate = db.Connect();
        db.Execute($"SELECT pg_advisory_lock(hashtext('{db.Schema}'))", gate);
        return gate;
    }

    private static void WaitFor(TestDatabase db, string lockType) => TestDatabase.WaitUntil(() => db.Query($"""
        SELECT 1 FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE NOT granted AND locktype = '{lockType}' AND (application_name = '{db.Schema}' OR relation = 'lab'::regclass)
        """).Count > 0);

    private static Task<T> InBackground<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
