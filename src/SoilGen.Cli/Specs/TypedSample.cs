using SoilGen.Compiler.Diagnostics;
using SoilGen.Data;
using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Specs;

/// <summary>
/// A sample typed as FIELD=VALUE pairs. It is classified as a table of one row, whose headers are not in doubt.
/// </summary>
internal sealed class TypedSample
{
    private readonly List<(string Key, string Text)> _pairs = [];

    /// <param name="pairs">The arguments.</param>
    /// <param name="options">The systems named, if any, and what the values mean.</param>
    public TypedSample(IEnumerable<string> pairs, ClassifyOptions options)
    {
        var candidates = options.Systems.Count > 0 ? options.Systems : DefaultSystems.All;
        foreach (var pair in pairs)
            Add(pair, candidates);

        options = options with { Map = _pairs.Index().ToDictionary(pair => pair.Item.Key, pair => $"@{pair.Index + 1}") };
        Plan = PlanFor(options);
        if (Plan.Systems.Count == 0)
        {
            var readers = candidates.Where(system => _pairs.Exists(pair => FieldOf(system, pair.Key) is not null)).ToList();
            Plan = PlanFor(options with { Systems = readers.Count > 0 ? readers : candidates });
        }

        Row = new BatchClassifier(Plan).Classify(Plan.Read()!);
    }

    public ClassifyPlan Plan { get; }

    public ClassifiedBatch Row { get; }

    /// <summary>The input of a system that a key stands for, if any.</summary>
    public static InputField? FieldOf(IClassifier system, string key) =>
        Array.Find(SpecInput.AllOf(system), input => input.AnswersTo(key))?.Input;

    /// <summary>Refuses a key that none of the systems reads.</summary>
    public static void Require(string key, IReadOnlyList<IClassifier> systems)
    {
        var names = systems.SelectMany(system => system.Inputs).Select(input => input.Name).Distinct().ToList();
        if (systems.All(system => FieldOf(system, key) is null))
        {
            throw new SoilDataException(
                $"There is no field \"{key}\".{Spelling.Suggest(key, names)} The fields are {string.Join(", ", names)}.");
        }
    }

    private static string NameOf(string key) =>
        HeaderRow.FieldOf(key) is var field && field == Fields.Fines ? Fields.No200 : field;

    private void Add(string pair, IReadOnlyList<IClassifier> systems)
    {
        if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var text])
        {
            throw new SoilDataException(pair.StartsWith("--", StringComparison.Ordinal)
                ? $"explain has no option \"{pair}\"."
                : $"\"{pair}\" is not FIELD=VALUE, such as liquid_limit=33.");
        }

        if (HeaderRow.OfKey(key) is not { Role: Role.Field or Role.Point })
            Require(key, systems);
        if (_pairs.Exists(earlier => NameOf(earlier.Key) == NameOf(key)))
            throw new SoilDataException($"{NameOf(key)} is given twice.");

        var input = systems.Select(system => FieldOf(system, key)).FirstOrDefault(field => field is not null);
        var meaning = CellParser.Default.Read(text, Fields.IsSize(NameOf(key)) ? "mm" : "%", out var number);
        var fits = meaning.IsEmpty() || meaning == CellMeaning.NoValue || input switch
        {
            null => true,
            { IsObservation: true } => meaning is CellMeaning.Yes or CellMeaning.No || number is 0 or 1,
            _ => meaning == CellMeaning.Number || meaning.IsRange()
                || (meaning == CellMeaning.Nonplastic && Fields.IsLimit(NameOf(key))),
        };
        if (!fits)
            throw new SoilDataException($"{key} takes {(input!.IsObservation ? "yes or no" : "a number")}, not \"{text}\".");
        _pairs.Add((key, text));
    }

    private ClassifyPlan PlanFor(ClassifyOptions options) => ClassifyPlan.Create(
        new ListedTable(_pairs.Select(pair => pair.Key), [.. _pairs.Select(pair => Cell.Of(pair.Text))]) { IsTyped = true },
        options);
}
