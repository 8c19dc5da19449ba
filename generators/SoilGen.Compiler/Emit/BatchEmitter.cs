using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the entry to the batch path, and the way from a scalar tree into it.</summary>
internal static class BatchEmitter
{
    public static string Emit(Plan plan, string? space)
    {
        var (spec, surface) = (plan.Spec, new Surface(plan.Spec));
        var code = CodeWriter.File(
            spec.Place.File.Name, space, "System", "System.Runtime.Intrinsics", "global::SoilGen.CompilerServices");
        IEnumerable<string> Each(Func<string, Input, string> item) =>
            spec.Inputs.Select(input => item(Surface.Property(input), input));

        code.Summary($"Classifies soil by {spec.Title}").Block($"public static partial class {spec.Name}", () =>
        {
            code.Summary("Classifies many samples on hardware vectors. It allocates nothing, and no value makes it throw");
            code.Line($$"""
                /// <param name="columns">The samples. The columns that are present must be equally long.</param>
                /// <param name="results">Receives a result for each row. It must be at least as long as the columns.</param>
                /// <exception cref="ArgumentException">The lengths do not match.</exception>
                public static void Classify(in {{surface.Columns}} columns, Span<{{surface.Result}}> results) =>
                    Classify(columns, results, Batch.BestWidth(results.Length));
                """).Gap();
            code.Block(
                $"internal static void Classify(in {surface.Columns} columns, Span<{surface.Result}> results, int vectorBits)",
                () =>
            {
                code.List(
                    "results = results[..Batch.Rows(results.Length,", Each((name, _) => $"columns.{name}.Length"), "])];", "[");
                code.List("var row = vectorBits switch", KernelEmitter.Widths
                    .Select(
                        bits =>
                            $"{bits} => Batch.Run<Kernel{bits}, {surface.Columns}, Vector{bits}<ulong>, {surface.Result}>(columns, results)")
                    .Append("_ => 0"));
                code.Gap().Comment("The rows that do not fill a vector.");
                code.Block("for (; row < results.Length; row++)", () =>
                    code.List($"results[row] = Classify(new {surface.Sample}",
                        Each((name, _) => $"{name} = Batch.At(columns.{name}, row)"), "});"));
            });

            code.Summary("Finishes a sample whose way through a tree is blocked by a missing value, as the narrowest batch");
            code.Line(
                "[System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]");
            code.Block($"private static {surface.Result} Resolve(in {surface.Sample} sample)", () =>
            {
                code.List($"var columns = new {surface.Columns}", Each((name, input) =>
                    $"{name} = [{(input.IsObservation ? $"sample.{name}, false" : $"sample.{Surface.Storage(input)}.OrNaN, 0")}]"));
                code.Line($"return Batch.RunOne<Kernel128, {surface.Columns}, {surface.Result}>(columns);");
            });
        });
        return code.ToString();
    }
}
