using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Drawing;

/// <summary>Writes expressions as a printed standard would.</summary>
internal static class Notation
{
    public static string Of(Expression expression) => expression switch
    {
        AllOf { Operands: [Comparison low, Comparison high] } when low.Right is not Constant && Of(low.Right) == Of(high.Left) =>
            Typeset($"{Wording.Of(low)} {Wording.Of(high.Relation)} {Wording.Of(high.Right)}"),
        _ => Typeset(Wording.Of(expression)),
    };

    private static string Typeset(string text) =>
        text.Replace("<=", "≤").Replace(">=", "≥").Replace(" * ", " × ").Replace(" - ", " − ");
}
