using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Emit;

/// <summary>Emits the types that carry samples in: one at a time, and as columns.</summary>
internal static class InputTypesEmitter
{
    public static string Emit(Spec spec, string? space, Target target)
    {
        var surface = new Surface(spec);
        var code = CodeWriter.File(spec.Place, space);

        code.Summary($"One sample for {spec.Title}. A number that is not set is missing, and an observation is no");
        code.Block($"public readonly record struct {surface.Sample}", () =>
        {
            foreach (var input in spec.Inputs.Where(input => !input.IsObservation))
                code.Line($"internal readonly Runtime::OptionalNumber {Surface.Storage(input)};");
            foreach (var input in spec.Inputs)
            {
                var (name, storage) = (Surface.Property(input), Surface.Storage(input));
                code.Summary(Describe(input)).Line(input.IsObservation
                    ? $"public bool {name} {{ get; init; }}"
                    : $"public double? {name} {{ get => {storage}.OrNull; init => {storage} = new(value); }}");
            }
        });

        code.Summary(
            $"Many samples for {spec.Title}, a column for each field. NaN is missing, and an empty span is an absent column");
        code.Block($"public readonly ref struct {surface.Columns}", () =>
        {
            foreach (var input in spec.Inputs)
            {
                var (type, storage) = ($"ReadOnlySpan<{Surface.Element(input)}>", Surface.Storage(input));
                if (target.LendsColumns)
                    code.Gap().Line($"internal readonly {type} {storage};");
                var accessors = target.LendsColumns ? $"get => {storage}; init => {storage} = value;" : "get; init;";
                code.Summary(Describe(input)).Line($"public {type} {Surface.Property(input)} {{ {accessors} }}");
            }
        });
        return code.ToString();
    }

    private static string Describe(Input input) => input.IsObservation ? input.Description
        : $"{input.Description.TrimEnd('.')}. From {input.Range.Minimum} to {input.Range.Maximum}, snapped to {input.Step}"
            + (input.Range.ZeroIsMissing ? "; 0 means not measured" : "");
}
