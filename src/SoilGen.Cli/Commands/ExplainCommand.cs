using System.CommandLine;
using System.Globalization;
using SoilGen.Cli.Specs;
using SoilGen.Data;
using SoilGen.Data.Deriving;
using SoilGen.Data.Pipeline;
using SoilGen.Explaining;

namespace SoilGen.Cli.Commands;

/// <summary>soilgen explain: one sample's way through each system, in words.</summary>
internal sealed class ExplainCommand(Terminal terminal)
{
    private readonly SystemOptions _systems = new(canCompare: false);
    private readonly InputOptions _reading = new();

    private readonly Argument<string[]> _fields = new("FIELD=VALUE")
    {
        Description = "The sample. A field may be spelled as a column's header may, such as ll or p200.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _tolerance =
        InputOptions.Pairs(
            "--tolerance", "FIELD=AMOUNT", "How far a repeat of a test may differ, in place of the spec's figure.");

    public static Command Create(Terminal terminal)
    {
        var explain = new ExplainCommand(terminal);
        var command = new Command("explain", "Say how one sample is classified, and what would change it.")
        {
            explain._fields,
            explain._tolerance,
        };
        explain._systems.AddTo(command);
        explain._reading.AddSampleOptionsTo(command);
        command.SetAction(explain.Run);
        return command.WithExamples(
            "soilgen explain passing_no4=70 passing_no200=30 ll=33 pl=12",
            "soilgen explain passing_no4=100 p200=8 pi=NP --system uscs",
            "soilgen explain p200=86 ll=49 pl=20 --tolerance ll=3",
            "soilgen explain sand=30 silt=40 clay=30");
    }

    private static string Likeliest<T>(IReadOnlyList<Pairing<T>> pairs, Func<T, string?> label)
        where T : struct, Enum =>
        string.Join("; ", pairs.GroupBy(pair => pair.Likelihood)
            .Select(same => $"{same.Key} {string.Join(", ", same.Select(pair => label(pair.Class)))}"));

    private static IEnumerable<string> Comparable(IClassifier system, string? label) =>
        system == Uscs.Classifier
            ? Enum.GetValues<UscsSymbol>().Where(s => s.ToLabel() == label)
                .Select(s => Likeliest(ComparableGroups.For(s), AashtoLabels.ToLabel))
        : system == Aashto.Classifier
            ? Enum.GetValues<AashtoGroup>().Where(g => g.ToLabel() == label)
                .Select(g => Likeliest(ComparableGroups.For(g), UscsLabels.ToLabel))
        : [];

    private int Run(ParseResult parsed)
    {
        if (_systems.Read(parsed, _reading.Read(parsed), terminal) is not { } options)
            return ExitCode.Faulted;
        var sample = new TypedSample(parsed.GetRequiredValue(_fields), options);
        var tolerances = InputOptions.ReadPairs(parsed, _tolerance);
        foreach (var key in tolerances.Keys)
            TypedSample.Require(key, sample.Plan.Systems);
        var fractions = sample.Plan.Parts[0].Measured.Layout.Fractions;
        foreach (var set in fractions.Where(set => set.TextureCount > 0 && set.Sizes.StandForSieves))
            terminal.Say(MappingText.Fractions(set.Sizes));

        foreach (var run in sample.Row.Systems)
        {
            var system = run.Classifier;
            var stated = tolerances.Select(pair => (Field: TypedSample.FieldOf(system, pair.Key), pair.Value))
                .Where(pair => pair.Field is not null)
                .DistinctBy(pair => pair.Field).ToDictionary(pair => pair.Field!.Name, pair => Amount(pair.Value));
            var explanation = RangeExplainer.Explain(
                SpecFiles.PlanOf(system), system, [.. run.Inputs.ValuesOf(0)], [.. run.Inputs.BoundsOf(0)], run.Outcomes[0],
                stated);
            var label = explanation.Outcome.Values[0];
            Print($"{(run == sample.Row.Systems[0] ? "" : "\n")}{explanation}");
            foreach (var (name, share) in ObservedShares.Of(system, sample.Row.CurveOf(0)))
                Print($"The curve holds {name}: {share}");
            foreach (var groups in Comparable(system, label).Where(text => text.Length > 0))
                Print($"Comparable groups (Liu, 1967): {groups}");
        }

        // The explanations have given the specs' own flags.
        foreach (var note in sample.Row.Notes[0]?.Items ?? [])
        {
            if (note.Kind == NoteKind.Flag && NoteItem.MeaningOf(note.Detail) is { } meaning)
                Print($"\nWarning {note.Detail}: {meaning}.");
            else if (note.Kind == NoteKind.Remark)
                Print($"\nNote: {note.Detail}.");
        }

        return ExitCode.Done;
    }

    private double Amount(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount) && amount >= 0
        ? amount
        : throw new SoilDataException($"{_tolerance.Name} takes an amount of 0 or more, not \"{text}\".");

    private void Print(string text) => terminal.Out.WriteLine(Terminal.Printable(text.ReplaceLineEndings("\n")));
}
