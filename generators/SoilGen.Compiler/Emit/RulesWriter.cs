using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes each table, chart, flow and named condition as a method that reads as the spec does.</summary>
internal sealed class RulesWriter(Factoring factoring, StepNames names, CodeWriter code)
{
    public void Write() => code.Gap().Line("""
        /// <summary>
        /// The spec's rules. A condition is null where a missing value leaves it unknown. Each method is run once for every
        /// combination of its arguments, to fill its table in <see cref="Tables"/>.
        /// </summary>
        """).Block("internal static class Rules", () =>
    {
        foreach (var step in factoring.Steps)
            WriteMethod(step);
        foreach (var step in factoring.Steps.OfType<RuleStep>())
            WriteEnum(step);
    });

    private static string TypeOf(Question question) =>
        question is BandQuestion ? "Amount" : question.Answers == 2 ? "bool" : "bool?";

    private string TypeOf(Step step) => step is RuleStep ? names.Type(step) : "bool?";

    private void WriteEnum(RuleStep step) => code.Gap().Block($"public enum {names.Type(step)}", () =>
    {
        code.Line("Unknown,");
        for (var i = 0; i < step.Cases.Count; i++)
        {
            var labels = StepNames.LabelsOf(step, step.Cases[i]).Select(label => label.Length == 0 ? "none" : label);
            code.Line($"{names.Case(step, i).Split('.')[1]}, // {Literals.Comment(string.Join("; ", labels))}");
        }
    });

    private void WriteMethod(Step step)
    {
        var parameters = step.Questions.Select(question => $"{TypeOf(question)} {names.Local(question)}")
            .Concat(step.Consulted.Select(consulted => $"{TypeOf(consulted)} {names.Local(consulted)}"));
        var header = $"public static {TypeOf(step)} {names.Method(step)}({string.Join(", ", parameters)})";
        if (step is not RuleStep rules)
        {
            code.Summary(StepNames.Heading(step)).Line(header + " =>");
            code.Indented(() => code.Line(Of(((ConditionStep)step).Condition) + ";"));
            return;
        }
        code.Summary(StepNames.Heading(step) + (rules.Set.Clause is { } clause ? $": {clause}" : "")).Block(header, () =>
        {
            code.Line("var rules = new RuleWalk();");
            WriteRules(rules, rules.Set.Rules);
        });
    }

    private void WriteRules(RuleStep step, IReadOnlyList<Rule> rules)
    {
        foreach (var rule in rules)
        {
            var (condition, words) = (Of(rule.Condition), rule.IsOtherwise ? "otherwise" : Wording.Of(rule.Condition));
            var note = words.Replace(" and ", " & ").Equals(condition, StringComparison.OrdinalIgnoreCase) ? "" : words;
            note = string.Join(": ", new[] { note, rule.Clause }.Where(text => !string.IsNullOrEmpty(text)));
            var test = $"if (rules.Takes({condition})){(note.Length == 0 ? "" : " // " + Literals.Comment(note))}";
            if (rule.Branches.Count > 0)
                code.Block(test, () => WriteRules(step, rule.Branches));
            else
                code.Line(test).Indented(() => WriteResult(step, rule));
        }
        code.Line($"return {names.Type(step)}.Unknown;");
    }

    private void WriteResult(RuleStep step, Rule rule)
    {
        var (inserted, ways) = step.Results[rule];
        var unknown = $"{names.Type(step)}.Unknown";
        if (inserted.Count == 0 || ways.Count == 0)
        {
            code.Line($"return {(ways.Count == 0 ? unknown : names.Case(step, ways[0].Case))};");
            return;
        }

        string Tuple(IEnumerable<string> items) => inserted.Count == 1 ? items.First() : $"({string.Join(", ", items)})";
        var arms = ways.Select(way =>
            $"{Tuple(way.InsertedCases.Select((index, i) => names.Case(inserted[i], index)))} => {names.Case(step, way.Case)}");
        var texts =
            Literals.Comment(string.Join("; ", rule.Results.Select(result => result.Text.Length == 0 ? "none" : result.Text)));
        code.List($"return {Tuple(inserted.Select(names.Local))} switch // {texts}", arms.Append($"_ => {unknown}"));
    }

    private string Of(Expression condition, bool isOperand = false)
    {
        string Bracketed(string text) => isOperand ? $"({text})" : text;
        switch (condition)
        {
            case AllOf { Operands.Count: 0 }:
                return "true";
            case AllOf all:
                return Bracketed(string.Join(" & ", all.Operands.Select(operand => Of(operand, operand is not AllOf))));
            case AnyOf any:
                return Bracketed(string.Join(" | ", any.Operands.Select(operand => Of(operand, isOperand: true))));
            case Negation negation when Of(negation.Condition) is var negated:
                return negated.Contains(' ') && negation.Condition is not LabelTest ? $"!({negated})" : "!" + negated;
            case DefinitionUse use:
                return factoring.StepOf(use.Definition) is { } step ? names.Local(step) : Of(use.Definition.Body, isOperand);
            case LabelTest test when factoring.StepOf(test.Decision.RuleSet) is var tested:
                var cases = Enumerable.Range(0, tested.Cases.Count)
                    .Where(i => test.Labels.Contains(tested.Cases[i][test.Decision.Column]));
                return $"Is({names.Local(tested)}, [{string.Join(", ", cases.Select(i => names.Case(tested, i)))}])";
        }
        var (question, isNegated, relation, number) = factoring.Questions[condition];
        return question is YesNoQuestion ? (isNegated ? "!" : "") + names.Local(question)
            : relation == Relation.Equal ? $"{names.Local(question)}.Is({number})"
            : $"{names.Local(question)} {Wording.Of(relation)} {number}";
    }
}
