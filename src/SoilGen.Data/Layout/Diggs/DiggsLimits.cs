using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Specimens;
using SoilGen.Data.Reading.Diggs;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Diggs;

/// <summary>Reads the Atterberg limits of a test: those that it reports, or else those that its trials give.</summary>
internal static class DiggsLimits
{
    /// <summary>In the order of <see cref="LimitsTest.Limits"/>.</summary>
    public static readonly string[] Names = [Fields.LiquidLimit, Fields.PlasticLimit, Fields.PlasticityIndex];

    /// <summary>None for a test of another kind or an empty one, and two if it has a limit after oven drying too.</summary>
    public static IEnumerable<LimitsTest> Read(DiggsElement test, Specimen specimen)
    {
        List<string> notes = [];
        var results = Results(test, notes);
        var limits = Array.ConvertAll(Names, name => results.GetValueOrDefault(name, ""));
        var isRead = notes.Count == 0;
        if (results.GetValueOrDefault(Fields.Nonplastic) is { } flag
            && (flag == "1" || CellParser.Default.Read(flag, "", out _) is CellMeaning.Yes or CellMeaning.Nonplastic))
        {
            // A value that says otherwise stays, so that the contradiction is seen.
            limits[Specimen.Number(limits[2]) > 0 || limits[1] == "" ? 1 : 2] = "NP";
        }

        var liquid = Trials(test, "CasagrandeTrial", "blowCount", LimitTrials.OfCup)
            ?? Trials(test, "FallConeTrial", "penetration", LimitTrials.OfCone);
        var plastic = Trials(test, "PlasticLimitTrial", "waterContent", (_, water) => LimitTrials.OfThreads(water));
        if (isRead && limits[0] == "" && liquid is not null)
            limits[0] = Reduced(liquid, "liquid limit", notes);
        if (isRead && limits[1] == "" && limits[2] == "" && plastic is not null)
            limits[1] = Reduced(plastic, "plastic limit", notes);

        if (notes.Count > 0 || Array.Exists(limits, limit => limit != ""))
            yield return new(specimen, test.Line, limits) { Trials = liquid, Notes = notes };
        if (results.TryGetValue(Fields.OvenDried, out var dried))
            yield return new(specimen, test.Line, [dried, "", ""]) { IsOvenDried = true };
    }

    private static string Reduced(LimitTrials trials, string name, List<string> notes)
    {
        notes.AddRange(trials.Notes(name));
        if (trials.Limit.Problem is null)
            notes.Add($"the {name} is worked out from its trials");
        return trials.Result.ToString();
    }

    private static LimitTrials? Trials(DiggsElement test, string kind, string reading, Func<double[], double[], LimitTrials> make)
    {
        var trials = test.All(kind);
        double[] Column(string name) =>
        [
            .. trials.Select(trial => trial.Children.FirstOrDefault(child =>
                child.Name.EndsWith(name, StringComparison.OrdinalIgnoreCase)))
                .Select(value => Specimen.Number(value?.Text ?? "") ?? double.NaN),
        ];
        return trials.Count == 0 ? null : make(Column(reading), Column("waterContent"));
    }

    /// <summary>The limits among a test's results, by field. Those that are blank are left out.</summary>
    private static Dictionary<string, string> Results(DiggsElement test, List<string> notes)
    {
        Dictionary<string, string> results = [];
        foreach (var set in test.All("ResultSet"))
        {
            var properties = set.All("Property");
            var fields = properties.ConvertAll(FieldOf);
            if (fields.TrueForAll(field => field is null) || set.Child("dataValues") is not { } data)
                continue;
            if (ValuesOf(data, properties.Count) is not { } values)
            {
                notes.Add($"no limits: line {data.Line}: {Quoted.Text(data.Text)} is not one value for each of "
                    + $"{properties.Count} properties");
                return [];
            }

            for (var i = 0; i < properties.Count; i++)
            {
                var place = int.TryParse(properties[i]["index"], out var index) ? index - 1 : i;
                var value = values.ElementAtOrDefault(place) ?? "";
                if (fields[i] is not { } field || value == "" || value == properties[i].Child("nullValue")?.Text
                    || results.TryAdd(field, value) || results[field] == value)
                {
                    continue;
                }

                notes.Add($"no limits: line {data.Line}: the test has two values of {field}");
                return [];
            }
        }

        return results;
    }

    /// <summary>The dictionary's code is after the # of the code space, or else is the text.</summary>
    private static string? FieldOf(DiggsElement property)
    {
        var kind = property.Child("propertyClass");
        var code = kind?["codeSpace"]?.Split('#') is [_, .., var fragment] ? fragment : kind?.Text;
        return HeaderParser.Parse(code ?? "")?.Field is var field
            && (Fields.IsLimit(field) || field is Fields.Nonplastic or Fields.OvenDried) ? field : null;
    }

    /// <summary>The one tuple of values; null if there are several, or it is not clear which value is which.</summary>
    private static List<string>? ValuesOf(DiggsElement data, int count)
    {
        var (text, separator) = (data.Text, data["cs"] is [var own] ? own : ',');
        var mark = data["decimal"] is [var sign] ? sign : '.';
        if (data.IsCut)
            return null;

        // Ohio DOT parts the values by spaces. A blank then leaves no trace, so all must be there.
        var isSpaced = char.IsWhiteSpace(separator) || separator == mark || !text.Contains(separator);
        var values = isSpaced ? [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)] : Split(text, separator);
        var fits = !isSpaced ? values.Skip(count).All(value => value == "")
            : values.Count == count || values.TrueForAll(value => value == "NP");
        return fits ? values.ConvertAll(value => value.Trim('"').Replace(mark, '.')) : null;
    }

    private static List<string> Split(string text, char separator)
    {
        var (values, start, isQuoted) = (new List<string>(), 0, false);
        for (var i = 0; i <= text.Length; i++)
        {
            isQuoted ^= i < text.Length && text[i] == '"';
            if (i < text.Length && (isQuoted || text[i] != separator))
                continue;
            values.Add(text[start..i].Trim());
            start = i + 1;
        }

        return values;
    }
}
