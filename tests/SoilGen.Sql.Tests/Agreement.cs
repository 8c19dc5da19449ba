using System.Globalization;
using static SoilGen.Testing.BoundarySamples;

namespace SoilGen.Sql.Tests;

/// <summary>Sets an engine's results beside those of a classifier in C#.</summary>
internal static class Agreement
{
    public static readonly IClassifier[] BuiltIn =
        [.. BuiltInSystems.Names.Select(name => BuiltInSystems.Find(name)!)];

    /// <param name="engine">Runs the SQL.</param>
    /// <param name="classifier">Gives the expected results.</param>
    /// <param name="rows">A value for each input.</param>
    /// <param name="system">A system's name, or a spec's path.</param>
    /// <param name="absent">The inputs that the table has no column for.</param>
    public static Outcome[] Check(Engine engine, IClassifier classifier, double[][] rows, string system, params int[] absent)
    {
        var present = classifier.Inputs.Index().Where(input => !absent.Contains(input.Index)).ToList();

        // A table is read with rules that the classifier lacks: for placeholders, fractions just under 0, and small values.
        double Plain(double value, int input) => absent.Contains(input) || value is -999 or -9999 ? double.NaN
            : value is < 0 and > -1 && classifier.Inputs[input].Name is "gravel" or "sand" or "silt" or "clay" or "fines" ? -1
            : value;
        rows = [.. rows.Select(row => row.Select(Plain).ToArray())];
        var scales = present.Where(input => !input.Item.IsObservation).Select(input => $"--scale={input.Item.Name}=1");

        // A blank is NULL in some rows and NaN in others.
        object? Cell(InputField field, double value, int row) => field.IsObservation
            ? (value > 0 ? true : row % 2 == 0 ? false : null)
            : (double.IsNaN(value) && row % 3 > 0 ? null : value);
        engine.Create(
            "samples",
            present.Select(input => (input.Item.Name, input.Item.IsObservation ? "BOOLEAN" : "DOUBLE PRECISION")),
            rows.Select((row, number) => present.Select(input => Cell(input.Item, row[input.Index], number)).ToArray()));
        var names = present.ConvertAll(input => input.Item.Name);
        var doubtful = names.Intersect(["cu", "cc"]).Select(name => $"--map={name}={name}");
        var isAssumed = names.SequenceEqual(classifier.Inputs.Where(input => !input.IsOptional).Select(input => input.Name));
        string[] columns = isAssumed ? [] : ["--columns", "id," + string.Join(',', names), .. doubtful];

        var actual = engine.Classify([system, "--table", "samples", .. columns, .. scales]);

        var expected = Classify(classifier, rows);
        var outputs = classifier.Outputs.Index().Where(output => output.Item.Column is not null).ToList();
        Assert.Equal(
            [.. outputs.Select(output => output.Item.Column!), classifier.Name + "_status"], actual.Names[(present.Count + 1)..]);
        Assert.Equal(rows.Length, actual.Values.Count);
        for (var i = 0; i < rows.Length; i++)
        {
            var wanted = outputs.Select(output => Typed(output.Item, expected[i].Values[output.Index]))
                .Append(expected[i].Status.ToString().ToLowerInvariant());
            var given = actual.Values[i][(present.Count + 1)..];
            if (!wanted.SequenceEqual(given))
                Assert.Fail($"{Describe(classifier, rows[i])}\nC#:  {Show(wanted)}\nSQL: {Show(given)}\n{Source(system)}");
        }
        return expected;
    }

    private static object? Typed(OutputField output, string? text) => text is null || !output.IsNumber ? text
        : output.Decimals == 0 ? (object)long.Parse(text, CultureInfo.InvariantCulture)
        : double.Parse(text, CultureInfo.InvariantCulture);

    private static string Show(IEnumerable<object?> values) => string.Join(" | ", values.Select(value => value ?? "NULL"));

    private static string Source(string system) => File.Exists(system) ? File.ReadAllText(system) : system;
}
