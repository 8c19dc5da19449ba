using static SoilGen.Cli.Tests.Databases.Engine;

namespace SoilGen.Cli.Tests.Databases;

/// <summary><c>--where</c>, and the record of runs.</summary>
public class NightlyTests
{
    [Theory, On(Sqlite), On(Postgres)]
    public void Only_the_chosen_rows_are_read_and_written(Engine engine)
    {
        using var db = JoinTests.Normalised(engine);
        string[] update = ["--update", "--join", "atterberg", "--join", "sieve"];
        const string Classes = "SELECT uscs_symbol, uscs_status FROM sample ORDER BY id";

        db.Succeed("sample", [.. update, "--where", "id = 2 OR sample.name = 'z' -- the newest"]);
        Assert.Equal(["|", "CH|ok", "|"], db.Query(Classes));
        db.Execute("UPDATE atterberg SET ll = 40");
        var second = db.Succeed("sample", [.. update, "--where", "uscs_status IS NULL"]).Error;

        Assert.Equal(["SC|ok", "CH|ok", "|incomplete"], db.Query(Classes));
        Assert.Contains("1 row of the input found no partner.", second);
        Assert.Equal(2, db.Succeed("lab", "--where", "ll > 50").Output.TrimEnd().Split('\n').Length);
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_condition_that_cannot_be_used_is_refused(Engine engine)
    {
        using var db = new TestDatabase(engine);

        Assert.Matches("--where: .*nope", db.Refuse("lab", "--update", "--where", "nope = 1"));
        Assert.Contains("run once without --where", db.Refuse("lab", "--update", "--where", "uscs_status IS NULL"));
        Assert.Contains("needs a condition", db.Refuse("lab", "--update", "--where", " "));
        Assert.Contains("--table", ToolRun.WithInput("ll,pl\n30,20\n", "classify", "-", "--where", "ll > 1").Error);
    }

    [PostgresFact]
    public void Only_the_chosen_rows_are_locked()
    {
        using var db = new TestDatabase(Postgres);
        db.Succeed("lab", "--update");
        db.Execute("UPDATE lab SET ll = 40 WHERE id = 2");
        using var editor = db.Connect();
        db.Execute("BEGIN; UPDATE lab SET ll = 34 WHERE id = 1", editor);

        db.Succeed("lab", "--update", "--where", "id = 2", "--lock-timeout", "0.2");

        Assert.Equal(["CL"], db.Query("SELECT uscs_symbol FROM lab WHERE id = 2"));
        Assert.Contains("is locked", db.Refuse("lab", "--update", "--where", "id = 1", "--lock-timeout", "0.2"));
    }

    [Theory, On(Sqlite), On(Postgres)]
    public void A_dry_run_shows_what_made_the_stored_classes(Engine engine)
    {
        using var db = new TestDatabase(engine);
        string Shown() => db.Succeed("lab", "--update", "--dry-run").Output.Split("This run is")[0];

        db.Succeed("lab", "--update", "--set", "organic=no");
        db.Succeed("lab", "--update", "--system", "uscs", "--where", "id = 2");
        Assert.Matches(
            @"Z  SoilGen \d+\.\d+\S* with uscs, where id = 2\s+\S+  SoilGen .* uscs, aashto, and --set organic=no", Shown());

        db.Succeed("lab", "--update");
        db.Succeed("lab", "--update");
        Assert.DoesNotMatch("organic|where", Shown());
        Assert.Equal(["3"], db.Query("SELECT count(*) FROM soilgen_runs"));

        db.Execute("DROP TABLE soilgen_runs");
        Assert.Contains("no record", Shown());
    }

    [Fact]
    public void The_record_tells_one_edition_of_a_spec_from_another()
    {
        using var db = new TestDatabase(Sqlite);
        var spec = db.Folder.Write("mine.soil", Repository.Read("spec/usda.soil"));
        db.Execute("CREATE TABLE field (sand, silt, clay); INSERT INTO field VALUES (40, 40, 20)");

        db.Succeed("field", "--update", "--spec", spec);
        File.AppendAllText(spec, "\n");
        db.Succeed("field", "--update", "--spec", spec);

        Assert.Equal(["2"], db.Query("SELECT count(DISTINCT specs) FROM soilgen_runs WHERE specs LIKE '%mine.soil (SHA-256 %'"));
    }
}
