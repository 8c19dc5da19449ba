using System.Globalization;

namespace SoilGen.Cli.Tests.Classify;

public sealed class TextbookCaseTests
{
    [Theory]
    [InlineData("uscs", 44)]
    [InlineData("aashto", 33)]
    [InlineData("usda", 18)]
    public void Every_case_gives_its_expected_answer_with_no_options(string system, int cases)
    {
        var run = ToolRun.Of("classify", Repository.PathOf($"tests/cases/{system}.csv"), "--strict");
        var table = CsvText.Parse(run.Output);

        Assert.Equal((0, cases), (run.ExitCode, table.Rows.Count));
        var expectations = table.Header.Where(name => name.StartsWith("expected_", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(expectations);
        Assert.All(expectations, name => Assert.Equal(table[name], table[name["expected_".Length..]]));
        Assert.Equal(
            table["remark"].Select(remark => remark.StartsWith("incomplete", StringComparison.Ordinal) ? "incomplete" : "ok"),
            table[$"{system}_status"]);
    }

    [Fact]
    public void The_sieve_sheet_gives_its_published_grading_and_class()
    {
        var table = CsvText.Parse(
            ToolRun.Of("classify", Repository.PathOf("tests/cases/sieve-sheet.csv"), "--set", "ll=16", "--set", "pl=11").Output);
        double Number(string column) => double.Parse(Assert.Single(table[column]), CultureInfo.InvariantCulture);

        Assert.Equal(6.9, Number("passing_no200"), precision: 1);
        Assert.InRange(Number("d10") / 0.09, 0.9, 1.1);
        Assert.InRange(Number("d30") / 0.185, 0.9, 1.1);
        Assert.InRange(Number("d60") / 0.41, 0.9, 1.1);
        Assert.Equal(("SP-SC", "Poorly graded sand with silty clay"), (table["uscs_symbol"][0], table["uscs_name"][0]));
    }
}
