using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SoilGen.Cli.Commands;
using SoilGen.Data;

namespace SoilGen.Cli;

/// <summary>The list of commands, and the one place where a failure becomes a message and an exit code.</summary>
internal static class Tool
{
    private static readonly Func<Terminal, Command>[] Commands =
    [
        ClassifyCommand.Create,
        ReportCommand.Create,
        ChartCommand.Create,
        ExplainCommand.Create,
        CheckCommand.Create,
        DiffCommand.Create,
        FlowchartCommand.Create,
        SpecsCommand.Create,
        LspCommand.Create,
        SqlCommand.Create,
    ];

    public static Command Create(Terminal terminal)
    {
        // RootCommand would take its name from the assembly.
        var root = new Command("soilgen", "Classifies soil by USCS, AASHTO, USDA texture and other systems.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (var create in Commands)
            root.Add(create(terminal));
        Examples.ShowInHelp(root);
        return root;
    }

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            // A value may start with @, so it must not be taken for a file of arguments.
            var parsed = Create(terminal).Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            return parsed.Action is ParseErrorAction
                ? Refuse(parsed, terminal)
                : parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (ClosedPipeException)
        {
            // The reader, such as head, has all that it wants.
            return ExitCode.Done;
        }
        catch (Exception error) when (error is SoilDataException or IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, "there is not enough memory. Tables with a row for each sieve, AGS files, joined tables, "
                + "a workbook's text and Parquet row groups are held in it: split the input, or run with more memory.");
        }
        catch (Exception error)
        {
            var details = Environment.GetEnvironmentVariable("SOILGEN_DEBUG") is null
                ? $"{error.Message} ({error.GetType().Name}; set SOILGEN_DEBUG=1 for details)"
                : error.ToString();
            return Fail(terminal, $"unexpected failure: {details}");
        }
    }

    private static int Refuse(ParseResult parsed, Terminal terminal)
    {
        // The parser quotes what it does not understand, and a database's address may hold a password.
        var addresses = parsed.Tokens.Select(token => token.Value).Where(Data.Reading.InputFile.IsDatabaseUri).ToList();
        foreach (var error in parsed.Errors)
            Fail(terminal, addresses.Aggregate(error.Message, (text, uri) => text.Replace(uri, "postgresql://...")));
        var command = parsed.CommandResult.Parent is null ? "" : parsed.CommandResult.Command.Name + " ";
        terminal.Say($"See: soilgen {command}--help");
        return ExitCode.CouldNotRun;
    }

    private static int Fail(Terminal terminal, string message)
    {
        terminal.Say($"soilgen: {message}");
        return ExitCode.CouldNotRun;
    }
}
