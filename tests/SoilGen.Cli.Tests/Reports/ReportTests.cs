using System.CommandLine.Parsing;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SoilGen.Cli.Tests.Databases;

namespace SoilGen.Cli.Tests.Reports;

public sealed partial class ReportTests
{
    [Fact]
    public void The_summary_attention_and_comparison_count_the_rows()
    {
        var text = TextOf(Report(
            """
            id,p4,p200,ll,pl,lab
            a,100,90,40,20,CL
            b,100,90,60,20,CL
            c,100,90,,,
            d,100,90,forty,20,CL
            e,100,90,40,5,CL
            """,
            "--system", "uscs", "--compare", "uscs=lab"));

        Assert.Contains("Rows 5 OK 1 Warning 1 Label differs 1 Incomplete 1 Invalid 1", text);
        Assert.Contains("CL 2 40.0 % CH 1 20.0 % No class 2 40.0 %", text);
        Assert.Matches("Invalid [^.]*forty[^.]* 1 4 \\(d\\) Incomplete USCS needs LL, PL 1 3 \\(c\\)", text);
        Assert.Contains("U-line: repeat the test 1 5 (e)", text);
        Assert.Contains("agree in 2 of the 3 rows", text);
        Assert.Contains("Label given Class found Rows CL CH 1", text);
    }

    [Fact]
    public void A_row_is_explained_as_explain_does_it()
    {
        var explained = ToolRun.Of("explain", "passing_no4=70", "p200=30", "ll=33", "pl=12", "--system", "uscs").Output;

        var steps = Steps(Report("p4,p200,ll,pl\n70,30,33,12\n", "--system", "uscs"));

        Assert.Equal(explained.Split('\n').Where(line => line.EndsWith(']')), steps.Select(step => $"  - {step[1]} [{step[2]}]"));
    }

    [Fact]
    public void An_unreadable_cell_is_not_explained_as_a_blank()
    {
        var step = Assert.Single(Steps(Report("p4,p200,ll,pl\n70,30,3 3?,12\n", "--system", "uscs")));

        Assert.Matches("^Invalid: .*3 3\\?", (string)step[1]!);
    }

    [Fact]
    public void A_long_table_is_drawn_as_density_and_keeps_its_last_bad_row()
    {
        const int Rows = 60_000;
        var table = new StringBuilder("id,p4,p200,ll,pl,remark\n");
        for (var row = 1; row < Rows; row++)
            table.AppendJoin(',', row, 100, row % 7 == 0 ? "" : 50 + (row % 50), 30 + (row % 41), 20, "\n");
        var html = Report(table.Append("last,50,90,30,20,\n").ToString(), "--system", "uscs");

        var listed = DataOf(html)["rows"]!.AsArray();
        Assert.InRange(listed.Count, 900, 2000);
        Assert.Equal(("last", "invalid"), ((string)listed[^1]!["name"]!, (string)listed[^1]!["standing"]!));
        Assert.InRange(listed.Count(row => (int)row!["number"]! > Rows / 2), 400, 1000);
        Assert.Contains($"lists {listed.Count:N0} of the 60,000 rows and leaves out {Rows - listed.Count:N0}", TextOf(html));
        Assert.Contains("samples in a cell", html);
        Assert.Contains("Shows 59,999 of 60,000 rows", html);
    }

    [Fact]
    public void Long_cells_and_a_reason_for_every_row_still_fit_in_5_MB()
    {
        var remarks = string.Concat(Enumerable.Repeat("," + new string('é', 250), 12));
        var rows = Enumerable.Range(0, 2500).Select(row => $"{row},100,90,bad {row},20{remarks}\n");

        var html = Report($"id,p4,p200,ll,pl{new string(',', 12)}\n{string.Concat(rows)}", "--system", "uscs", "--header", "1");

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 1_000_000, 5_000_000);
        Assert.Contains("Reasons beyond the first 100 of this kind 2,400", TextOf(html));
    }

    [Fact]
    public void A_table_with_no_rows_has_a_report() => Assert.Contains("Rows 0", TextOf(Report("p4,p200,ll,pl\n")));

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public void A_database_is_named_without_its_place_or_password(Engine engine)
    {
        using var db = new TestDatabase(engine);

        var html = ToolRun.Of("report", db.Source, "--table", "lab", "-o", "-").Output;

        Assert.Contains($"Source {(engine == Engine.Sqlite ? "lab.db" : "A PostgreSQL database")}, table lab", TextOf(html));
        Assert.Equal(4, DataOf(html)["rows"]!.AsArray().Count);
        Assert.DoesNotContain(engine == Engine.Sqlite ? db.Folder.Root : new Uri(db.Source).Authority, html);
    }

    [Theory]
    [InlineData("colour,smell\nred,none\n", "report.html", "")]
    [InlineData("ll,pl\n40,20\n", "in.html", "would lose the input")]
    [InlineData("ll,pl\n40,20\n", "report.pdf", "End the output's name in .html")]
    public void A_run_that_fails_leaves_every_file_as_it_was(string table, string output, string message)
    {
        using var folder = new ScratchFolder();
        var (input, earlier) = (folder.Write("in.html", table), folder.Write("report.html", "earlier"));

        var run = ToolRun.Of("report", input, "-o", folder.PathOf(output));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.Equal([input, earlier], Directory.GetFiles(folder.Root).Order());
        Assert.Equal((table, "earlier"), (File.ReadAllText(input), File.ReadAllText(earlier)));
    }

    [Fact]
    public void The_manuals_commands_run()
    {
        using var folder = new ScratchFolder();
        var commands = Repository.Read("docs/reports.md").Split('\n')
            .Where(line => line.StartsWith("soilgen ", StringComparison.Ordinal))
            .Select(line => CommandLineParser.SplitCommandLine(line).Skip(1).Select(arg =>
                arg.Contains('/') ? Repository.PathOf(arg) : Path.HasExtension(arg) ? folder.PathOf(arg) : arg)).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands.Select(args => ToolRun.Of([.. args])), run => Assert.True(run.ExitCode == 0, run.Error));
    }

    private static string Report(string table, params string[] options)
    {
        var run = ToolRun.WithInput(table, ["report", "-", "-o", "-", .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    private static string TextOf(string html) =>
        TagsAndSpaces().Replace(html[..html.IndexOf("<script", StringComparison.Ordinal)], " ");

    private static JsonNode DataOf(string html) => JsonNode.Parse(html.Split("application/json\">")[1].Split("</script>")[0])!;

    /// <summary>Those of the first row's first system.</summary>
    private static List<JsonNode> Steps(string html)
    {
        var data = DataOf(html);
        var lines = data["rows"]![0]!["explanations"]![0]!.AsArray().Select(line => data["lines"]![(int)line!]!);
        return [.. lines.Where(line => (string)line[0]! == "step")];
    }

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpaces();
}
