using System.Globalization;

namespace SoilGen.Tests.Classifiers;

public class TextbookCaseTests
{
    public static TheoryData<string, int> Cases()
    {
        TheoryData<string, int> cases = [];
        foreach (var system in (string[])["uscs", "aashto", "usda"])
            Enumerable.Range(1, Table(system).Rows.Count).ToList().ForEach(number => cases.Add(system, number));
        return cases;
    }

    [Fact]
    public void All_cases_are_read() => Assert.Equal(95, Cases().Count);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_engine_gives_the_expected_answer(string system, int number)
    {
        var (table, classifier) = (Table(system), Systems.Generated(system));
        var cells = table.Header.Zip(table.Rows[number - 1]).ToDictionary(pair => pair.First, pair => pair.Second);
        cells["nonplastic"] = cells.ContainsValue("NP") ? "true" : "";
        var row = classifier.Inputs.Select(input => cells.GetValueOrDefault(input.Name, "") switch
        {
            "" or "NP" => double.NaN,
            "true" => 1,
            var text => double.Parse(text, CultureInfo.InvariantCulture),
        });

        var outcome = Systems.Classify(system, [.. row]);

        var expected = cells.Where(cell => cell.Key.StartsWith("expected_", StringComparison.Ordinal)).ToList();
        var actual = classifier.Outputs.Zip(outcome.Values).Where(pair => pair.First.Column is not null)
            .ToDictionary(pair => "expected_" + pair.First.Column, pair => pair.Second ?? "");
        Assert.NotEmpty(expected);
        Assert.All(expected, cell => Assert.Equal(cell.Value, actual[cell.Key]));
        Assert.Equal(cells["remark"].StartsWith("incomplete", StringComparison.Ordinal)
            ? ResultStatus.Incomplete
            : ResultStatus.Ok, outcome.Status);
        if (cells["remark"].Split("name: ") is ["", var name])
            Assert.Equal(name, actual["expected_usda_name"]);
    }

    private static CsvText Table(string system) => CsvText.Parse(Repository.Read($"tests/cases/{system}.csv"));
}
