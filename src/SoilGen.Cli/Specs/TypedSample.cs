using SoilGen.Compiler.Diagnostics;
using SoilGen.Data;
using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Specs;

/// <summary>A sample typed as FIELD=VALUE pairs, with fields and values spelled as they may be in a table.</summary>
internal sealed class TypedSample
{
    private readonly List<(string Key, string Text)> _pairs = [];

    /// <param name="pairs">The arguments.</param>
    /// <param name="chosen">The systems named, or none for those that the fields allow.</param>
    public TypedSample(IEnumerable<string> pairs, IReadOnlyList<IClassifier> chosen)
    {
        var candidates = chosen.Count > 0 ? chosen : DefaultSystems.All;
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var text])
                throw new SoilDataException($"\"{pair}\" is not FIELD=VALUE, such as liquid_limit=33.");
            if (!Fields.IsKnown(Meaning(key)))
                Require(key, candidates);
            if (_pairs.Exists(earlier => Meaning(earlier.Key) == Meaning(key)))
                throw new SoilDataException($"{Meaning(key)} is given twice.");
            _pairs.Add((key, text));
        }

        bool Has(string field) => _pairs.Exists(pair => Meaning(pair.Key) == field);
        var allowed = chosen.Count > 0
            ? chosen
            : DefaultSystems.Allowed(Has, Has(Fields.Sand) || Has(Fields.Silt) || Has(Fields.Clay));
        Systems = allowed.Count > 0
            ? allowed
            : [.. candidates.Where(system => _pairs.Exists(pair => FieldOf(system, pair.Key) is not null))];
    }

    public IReadOnlyList<IClassifier> Systems { get; }

    /// <summary>The input of a system that a key stands for, if any.</summary>
    public static InputField? FieldOf(IClassifier system, string key) =>
        system.Inputs.FirstOrDefault(input => HeaderWords.Normalise(input.Name) == HeaderWords.Normalise(key))
        ?? system.Inputs.FirstOrDefault(input => Meaning(input.Name) == Meaning(key));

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

    /// <summary>A value for each of the system's inputs, with NaN for missing and 1 for yes.</summary>
    public double[] ValuesFor(IClassifier system)
    {
        var inputs = system.Inputs.ToList();
        var values = inputs.Select(_ => double.NaN).ToArray();
        foreach (var (key, text) in _pairs)
        {
            if (FieldOf(system, key) is not { } field)
                continue;
            var meaning = CellParser.Default.Read(text, Fields.IsSize(Meaning(key)) ? "mm" : "%", out var number);
            if (meaning == CellMeaning.Nonplastic && Fields.IsLimit(Meaning(key))
                && FieldOf(system, Fields.Nonplastic) is { } nonplastic)
            {
                values[inputs.IndexOf(nonplastic)] = 1;
                continue;
            }
            values[inputs.IndexOf(field)] = (meaning, field.IsObservation) switch
            {
                (CellMeaning.Missing or CellMeaning.NoValue, _) => double.NaN,
                (CellMeaning.Number, false) => number,
                (CellMeaning.Number, true) when number is 0 or 1 => number,
                (CellMeaning.Yes or CellMeaning.No, true) => meaning == CellMeaning.Yes ? 1 : 0,
                _ => throw new SoilDataException(
                    $"{key} takes {(field.IsObservation ? "yes or no" : "a number")}, not \"{text}\"."),
            };
        }
        return values;
    }

    // As a header, P4 could be 4 mm until its neighbours settle it. Here only the standard sieves are fields.
    private static string Meaning(string key) =>
        key is ['p' or 'P', .. var number] && Fields.IsKnown("passing_no" + number) ? "passing_no" + number
        : Headings.FieldOf(key) is var field && field == Fields.Fines ? Fields.No200 : field;
}
