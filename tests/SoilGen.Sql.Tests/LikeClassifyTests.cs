using System.Globalization;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

/// <summary>Tables of text, as an import of a file leaves them, set beside what classify makes of the file.</summary>
public class LikeClassifyTests
{
    [Theory, Embedded, Server]
    public void Text_columns_are_read_as_classify_reads_them(string dialect)
    {
        string[] limits =
        [
            "45", " 45.5 ", "+20", "2e1", "20.", "5.5", "0", "", " ", "NP", "np", "Non-Plastic", "N.P.", "N/A", "-", "NaN",
            "null", "-999", "-9999.0", "abc", "45abc", "4 5", "0x14", "1_0", "inf", "Infinity", "1e999", "-1", ".", "e5", "yes",
        ];
        string[] answers = ["", "0", "1", "-1", "1.0", "Yes", "no", "TRUE", "false", "x", "peat", "NP", "2", "maybe", "n/a"];
        List<string[]> rows =
        [
            .. limits.SelectMany(limit =>
                (string[][])[["80", limit, "20", "", ""], ["80", "50", limit, "", ""], [limit, "50", "20", "", ""]]),
            .. answers.SelectMany(answer => (string[][])[["80", "50", "20", answer, ""], ["80", "50", "20", "", answer]])
                .Where(row => row[3] != "2" && row[4] != "2"),
        ];

        AssertAsClassify(dialect, "uscs,aashto", ["% Passing #200", "Liquid Limit", "PL", "peat", "nonplastic"], rows);
    }

    [Theory, Embedded, Server]
    public void Astm_fractions_stand_in_for_sieves_as_in_classify(string dialect)
    {
        var random = new Random(4);
        string Cell(double value) => random.Next(30) switch
        {
            < 4 => "",
            4 => "-3",
            5 => "bad",
            _ => Math.Max(0, value + (random.Next(6) == 0 ? random.Next(-25, 26) / 10.0 : 0))
                .ToString("0.#", CultureInfo.InvariantCulture),
        };
        string[] Row(string[] header)
        {
            var fines = random.Next(4) == 0 ? 100 : random.Next(101);
            var sand = random.Next(3) == 0 ? 100 - fines : random.Next(101 - fines);
            return [.. header.Select(name => name switch
            {
                "gravel" => Cell(100 - fines - sand),
                "sand" => Cell(sand),
                "fines" => Cell(fines),
                "silt" or "clay" => Cell(fines / 2.0),
                _ => name == "LL" ? "40" : "20",
            })];
        }

        string[] tables =
            ["gravel sand fines", "gravel sand", "sand fines", "gravel fines", "gravel sand silt clay", "sand silt clay"];
        foreach (var columns in tables)
        {
            string[] header = [.. columns.Split(' '), "LL", "PL"];
            AssertAsClassify(
                dialect, "uscs,aashto", header, [.. Enumerable.Range(0, 300).Select(_ => Row(header))], "--fractions", "astm");
        }
    }

    [Theory, Embedded, Server]
    public void Units_and_scales_apply_as_in_classify(string dialect) => AssertAsClassify(
        dialect,
        "uscs",
        ["P4", "P200", "D10 (µm)", "D30 (µm)", "D60 (µm)"],
        [["0.9", "0.03", "100", "300", "600"], ["0.9", "0.03", "100", "300", "599"], ["1.1", "0.03", "100", "300", "600"]],
        "--scale", "grading=100");

    private static void AssertAsClassify(
        string dialect, string systems, string[] header, List<string[]> rows, params string[] options)
    {
        using var engine = new Engine(dialect);
        var csv = string.Concat(
            rows.Select((row, id) => $"{id},{string.Join(',', row)}\n").Prepend($"id,{string.Join(',', header)}\n"));
        var run = ToolRun.WithInput(csv, ["classify", "-", "--system", systems, .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        var expected = CsvText.Parse(run.Output);
        engine.Create("t", header.Select(name => (name, "TEXT")), rows);

        var actual = engine.Classify([systems, "--table", "t", "--columns", "id," + string.Join(',', header), .. options]);

        Assert.Equal(expected.Header.SkipLast(1), actual.Names);
        Assert.Equal(rows.Count, actual.Values.Count);
        var withoutNotes = expected.Rows.Select(row => string.Join('|', row.SkipLast(1)));
        foreach (var (wanted, given) in withoutNotes.Zip(actual.Text(actual.Names)))
            Assert.True(wanted == given, $"{string.Join('|', header)}\nclassify: {wanted}\nSQL:      {given}");
    }
}
