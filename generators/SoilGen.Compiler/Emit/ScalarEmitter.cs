using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Emits the path for one sample. It reads from the top: the usual sample, the rules, and then the rarer cases.
/// </summary>
internal sealed class ScalarEmitter(Plan plan, StepNames names, string? space, Target target)
{
    private readonly Surface _surface = new(plan.Spec);

    private readonly CodeWriter _code = CodeWriter.EngineFile(
        plan.Spec, space, "static global::SoilGen.CompilerServices." + (target.IsPortable ? "PortableRow" : "OneRow"),
        "static global::SoilGen.CompilerServices.RuleWalk");

    public string Emit()
    {
        _code.Summary("The path for one sample: snap it, check it, answer the rules' questions, and look up what they give");
        _code.Block("internal static partial class Scalar", () => EmitVariant(0));
        if (plan.Factoring is { } factoring)
            new RulesWriter(factoring, names, _code).Write();
        _code.Gap().Block("internal static partial class Scalar", () =>
        {
            for (var i = 1; i < plan.Variants.Count; i++)
                EmitVariant(i);
            EmitInvalid();
            EmitResolve();
        });
        return _code.ToString();
    }

    private void EmitVariant(int index)
    {
        var variant = plan.Variants[index];
        if (index > 0)
            _code.Summary("The same, for a sample with more of the fields that are seldom given, or with a fault");
        _code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        var name =
            index == 0 ? $"public static {_surface.Result} Classify" : $"private static {_surface.Result} Classify{variant.Name}";
        var fuller = index + 1 < plan.Variants.Count ? $"Classify{plan.Variants[index + 1].Name}" : null;
        _code.Block($"{name}(in {_surface.Sample} sample)", () => new SampleWriter(plan, variant, names, _code).Write(fuller));
    }

    private void EmitInvalid()
    {
        var layout = plan.Layout;
        string Word(int i) => string.Join(" | ", new[]
        {
            i == 0 ? "(ulong)global::SoilGen.ResultStatus.Invalid" : "0",
            i == layout.Detail.Word ? $"cause << {layout.Detail.Shift}" : null,
        }.OfType<string>());
        _code.Gap().Line($"private static {_surface.Result} Invalid(ulong cause) => new({Surface.Words(layout, Word)});");
    }

    private void EmitResolve()
    {
        string Column(Input input) => $"{Surface.Property(input)} = " + target.Span(Surface.Element(input),
            "sample." + (input.IsObservation ? Surface.Property(input) : Surface.Storage(input) + ".OrNaN"));

        var kernel = Surface.Kernel(plan.Variants[^1]);
        _code.Summary("Works out what a sample can still be and what it needs, where a missing value blocks a rule");
        _code.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        _code.Block($"private static {_surface.Result} Resolve(in {_surface.Sample} sample)", () =>
        {
            _code.List($"var columns = new {_surface.Columns}", plan.Spec.Inputs.Select(Column));
            _code.Line($"return Blocks.ResolveOne<{kernel}, {target.Columns(_surface)}, {_surface.Result}>"
                + $"(new(vectorBits: 128), {target.ColumnsArgument});");
        });
    }
}
