using System.CommandLine;
using SoilGen.Cli.Presenting;
using SoilGen.Data.Pipeline;
using SoilGen.Reports;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen report: a table in, and one HTML file with its summary, charts and explanations out.</summary>
internal sealed class ReportCommand(Terminal terminal)
{
    private readonly InputOptions _input = new();
    private readonly SystemOptions _systems = new();

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The .html file to write, or - for standard output.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> _title = new("--title")
    {
        Description = "The report's heading, such as the name of the project.",
        HelpName = "TEXT",
    };

    private readonly Option<bool> _sheets = new("--sheets")
    {
        Description = "Write only the test sheets, one to a page, for every sample.",
    };

    public static Command Create(Terminal terminal)
    {
        var report = new ReportCommand(terminal);
        var command = new Command("report", "Write a report with charts, as one HTML file.")
        {
            report._output,
            report._title,
            report._sheets,
        };
        report._systems.AddTo(command);
        report._input.AddTo(command);
        command.SetAction(report.Run);
        return command.WithExamples(
            "soilgen report lab-results.csv -o report.html",
            "soilgen report site.ags -o site.html --title \"Mill Lane, phase 2\"",
            "soilgen report archive.db --table samples --compare uscs=lab_symbol -o audit.html");
    }

    private int Run(ParseResult parsed)
    {
        if (_systems.Read(parsed, _input.Read(parsed), terminal) is not { } options)
            return ExitCode.Faulted;
        using var file = new MarkupOutput(parsed.GetValue(_output), [".html", ".htm"], _input.Names(parsed), terminal);
        using var inputs = _input.Open(parsed, options, terminal);
        var plan = ClassifyPlan.Create(inputs);
        var (page, summary) = SoilReport.ToHtml(
            plan, parsed.GetValue(_title), Source(parsed), sink => Job.Run(plan, sink, terminal), terminal.Say,
            parsed.GetValue(_sheets));
        file.Write(page);
        SummaryText.Write(summary, terminal);
        return ExitCode.Done;
    }

    /// <summary>A report is handed on, so it names no folder, server or password.</summary>
    private string Source(ParseResult parsed)
    {
        var name = string.Join(", ", _input.Names(parsed).Select(path => path == "-" ? "Standard input"
            : Path.Exists(path) ? SoilReport.NameOf(path)
            : "A PostgreSQL database"));
        return parsed.GetValue<string>("--table") is { } table ? $"{name}, table {table}" : name;
    }
}
