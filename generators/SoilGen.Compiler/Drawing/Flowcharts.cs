using System.Globalization;
using System.Text;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Drawing;

/// <summary>Draws rules as Mermaid flowcharts that read from left to right, as the standards' own do.</summary>
internal sealed class Flowcharts
{
    private readonly StringBuilder _text = new("flowchart LR\n");
    private int _nodes;

    /// <summary>One diagram, with a tree for each rule set.</summary>
    public static string Mermaid(IEnumerable<RuleSet> sets)
    {
        var chart = new Flowcharts();
        foreach (var set in sets)
        {
            var root = chart.Add(parent: null, "[[", [NamesOf(set), .. set.Clause is null ? [] : new[] { set.Clause }], "]]");
            chart.AddRules(root, set, set.Rules);
        }
        return chart._text.ToString();
    }

    /// <summary>A page with a diagram for each rule set, after the definitions that the diagrams use.</summary>
    public static string Markdown(IEnumerable<(Spec Spec, IReadOnlyList<RuleSet> Sets)> specs)
    {
        List<string> blocks =
        [
            "# Flowcharts",
            """
            Drawn from the specs by `soilgen flowchart`. Follow the boxes that hold from left to right; a rounded box is the
            result. Where branches are numbered, the first that holds is taken. `{name}` stands for the result of that name.
            """,
        ];
        foreach (var (spec, sets) in specs)
        {
            blocks.Add($"## {Escape(spec.Title)}");
            if (DefinitionsOf(sets) is { Count: > 0 } definitions)
                blocks.Add($"```text\n{string.Join('\n', definitions)}\n```");
            foreach (var set in sets)
                blocks.Add($"### {NamesOf(set)}\n\n```mermaid\n{Mermaid([set])}```");
        }
        return string.Join("\n\n", blocks) + "\n";

        static string Escape(string title) => title.Replace("&", "&amp;").Replace("<", "&lt;").Replace("[", "&#91;");
    }

    private static string NamesOf(RuleSet set) => string.Join(", ", set.Decisions.Select(decision => decision.Name));

    private static List<string> DefinitionsOf(IReadOnlyList<RuleSet> sets)
    {
        var formulas = sets.SelectMany(set => set.Decisions).SelectMany(decision => decision.Formulas).OfType<Expression>();
        var used = Uses.Within(sets.SelectMany(set => set.AllRules).Select(rule => rule.Condition).Concat(formulas)).ToList();
        return
        [
            .. used.OfType<DefinitionUse>().Select(use => use.Definition).Distinct().OrderBy(definition => definition.Index)
                .Select(definition => $"{definition.Name} = {Notation.Of(definition.Body)}"),
            .. used.OfType<LineUse>().Select(use => use.Line).Distinct()
                .Select(line => $"{line.Name} = {Notation.Of(line.Body)}"),
        ];
    }

    /// <summary>
    /// Mermaid reads markup, entities and its own directives in a label, so what could begin one goes as a code.
    /// </summary>
    private static string Quoted(string label) => string.Concat(label.Select((character, i) =>
        "\"#&`%\\$:;*~".Contains(character) || char.IsControl(character)
        || (character == '<' && label.ElementAtOrDefault(i + 1) != ' ')
            ? string.Create(CultureInfo.InvariantCulture, $"#{(int)character};")
            : character.ToString()));

    /// <summary>A line for each thing tested, so that a table's row reads like a list.</summary>
    private static IEnumerable<string> LinesOf(Rule rule) => rule.Condition switch
    {
        _ when rule.IsOtherwise => ["otherwise"],
        AllOf { Operands.Count: 0 } => ["otherwise"],
        AllOf all when Notation.Of(all).Contains(" and ", StringComparison.Ordinal) => all.Operands
            .GroupBy(operand => Wording.Of(operand is Comparison comparison ? comparison.Left : operand))
            .Select(tests => string.Join(" and ", tests.Select(Bracketed))),
        var condition => [Notation.Of(condition)],
    };

    private static string Bracketed(Expression test) => test is AnyOf ? $"({Notation.Of(test)})" : Notation.Of(test);

    private void AddRules(string parent, RuleSet set, IReadOnlyList<Rule> rules)
    {
        foreach (var (index, rule) in rules.Index())
        {
            var node = Add(parent, "[", LinesOf(rule), "]", set.FirstMatch ? index + 1 : null);
            AddRules(node, set, rule.Branches);
            if (rule.Branches.Count > 0)
                continue;
            var results = set.Decisions.Where(decision => rule.Results[decision.Column].Text.Length > 0).Select(decision =>
                (decision.Column == 0 ? "" : decision.Name + " = ") + rule.Results[decision.Column].Text);
            Add(node, "([", results.DefaultIfEmpty("none"), "])");
        }
    }

    private string Add(string? parent, string open, IEnumerable<string> lines, string close, int? order = null)
    {
        var id = string.Create(CultureInfo.InvariantCulture, $"n{++_nodes}");
        var number = order is null ? "" : string.Create(CultureInfo.InvariantCulture, $"|{order}|");
        var (arrow, label) = (parent is null ? "" : $"{parent} -->{number} ", string.Join("<br>", lines.Select(Quoted)));
        _text.Append(CultureInfo.InvariantCulture, $"  {arrow}{id}{open}\"{label}\"{close}\n");
        return id;
    }
}
