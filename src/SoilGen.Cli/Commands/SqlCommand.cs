using System.CommandLine;
using SoilGen.Cli.Specs;
using SoilGen.Cli.Sql;
using SoilGen.Compiler.Sql;
using SoilGen.Data;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen sql: a spec as one SELECT, for the user's own engine to run.</summary>
internal sealed class SqlCommand(Terminal terminal)
{
    private static readonly string DialectNames = string.Join('|', Dialect.All.Select(dialect => dialect.Id));

    private readonly Argument<string> _system = new("SYSTEM")
    {
        Description = $"One of {SystemOptions.BuiltInNames}, or several with commas between.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _dialect =
        new("--dialect") { Description = "The engine that will run it.", HelpName = DialectNames, Required = true };

    private readonly Option<string> _table =
        new("--table") { Description = "The table or view, with its schema if need be.", HelpName = "TABLE", Required = true };

    private readonly Option<string[]> _columns = new("--columns")
    {
        Description = "All the table's columns, read as classify reads headers. Default: every field, by its name.",
        HelpName = "A,B,...",
    };

    private readonly Option<string[]> _spec =
        new("--spec") { Description = "Compile your own .soil spec. Repeatable.", HelpName = "FILE" };

    private readonly InputOptions _mapping = new();

    public static Command Create(Terminal terminal)
    {
        var sql = new SqlCommand(terminal);
        var command = new Command("sql", "Print a SELECT that classifies a table inside your database.")
        {
            sql._system, sql._dialect, sql._table, sql._columns, sql._spec,
        };
        sql._mapping.AddMappingTo(command);
        command.SetAction(sql.Run);
        return command.WithExamples(
            "soilgen sql uscs --dialect postgres --table lab.samples --columns id,P4,P200,LL,PL",
            "soilgen sql uscs,aashto --dialect duckdb --table samples",
            "soilgen sql --spec site.soil --dialect sqlite --table samples");
    }

    private int Run(ParseResult parsed)
    {
        var engine = DialectNamed(parsed.GetRequiredValue(_dialect));
        var (named, own) = (parsed.GetValue(_system) ?? "", parsed.GetValue(_spec) ?? []);
        if (SystemOptions.Resolve([named], own, terminal, namesFiles: true) is not { } systems)
            return ExitCode.Faulted;
        if (systems.Count == 0)
            throw new SoilDataException("Name a system, such as uscs, or a spec of your own with --spec.");
        var plans = systems.ConvertAll(SpecFiles.PlanOf);
        var names = parsed.GetValue(_columns) is { Length: > 0 } lists ? lists.SelectMany(SqlNames.OfColumns).ToList() : null;
        var job = new SqlJob(plans, names, _mapping.Read(parsed));
        var query = job.Write(engine, parsed.GetRequiredValue(_table));
        job.Notices.ForEach(terminal.Say);
        terminal.Out.Write(query + "\n");
        return ExitCode.Done;
    }

    private static Dialect DialectNamed(string name) =>
        Dialect.All.FirstOrDefault(dialect => dialect.Id.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new SoilDataException($"--dialect takes {DialectNames}, not \"{name}\".");
}
