using System.Text;
using SoilGen.Data.Layout;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;

namespace SoilGen.Data.Tests.Tables;

public sealed class OutputTests : IDisposable
{
    private static readonly ClassifyOptions Options = new() { Systems = [new Echo("liquid_limit")] };
    private static readonly string LongTable = "id,LL\n"
        + string.Concat(Enumerable.Range(0, 100_000).Select(row => $"{row},{20 + (row % 50)}\n"));

    private readonly ScratchFolder _folder = new();

    private string[] Files => [.. Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order()!];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("in.csv", "id,LL\n\"a\", 40.50 \n", "out.csv", "id,LL,echo_given,echo_status,notes\n\"a\", 40.50 ,ll=40.5,ok,\n")]
    [InlineData(
        "in.csv", "\uFEFFid;LL\r\na;40,5\r\n", "out.CSV", "\uFEFFid;LL;echo_given;echo_status;notes\r\na;40,5;ll=40.5;ok;\r\n")]
    [InlineData("in.txt", "id\tLL\na,b\t40\n", "out.csv", "id,LL,echo_given,echo_status,notes\n\"a,b\",40,ll=40,ok,\n")]
    [InlineData("in.csv", "id,LL\n\"a,b\",40\n", "out.tsv", "id\tLL\techo_given\techo_status\tnotes\na,b\t40\tll=40\tok\t\n")]
    [InlineData("in.dat", "id|LL\na|40\n", "out.dat", "id|LL|echo_given|echo_status|notes\na|40|ll=40|ok|\n")]
    [InlineData("in.csv", "Road A\n\nid,LL\na,40\n", "in.csv", "Road A\n\nid,LL,echo_given,echo_status,notes\na,40,ll=40,ok,\n")]
    [InlineData("in.csv", "id,LL,,id\n007,40.5,é,\n12,NP,,\n", "out.jsonl", """
        {"id":"007","LL":40.5,"column_3":"é","id_2":null,"echo_given":"ll=40.5","echo_status":"ok","notes":null}
        {"id":"12","LL":"NP","column_3":null,"id_2":null,"echo_given":"","echo_status":"ok","notes":null}

        """)]
    public void The_output_follows_its_extension_and_the_inputs_habits(string input, string table, string output, string expected)
    {
        SoilTable.Classify(_folder.Write(input, table), _folder.PathOf(output), Options);

        Assert.Equal(expected, Encoding.UTF8.GetString(File.ReadAllBytes(_folder.PathOf(output))));
    }

    [Fact]
    public void Rows_keep_their_order_on_many_threads()
    {
        using var table = FileTables.Open(InputFile.Open(_folder.Write("in.csv", LongTable)), new());
        var sink = new Recorder();
        var summary = BatchPipeline.Run(ClassifyPlan.Create(table, Options), sink, threads: 6);

        Assert.Equal(Enumerable.Range(0, 100_000).Select(row => $"{row} ll={20 + (row % 50)}"), sink.Rows);
        Assert.Equal((100_000, 100_000), (summary.Rows, summary.Systems[0].Ok));
    }

    [Fact]
    public void A_failure_on_any_thread_ends_the_run_and_is_thrown()
    {
        using var table = FileTables.Open(InputFile.Open(_folder.Write("in.csv", LongTable)), new());
        var sink = new Recorder { FailsAfter = 30_000 };

        Assert.Throws<IOException>(() => BatchPipeline.Run(ClassifyPlan.Create(table, Options), sink, threads: 4));
        Assert.False(sink.IsComplete);
    }

    [Fact]
    public void A_run_that_fails_midway_leaves_the_old_file_and_no_draft()
    {
        var text = LongTable + "x,\"" + new string('y', 17 << 20);
        var path = _folder.Write("in.csv", text);

        Assert.Throws<SoilDataException>(() => SoilTable.Classify(path, path, Options));
        Assert.Equal(text, File.ReadAllText(path));
        Assert.Equal(["in.csv"], Files);
    }

    [Fact]
    public void A_cancelled_run_leaves_no_file()
    {
        var path = _folder.Write("in.csv", LongTable);

        Assert.Throws<OperationCanceledException>(
            () => SoilTable.Classify(path, _folder.PathOf("out.csv"), Options, new(canceled: true)));
        Assert.Equal(["in.csv"], Files);
    }

    [Fact]
    public void Replacing_a_file_keeps_its_permissions_and_the_link_to_it()
    {
        if (OperatingSystem.IsWindows())
            return;
        var path = _folder.Write("in.csv", "LL\n40\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        var link = File.CreateSymbolicLink(_folder.PathOf("link.csv"), "in.csv").FullName;

        SoilTable.Classify(path, link, Options);

        Assert.Contains("ll=40", File.ReadAllText(path));
        Assert.Equal("in.csv", new FileInfo(link).LinkTarget);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
    }

    [Theory]
    [InlineData("LL\n40\n", "out.docx", "Cannot write .docx files")]
    [InlineData("LL\n40\n", "absent/out.csv", "its folder does not exist")]
    [InlineData("LL\n40\n", ".", "it is a folder")]
    [InlineData("Sieve,% passing,LL\n#200,40,30\n", "in.csv", "would lose its rows for each sieve")]
    public void An_output_that_cannot_or_must_not_be_written_is_refused(string table, string output, string message)
    {
        var input = _folder.Write("in.csv", table);

        Assert.Contains(
            message, Assert.Throws<SoilDataException>(() => SoilTable.Classify(input, _folder.PathOf(output), Options)).Message);
        Assert.Equal(["in.csv"], Files);
    }

    private sealed class Recorder : IResultSink
    {
        public List<string> Rows { get; } = [];

        public int FailsAfter { get; init; } = int.MaxValue;

        public bool IsComplete { get; private set; }

        public void Begin(ClassifyPlan plan) => Rows.Clear();

        public void Write(ClassifiedBatch batch)
        {
            if (Rows.Count > FailsAfter)
                throw new IOException("No space left on device");
            for (var row = 0; row < batch.Count; row++)
                Rows.Add($"{batch[row, 0]} {batch[row, 2]}");
        }

        public void Complete() => IsComplete = true;
    }
}
