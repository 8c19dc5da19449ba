using System.CommandLine;
using SoilGen.Cli.Presenting;
using SoilGen.Data;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Writing;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen classify: a table in, and the same table with its classes out.</summary>
internal sealed class ClassifyCommand
{
    private readonly Terminal _terminal;
    private readonly InputOptions _input = new();
    private readonly SystemOptions _systems = new();
    private readonly DatabaseOptions _database = new();

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write: .csv, .tsv, .jsonl, .xlsx or .parquet. It may be the input. Default: standard output.",
        HelpName = "FILE",
    };

    private readonly Option<string> _format = new("--format")
    {
        Description = "The output's format, where no extension gives it.",
        HelpName = "csv|tsv|jsonl|xlsx|parquet",
    };

    private readonly Option<bool> _strict =
        new("--strict") { Description = "Exit with 1 if any row is invalid. The output is still written." };
    private readonly Option<bool> _derived =
        new("--derived") { Description = "Add the standard sieves, D-values, Cu, Cc and fractions as columns." };
    private readonly Option<bool> _borderline =
        new("--borderline") { Description = "Add the other classes that lie within test tolerance." };

    private ClassifyCommand(Terminal terminal) => _terminal = terminal;

    public static Command Create(Terminal terminal)
    {
        var classify = new ClassifyCommand(terminal);
        var command = new Command("classify", "Classify every row of a table.") { classify._output, classify._format };
        classify._systems.AddTo(command);
        command.Add(classify._strict);
        command.Add(classify._derived);
        command.Add(classify._borderline);
        classify._input.AddTo(command);
        classify._database.AddTo(command);
        command.SetAction(classify.Run);
        return command.WithExamples(
            "soilgen classify lab-results.csv",
            "soilgen classify lab-results.xlsx -o classified.xlsx --system uscs",
            "soilgen classify site-a.ags site-b.ags --system bscs -o sites.csv",
            "soilgen classify lab-book.xlsx --sheet Sieves --join Limits",
            "soilgen classify prover.csv --map ll=Flytgrans --map pl=Plasticitetsgrans",
            "soilgen classify sieve-sheet.csv --set ll=16 --set pl=11",
            "soilgen classify archive.csv --compare uscs=lab_symbol -o audit.csv",
            "soilgen classify archive.db --table samples --update --dry-run",
            "soilgen classify postgresql://ann@db.example/ground --table lab.samples --into lab.classified");
    }

    private int Run(ParseResult parsed)
    {
        if (_systems.Read(parsed, _input.Read(parsed), _terminal) is not { } chosen)
            return ExitCode.Faulted;
        var options = chosen with { AddDerived = parsed.GetValue(_derived), AddBorderline = parsed.GetValue(_borderline) };

        var hasOutput = (parsed.GetValue(_output) ?? parsed.GetValue(_format)) is not null;
        var summary = _database.WritesToDatabase(parsed, hasOutput)
            ? _database.Run(parsed, _input.Database(parsed, options), _terminal)
            : Export(parsed, options);
        return parsed.GetValue(_strict) && summary.InvalidRows > 0 ? ExitCode.Faulted : ExitCode.Done;
    }

    /// <summary>Classifies any table into the file of -o, or to standard output.</summary>
    private ClassifySummary Export(ParseResult parsed, ClassifyOptions options)
    {
        var path = parsed.GetValue(_output) is { } named and not "-" ? named : null;
        using var inputs = _input.Open(parsed, options, _terminal, path);
        var plan = ClassifyPlan.Create(inputs);
        using var sink = path is null
            ? TableOutput.ToStream(_terminal.Output, parsed.GetValue(_format), plan)
            : TableOutput.ToFile(path, parsed.GetValue(_format), plan, _input.Path(parsed));
        var summary = Job.Run(plan, sink, _terminal, showsProgress: path is not null || !_terminal.OutputIsScreen);
        SummaryText.Write(summary, _terminal);
        return summary;
    }
}
