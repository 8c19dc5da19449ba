using System.CommandLine;
using SoilGen.Cli.Presenting;
using SoilGen.Data;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Writing;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen classify: a table in, and the same table with its classes out.</summary>
internal sealed class ClassifyCommand
{
    private readonly Terminal terminal;
    private readonly InputOptions input = new();
    private readonly SystemOptions systems = new();
    private readonly DatabaseOptions database = new();

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The file to write: .csv, .tsv, .jsonl, .xlsx or .parquet. It may be the input. Default: standard output.",
        HelpName = "FILE",
    };

    private readonly Option<string> format = new("--format")
    {
        Description = "The output's format, where no extension gives it.",
        HelpName = "csv|tsv|jsonl|xlsx|parquet",
    };

    private readonly Option<bool> strict =
        new("--strict") { Description = "Exit with 1 if any row is invalid. The output is still written." };
    private readonly Option<bool> derived =
        new("--derived") { Description = "Add the standard sieves, D-values, Cu, Cc and fractions as columns." };
    private readonly Option<bool> borderline =
        new("--borderline") { Description = "Add the other classes that lie within test tolerance." };

    private ClassifyCommand(Terminal terminal) => this.terminal = terminal;

    public static Command Create(Terminal terminal)
    {
        var classify = new ClassifyCommand(terminal);
        var command = new Command("classify", "Classify every row of a table.") { classify.output, classify.format };
        classify.systems.AddTo(command);
        command.Add(classify.strict);
        command.Add(classify.derived);
        command.Add(classify.borderline);
        classify.input.AddTo(command);
        classify.database.AddTo(command);
        command.SetAction(classify.Run);
        return command.WithExamples(
            "soilgen classify lab-results.csv",
            "soilgen classify lab-results.xlsx -o classified.xlsx --system uscs",
            "soilgen classify proben.csv --map ll=Fliessgrenze --map pl=Ausrollgrenze",
            "soilgen classify sieve-sheet.csv --set ll=16 --set pl=11",
            "soilgen classify archive.csv --compare uscs=lab_symbol -o audit.csv",
            "soilgen classify archive.db --table samples --update --dry-run",
            "soilgen classify postgresql://ann@db.example/ground --table lab.samples --into lab.classified");
    }

    private int Run(ParseResult parsed)
    {
        if (systems.Read(parsed, input.Read(parsed), terminal) is not { } chosen)
            return ExitCode.Faulted;
        var options = chosen with { AddDerived = parsed.GetValue(derived), AddBorderline = parsed.GetValue(borderline) };

        var hasOutput = (parsed.GetValue(output) ?? parsed.GetValue(format)) is not null;
        var summary = database.WritesToDatabase(parsed, hasOutput)
            ? database.Run(parsed, input.Database(parsed, options), terminal)
            : Export(parsed, options);
        return parsed.GetValue(strict) && summary.InvalidRows > 0 ? ExitCode.Faulted : ExitCode.Done;
    }

    /// <summary>Classifies any table into the file of -o, or to standard output.</summary>
    private ClassifySummary Export(ParseResult parsed, ClassifyOptions options)
    {
        using var table = input.Open(parsed, options, terminal);
        var plan = ClassifyPlan.Create(table, options);
        var path = parsed.GetValue(output) is { } named and not "-" ? named : null;
        using var sink = path is null
            ? TableOutput.ToStream(terminal.Output, parsed.GetValue(format), plan)
            : TableOutput.ToFile(path, parsed.GetValue(format), plan, input.Path(parsed));
        var summary = Job.Run(plan, sink, terminal, showsProgress: path is not null || !terminal.OutputIsScreen);
        SummaryText.Write(summary, terminal);
        return summary;
    }
}
