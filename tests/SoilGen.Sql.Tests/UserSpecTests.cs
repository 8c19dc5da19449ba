using SoilGen.Cli.Specs;
using SoilGen.Compiler.Tests.Generator;

namespace SoilGen.Sql.Tests;

/// <summary>Specs that the back end was not tuned for, run by real engines against the interpreter.</summary>
public class UserSpecTests
{
    public static TheoryData<string> Names => [.. SqlSpecs.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Sqlite_agrees_with_the_interpreter(string name) => Assert.True(Check("sqlite", SqlSpecs.All[name], 1500));

    [Theory]
    [MemberData(nameof(Names))]
    public void DuckDb_agrees_with_the_interpreter(string name) => Assert.True(Check("duckdb", SqlSpecs.All[name], 1500));

    [PostgresTheory]
    [MemberData(nameof(Names))]
    public void Postgres_agrees_with_the_interpreter(string name) => Assert.True(Check("postgres", SqlSpecs.All[name], 1500));

    [Theory]
    [InlineData("sqlite", 1)]
    [InlineData("duckdb", 2)]
    public void Random_specs_agree(string dialect, int seed) => CheckRandom(dialect, seed);

    [PostgresFact]
    public void Random_specs_agree_on_Postgres() => CheckRandom("postgres", 3);

    private static void CheckRandom(string dialect, int seed)
    {
        var wanted = int.Parse(Environment.GetEnvironmentVariable("SQL_SPECS") ?? "25", System.Globalization.CultureInfo.InvariantCulture);
        var random = new Random(seed);
        var agreed = Enumerable.Range(0, 10 * wanted).Where(_ => Check(dialect, new RandomSpec(random).Text, 400)).Take(wanted);
        Assert.Equal(wanted, agreed.Count());
    }

    /// <summary>False if the spec does not compile.</summary>
    private static bool Check(string dialect, string text, int count)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("awkward.soil", text);
        if (SpecFiles.Load(path, TextWriter.Null) is not { } classifier)
            return false;
        using var engine = new Engine(dialect);
        var rows = BoundarySamples.Rows(classifier, count, seed: 8);
        Agreement.Check(engine, classifier, rows, path);
        if (classifier.Inputs.Count > 1)
            Agreement.Check(engine, classifier, rows[..200], path, text.Length % classifier.Inputs.Count);
        return true;
    }
}
