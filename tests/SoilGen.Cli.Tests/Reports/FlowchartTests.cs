namespace SoilGen.Cli.Tests.Reports;

public sealed class FlowchartTests
{
    [Fact]
    public void The_manuals_flowcharts_are_current()
    {
        const string Command = "flowchart uscs aashto usda --markdown";

        Assert.True(
            ToolRun.Of(Command.Split(' ')).Output == Repository.Read("docs/flowcharts.md"),
            $"Run: soilgen {Command} > docs/flowcharts.md");
    }

    [Fact]
    public void Rules_are_branches_and_their_text_cannot_become_markup()
    {
        using var folder = new ScratchFolder();
        var spec = folder.Write("frost.soil", """
            classifier Frost "Frost"
            input fines : 0..100 step 0.1  "Fines"
            flow risk, first match  [Table 2]
              fines < 3     -> "<b>low</b> %% #1"
              otherwise
                fines <= 15 -> medium
                fines > 15  -> high
            output risk  "The risk"
            """);

        Assert.Equal(
            """
            flowchart LR
              n1[["risk<br>Table 2"]]
              n1 -->|1| n2["fines < 3"]
              n2 --> n3(["#60;b>low#60;/b> #37;#37; #35;1"])
              n1 -->|2| n4["otherwise"]
              n4 -->|1| n5["fines ≤ 15"]
              n5 --> n6(["medium"])
              n4 -->|2| n7["fines > 15"]
              n7 --> n8(["high"])

            """,
            ToolRun.Of("flowchart", spec).Output);
    }

    [Fact]
    public void One_flow_can_be_drawn_alone()
    {
        var drawn = ToolRun.Of("flowchart", "uscs", "--only", "coarse_name").Output;
        var unknown = ToolRun.Of("flowchart", "uscs", "--only", "colour");

        Assert.Contains("gravel > sand", drawn);
        Assert.DoesNotContain("peat", drawn);
        Assert.Equal(2, unknown.ExitCode);
        Assert.Contains("It has zone, coarse, grading, symbol", unknown.Error);
    }
}
