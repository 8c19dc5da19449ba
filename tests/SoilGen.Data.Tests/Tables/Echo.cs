using System.Globalization;
using System.Text;
using SoilGen.Data.Headers;

namespace SoilGen.Data.Tests.Tables;

/// <summary>A classifier whose one output lists what it was given, so that a test sees how a table was read.</summary>
internal sealed class Echo(params string[] fields) : IClassifier
{
    public static Echo OfAllFields { get; } = new(
        "passing_no4", "passing_no10", "passing_no40", "passing_no200", "liquid_limit", "plastic_limit", "plasticity_index",
        "liquid_limit_oven_dried", "d10", "d30", "d60", "cu", "cc", "nonplastic", "organic", "peat", "cobbles", "boulders",
        "gravel", "sand", "silt", "clay", "fragments_volume");

    public string Name => "echo";

    public string Title => "Echo";

    public IReadOnlyList<InputField> Inputs { get; } =
        [.. fields.Select(name => new InputField(name, name) { IsObservation = Fields.IsObservation(name), Decides = true })];

    public IReadOnlyList<OutputField> Outputs { get; } = [new("given", "echo_given")];

    public static Echoed Run(string table, ClassifyOptions? options = null) => Run(Encoding.UTF8.GetBytes(table), options);

    public static Echoed Run(byte[] table, ClassifyOptions? options = null)
    {
        options ??= new();
        options = options.Systems.Count > 0 ? options : options with { Systems = [OfAllFields] };
        using var output = new MemoryStream();
        var summary = SoilTable.Classify(new MemoryStream(table), output, "tsv", options);
        return new(CsvText.Parse(Encoding.UTF8.GetString(output.ToArray()), '\t'), string.Join('\n', summary.Notices));
    }

    public static string Refusal(string table, ClassifyOptions? options = null) =>
        Assert.Throws<SoilDataException>(() => Run(table, options)).Message;

    public static Dictionary<string, string> Pairs(params string[] pairs) =>
        pairs.Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);

    public void Classify(ReadOnlySpan<InputColumn> columns, Span<Outcome> outcomes)
    {
        for (var row = 0; row < outcomes.Length; row++)
        {
            var given = new List<string>();
            for (var i = 0; i < columns.Length; i++)
            {
                var name = fields[i].Replace("passing_", "").Replace("liquid_limit", "ll").Replace("plastic_limit", "pl")
                    .Replace("plasticity_index", "pi");
                if (!columns[i].Observations.IsEmpty && columns[i].Observations.Span[row])
                    given.Add(name);
                if (!columns[i].Numbers.IsEmpty && columns[i].Numbers.Span[row] is var value and not double.NaN)
                    given.Add(string.Create(CultureInfo.InvariantCulture, $"{name}={Math.Round(value, 4) + 0.0}"));
            }
            outcomes[row] = new() { Status = ResultStatus.Ok, Values = [string.Join(' ', given)] };
        }
    }
}

/// <summary>The output of a run, and its notices.</summary>
internal sealed record Echoed(CsvText Table, string Notices)
{
    /// <summary>For each row, the values that the classifier was given, or "invalid".</summary>
    public string[] Given =>
        [.. Table["echo_given"].Zip(Table["echo_status"], (given, status) => status == "ok" ? given : status)];

    public string[] Notes => Table["notes"];
}
