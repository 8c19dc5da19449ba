using SoilGen.Cli.Specs;
using SoilGen.Compiler.Tests.Generator;

namespace SoilGen.Sql.Tests;

/// <summary>Specs that the back end was not tuned for, run by real engines against the interpreter.</summary>
public class UserSpecTests
{
    public static IEnumerable<string> Cases => SqlSpecs.All.Keys;

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void The_engine_agrees_with_the_interpreter(string dialect, string name)
    {
        using var engine = new Engine(dialect);

        Assert.True(Check(engine, SqlSpecs.All[name], 1500));
    }

    [Theory, Embedded, Postgres, MySql, ClickHouse]
    public void Random_specs_agree(string dialect)
    {
        const int Wanted = 25;

        // Each engine gets other specs.
        var random = new Random(dialect.Sum(letter => letter));
        using var engine = new Engine(dialect);

        var agreed = Enumerable.Range(0, 10 * Wanted).Where(_ => Check(engine, new RandomSpec(random).Text, 400)).Take(Wanted);

        Assert.Equal(Wanted, agreed.Count());
    }

    /// <summary>False if the spec does not compile.</summary>
    private static bool Check(Engine engine, string text, int count)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("awkward.soil", text);
        if (SpecFiles.Load(path, TextWriter.Null) is not { } classifier)
            return false;
        var rows = BoundarySamples.Rows(classifier, count, seed: 8);
        Agreement.Check(engine, classifier, rows, path);
        if (classifier.Inputs.Count > 1)
            Agreement.Check(engine, classifier, rows[..200], path, text.Length % classifier.Inputs.Count);
        return true;
    }
}
