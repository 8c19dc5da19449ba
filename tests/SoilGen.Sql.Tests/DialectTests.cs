using Microsoft.SqlServer.TransactSql.ScriptDom;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

/// <summary>The dialects that no test can run.</summary>
public class DialectTests
{
    private const string Small = """
        classifier Small "A spec with a little of everything"
        input depth : -10..10 step 0.1, 0 means missing  "Depth in m"
        input load  : 0..1000000 step 0.0001             "Load in kN"
        input wet   : yes/no                             "It is wet"
        invalid if depth > load
        let ratio = load / (depth + 11) otherwise 0
        flow kind, word
          wet          -> Wet, "it's $1 \ wet"
          otherwise
            depth < 2  -> Thin, none
            depth >= 2 -> Thick, "deep"
        formula score
          kind is Wet -> none
          otherwise   -> round(ratio - depth, 0.01)
        phrase name = word, list("with", lower(kind), "load" if load > 500000)
        caption text = "{kind}", " ({score})"
        output kind
        output score
        output name
        output text
        """;

    public static TheoryData<string> Specs => [.. Agreement.BuiltIn.Select(classifier => classifier.Name), .. SqlSpecs.All.Keys];

    [Theory]
    [InlineData("sqlserver")]
    [InlineData("spark")]
    public Task A_spec_is_written_as_before(string dialect) =>
        Verify(Print(dialect, Small), "sql").UseDirectory("Snapshots").UseFileName($"small.{dialect}");

    [Theory]
    [InlineData("sqlserver")]
    [InlineData("spark")]
    public Task Aashto_is_written_as_before(string dialect) =>
        Verify(Print(dialect, "aashto", "--columns", "id,P200,LL,PL"), "sql").UseDirectory("Snapshots")
            .UseFileName($"aashto.{dialect}");

    [Theory]
    [MemberData(nameof(Specs))]
    public void Transact_sql_is_one_select_within_the_limits_of_the_server(string spec) =>
        AssertValid(Print("sqlserver", SqlSpecs.All.GetValueOrDefault(spec, spec)));

    [Theory]
    [InlineData("uscs,aashto", "gravel,sand,fines,LL,PI")]
    [InlineData("uscs,aashto", "sand,silt,clay,LL")]
    [InlineData("uscs,aashto,bs5930", "PL")]
    [InlineData("usda", "sand")]
    public void Transact_sql_stays_valid_when_columns_are_absent(string systems, string columns) =>
        AssertValid(Print("sqlserver", systems, "--columns", columns));

    [Fact]
    public void It_is_the_aggregates_that_keep_expressions_within_the_limit()
    {
        var merged = Print("sqlserver", "uscs").Replace("MAX(s.", "(s.", StringComparison.Ordinal);

        Assert.True(LargestExpression(Parse(merged)) > WrittenOut.Limit);
    }

    private static string Print(string dialect, string systemOrSpec, params string[] options)
    {
        using var folder = new ScratchFolder();
        string[] system = systemOrSpec.Contains('\n') ? ["--spec", folder.Write("own.soil", systemOrSpec)] : [systemOrSpec];
        var run = ToolRun.Of(["sql", .. system, "--dialect", dialect, "--table", "lab.sam]p`les", .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }

    private static TSqlScript Parse(string sql)
    {
        // The parser of SQL Server 2016.
        var script = (TSqlScript)new TSql130Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.Empty(errors.Select(error => $"line {error.Line}: {error.Message}"));
        return script;
    }

    private static double LargestExpression(TSqlScript script)
    {
        var writtenOut = new WrittenOut();
        script.Accept(writtenOut);
        return writtenOut.Largest;
    }

    private static void AssertValid(string sql)
    {
        var script = Parse(sql);

        Assert.IsType<SelectStatement>(Assert.Single(Assert.Single(script.Batches).Statements));
        script.Accept(new ServerRules());
        Assert.InRange(LargestExpression(script), 1, WrittenOut.Limit);
    }

    /// <summary>What the server refuses, though it parses.</summary>
    private sealed class ServerRules : TSqlFragmentVisitor
    {
        private readonly List<CaseExpression> _cases = [];

        public override void Visit(CaseExpression node)
        {
            _cases.RemoveAll(earlier => earlier.LastTokenIndex < node.FirstTokenIndex);
            _cases.Add(node);
            Assert.True(_cases.Count <= 10, $"CASE is nested more than 10 deep on line {node.StartLine}.");
        }

        public override void Visit(SearchedCaseExpression node) =>
            Assert.Contains(node.WhenClauses.Select(clause => clause.ThenExpression).Append(node.ElseExpression), IsTyped);

        public override void Visit(CoalesceExpression node) => Assert.Contains(node.Expressions, IsTyped);

        public override void Visit(NullIfExpression node) => Assert.True(IsTyped(node.FirstExpression));

        private static bool IsTyped(ScalarExpression? value) => value is not (null or NullLiteral);
    }
}
