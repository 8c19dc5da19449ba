using SoilGen.Cli.Sql;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

public class CommandTests
{
    [Fact]
    public void The_query_goes_to_standard_output_and_the_mapping_to_standard_error()
    {
        var run = Run("uscs --dialect sqlite --table t --columns id,P200,LL,PL,cc");

        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith("SELECT\n", run.Output);
        Assert.DoesNotContain(';', run.Output);
        Assert.Matches("liquid_limit +\"LL\"", run.Error);
        Assert.Contains("\"cc\" is not read as cc", run.Error);
    }

    [Fact]
    public void Without_columns_every_field_is_read_by_its_name_unless_it_is_mapped()
    {
        var run = Run("bs5930 --dialect postgres --table t --map ll=wl --map nonplastic=");

        Assert.Equal("", run.Error);
        Assert.Equal(
            ["wl", "plastic_limit", "plasticity_index"],
            run.Output.Split("t.\"").Skip(1).Select(text => text[..text.IndexOf('"')]).Distinct());
    }

    [Fact]
    public void Of_a_curve_the_standard_sieves_are_read_and_the_user_is_told()
    {
        var run = Run("uscs --dialect duckdb --table t --columns P4,P20,P100,P200");

        Assert.Contains("t.\"P200\"", run.Output);
        Assert.Contains("SQL does not read the grading curve", run.Error);
    }

    [Theory]
    [InlineData("uscs --table t", "--dialect")]
    [InlineData("uscs --dialect sqlite", "--table")]
    [InlineData("--dialect sqlite --table t", "Name a system")]
    [InlineData("uscs --dialect oracle --table t",
        "--dialect takes postgres|sqlite|duckdb|sqlserver|spark|mysql|clickhouse, not \"oracle\"")]
    [InlineData("ucsc --dialect sqlite --table t", "no spec file or built-in system \"ucsc\"")]
    [InlineData("limits --dialect sqlite --table t", "is not a classifier")]
    [InlineData("uscs --dialect sqlite --table lab.", "--table: a name is missing")]
    [InlineData("uscs --dialect sqlite --table t --columns LL,,PL", "--columns: a name is missing")]
    [InlineData("uscs --dialect sqlite --table t --columns id,depth", "uscs cannot run on the columns found")]
    [InlineData("uscs --dialect sqlite --table t --columns LL,liquid_limit", "both fit liquid_limit")]
    [InlineData("uscs --dialect sqlite --table t --columns 9.5mm_passing,0.85mm_passing", "uscs has no column to read")]
    [InlineData(
        "uscs --dialect sqlite --table t --columns sample,sieve_mm,percent_passing", "a view that has a column for each sieve")]
    [InlineData("uscs --dialect sqlite --table t --columns LL --map pl=wp", "there is no column \"wp\"")]
    [InlineData("uscs --dialect sqlite --table t --map colour=c", "\"colour\" is not a field")]
    [InlineData("uscs --dialect sqlite --table a\u001Bb", "holds a control character")]
    [InlineData("uscs --dialect spark --table ${env:HOME}", "reads as a variable")]
    [InlineData("uscs --dialect postgres --table ääääääääääääääääääääääääääääääää", "is over the 63 bytes")]
    public void A_job_that_cannot_run_says_why_and_prints_no_query(string args, string message)
    {
        var run = Run(args);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("--header", run.Error);
    }

    [Fact]
    public void A_spec_with_errors_is_reported_as_check_reports_it()
    {
        using var folder = new ScratchFolder();
        var spec = folder.Write("gap.soil", "classifier Gap\ninput x : 0..9 step 1\nflow f\n  x < 3 -> A\noutput f\n");

        var run = ToolRun.Of("sql", "--spec", spec, "--dialect", "sqlite", "--table", "t");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("error SOIL", run.Error);
    }

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    [InlineData("duckdb")]
    [InlineData("sqlserver")]
    [InlineData("spark")]
    [InlineData("mysql")]
    [InlineData("clickhouse")]
    public void A_spec_cannot_put_a_variable_or_a_line_break_in_the_query(string dialect)
    {
        using var folder = new ScratchFolder();
        var spec = folder.Write("own.soil", "classifier Own \"$(x) '; \u2028 \\\"\ninput x : 0..9 step 1 \"${x} \\\"\n"
            + "flow f\n  x < 3 -> \"$(x)\u202E\"\n  otherwise -> \"\u2028\"\noutput f\n");

        var run = ToolRun.Of("sql", "--spec", spec, "--dialect", dialect, "--table", "t");

        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotMatch(@"\$[({]|[;\u2028\u202E]|\\\n", run.Output);
    }

    [Theory]
    [InlineData("Lab Results", "Lab Results")]
    [InlineData("db.lab.samples", "db|lab|samples")]
    [InlineData("\"a.b\".\"c\"\"d\"", "a.b|c\"d")]
    [InlineData("[dbo] . [a]]b]", "dbo|a]b")]
    [InlineData("`a.b`", "a.b")]
    [InlineData("[%] fines", "[%] fines")]
    [InlineData("3\" sieve", "3\" sieve")]
    [InlineData("\"open", "\"open")]
    public void A_name_is_taken_as_spelt_or_from_inside_quotes(string typed, string parts) =>
        Assert.Equal(parts.Split('|'), SqlNames.OfTable(typed));

    private static ToolRun Run(string args) => ToolRun.Of(["sql", .. args.Split(' ')]);
}
