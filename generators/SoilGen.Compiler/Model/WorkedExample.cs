using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Model;

/// <summary>A row of <c>examples</c>: a sample, with 1 for yes, and what it must give.</summary>
internal sealed record WorkedExample(
    Place Place, IReadOnlyList<(Input Input, Rational Value)> Sample, IReadOnlyList<Expectation> Expectations);

/// <summary>What an output, a flag or the status must be. The text of an output that must be blank is empty.</summary>
internal sealed record Expectation(string Name, string Text, Place Place)
{
    public const string Status = "status";
}
