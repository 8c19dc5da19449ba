using System.Globalization;
using SoilGen.Cli.Tests;

namespace SoilGen.Sql.Tests;

/// <summary>Tables of text, as an import of a file leaves them, set beside what classify makes of the file.</summary>
public class LikeClassifyTests
{
    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Text_columns_are_read_as_classify_reads_them(string dialect)
    {
        string[] limits =
        [
            "45", " 45.5 ", "+20", "2e1", "20.", "5.5", "0", "", " ", "NP", "np", "Non-Plastic", "N.P.", "N/A", "-", "NaN",
            "null", "-999", "-9999.0", "abc", "45abc", "4 5", "0x14", "1_0", "inf", "Infinity", "1e999", "-1", ".", "e5", "yes",
            ".5", "NV", "n.v.", "N.P", "n.a.", "N_P", "–", "—", "---", "−999", "\\N", "#DIV/0!", "#REF!", "#N/A", "45\t", "NP\r",
            "\u00A045", "/", "ñp",
        ];
        string[] answers =
        [
            "", "0", "1", "-1", "1.0", "Yes", "no", "TRUE", "false", "x", "peat", "NP", "2", "maybe", "n/a",
            "1.000", "0.000", "-999", "Y.", "✓", "–", "yes\r", "0.5", "NV", "#REF!", "#DIV/0!",
        ];
        List<string[]> rows =
        [
            .. limits.SelectMany(limit =>
                (string[][])[["80", limit, "20", "", ""], ["80", "50", limit, "", ""], [limit, "50", "20", "", ""]]),
            .. answers.SelectMany(answer => (string[][])[["80", "50", "20", answer, ""], ["80", "50", "20", "", answer]])
                .Where(row => !row.Intersect(["2", "0.5"]).Any()), // classify would take the column for one of amounts
        ];

        AssertAsClassify(dialect, "uscs,aashto", ["% Passing #200", "Liquid Limit", "PL", "peat", "nonplastic"], rows);
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Astm_fractions_stand_in_for_sieves_as_in_classify(string dialect)
    {
        var random = new Random(4);
        string Cell(double value) => random.Next(30) switch
        {
            < 4 => "",
            4 => "-3",
            5 => "bad",
            6 => "-0.4",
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

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Units_and_scales_apply_as_in_classify(string dialect) => AssertAsClassify(
        dialect,
        "uscs",
        ["P4", "P200", "D10 (µm)", "D30 (µm)", "D60 (µm)"],
        [["0.9", "0.03", "100", "300", "600"], ["0.9", "0.03", "100", "300", "599"], ["1.1", "0.03", "100", "300", "600"]],
        "--scale", "grading=100");

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Rows_of_fractions_from_0_to_1_are_invalid_unless_a_scale_is_stated(string dialect)
    {
        string[] sieves = ["", "0", "0.4", "1", "60"], limits = ["", "0.5", "1", "4.5", "4", "30"];
        var rows = Every(sieves, sieves, sieves, limits, ["0.2", "20"]).Reverse().ToList();

        AssertAsClassify(dialect, "uscs,aashto", ["P4", "P10", "P200", "LL", "PL"], rows);
        AssertAsClassify(
            dialect, "uscs,aashto", ["P4", "P10", "P200", "LL", "PL"], rows, "--scale=grading=1", "--scale=limits=1");
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void A_liquid_limit_of_no_value_is_nonplastic_unless_there_is_an_index(string dialect) => AssertAsClassify(
        dialect, "uscs,aashto,bs5930", ["P200", "LL", "PL", "PI"],
        [.. Every(["80"], ["40", "NV", ""], ["20", "NV", "NP", ""], ["12", "0", "NV", "NP", "-999", ""])]);

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void A_cell_that_cannot_be_read_stops_only_the_systems_that_decide_on_it(string dialect) => AssertAsClassify(
        dialect, "uscs,aashto", ["P4", "P10", "P40", "P200", "LL", "PL", "organic"],
        [.. Every(["100", "lost"], ["95", "lost", "101", "."], ["90", "45abc"], ["80"], ["40"], ["20"], ["no", "perhaps"])]);

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void An_amount_of_cobbles_is_a_yes(string dialect) => AssertAsClassify(
        dialect, "uscs", ["P4", "P200", "LL", "PL", "Cobbles (%)"],
            [.. Every(["100"], ["90"], ["40"], ["20"], ["12", "0", "", "lost"])]);

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Two_shares_of_the_fine_earth_give_the_third(string dialect)
    {
        var rows = Every(["20", "0", ""], ["40", "", "0.4", "-0.3", "lost"], ["35", "", "0.35", "70"], ["25", "", "0.25", "65"])
            .ToList();

        AssertAsClassify(dialect, "usda", ["USDA gravel", "sandtotal_r", "silttotal_r", "claytotal_r"], rows);
        AssertAsClassify(dialect, "usda", ["gravel", "sand", "silt", "clay"], rows, "--fractions", "usda");
    }

    /// <summary>Every row that has one of the given cells in each column.</summary>
    private static IEnumerable<string[]> Every(params string[][] columns) => columns.Aggregate(
        (IEnumerable<string[]>)[[]], (rows, cells) => rows.SelectMany(row => cells.Select(cell => (string[])[.. row, cell])));

    private static void AssertAsClassify(
        string dialect, string systems, string[] header, List<string[]> rows, params string[] options)
    {
        using var engine = new Engine(dialect);
        var csv = string.Concat(
            rows.Select((row, id) => $"{id},\"{string.Join("\",\"", row)}\"\n").Prepend($"id,{string.Join(',', header)}\n"));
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
