using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits what describes a classifier at run time: its fields by name, and the spec's text for explanations.</summary>
internal static class DescriptionEmitter
{
    public static string Emit(Plan plan, IReadOnlyList<SpecFile> files, string? space)
    {
        var (spec, surface) = (plan.Spec, new Surface(plan.Spec));
        var code = CodeWriter.File(spec.Place.File.Name, space, "System", "System.Collections.Generic", "global::SoilGen",
            "global::SoilGen.CompilerServices");
        code.Block($"public static partial class {spec.Name}", () =>
        {
            code.Summary("This classifier as named columns in and text out, for code that works with any classifier");
            code.Line("public static IClassifier Classifier => ByName.Instance;");
            code.Summary("Says in words how a sample is classified, and which classes lie within test tolerance of it");
            code.Line("""
                /// <param name="sample">The sample.</param>
                /// <param name="tolerances">Tolerances by field name, in the field's own unit, to use in place of the spec's.</param>
                """);
            code.List(
                $"public static Explanation Explain(in {surface.Sample} sample, IReadOnlyDictionary<string, double>? tolerances = null) => Source.Spec.Explain(Classifier, tolerances,",
                spec.Inputs.Select(
                    input => input.IsObservation
                        ? $"sample.{Surface.Property(input)} ? 1 : 0"
                        : $"sample.{Surface.Storage(input)}.OrNaN"), "]);", "[");
        });

        code.Gap().Block($"file sealed class ByName : GeneratedClassifier<{surface.Result}>", () =>
        {
            code.Line("public static readonly ByName Instance = new();").Gap();
            code.Line($"public override string Name => {Literals.Text(spec.SystemName)};").Gap();
            code.Line($"public override string Title => {Literals.Text(spec.Title)};").Gap();
            code.List("public override IReadOnlyList<InputField> Inputs { get; } =",
                spec.Inputs.Select(input => Field(input, plan)), "];", "[").Gap();
            code.List("public override IReadOnlyList<OutputField> Outputs { get; } =",
                spec.Outputs.Select(output => Field(output, plan)), "];", "[").Gap();
            code.List(
                $"protected override void Classify(ReadOnlySpan<InputColumn> columns, int start, Span<{surface.Result}> results) => {Qualified(spec.Name, space)}.Classify(new {surface.Columns}",
                spec.Inputs.Select(
                    input =>
                        $"{Surface.Property(input)} = Slice(columns[{input.Index}].{(input.IsObservation ? "Observations" : "Numbers")}, start, results.Length)"),
                "}, results);").Gap();
            code.Line($"protected override Outcome Describe({surface.Result} result) => result.ToOutcome();");
        });

        code.Gap().Block("file static class Source", () => code.Block("public static readonly EmbeddedSpec Spec = new(", () =>
        {
            foreach (var (path, text) in Portable(files))
                code.List($"({Literals.Text(path)},",
                    text.Replace("\r\n", "\n").TrimEnd().Split('\n', '\r').Select(Literals.Text), "]),", "[");
        }, "]);", "["));
        return code.ToString();
    }

    private static string Qualified(string type, string? space) => space is null ? $"global::{type}" : $"global::{space}.{type}";

    /// <summary>
    /// The user's files by their paths from a common folder, so that no path of the build machine gets into an assembly.
    /// </summary>
    private static IEnumerable<(string Path, string Text)> Portable(IReadOnlyList<SpecFile> files)
    {
        var own = files.Where((file, i) => i == 0 || !BuiltInSpecs.Holds(file))
            .Select(file => (Parts: SpecPaths.Normalise(file.Path).Split('/'), file.Text)).ToList();
        var common = Enumerable.Range(0, own.Min(file => file.Parts.Length) - 1)
            .TakeWhile(i => own.TrueForAll(file => file.Parts[i] == own[0].Parts[i])).Count();
        return own.Select(file => (string.Join("/", file.Parts.Skip(common)), file.Text));
    }

    private static string Field(Input input, Plan plan)
    {
        var range = input.Range;
        List<string> settings = input.IsObservation
            ? ["IsObservation = true"]
            : [$"Minimum = {range.Minimum}d", $"Maximum = {range.Maximum}d", $"Step = {range.Step}d"];
        if (range.Tolerance.Sign > 0)
            settings.Add($"Tolerance = {range.Tolerance}d" + (range.ToleranceIsPercent ? ", ToleranceIsPercent = true" : ""));
        if (plan.Deciding.Contains(input))
            settings.Add("Decides = true");
        return $"new({Literals.Text(input.Name)}, {Literals.Text(input.Description)}) {{ {string.Join(", ", settings)} }}";
    }

    private static string Field(Output output, Plan plan) =>
        $"new({Literals.Text(output.Name)}, {(output.Column is null ? "null" : Literals.Text(output.Column))})"
            + output.Source switch
        {
            Decision { IsNumber: true } number => $" {{ IsNumber = true, Decimals = {plan.Layout.PartOf(number).Decimals} }}",
            Decision decision => $" {{ Labels = {Literals.Texts(decision.Labels.Where(label => label.Length > 0))} }}",
            _ => "",
        };
}
