using System.IO.Compression;
using System.Text;

namespace SoilGen.Cli.Tests.Classify;

public sealed class CombiningTests : IDisposable
{
    private const string Lean = "Sample,No. 4,No. 200,LL,PL\n1,100,70,40,20\n", Fat = "PI;LL;P200;P4;Sample\n35,5;60;80;100;1\n";
    private const string Sieves = "Hole,Depth,No. 4,No. 200\nA,1.5,100,70\nA,3,100,80\nB,1.5,100,90\nC,1,100,95\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_file_is_read_by_its_own_header_and_named_as_the_source()
    {
        string[] files = [_folder.Write("a.csv", Lean), _folder.Write("b.csv", Fat)];

        var table = Table(ToolRun.Of(["classify", .. files]));

        Assert.Equal(["source", "Sample", "No. 4", "No. 200", "LL", "PL", "PI", "P200", "P4"], table.Header[..9]);
        Assert.Equal(files, table["source"]);
        Assert.Equal(["CL", "CH"], table["uscs_symbol"]);
        Assert.Equal(["40", "60"], table["LL"]);
    }

    [Fact]
    public void A_folder_gives_its_tables_and_its_partitions_and_names_what_it_leaves()
    {
        _folder.Write("in/site=north/a.csv", Lean);
        _folder.Write("in/contacts.csv", "Name,Role\nLab,Testing\n");
        _folder.Write("in/photo.jpg", "");
        _folder.Write("in/site=south/_SUCCESS", "");
        using (var packed = new GZipStream(File.Create(_folder.PathOf("in/site=south/b.csv.gz")), CompressionLevel.Fastest))
            packed.Write(Encoding.UTF8.GetBytes(Fat));

        var run = ToolRun.Of("classify", _folder.PathOf("in"));

        Assert.Equal(["north", "south"], Table(run)["site"]);
        Assert.Equal(["CL", "CH"], Table(run)["uscs_symbol"]);
        Assert.Contains("contacts.csv is not read", run.Error);
        Assert.Contains("photo.jpg", run.Error);
    }

    [Fact]
    public void A_named_file_with_no_tests_and_an_output_over_one_of_several_inputs_are_refused()
    {
        string[] files = [_folder.Write("a.csv", Lean), _folder.Write("b.csv", Fat)];

        Assert.Contains("c.csv: No system can run", ToolRun.Of("classify", files[0], _folder.Write("c.csv", "a,b\nx,y\n")).Error);
        Assert.Equal(2, ToolRun.Of(["classify", .. files, "-o", files[1]]).ExitCode);
        Assert.Equal(Fat, File.ReadAllText(files[1]));
    }

    [Fact]
    public void Samples_of_one_name_in_different_files_or_projects_stay_apart()
    {
        var ags = Repository.Read("tests/cases/hard/split-curve.ags");
        string Project(string id) => $"\"GROUP\",\"PROJ\"\n\"HEADING\",\"PROJ_ID\"\n\"DATA\",\"{id}\"\n\n{ags}\n";
        const string Long = "Sample,Sieve,% passing\n1,No. 4,100\n1,No. 200,60\n";

        var joined = Table(ToolRun.WithInput(Project("P1") + Project("P2"), "classify", "-"));
        var apart = Table(ToolRun.Of("classify", _folder.Write("a.csv", Long), _folder.Write("b.csv", Long.Replace("60", "20"))));

        Assert.Equal(["P1", "P2"], joined["PROJ_ID"]);
        Assert.Equal(["CL", "CL"], joined["uscs_symbol"]);
        Assert.Equal(["60", "20"], apart["passing_no200"]);
    }

    [Fact]
    public void A_join_counts_the_rows_with_no_partner_and_takes_none_of_several()
    {
        var limits = _folder.Write(
            "limits.csv", "Hole,Depth,LL,PL\nA,1.50,40,20\nA,3.0,60,25\nB,1.5,40,20\nB,1.5,70,50\nD,1,30,20\n");

        var run = ToolRun.Of("classify", _folder.Write("sieves.csv", Sieves), "--join", limits);

        Assert.Equal(["CL", "CH", "", ""], Table(run)["uscs_symbol"]);
        Assert.Contains("2 of its rows fit this sample", Table(run)["notes"][2]);
        Assert.Contains("1 row of the input and 1 row of \"limits.csv\" found no partner (\"D, 1\")", run.Error);
    }

    [Fact]
    public void A_key_can_be_stated_and_a_joined_table_may_have_a_row_for_each_sieve()
    {
        var limits = _folder.Write("limits.csv", "Ref,LL,PL\n7,40,20\n");
        var sieves = _folder.Write("sieves.csv", "Specimen,Sieve,% passing\n7,No. 4,100\n7,No. 200,30\n");

        Assert.Contains("no sample column in common", ToolRun.Of("classify", limits, "--join", sieves).Error);
        Assert.Equal(["SC"], Table(ToolRun.Of("classify", limits, "--join", sieves + ":Ref=Specimen"))["uscs_symbol"]);
    }

    private static CsvText Table(ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        return CsvText.Parse(run.Output);
    }
}
