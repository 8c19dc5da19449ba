using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the loops that turn rows into keys, for one vector width or, with null, for the machine's own.</summary>
internal sealed class MeasureEmitter(Plan plan, IReadOnlyList<VariantKernels> kernels, string? space, int? bits)
{
    public static readonly IReadOnlyList<int> Widths = [512, 256, 128];

    private readonly CodeWriter _code = CodeWriter.EngineFile(plan.Spec, space, bits is null
        ? [
            "static global::SoilGen.CompilerServices.PortableRows",
            "Ints = global::System.Numerics.Vector<int>",
            "Vec = global::SoilGen.CompilerServices.PortableRows",
        ]
        : [
            "global::System.Runtime.Intrinsics",
            $"static global::SoilGen.CompilerServices.Rows{bits}",
            $"Ints = global::System.Runtime.Intrinsics.Vector{bits}<int>",
            $"Vec = global::System.Runtime.Intrinsics.Vector{bits}",
        ]);

    private string Size => bits is null ? "the machine's" : $"{bits}-bit";

    public string Emit() => _code.Line($"""
        /// <summary>
        /// Measures rows on {Size} vectors, each row in a lane of 32 bits. Every comparison sets one bit of the row's key. A
        /// missing value may be anything here: the key says what is given.
        /// </summary>
        """).Block($"internal static class Measure{(bits is null ? "AnyWidth" : bits)}", () =>
    {
        foreach (var (variant, direct, full) in kernels)
        {
            EmitLoop(variant.Name, direct);
            EmitLoop(variant.Name + "Open", full);
        }
    }).ToString();

    // Unoptimised vector code is 30 times slower, and the runtime would keep it for the first millions of rows. The narrowest
    // loops also finish single samples, where a quick start matters more.
    private void EmitLoop(string name, Kernel kernel)
    {
        _code.Gap();
        if (bits > Widths[^1])
            _code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        _code.Block(
            $"public static void {name}(in {new Surface(plan.Spec).Columns} columns, int start, int count, Span<int> keys)",
            new MeasureWriter(kernel, plan.Variants[0].Absent, bits, _code).Write);
    }
}
