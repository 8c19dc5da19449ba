using System.Globalization;
using System.Reflection;
using SoilGen.Data.Pipeline;

namespace SoilGen.Data.Databases;

/// <summary>What made some of a table's results.</summary>
/// <param name="Time">When, in ISO 8601 and UTC.</param>
/// <param name="Version">The release of SoilGen.</param>
/// <param name="Specs">The systems that ran, and the user's spec files.</param>
/// <param name="Options">The options that bear on the results, as on a command line.</param>
/// <param name="Condition">The --where; empty if all rows were classified.</param>
/// <param name="Results">The marks' names for the results, with spaces between.</param>
internal sealed record RunRecord(string Time, string Version, string Specs, string Options, string Condition, string Results)
{
    public static RunRecord Of(DatabaseJob job, ClassifyPlan plan, IEnumerable<NewColumn> results) => new(
        DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture),
        typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion
            .Split('+')[0],
        string.Join(", ", plan.Systems.Select(system => system.Name))
            + (job.SpecFiles.Count > 0 ? $" from {string.Join(", ", job.SpecFiles)}" : ""),
        string.Join(' ', Words(job.Options)),
        job.Where ?? "",
        string.Join(' ', results.Select(column => Uri.EscapeDataString(column.Result!))));

    /// <summary>Whether this run wrote over all that an earlier one did.</summary>
    public bool Replaces(RunRecord earlier) =>
        (Condition == "" || this with { Time = earlier.Time } == earlier)
        && !earlier.Results.Split(' ').Except(Results.Split(' ')).Any();

    /// <summary>All but the time, in words.</summary>
    public string Describe() => $"SoilGen {Version} with {Specs}"
        + (Options == "" ? "" : $", and {Options}") + (Condition == "" ? "" : $", where {Condition}");

    private static IEnumerable<string> Words(ClassifyOptions options)
    {
        static IEnumerable<string> Pairs<T>(string option, IReadOnlyDictionary<string, T> pairs) =>
            pairs.Select(pair => Given(option, FormattableString.Invariant($"{pair.Key}={pair.Value}"))!)
                .Order(StringComparer.Ordinal);

        string?[] words =
        [
            .. options.Join.Select(join => Given("--join", join)),
            .. Pairs("--map", options.Map), .. Pairs("--set", options.Set), .. Pairs("--scale", options.Scale),
            .. Pairs("--compare", options.Compare),
            Given("--fractions",
                options.Fractions == FractionSystem.Detect ? null : options.Fractions.ToString().ToLowerInvariant()),
            Given("--curve", options.Curve == CurveAmounts.Detect ? null : options.Curve.ToString().ToLowerInvariant()),
            Given("--decimal", options.DecimalMark?.ToString()),
            Given("--encoding", options.Encoding),
            options.Interpolate ? "--interpolate" : null,
            options.AddDerived ? "--derived" : null,
            options.AddBorderline ? "--borderline" : null,
        ];
        return words.OfType<string>();
    }

    private static string? Given(string option, string? value) =>
        value is null ? null : value.Contains(' ', StringComparison.Ordinal) ? $"{option} \"{value}\"" : $"{option} {value}";
}
