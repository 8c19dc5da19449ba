using System.Collections.Concurrent;

namespace SoilGen.Sql.Tests;

/// <summary>The built-in systems, run by real engines against the generated C#.</summary>
public class BuiltInTests
{
    private static readonly ConcurrentDictionary<IClassifier, double[][]> Samples = [];

    public static IEnumerable<string> Cases => Agreement.BuiltIn.Select(classifier => classifier.Name);

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void The_engine_agrees_with_generated_code(string dialect, string system)
    {
        using var engine = new Engine(dialect);
        var classifier = Agreement.BuiltIn.Single(classifier => classifier.Name == system);
        var rows = Samples.GetOrAdd(classifier, _ => BoundarySamples.Rows(classifier, 6000, seed: 5));

        var outcomes = Agreement.Check(engine, classifier, rows, system);

        Assert.Equal(3, outcomes.DistinctBy(outcome => outcome.Status).Count());

        // With no --columns, the table is taken to lack just the optional inputs.
        int[] optional = [.. classifier.Inputs.Index().Where(input => input.Item.IsOptional).Select(input => input.Index)];
        if (optional.Length > 0)
            Agreement.Check(engine, classifier, rows[..1500], system, optional);

        // Tests of absent fields are folded away, so each set of columns is a different query.
        var (random, fields) = (new Random(3), Enumerable.Range(0, classifier.Inputs.Count).ToArray());
        for (var round = 1; round <= 4; round++)
        {
            random.Shuffle(fields);
            Agreement.Check(engine, classifier, rows[..600], system, fields[..Math.Max(1, fields.Length * round / 6)]);
        }
    }
}
