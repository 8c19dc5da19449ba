using System.CommandLine;
using SoilGen.Cli.Presenting;
using SoilGen.Cli.Specs;
using SoilGen.Compiler.Comparing;
using SoilGen.Compiler.Planning;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen diff: what an edit to a spec changes, in principle and in a table.</summary>
internal sealed class DiffCommand(Terminal terminal)
{
    private const int MostShown = 200;

    private readonly Argument<string> _before =
        new("OLD") { Description = "The spec before the edit: a file, or a built-in system." };
    private readonly Argument<string> _after = new("NEW") { Description = "The spec after the edit." };
    private readonly Argument<string[]> _data = new("DATA")
    {
        Description = "A table whose rows to count, in any form that classify reads.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static Command Create(Terminal terminal)
    {
        var diff = new DiffCommand(terminal);
        var command = new Command("diff", "Show which classes an edit to a spec moves.") { diff._before, diff._after };
        var input = new InputOptions(diff._data);
        input.AddTo(command);
        command.SetAction(parsed => diff.Run(parsed, input));
        return command.WithExamples("soilgen diff uscs spec/uscs.soil", "soilgen diff aashto spec/aashto.soil lab-results.csv");
    }

    private int Run(ParseResult parsed, InputOptions input)
    {
        var (before, after) = (SpecFiles.PlanOf(parsed.GetRequiredValue(_before), terminal.Error),
            SpecFiles.PlanOf(parsed.GetRequiredValue(_after), terminal.Error));
        if (before is null || after is null)
            return ExitCode.Faulted;

        var differences = SpecDiff.Between(before, after);
        Print(differences.Count == 0
            ? "No sample changes: the two specs give the same results."
            : "Changes, each with an example:");
        foreach (var difference in differences.Take(MostShown))
            Print($"  {difference}");
        if (differences.Count > MostShown)
            Print($"  ... and {differences.Count - MostShown} more");
        if (input.Names(parsed).Length > 0)
            CountRows(parsed, input, before, after);
        return ExitCode.Done;
    }

    private void CountRows(ParseResult parsed, InputOptions input, Plan before, Plan after)
    {
        var options = input.Read(parsed) with { Systems = [new InterpretedClassifier(before), new InterpretedClassifier(after)] };
        using var inputs = input.Open(parsed, options, terminal);
        var moves = new MoveCounter();
        var rows = Job.Run(ClassifyPlan.Create(inputs), moves, terminal).Rows;

        Print($"\n{moves.ClassMoves.Values.Sum()} of {rows} rows change class.");
        foreach (var ((from, to), count) in moves.ClassMoves.OrderByDescending(move => move.Value)
            .ThenBy(move => move.Key.ToString(), StringComparer.Ordinal))
        {
            Print($"  {from} -> {to}: {count}");
        }

        foreach (var (output, count) in moves.OtherChanges)
            Print($"{count} more keep their class but change their {output}.");
    }

    private void Print(string line) => terminal.Out.WriteLine(Terminal.Printable(line));
}
