using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

internal sealed record VariantKernels(Variant Variant, Kernel Direct, Kernel Full);

/// <summary>Emits the batch path of each variant: which loops measure its rows, and the gates that decide them.</summary>
internal sealed class KernelEmitter(Plan plan, IReadOnlyList<VariantKernels> kernels, string? space, Target target)
{
    private const string Planes = "ReadOnlySpan<Plane> keys, Span<Plane> results";

    private readonly string _columns = new Surface(plan.Spec).Columns;
    private readonly string _taken = target.Columns(new Surface(plan.Spec));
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
            _code.Block($"internal readonly struct {Surface.Kernel(variant)}(int vectorBits) : IBlockKernel<{_taken}>",
                () => EmitMembers(variant, direct, full));
        }
        return _code.ToString();
    }

    private void EmitMembers(Variant variant, Kernel direct, Kernel full)
    {
        _code.Line($"public int Lanes => {(target.IsPortable ? "PortableRows.Lanes(vectorBits)" : "vectorBits / 32")};").Gap();
        _code.Line($"public (int Key, int Result) Words => ({direct.KeyWords}, {direct.ResultWords});").Gap();
        _code.Line($"public (int Key, int Result) OpenWords => ({full.KeyWords}, {full.ResultWords});");
        EmitOnColumns("Measure", "int start, int count", () => EmitByWidth($"{variant.Name}(columns, start, count, keys)"));
        EmitOnColumns("MeasureOpen", "Gathering rows", () =>
        {
            var read = full.Schedule.OfType<Value>().Select(value => value.Input).OfType<Model.Input>().Select(Surface.Property);
            _code.List($"var taken = new {_columns}", read.Select(column => $"{column} = rows.Take(columns.{column})"));
            EmitByWidth($"{variant.Name}Open(taken, 0, rows.Count, keys)");
        });
        _code.Gap();
        if (!target.IsPortable)
            _code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        _code.Block($"public Plane Decide({Planes})", () => _code.Line($"return {EmitResults(direct).Of(direct.Open)};"));
        _code.Gap().Block($"public void Resolve({Planes})", () => EmitResults(full));
    }

    private void EmitOnColumns(string name, string rows, Action body) => _code.Gap().Block(
        $"public void {name}(in {_taken} {(target.LendsColumns ? "loan" : "columns")}, {rows}, Span<int> keys)", () =>
    {
        if (target.LendsColumns)
            _code.Line("var columns = loan.Columns;");
        body();
    });

    private void EmitByWidth(string call)
    {
        if (target.IsPortable)
        {
            _code.Line($"MeasureAnyWidth.{call};");
            return;
        }
        _code.Block("switch (vectorBits)", () =>
        {
            foreach (var bits in MeasureEmitter.Widths)
                _code.Line($"case {bits}: Measure{bits}.{call}; break;");
        });
    }

    private GateWriter EmitResults(Kernel kernel)
    {
        _code.Comment("With their lengths known, no index below needs a check.").Line("var stride = Blocks.Stride;");
        _code.Line($"keys = keys.Slice(0, {kernel.KeyWords * Kernel.WordBits} * stride);");
        _code.Line($"results = results.Slice(0, {kernel.Results.Count} * stride);").Gap();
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
