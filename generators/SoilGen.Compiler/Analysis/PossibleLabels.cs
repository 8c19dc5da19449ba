using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Analysis;

/// <summary>A rule such as <c>{a}{b}</c> spells out every pairing of two results, though few may ever occur together.</summary>
internal static class PossibleLabels
{
    /// <summary>Release 1.0 took classes this long, and gave every label a number that users' programs now rely on.</summary>
    private const int MostNumberedAsWritten = 64;

    public static IReadOnlyList<string> Of(Decision decision, Logic logic) =>
        [.. logic.Of(decision).Values.Where(label => label != Node.Gap).Select(label => decision.Labels[label])];

    /// <summary>The labels that no sample has, where they may be left out of the generated code.</summary>
    public static IReadOnlyList<(Place Decision, string Label)> Dispensable(Spec spec, Logic logic)
    {
        if (spec.Class.Labels.Count <= MostNumberedAsWritten)
            return [];
        var tested = Uses.Within(spec.RuleSets.SelectMany(set => set.AllRules).Select(rule => rule.Condition)
                .Concat(spec.Definitions.Select(definition => definition.Body)))
            .OfType<LabelTest>()
            .SelectMany(test => test.Labels.Select(label => (test.Decision.Place, test.Decision.Labels[label])));
        return
        [
            .. Uses.RuleSetsOf(spec).SelectMany(set => set.Decisions).Where(decision => !decision.IsNumber)
                .SelectMany(decision => decision.Labels.Except(Of(decision, logic)).Select(label => (decision.Place, label)))
                .Except(tested),
        ];
    }
}
