using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits what describes a classifier at run time: its fields by name, and the spec's text for explanations.</summary>
internal sealed class DescriptionEmitter(Plan plan, IReadOnlyList<SpecFile> files, string? space, Target target)
{
    private readonly Spec _spec = plan.Spec;
    private readonly Surface _surface = new(plan.Spec);
    private readonly CodeWriter _code = CodeWriter.File(plan.Spec.Place, space);

    private bool ReadsCurves => _spec.Inputs.Exists(input => input.Sizes is not null);

    private string ClassName => $"global::{(space is null ? "" : space + ".")}{_spec.Name}";

    public string Emit()
    {
        _code.Block($"public static partial class {_spec.Name}", EmitPublicMembers).Gap();
        _code.Block($"file sealed class ByName : Runtime::GeneratedClassifier<{_surface.Result}>", EmitByName).Gap();
        _code.Block("file static class SpecText", () =>
            _code.Block("public static readonly Runtime::EmbeddedSpec Spec = new(", EmitFiles, "]);", "["));
        return _code.ToString();
    }

    private static string ValueOf(Input input) =>
        input.IsObservation ? $"sample.{Surface.Property(input)} ? 1 : 0" : $"sample.{Surface.Storage(input)}.OrNaN";

    private static string ColumnOf(Input input)
    {
        var kind = input.IsObservation ? "Observations" : "Numbers";
        return $"{Surface.Property(input)} = Slice(columns[{input.Index}].{kind}, start, results.Length)";
    }

    private static string Assignment(Input input) =>
        $"{Surface.Property(input)} = values[{input.Index}]{(input.IsObservation ? " > 0" : "")}";

    private static string Measure(Sizes sizes)
    {
        (string Name, Rational? Value)[] settings =
        [
            ("Finest", sizes.Finest), ("Coarsest", sizes.Coarsest), ("AtPercent", sizes.AtPercent),
            ("OfMaterialUnder", sizes.OfMaterialUnder),
        ];
        return $"new() {{ {string.Join(", ", settings.Where(s => s.Value is not null).Select(s => $"{s.Name} = {s.Value}d"))} }}";
    }

    private void EmitPublicMembers()
    {
        _code.List($"""
            /// <summary>This classifier as named columns in and text out, for code that works with any classifier.</summary>
            public static Soil::IClassifier Classifier => ByName.Instance;

            /// <summary>Says in words how a sample is classified, and which classes lie within test tolerance of it.</summary>
            /// <param name="sample">The sample.</param>
            /// <param name="tolerances">Tolerances by field name, in the field's own unit, to use in place of the spec's.</param>
            public static Soil::Explanation Explain(
                in {_surface.Sample} sample, IReadOnlyDictionary<string, double>? tolerances = null) =>
                SpecText.Spec.Explain(Classifier, tolerances,
            """, _spec.Inputs.Select(ValueOf), "]);", "[");
        if (!ReadsCurves)
            return;
        _code.Gap().List($"""
            /// <summary>Classifies one sample, and reads what it does not give from its grading curve.</summary>
            /// <param name="curve">Where it only bounds a value, the outputs that all such values give are settled.</param>
            /// <param name="sample">The other test results.</param>
            public static {_surface.Result} Classify(Soil::GradingCurve curve, in {_surface.Sample} sample) =>
                ByName.Instance.Classify(curve,
            """, _spec.Inputs.Select(ValueOf), target.Span("double").Close + ");", target.Span("double").Open);
    }

    private void EmitByName()
    {
        _code.Line("public static readonly ByName Instance = new();").Gap();
        _code.Line($"public override string Name => {Literals.Text(_spec.SystemName)};").Gap();
        _code.Line($"public override string Title => {Literals.Text(_spec.Title)};").Gap();
        _code.List("public override IReadOnlyList<Soil::InputField> Inputs { get; } =", _spec.Inputs.Select(Field), "];", "[");
        _code.Gap();
        _code.List("public override IReadOnlyList<Soil::OutputField> Outputs { get; } =", _spec.Outputs.Select(Field), "];", "[");
        _code.Gap().List($"""
            protected override void Classify(ReadOnlySpan<Soil::InputColumn> columns, int start, Span<{_surface.Result}> results)
                => {ClassName}.Classify(new {_surface.Columns}
            """, _spec.Inputs.Select(ColumnOf), "}, results);");
        _code.Gap().Line($"protected override Soil::Outcome Describe({_surface.Result} result) => result.ToOutcome();");
        _code.Gap().Line("protected override Runtime::EmbeddedSpec Spec => SpecText.Spec;");
        if (!ReadsCurves)
            return;
        _code.Gap().List($"""
            protected override {_surface.Result} Classify(ReadOnlySpan<double> values)
                => {ClassName}.Classify(new {_surface.Sample}
            """, _spec.Inputs.Select(Assignment), "});");
    }

    private void EmitFiles()
    {
        foreach (var (path, text) in PortableFiles())
        {
            var lines = text.Replace("\r\n", "\n").TrimEnd().Split('\n', '\r');
            _code.List($"({Literals.Text(path)},", lines.Select(Literals.Text), "]),", "[");
        }
    }

    /// <summary>
    /// The user's files by their paths from a common folder, so that no path of the build machine gets into an assembly.
    /// </summary>
    private IEnumerable<(string Path, string Text)> PortableFiles()
    {
        var own = files.Where((file, i) => i == 0 || !BuiltInSpecs.Holds(file))
            .Select(file => (Parts: SpecPaths.Normalise(file.Path).Split('/'), file.Text)).ToList();
        var common = Enumerable.Range(0, own.Min(file => file.Parts.Length) - 1)
            .TakeWhile(i => own.TrueForAll(file => file.Parts[i] == own[0].Parts[i])).Count();
        return own.Select(file => (string.Join("/", file.Parts.Skip(common)), file.Text));
    }

    private string Field(Input input)
    {
        var range = input.Range;
        List<string> settings = input.IsObservation
            ? ["IsObservation = true"]
            : [$"Minimum = {range.Minimum}d", $"Maximum = {range.Maximum}d", $"Step = {range.Step}d"];
        if (range.Tolerance.Sign > 0)
            settings.Add($"Tolerance = {range.Tolerance}d" + (range.ToleranceIsPercent ? ", ToleranceIsPercent = true" : ""));
        if (plan.Deciding.Contains(input))
            settings.Add("Decides = true");
        if (input.IsOptional)
            settings.Add("IsOptional = true");
        if (input.Sizes is { } sizes)
            settings.Add($"Measures = {Measure(sizes)}");
        return $"new({Literals.Text(input.Name)}, {Literals.Text(input.Description)}) {{ {string.Join(", ", settings)} }}";
    }

    private string Field(Output output)
    {
        var settings = output.Source switch
        {
            Decision { IsNumber: true } number => $" {{ IsNumber = true, Decimals = {plan.Layout.PartOf(number).Decimals} }}",
            Decision decision => $" {{ Labels = {Literals.Texts(decision.Labels.Where(label => label.Length > 0))} }}",
            _ => "",
        };
        return $"new({Literals.Text(output.Name)}, {(output.Column is null ? "null" : Literals.Text(output.Column))}){settings}";
    }
}
