using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

internal sealed record VariantKernels(Variant Variant, Kernel Direct, Kernel Full);

/// <summary>Emits the batch path of each variant: which loops measure its rows, and the gates that decide them.</summary>
internal sealed class KernelEmitter(Plan plan, IReadOnlyList<VariantKernels> kernels, string? space)
{
    private const string Planes = "ReadOnlySpan<Plane> keys, Span<Plane> results";

    private readonly string _columns = new Surface(plan.Spec).Columns;
    private readonly CodeWriter _code = CodeWriter.EngineFile(plan.Spec, space, "Plane = global::System.Numerics.Vector<uint>");

    public string Emit()
    {
        foreach (var (variant, direct, full) in kernels)
        {
            var absent = string.Join(", ", variant.Absent.Select(input => input.Name));
            _code.Gap().Line($"""
                /// <summary>
                /// The batch path for {(absent.Length == 0 ? "any columns" : $"columns without {Literals.Xml(absent)}")}.
                /// A plane holds one bit of many rows, so each instruction on it takes a step of the rules for them all.
                /// </summary>
                """);
            _code.Block($"internal readonly struct {Surface.Kernel(variant)}(int vectorBits) : IBlockKernel<{_columns}>",
                () => EmitMembers(variant, direct, full));
        }
        return _code.ToString();
    }

    private void EmitMembers(Variant variant, Kernel direct, Kernel full)
    {
        _code.Line("public int Lanes => vectorBits / 32;").Gap();
        _code.Line($"public (int Key, int Result) Words => ({direct.KeyWords}, {direct.ResultWords});").Gap();
        _code.Line($"public (int Key, int Result) OpenWords => ({full.KeyWords}, {full.ResultWords});").Gap();
        _code.Block($"public void Measure(in {_columns} columns, int start, int count, Span<int> keys)",
            () => EmitByWidth($"{variant.Name}(columns, start, count, keys)"));
        _code.Gap().Block($"public void MeasureOpen(in {_columns} columns, Gathering rows, Span<int> keys)", () =>
        {
            var read = full.Schedule.OfType<Value>().Select(value => value.Input).OfType<Model.Input>().Select(Surface.Property);
            _code.List($"var taken = new {_columns}", read.Select(column => $"{column} = rows.Take(columns.{column})"));
            EmitByWidth($"{variant.Name}Open(taken, 0, rows.Count, keys)");
        });
        _code.Gap().Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        _code.Block($"public Plane Decide({Planes})", () => _code.Line($"return {EmitResults(direct).Of(direct.Open)};"));
        _code.Gap().Block($"public void Resolve({Planes})", () => EmitResults(full));
    }

    private void EmitByWidth(string call) => _code.Block("switch (vectorBits)", () =>
    {
        foreach (var bits in MeasureEmitter.Widths)
            _code.Line($"case {bits}: Measure{bits}.{call}; break;");
    });

    private GateWriter EmitResults(Kernel kernel)
    {
        _code.Comment("With their lengths known, no index below needs a check.").Line("var stride = Blocks.Stride;");
        _code.Line($"keys = keys[..({kernel.KeyWords * Kernel.WordBits} * stride)];");
        _code.Line($"results = results[..({kernel.Results.Count} * stride)];").Gap();
        var gates = new GateWriter(_code, kernel);
        for (var bit = 0; bit < kernel.Results.Count; bit++)
        {
            var (gate, meaning) = kernel.Results[bit];
            var note = gate.Kind == GateKind.False || meaning is null ? "" : $" // {Literals.Comment(meaning)}";
            _code.Line($"results[{bit} * stride] = {gates.Of(gate)};{note}");
        }
        return gates;
    }
}
