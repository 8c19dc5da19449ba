namespace SoilGen.Compiler.Tests.Generator;

/// <summary>
/// A library that the generator of 1.0.0 compiled must still run. <c>Released</c> holds what it wrote for one spec.
/// </summary>
public class ReleasedCodeTests
{
    private const string Folder = "tests/SoilGen.Compiler.Tests/Released/";

    private static readonly Lazy<System.Reflection.Assembly> Library = new(() =>
    {
        var project = new Project("Lab");
        foreach (var path in Directory.GetFiles(Repository.PathOf(Folder), "*.g.cs"))
            project.AddCode(File.ReadAllText(path), path);
        project.AddCode("""
            internal static class Use
            {
                public static string Explained => Lab.Old.Explain(new() { A = 20.5, B = 3 }).ToString();

                public static string Possible => Lab.Old.Classify(new() { A = 30 }).Possible.ToString();

                public static string[] AtWidth(int bits)
                {
                    double[] a = [10, 30, 30, 30, 101, 5, 90, double.NaN], b = [1, 20, 3, double.NaN, 1, 6, 89.5, 50];
                    var results = new Lab.OldResult[a.Length];
                    Lab.Old.Classify(new() { A = a, B = b }, results, bits);
                    return System.Array.ConvertAll(results, result => result.ToString());
                }
            }
            """);
        return project.Build();
    });

    private static Type Use => Library.Value.GetType("Use")!;

    [Fact]
    public void It_agrees_with_the_engines_of_today() => Engines.AssertAgree(
        (IClassifier)Library.Value.GetType("Lab.Old")!.GetProperty("Classifier")!.GetValue(null)!,
        Repository.Read(Folder + "old.soil"), 2500);

    [Theory]
    [InlineData(0)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void It_runs_at_every_width(int bits) => Assert.Equal(
        [
            "Low, 3", "Rich, 3", "Lean, 9", "10; incomplete: needs b; possible: Rich, Lean", "invalid: a is outside 0 to 100",
            "invalid: b is more than a", "Rich, 0; near", "incomplete: needs a; possible: Rich, Lean",
        ],
        (string[])Use.GetMethod("AtWidth")!.Invoke(null, [bits])!);

    [Fact]
    public void It_explains_and_lists_what_is_possible()
    {
        Assert.Contains("Low if a were below 20", (string)Use.GetProperty("Explained")!.GetValue(null)!);
        Assert.Equal("Rich, Lean", Use.GetProperty("Possible")!.GetValue(null));
    }
}
