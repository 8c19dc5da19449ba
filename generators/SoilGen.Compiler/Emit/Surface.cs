using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>The names in a classifier's public C#, which all its generated files must agree on.</summary>
internal sealed class Surface(Spec spec)
{
    public string Sample { get; } = spec.Name + "Sample";

    public string Columns { get; } = spec.Name + "Columns";

    /// <summary>The namespace of the code that does the work.</summary>
    public string Engines => spec.Name + "Engines";

    public string Result { get; } = spec.Name + "Result";

    public string Flags { get; } = spec.Name + "Flags";

    public string Needs { get; } = spec.Name + "Needs";

    public string Labels { get; } = spec.Name + "Labels";

    public string Class => EnumOf(spec.Outputs[0]);

    /// <summary>The class is an enum, and so is any output whose labels are all written bare.</summary>
    public IEnumerable<Output> EnumOutputs => spec.Outputs.Where(output =>
        output.Source == spec.Class
            || (output.Source is Decision { IsNumber: false, IsProse: false } decision && !decision.Labels.Contains("")));

    public static string Property(Symbol input) => Names.Pascal(input.Name);

    public static string Property(Output output) => Names.Pascal(output.Name);

    /// <summary>The internal field of a sample's number, or of a lent column. No property starts with an underscore.</summary>
    public static string Storage(Input input) => "_" + Property(input);

    public static string Element(Input input) => input.IsObservation ? "bool" : "double";

    public static string Kernel(Variant variant) => variant.Name + "Kernel";

    public static IReadOnlyList<string> Members(Decision decision) => [.. decision.Labels.Select(new Identifiers("None").Member)];

    /// <summary>The words of a result, as a parameter or argument list.</summary>
    public static string Words(ResultLayout layout, Func<int, string> word) =>
        string.Join(", ", Enumerable.Range(0, layout.Words).Select(word));

    public string EnumOf(Output output) => spec.Name + Property(output);
}
