namespace SoilGen.Cli.Tests.Classify;

public sealed class ClassifyCommandTests
{
    private const string Uscs = "uscs_symbol uscs_name uscs_fines uscs_status", Aashto = "aashto_group aashto_gi aashto_status";
    private const string Usda = "usda_texture usda_name usda_status";

    [Fact]
    public void The_sample_file_classifies_and_the_mapping_and_counts_go_to_standard_error()
    {
        var run = ToolRun.Of("classify", Repository.PathOf("samples/lab-results.csv"));
        var table = CsvText.Parse(run.Output);

        Assert.Equal(["CL", "CH", "SC", "SP", "CL-ML", "SM", "GW", "SP-SC", "MH", ""], table["uscs_symbol"]);
        Assert.Equal(["A-6", "A-7-6", "A-2-6", "A-3", "A-4", "A-2-7", "A-1-a", "A-2-6", "A-7-5", ""], table["aashto_group"]);
        Assert.Contains("passing_no200     \"No. 200\"", run.Error);
        Assert.Contains("uscs    9 ok, 1 incomplete, 0 invalid", run.Error);
    }

    [Theory]
    [InlineData("#200,sand,clay", "", $"{Uscs} {Aashto} {Usda} notes")]
    [InlineData("LL,PL,depth", "", $"{Uscs} notes")]
    [InlineData("sand,clay,depth", "", $"{Usda} notes")]
    [InlineData("sand,clay,LL", "--system usda", $"{Usda} notes")]
    [InlineData("#200,LL,PL", "--system aashto,USCS", $"{Aashto} {Uscs} notes")]
    [InlineData("#200,LL,PL", "--system uscs --borderline --compare uscs=PL", $"{Uscs} uscs_compare uscs_borderline notes")]
    public void The_systems_that_run_decide_the_added_columns(string header, string options, string added) =>
        Assert.Equal(added, string.Join(' ', Table($"{header}\n60,30,20", options).Header[3..]));

    [Fact]
    public void The_further_systems_run_by_name()
    {
        var table = Table("#200,LL,PI\n86,70,32", "--system aashto,aashto_capped,bs5930");

        Assert.Equal(("33", "20"), (table["aashto_gi"][0], table["aashto_capped_gi"][0]));
        Assert.Contains("MV", table.Rows[0]);
    }

    [Theory]
    [InlineData("100,100,100,60,40,20", "")]
    [InlineData(",100,100,60,40,20", "")]
    [InlineData(",,,60,40,20", "uscs needs passing_no4")]
    [InlineData("100,100,100,90,43,9", "above_u_line")]
    [InlineData("100,100,100,90,20,22", "pl_above_ll")]
    public void The_notes_give_needs_and_flags_once_each(string row, string notes) =>
        Assert.Equal(notes, Table($"#4,#10,#40,#200,LL,PL\n{row}")["notes"][0]);

    [Fact]
    public void An_incomplete_row_lists_its_possible_classes() =>
        Assert.Contains("aashto could be A-1-a, A-1-b, A-3", Table("#200,PI\n10,NP")["notes"][0]);

    [Fact]
    public void A_pair_of_classes_that_rarely_go_together_is_flagged()
    {
        var table = Table("#200,LL,PI,#4,#10,#40,Cu,Cc\n3,,NP,40,38,35,10,2\n3,,NP,40,30,20,10,2");

        Assert.Equal(["GW", "GW"], table["uscs_symbol"]);
        Assert.Equal(["A-1-b", "A-1-a"], table["aashto_group"]);
        Assert.Equal(["unusual_pair", ""], table["notes"]);
    }

    [Fact]
    public void A_bad_cell_stops_only_the_systems_that_read_it()
    {
        var table = Table("#4,#200,LL,PL,sand,silt,clay\n100,60,40,20,40,40,much");

        Assert.Equal(("ok", "ok", "invalid"), (table["uscs_status"][0], table["aashto_status"][0], table["usda_status"][0]));
    }

    [Fact]
    public void A_rise_in_a_curve_stops_only_the_systems_that_need_that_stretch()
    {
        var table = Table("#4,#8,#10,#16,#40,#200,LL,PL\n100,60,45,55,28,14,25,23");

        Assert.Equal(("SM", "invalid"), (table["uscs_symbol"][0], table["aashto_status"][0]));
        Assert.Contains("invalid: the curve rises from 45 % at 2 mm to 55 % at 1.18 mm", table["notes"][0]);
    }

    [Fact]
    public void Fines_in_a_rising_stretch_give_no_class_even_where_the_coarser_sieves_would_bound_them() =>
        Assert.Equal(["invalid"], Table("10,5,2,0.425,0.075,LL,PL\n100,40,20,12,47,35,22")["aashto_status"]);

    [Fact]
    public void Fraction_columns_do_not_stand_in_for_a_reading_that_a_rise_has_spoiled()
    {
        var table = Table("20,10,5,2,0.425,0.075,LL,PL,Gravel,Sand,Silt/Clay\n90,60,35,15,10,45,30,18,65,25,10");

        Assert.Equal(("invalid", "invalid"), (table["uscs_status"][0], table["aashto_status"][0]));
    }

    [Theory]
    [InlineData("Sieve,Mass retained (g)\n4,20\n10,about 60\n200,110\nPan,10")]
    [InlineData("Retained #4 (g),Retained #10 (g),Retained #200 (g),Pan (g)\n20,about 60,110,10")]
    public void A_curve_with_an_unreadable_mass_gives_no_percentages(string sheet)
    {
        var table = Table(sheet, "--derived");

        Assert.Equal(("invalid", "", ""), (table["uscs_status"][0], table["passing_no4"][0], table["passing_no200"][0]));
    }

    [Theory]
    [InlineData("100,100,90,90,70,20", "", "")]
    [InlineData("100,100,90,90,50,20", "CL", "")]
    [InlineData("100,100,90,50,50,20", "SC, CL", "")]
    [InlineData("100,90,80,35,60,20", "", "A-7-6")]
    [InlineData("100,100,90,50,50,", "", "")]
    [InlineData("100,100,90,50,50,wet", "", "")]
    public void Borderline_rows_name_their_neighbours(string row, string uscs, string aashto)
    {
        var table = Table($"#4,#10,#40,#200,LL,PL\n{row}", "--borderline");

        Assert.Equal((uscs, aashto), (table["uscs_borderline"][0], table["aashto_borderline"][0]));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("--strict", 1)]
    public void A_bad_row_is_named_and_the_rest_go_on(string options, int exitCode)
    {
        var run = Run("P4,P200,LL,PL\n100,60,40,20\n50,60,40,20\n100,60,40,20", options);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(["ok", "invalid", "ok"], CsvText.Parse(run.Output)["uscs_status"]);
        Assert.Matches("row 2: .*finer sieve.*\\(columns \"P4\", \"P200\"\\)", run.Error);
    }

    [Theory]
    [InlineData("gravel,% fines,LL,PL\n10,60,40,20", "")]
    [InlineData("gravel,sand,silt,clay,LL,PL\n10,30,30,30,40,20", "--derived")]
    [InlineData("#4,#100,#200,0.02,0.002,LL,PL\n90,70,60,40,20,40,20", "--derived")]
    [InlineData("Sieve,% passing,LL,PL\n#4,90,40,20\n#200,60,,", "")]
    public void The_output_can_be_classified_again(string table, string options) =>
        Assert.Equal(["Sandy lean clay"], Table(Run(table, options).Output)["uscs_name_2"]);

    [Fact]
    public void An_incomplete_row_is_not_a_bad_one() => Assert.Equal(0, Run("#200\n60", "--strict").ExitCode);

    [Theory]
    [InlineData("--system unified", "there is no system \"unified\"")]
    [InlineData("--system usda", "usda cannot run")]
    [InlineData("--map ll", "--map takes FIELD=COLUMN")]
    [InlineData("--map ll=LL --map ll=PL", "--map names ll twice")]
    [InlineData("--set ll=high", "\"high\" is not a number")]
    [InlineData("--set colour=red", "\"colour\" is not a field")]
    [InlineData("--scale ll=0", "above 0")]
    [InlineData("--scale depth=2", "\"depth\" is not a field or a column that is read")]
    [InlineData("--compare usda=LL", "usda is not among the systems that run")]
    [InlineData("--compare uscs=label", "there is no column \"label\"")]
    [InlineData("--fractions iso", "--fractions takes astm|usda")]
    [InlineData("--header 0-2", "counted from 1")]
    [InlineData("--header 9", "row 9 is not among")]
    [InlineData("--separator ab", "--separator takes")]
    [InlineData("--decimal ;", "--decimal takes point or comma")]
    [InlineData("--format pdf", "\"pdf\" is not a format")]
    [InlineData("--colour", "See: soilgen classify --help")]
    public void A_job_that_cannot_run_exits_with_2_and_writes_nothing(string options, string message)
    {
        var run = Run("#200,LL,PL\n60,40,20", options);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Control_characters_of_the_input_never_reach_standard_error()
    {
        var run = Run("#200,LL\n60,\e[2Jwet");

        Assert.Contains("[2Jwet", run.Error);
        Assert.DoesNotContain('\e', run.Error);
    }

    [Fact]
    public void A_users_spec_runs_in_place_of_the_defaults_and_one_with_errors_exits_with_1()
    {
        using var folder = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Repository.PathOf("spec")))
            File.Copy(file, folder.PathOf(Path.GetFileName(file)));
        const string Rows = "#4,#200,LL,PL\n70,30,33,12";

        var run = ToolRun.WithInput(Rows, "classify", "-", "--spec", folder.PathOf("uscs.soil"));
        var broken = ToolRun.WithInput(Rows, "classify", "-", "--spec", folder.Write("broken.soil", "classifier"));

        Assert.Equal(Run(Rows, "--system uscs").Output, run.Output);
        Assert.Equal((1, ""), (broken.ExitCode, broken.Output));
    }

    internal static ToolRun Run(string table, string options = "") =>
        ToolRun.WithInput(table, ["classify", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private static CsvText Table(string table, string options = "") => CsvText.Parse(Run(table, options).Output);
}
