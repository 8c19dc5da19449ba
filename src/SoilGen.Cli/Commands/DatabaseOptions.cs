using System.CommandLine;
using System.Globalization;
using SoilGen.Cli.Presenting;
using SoilGen.Cli.Specs;
using SoilGen.Data;
using SoilGen.Data.Databases;

namespace SoilGen.Cli.Commands;

/// <summary>The options of classify that write results into a database.</summary>
internal sealed class DatabaseOptions
{
    private const int MovesShown = 15, RunsShown = 10;

    private readonly Option<bool> _update =
        new("--update") { Description = "Add the results to the database's table, or refresh those of an earlier run." };
    private readonly Option<string> _into =
        new("--into") { Description = "Write the rows and their results to a new table of the database.", HelpName = "TABLE" };
    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Show what --update or --into would change, and change nothing." };

    private readonly Option<string[]> _key = new("--key")
    {
        Description = "For --update, a unique column to use in place of the primary key. Repeatable.",
        HelpName = "COLUMN",
    };

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { _update, _into, _key, _dryRun })
            command.Add(option);
    }

    /// <summary>Whether the results go into the database. Options that contradict each other are refused.</summary>
    public bool WritesToDatabase(ParseResult parsed, bool hasOutput)
    {
        var (updates, copies) = (parsed.GetValue(_update), parsed.GetValue(_into) is not null);
        if ((updates && copies) || ((updates || copies) && hasOutput))
            throw new SoilDataException("Give only one of --update, --into and an output (-o or --format).");
        if (parsed.GetValue(_dryRun) && !updates && !copies)
            throw new SoilDataException("--dry-run goes with --update or --into.");
        if (parsed.GetValue(_key) is { Length: > 0 } && !updates)
            throw new SoilDataException("--key goes with --update.");
        if (parsed.GetValue(_into) is "")
            throw new SoilDataException("--into needs the new table's name.");
        return updates || copies;
    }

    /// <summary>Runs the job, and prints its summary and what it changed.</summary>
    public ClassifySummary Run(ParseResult parsed, DatabaseJob job, Terminal terminal)
    {
        job = job with
        {
            DryRun = parsed.GetValue(_dryRun),
            Runner = (plan, sink, threads) => Job.Run(plan, sink, terminal, threads: threads),
            Notify = terminal.Say,
            SpecFiles = [.. (parsed.GetValue<string[]>("--spec") ?? []).Select(SpecFiles.Fingerprint)],
        };
        var newTable = parsed.GetValue(_into);
        var changes = newTable is null ? TableUpdate.Run(job, parsed.GetValue(_key) ?? []) : TableCopy.Run(job, newTable);
        SummaryText.Write(changes.Summary, terminal);
        var text = string.Join('\n', Describe(changes, job, newTable));
        if (job.DryRun)
            terminal.Out.WriteLine(Terminal.Printable(text));
        else
            terminal.Say(text);
        return changes.Summary;
    }

    private static IEnumerable<string> Describe(DatabaseChanges changes, DatabaseJob job, string? newTable)
    {
        string Verb(string would, string did) => job.DryRun ? $"Would {would}" : did;

        yield return newTable is null
            ? string.Create(CultureInfo.InvariantCulture,
                $"{Verb("write", "Wrote")} {changes.RowsWritten:N0} of {Rows(changes.Summary.Rows)} in {job.Table}.")
            : $"{Verb("create", "Created")} {newTable} with {Rows(changes.RowsWritten)}.";
        if (changes.Added.Count > 0)
            yield return $"{Verb("add", "Added")}: {string.Join(", ", changes.Added)}";
        foreach (var move in changes.Moves.Take(MovesShown))
        {
            var line = $"  {move.Column}: {Class(move.From)} -> {Class(move.To)} in {Rows(move.Rows)}, such as {move.ExampleKey}";
            yield return line.ReplaceLineEndings(" ");
        }

        if (changes.Moves.Count > MovesShown)
            yield return $"  and {changes.Moves.Count - MovesShown} rarer changes";
        if (!job.DryRun || changes.EarlierRuns is not { } earlier)
            yield break;

        yield return earlier.Count == 0 ? "There is no record of what made the stored classes." : "The stored classes are from:";
        foreach (var run in earlier.Take(RunsShown))
            yield return $"  {run.Time}  {run.Describe()}".ReplaceLineEndings(" ");
        if (earlier.Count > RunsShown)
            yield return $"  and {earlier.Count - RunsShown} earlier runs";
        yield return $"This run is {changes.Run!.Describe()}".ReplaceLineEndings(" ");
    }

    private static string Class(string label) => label == "" ? "(none)" : label;

    private static string Rows(long count) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} row{(count == 1 ? "" : "s")}");
}
