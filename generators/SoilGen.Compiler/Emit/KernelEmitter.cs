using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the batch path for one vector width: the code that measures rows into keys, and the circuits.</summary>
internal sealed class KernelEmitter(Plan plan, string? space, int bits)
{
    public static readonly IReadOnlyList<int> Widths = [512, 256, 128];

    private readonly Key _key = plan.Circuit.Key;
    private readonly string _columns = new Surface(plan.Spec).Columns;
    private readonly CodeWriter _code = CodeWriter.EngineFile(plan.Spec, space,
        "global::System.Runtime.Intrinsics",
        $"static global::SoilGen.CompilerServices.Lanes{bits}",
        $"Numbers = global::System.Runtime.Intrinsics.Vector{bits}<double>",
        $"Plane = global::System.Runtime.Intrinsics.Vector{bits}<ulong>",
        $"Vec = global::System.Runtime.Intrinsics.Vector{bits}");

    public string Emit() => _code.Line($"""
        /// <summary>
        /// The batch path on {bits}-bit vectors. Each comparison gives one bit of a row's key. The keys of {bits} rows are then
        /// turned into planes, a bit of every row in each, so that one instruction takes a step of logic for them all.
        /// </summary>
        """).Block($"internal readonly struct Kernel{bits} : IKernel<{_columns}, Plane>", EmitMembers).ToString();

    private void EmitMembers()
    {
        _code.Line($"public static int MainWords => {_key.MainWords};").Gap();
        _code.Line($"public static int DetailWords => {_key.DetailWords};").Gap();
        _code.Line($"public static int ResultWords => {plan.Layout.Words};").Gap();
        var main = _key.Measurements.ToLookup(m => m.Field.Word < _key.MainWords);
        var circuit = plan.Circuit;

        Method($"void Measure(in {_columns} columns, int start, int count, Span<Plane> keys)", () =>
            new MeasureWriter(plan, [.. main[true]], _code).Write("(nuint)(uint)(start + i * Numbers.Count)"));
        Method("Plane Decide(ReadOnlySpan<Plane> keys, Span<Plane> results)", () =>
        {
            var gates = new GateWriter(_code, [circuit.Open, .. circuit.Direct.Bits]);
            EmitBits(circuit.Direct, _key.MainWords, gates);
            _code.Line($"return {gates.Of(circuit.Open)};");
        });
        Method($"void MeasureDetail(in {_columns} columns, ReadOnlySpan<int> rows, int count, Span<Plane> keys)", () =>
            new MeasureWriter(plan, [.. main[false]], _code).Write("rows.Slice(i * Numbers.Count, Numbers.Count)"));
        Method("void Resolve(ReadOnlySpan<Plane> keys, Span<Plane> results)", () =>
            EmitBits(circuit.Full, _key.MainWords + _key.DetailWords, new GateWriter(_code, circuit.Full.Bits)));
    }

    // Unoptimised vector code is 30 times slower, and the runtime would keep it for the first millions of rows. The narrowest
    // kernel also finishes single samples, where a quick start matters more.
    private void Method(string signature, Action body)
    {
        _code.Gap();
        if (bits != Widths[^1])
            _code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        _code.Block($"public static {signature}", body);
    }

    private void EmitBits(ResultGates result, int keyWords, GateWriter gates)
    {
        _code.Comment("With their lengths known, no index below needs a check.");
        _code.Line($"keys = keys[..{keyWords * Field.WordBits}];").Line($"results = results[..{result.Bits.Count}];").Gap();
        for (var bit = 0; bit < result.Bits.Count; bit++)
        {
            var meaning = result.Bits[bit].Kind == GateKind.False ? "" : $" // {Literals.Comment(result.MeaningOf(bit) ?? "")}";
            _code.Line($"results[{bit}] = {gates.Of(result.Bits[bit])};{meaning}");
        }
    }
}
