using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Tests;

/// <summary>Compiles spec text for tests.</summary>
internal static class Specs
{
    /// <summary>Four lines, so that a test's own text starts on line 5.</summary>
    public const string Start = "classifier Test\ninput x : 0..100 step 0.01\ninput y : 0..100 step 0.01\ninput wet : yes/no\n";

    public const string End = "\nflow last\n  otherwise -> Z\noutput last\n";

    public static Compilation Compile(string text, params (string Path, string Text)[] others) =>
        Compilation.Of(new SpecFile("test.soil", text),
            path => others.Where(o => o.Path == path).Select(o => new SpecFile(o.Path, o.Text)).FirstOrDefault());

    /// <summary>The text of a spec of <c>tests/cases/specs</c>.</summary>
    public static string Case(string name) => Repository.Read($"tests/cases/specs/{name}.soil");

    /// <summary>The outcome of a sample such as "x=30 wet=yes".</summary>
    public static Outcome Classify(Compilation compilation, string sample)
    {
        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.Problem.IsError);
        var (classifier, values) = (new InterpretedClassifier(compilation.Plan!), ExampleIn(sample));
        Assert.Empty(values.Keys.Except(classifier.Inputs.Select(input => input.Name)));
        return BoundarySamples.Classify(
            classifier, [[.. classifier.Inputs.Select(input => values.GetValueOrDefault(input.Name, double.NaN))]])[0];
    }

    /// <summary>The diagnostics of some statements, between <see cref="Start"/> and <see cref="End"/>.</summary>
    public static IReadOnlyList<Diagnostic> Check(string statements) => Compile(Start + statements + End).Diagnostics;

    /// <summary>A built-in spec compiled with one edit to one of the files.</summary>
    public static Compilation Edited(string root, string file, string before, string after)
    {
        var files = BuiltInSpecs.Names.Select(name => (Path: name, Text: Repository.Read("spec/" + name))).ToArray();
        var index = Array.FindIndex(files, f => f.Path == file);
        Assert.Contains(before, files[index].Text);
        files[index].Text = files[index].Text.Replace(before, after, StringComparison.Ordinal);
        return Compile(files.Single(f => f.Path == root).Text, files);
    }

    public static Dictionary<string, double> ExampleIn(string message) => message.Split(' ').Select(word => word.Split('='))
        .Where(pair => pair is [{ Length: > 0 }, { Length: > 0 }])
        .ToDictionary(pair => pair[0],
            pair => pair[1] == "yes" ? 1 : double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture));
}
