using System.ComponentModel;
using SoilGen.Compiler;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;
using SoilGen.Explaining;

namespace SoilGen.CompilerServices;

/// <summary>For generated code only: a spec's text, compiled again when first needed to explain or to reason.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EmbeddedSpec
{
    private readonly Lazy<Plan> _plan;

    /// <summary>Takes the spec's own file, then those that it uses.</summary>
    public EmbeddedSpec(IReadOnlyList<(string Path, string[] Lines)> files) => _plan = new(() =>
    {
        var texts = files.Select(file => new SpecFile(file.Path, string.Join('\n', file.Lines))).ToList();
        var compilation = Compilation.Of(texts[0], path => texts.Find(text => text.Path == path));
        return compilation.Plan
            ?? throw new InvalidOperationException($"Rebuild with this version of SoilGen: {compilation.Diagnostics[0]}");
    });

    internal Plan Plan => _plan.Value;

    /// <summary>Explains a sample: a value for each input, with NaN for missing and 1 for yes.</summary>
    public Explanation Explain(IClassifier classifier, IReadOnlyDictionary<string, double>? tolerances, double[] values) =>
        Explainer.Explain(_plan.Value, classifier, values, tolerances);
}
