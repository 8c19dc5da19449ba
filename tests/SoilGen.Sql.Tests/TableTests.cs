namespace SoilGen.Sql.Tests;

/// <summary>Tables as users have them: with any types, any values and awkward names.</summary>
public class TableTests
{
    private const string Real = "DOUBLE PRECISION";

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Text_that_classify_reads_by_the_look_of_the_whole_table_is_invalid(string dialect)
    {
        using var engine = new Engine(dialect);
        engine.Create("t", [("LL", "TEXT"), ("PL", "TEXT")], [["45,5", "20"], ["45 %", "20"], ["1,000", "20"]]);

        Assert.Equal(
            ["invalid", "invalid", "invalid"],
            engine.Classify("bs5930", "--table", "t", "--columns", "id,LL,PL").Text("bs5930_status"));
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Every_numeric_type_gives_the_value_as_written(string dialect)
    {
        using var engine = new Engine(dialect);
        // Halves round up: 40.49995 is 40.5, and that is 41, which makes A-4 into A-5.
        foreach (var type in (string[])["REAL", Real, "NUMERIC(12, 5)"])
        {
            engine.Create("t", [("P200", "SMALLINT"), ("LL", type), ("PI", "BIGINT"), ("peat", "INTEGER")],
                [[50, 40.49995, 5, 0], [50, 40.49994, 5, null], [50, 40, 5, 1], [50, 40, 5, 7], [50, 40, long.MinValue, 0]]);

            Assert.Equal(
                ["A-5|ok", "A-4|ok", "A-8|ok", "|invalid", "|invalid"],
                engine.Classify("aashto", "--table", "t", "--columns", "id,P200,LL,PI,peat")
                    .Text("aashto_group", "aashto_status"));
        }
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void No_double_stops_the_query(string dialect)
    {
        using var engine = new Engine(dialect);
        double[] values =
            [double.MaxValue, double.MinValue, double.NegativeInfinity, 1e19, double.Epsilon, -0.0, double.NaN, -999];
        engine.Create("t", [("LL", Real), ("PL", Real)], values.Select(value => new object[] { 45.0, value }));

        Assert.Equal(
            ["|invalid", "|invalid", "|invalid", "|invalid", "NP|ok", "NP|ok", "|incomplete", "|incomplete"],
            engine.Classify("bs5930", "--table", "t", "--columns", "id,LL,PL", "--scale", "limits=1")
                .Text("bs5930_class", "bs5930_status"));
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Columns_pass_through_whatever_they_are_called(string dialect)
    {
        using var engine = new Engine(dialect);
        const string Table = "lab \"results\"; --.x", Limit = "w\"L', %";
        string[] others = ["BS5930_class", "t", "r", "value", "source_row", "PI_", "class", "rowid", "bs5930_blocked", "#2"];
        engine.Create(
            Table, [(Limit, Real), ("plastic_limit", Real), .. others.Select(name => (name, "TEXT"))], [[45, 20, .. others]]);

        string[] names = ["id", Limit, "plastic_limit", .. others];
        string[] command = ["bs5930", "--table", $"{engine.Schema}.{engine.Quote(Table)}", "--map", $"ll={Limit}"];

        var listed = engine.Classify([.. command, "--columns", string.Join(',', names.Select(engine.Quote)), "--map=pi="]);
        var assumed = engine.Query(engine.Sql([.. command, "--map=pi=", "--map=nonplastic="]));

        Assert.Equal([.. names, "bs5930_class_2", "bs5930_status"], listed.Names);
        Assert.Equal([45.0, 20.0, .. others, "CI", "ok"], listed.Values.Single()[1..]);
        Assert.Equal(listed.Values, assumed.Values);
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void A_column_that_is_not_there_is_an_error_and_not_a_blank(string dialect)
    {
        using var engine = new Engine(dialect);
        engine.Create("t", [("LL", Real)], [[45]]);

        var error = Assert.ThrowsAny<System.Data.Common.DbException>(() =>
            engine.Classify("bs5930", "--table", "t", "--columns", "id,LL,PL"));

        Assert.Contains("PL", error.Message);
    }

    // A planner that pushed the filter down through the steps would not finish.
    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void The_query_can_be_a_view_over_a_view_and_be_filtered(string dialect)
    {
        using var engine = new Engine(dialect);
        using var folder = new ScratchFolder();
        engine.Create("t", [("v0", Real), ("w", Real), ("P200", Real), ("LL", Real), ("PL", Real)],
            [[70, 1, 90, 60, 20], [3, 4, 90, 60, 20]]);
        engine.Query($"CREATE {engine.Temporary} VIEW lab AS SELECT * FROM t");
        var sql = engine.Sql("uscs", "--spec", folder.Write("chain.soil", SqlSpecs.All["chain"]), "--table", "lab", "--columns",
            "id,v0,w,P200,LL,PL");
        engine.Query($"CREATE {engine.Temporary} VIEW classified AS {sql}");

        var rows = engine.Query("SELECT id, uscs_symbol FROM classified WHERE awkward_size = 'Small' AND uscs_name = 'Fat clay'"
            + (dialect == "clickhouse" ? " SETTINGS query_plan_merge_expressions = 0" : ""));

        Assert.Equal(["1|CH"], rows.Text("id", "uscs_symbol"));
    }

    [Theory]
    [InlineData("--columns", "id,P200,LL,PL")]
    [InlineData("--map=ll=LL", "--map=pl=PL", "--map=pi=", "--map=nonplastic=")]
    public void A_filter_on_a_sqlite_view_uses_the_index_of_the_table(params string[] options)
    {
        using var engine = new Engine("sqlite");
        engine.Create("lab", [("P200", Real), ("LL", Real), ("PL", Real)],
            Enumerable.Range(0, 100).Select(i => new object[] { 90, i, 20 }));
        engine.Query("CREATE INDEX by_id ON lab (id)");
        engine.Query($"CREATE TEMPORARY VIEW classified AS {engine.Sql(["bs5930", "--table", "lab", .. options])}");
        const string Lookup = "SELECT * FROM classified WHERE id = 77";

        var plan = engine.Query("EXPLAIN QUERY PLAN " + Lookup).Text("detail");

        Assert.Contains("SEARCH t USING INDEX by_id (id=?)", plan);
        Assert.DoesNotContain("SCAN t", plan);
        Assert.Equal(["77|CV"], engine.Query(Lookup).Text("id", "bs5930_class"));
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void A_yes_or_no_may_be_a_number_of_any_scale(string dialect)
    {
        using var engine = new Engine(dialect);
        engine.Create(
            "t", [("P200", Real), ("LL", Real), ("PL", Real), ("peat", "NUMERIC(5, 3)")],
                [[90, 60, 20, 1], [90, 60, 20, 0], [90, 60, 20, 0.5]]);

        Assert.Equal(
            ["PT|ok", "CH|ok", "|invalid"],
            engine.Classify("uscs", "--table", "t", "--columns", "id,P200,LL,PL,peat").Text("uscs_symbol", "uscs_status"));
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void A_range_gives_no_class_even_where_it_is_only_checked(string dialect)
    {
        using var engine = new Engine(dialect);
        engine.Create("t", [("P10", "TEXT"), ("P200", "TEXT"), ("LL", Real), ("PL", Real)],
            [["100", ">90", 60, 20], ["<5", "90", 60, 20], ["≤ 5", "90", 60, 20], ["4,5", "90", 60, 20], ["lost", "90", 60, 20]]);

        Assert.Equal(
            ["|invalid", "|invalid", "|invalid", "|invalid", "CH|ok"],
            engine.Classify("uscs", "--table", "t", "--columns", "id,P10,P200,LL,PL").Text("uscs_symbol", "uscs_status"));
    }

    [Fact]
    public void A_column_may_mix_numbers_text_and_blobs()
    {
        using var engine = new Engine("sqlite");
        engine.Create(
            "t", [("LL", "REAL"), ("PL", "")], [[45, "20"], ["45", 20.0], [45, "NP"], [45, ""], [45, new byte[] { 1, 2 }]]);

        Assert.Equal(
            ["CI|ok", "CI|ok", "NP|ok", "|incomplete", "|invalid"],
            engine.Classify("bs5930", "--table", "t", "--columns", "id,LL,PL").Text("bs5930_class", "bs5930_status"));
    }
}
