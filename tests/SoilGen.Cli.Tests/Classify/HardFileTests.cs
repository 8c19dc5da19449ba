namespace SoilGen.Cli.Tests.Classify;

/// <summary>Each file is the smallest example of a way in which a lab's file can be misread.</summary>
public sealed class HardFileTests
{
    [Theory]
    [InlineData("curve-headed-d-p.csv", "uscs_symbol", "GW")]
    [InlineData("spanish-sieve-sheet.csv", "uscs_symbol", "SP")]
    [InlineData("first-row-untested.csv", "uscs_symbol", "|CH|SC")]
    [InlineData("laser-frequency.csv", "usda_texture", "Loamy sand")]
    [InlineData("volume-in.csv", "usda_texture", "Silt loam")]
    [InlineData("phi-headers.csv", "uscs_symbol", "SP")]
    [InlineData("d10-in-microns.csv", "uscs_symbol", "SP")]
    [InlineData("mixed-fractions.csv", "uscs_status", "ok|invalid|invalid|invalid")]
    [InlineData("mixed-fractions.csv", "aashto_group", "A-6|||")]
    [InlineData("mass-error.csv", "uscs_symbol", "SC|||")]
    [InlineData("percent-retained-error.csv", "uscs_symbol", "SC|")]
    [InlineData("curve-stops-early.csv", "uscs_symbol", "SP")]
    [InlineData("sample-per-column.csv", "uscs_symbol", "SP|SP")]
    [InlineData("transposed.xlsx", "uscs_symbol", "CL|CH")]
    [InlineData("two-sheets.xlsx --join Limits", "uscs_symbol", "CL")]
    [InlineData("sheet-per-borehole.xlsx --sheet all", "uscs_symbol", "CL|CH")]
    [InlineData("sheet-per-borehole.xlsx --sheet all", "source", "BH1|BH2")]
    [InlineData("nrcs-fragments.csv", "usda_name", "Extremely stony loam|Cobbly loam")]
    [InlineData("nrcs-fine-earth.csv", "usda_name", "Loam|Loam")]
    [InlineData("nrcs-labels.csv --compare usda=label", "usda_compare", "same|same|same|same")]
    [InlineData("gravel-by-difference.csv", "uscs_symbol", "CH")]
    [InlineData("wosis-headers.csv", "usda_texture", "Loam")]
    [InlineData("spanish-headers.csv", "uscs_name", "Sandy lean clay")]
    [InlineData("stabilised.ags", "uscs_symbol", "CH|")]
    [InlineData("oven-dried.ags", "uscs_symbol", "OH")]
    [InlineData("other-soil.ags", "uscs_symbol", "|")]
    [InlineData("split-curve.ags", "usda_texture", "Clay loam")]
    [InlineData("grag-only.ags", "uscs_name", "Lean clay|")]
    [InlineData("less-than.ags", "uscs_symbol", "CL")]
    [InlineData(
        "no-header.txt --header 0 --map p4=@2 --map p10=@3 --map p40=@4 --map p200=@5 --map ll=@6 --map pi=@7", "aashto_gi",
        "9|*|*")]
    public void A_file_gives_its_classes(string arguments, string column, string values)
    {
        var (expected, actual) = (values.Split('|'), CsvText.Parse(Run(arguments).Output, '\t')[column]);

        Assert.Equal(expected, actual.Select((value, row) => expected.ElementAtOrDefault(row) == "*" ? "*" : value));
    }

    [Theory]
    [InlineData("retained-with-pan.csv", 0, "uscs could be GW, GP;")]
    [InlineData("mass-error.csv", 1, "Retained #40 (g)")]
    [InlineData("mass-error.csv", 2, "Retained #40 (g)")]
    [InlineData("mass-error.csv", 3, "Pan")]
    [InlineData("mixed-fractions.csv", 2, "fractions from 0 to 1")]
    [InlineData("stabilised.ags", 1, "treated with 4.0 % Lime")]
    [InlineData("other-soil.ags", 0, "LLPL_425 is 100 % where the curve has 22 %")]
    public void A_row_says_what_is_the_matter(string file, int row, string note) =>
        Assert.Contains(note, CsvText.Parse(Run(file).Output, '\t')["notes"][row]);

    [Theory]
    [InlineData("no-header.txt", 2, "--header 0")]
    [InlineData("second-header.csv", 2, "a second header")]
    [InlineData("masses-against-cumulative.csv", 2, "\"Cumulative %\" and \"Mass (g)\" disagree")]
    [InlineData("laser-frequency.csv", 0, "lower edge of its class")]
    [InlineData("two-sheets.xlsx", 0, "--join Limits")]
    [InlineData("sheet-per-borehole.xlsx", 0, "--sheet all")]
    [InlineData("d10-in-microns.csv", 0, "Rows found: 3 titles, 1 header, 8 sieve rows, 1 blank.")]
    [InlineData("less-than.ags", 0, "--system bscs")]
    public void The_run_says_what_it_took_or_what_to_do(string file, int exitCode, string message)
    {
        var run = Run(file);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private static ToolRun Run(string arguments)
    {
        var words = arguments.Split(' ');
        return ToolRun.Of(["classify", Repository.PathOf("tests/cases/hard/" + words[0]), .. words[1..], "--format", "tsv"]);
    }
}
