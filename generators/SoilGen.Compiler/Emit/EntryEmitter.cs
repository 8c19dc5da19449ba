using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the public ways to classify, which hand the work to the scalar path or the leanest kernel.</summary>
internal sealed class EntryEmitter(Plan plan, string? space, Target target)
{
    private readonly Spec _spec = plan.Spec;
    private readonly Surface _surface = new(plan.Spec);
    private readonly CodeWriter _code = CodeWriter.File(plan.Spec.Place, space);

    public string Emit() =>
        _code.Summary($"Classifies soil by {_spec.Title}").Block($"public static partial class {_spec.Name}", () =>
    {
        var (sample, columns, result) = (_surface.Sample, _surface.Columns, _surface.Result);
        _code.Line($"""
            /// <summary>Classifies one sample. It allocates nothing, and no value makes it throw.</summary>
            public static {result} Classify(in {sample} sample) => {_surface.Engines}.Scalar.Classify(sample);

            /// <summary>Classifies many samples on hardware vectors. It allocates nothing, and no value makes it throw.</summary>
            /// <param name="columns">The samples. The columns that are present must be equally long.</param>
            /// <param name="results">Receives a result for each row. It must be at least as long as the columns.</param>
            /// <exception cref="ArgumentException">The lengths do not match.</exception>
            public static void Classify(in {columns} columns, Span<{result}> results) =>
                Classify(columns, results, Runtime::Batch.BestWidth(results.Length));
            """).Gap();
        _code.Block($"internal static void Classify(in {columns} columns, Span<{result}> results, int vectorBits)", EmitBatch);
    }).ToString();

    private void EmitBatch()
    {
        var fields = _spec.Inputs.ConvertAll(Surface.Property);
        var lengths = fields.Select(field => $"columns.{field}.Length");
        var (open, close) = target.Span("int");
        _code.List("results = results.Slice(0, Runtime::Batch.Rows(results.Length,", lengths, close + "));", open);
        _code.List("var row = vectorBits switch", plan.Variants.Select(Run).Prepend("0 => 0"));

        var values = fields.Select(field => $"{field} = Runtime::Batch.At(columns.{field}, row)");
        _code.Gap().Comment("The rows that do not fill a vector.");
        _code.Block("for (; row < results.Length; row++)", () =>
            _code.List($"results[row] = Classify(new {_surface.Sample}", values, "});"));
    }

    private string Run(Variant variant)
    {
        var lacks = string.Concat(variant.Absent.Select(input => $"\n    && columns.{Surface.Property(input)}.IsEmpty"));
        var run = $"Runtime::Blocks.Run<{_surface.Engines}.{Surface.Kernel(variant)}, {target.Columns(_surface)}, "
            + $"{_surface.Result}>(new(vectorBits), {target.ColumnsArgument}, results)";
        return lacks.Length == 0 ? $"_ => {run}" : $"_ when {lacks["\n    && ".Length..]}\n    => {run}";
    }
}
