using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the plain struct that takes a classifier's columns through generic code on the older targets.</summary>
internal static class LoanEmitter
{
    public const string Type = "Loan";

    public static string Emit(Spec spec, string? space)
    {
        var (code, columns) = (CodeWriter.EngineFile(spec, space), new Surface(spec).Columns);
        code.Summary("Columns that a caller holds, in a form that can be a type argument. It must not outlast the call");
        return code.Block($"internal readonly struct {Type}(in {columns} columns)", () =>
        {
            foreach (var input in spec.Inputs)
            {
                var field = Surface.Storage(input);
                code.Line($"private readonly Lent<{Surface.Element(input)}> {field} = new(in columns.{field});");
            }
            code.Gap().List($"public {columns} Columns => new()",
                spec.Inputs.Select(input => $"{Surface.Property(input)} = {Surface.Storage(input)}.Span"));
        }).ToString();
    }
}
