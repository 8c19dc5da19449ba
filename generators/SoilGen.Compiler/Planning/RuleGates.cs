using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>
/// Each table, chart and flow as gates of its own, which follow its rules in order. A row has no label where it meets a
/// condition that a missing value leaves unknown.
/// </summary>
internal sealed class RuleGates(Lowerer lowerer, Key key, Gates gates)
{
    private readonly Dictionary<Decision, Dictionary<int, Gate>> _labels = [];
    private readonly Dictionary<Definition, (Gate, Gate)> _definitions = [];

    /// <summary>For each label, the rows that come to it.</summary>
    public IReadOnlyDictionary<int, Gate> LabelsOf(Decision decision)
    {
        if (_labels.TryGetValue(decision, out var labels))
            return labels;
        labels = [];
        foreach (var (rule, rows) in Leaves(decision.RuleSet.Rules, gates.True))
        {
            var result = rule.Results[decision.Column];
            for (var number = 0; number < result.Labels.Count; number++)
            {
                var inserted = Combinations.At(result.Inserts, number)
                    .Select((label, i) => LabelsOf(result.Inserts[i]).TryGetValue(label, out var has) ? has : gates.False);
                var label = result.Labels[number];
                if (label >= 0)
                    labels[label] = gates.Or(labels.GetValueOrDefault(label, gates.False), gates.And([rows, .. inserted]));
            }
        }
        foreach (var label in labels)
            Gates.Named(label.Value, Describe(decision, label.Key));
        return _labels[decision] = labels;
    }

    /// <summary>The rows in which a condition is known to hold, and those in which it is known not to.</summary>
    public (Gate Yes, Gate No) Of(Expression condition)
    {
        switch (condition)
        {
            case AllOf or AnyOf:
                var operands = condition.Operands.Select(Of).ToList();
                var (yes, no) = (operands.Select(operand => operand.Yes), operands.Select(operand => operand.No));
                return condition is AllOf ? (gates.And(yes), gates.Or(no)) : (gates.Or(yes), gates.And(no));
            case Negation negation when Of(negation.Condition) is var negated:
                return (negated.No, negated.Yes);
            case DefinitionUse { Definition: var definition }:
                return _definitions.TryGetValue(definition, out var known)
                    ? known
                    : _definitions[definition] = Of(definition.Body);
            case LabelTest test:
                var labels = LabelsOf(test.Decision).ToLookup(label => test.Labels.Contains(label.Key), label => label.Value);
                return (gates.Or(labels[true]), gates.Or(labels[false]));
            default:
                var (predicate, reads) = lowerer.Ask(condition);
                var (holds, given) = (key.Holds(predicate, Wording.Of(condition)), key.AllGiven(reads));
                var isFalseWhereMissing = predicate is AtLeastZero { Sum.Roots: var roots } && reads.All(roots.Contains);
                return (isFalseWhereMissing ? holds : gates.And(given, holds), gates.And(given, gates.Not(holds)));
        }
    }

    public static string Describe(Decision decision, int label) =>
        $"{decision.Name} is {(decision.Labels[label] is { Length: > 0 } text ? text : "none")}";

    private List<(Rule Rule, Gate Rows)> Leaves(IReadOnlyList<Rule> rules, Gate rows)
    {
        List<(Rule, Gate)> leaves = [];
        foreach (var rule in rules)
        {
            var (yes, no) = Of(rule.Condition);
            leaves.AddRange(rule.Branches.Count > 0
                ? Leaves(rule.Branches, gates.And(rows, yes))
                : [(rule, gates.And(rows, yes))]);
            rows = gates.And(rows, no);
        }
        return leaves;
    }
}
