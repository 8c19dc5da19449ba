using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Analysis;

/// <summary>A sample found by reasoning: the fields that are given, by name, with 1 for yes.</summary>
internal sealed class Example(IReadOnlyList<(Input Input, Rational Value)> fields)
{
    public double[] ValuesFor(Spec spec) =>
    [
        .. spec.Inputs.Select(input =>
            fields.Where(f => f.Input.Name == input.Name).Select(f => f.Value.ToDouble()).DefaultIfEmpty(double.NaN).First()),
    ];

    /// <summary>Without each field that it does not need in order to show what it shows.</summary>
    public Example Trimmed(Func<Example, bool> shows)
    {
        var kept = fields;
        foreach (var name in fields.Select(field => field.Input.Name).Distinct().Reverse())
        {
            List<(Input, Rational)> fewer = [.. kept.Where(field => field.Input.Name != name)];
            kept = fewer.Count > 0 && shows(new Example(fewer)) ? fewer : kept;
        }
        return new Example(kept);
    }

    /// <summary>In the form that <c>soilgen explain</c> takes.</summary>
    public override string ToString() => fields.Count == 0
        ? "a sample with no values"
        : string.Join(
            " ", fields.Select(f => $"{f.Input.Name}={(f.Input.IsObservation ? "yes" : f.Value.ToString())}").Distinct());
}

/// <summary>The end of a search: an example, a proof that there is none, or neither.</summary>
internal readonly record struct Finding(Example? Example, bool IsImpossible);
