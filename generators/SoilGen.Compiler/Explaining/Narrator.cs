using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Explaining;

/// <summary>Tells one sample's way through a spec: each value and decision once, after all that it rests on.</summary>
internal sealed class Narrator
{
    private readonly Evaluator _evaluator;
    private readonly Sentences _sentences;
    private readonly List<(string Text, string Source)> _steps = [];
    private readonly HashSet<object> _told = [];
    private readonly List<Expression> _blockers = [];

    /// <param name="plan">The compiled spec.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    /// <param name="needs">The fields that the sample's result asks for.</param>
    public Narrator(Plan plan, double[] values, IReadOnlyList<string> needs)
    {
        var spec = plan.Spec;
        _evaluator = new Evaluator(spec);
        _sentences = new Sentences(_evaluator);
        _evaluator.Load(values);
        if (_evaluator.OutOfRange is { } input)
        {
            Add(FormattableString.Invariant($"{input.RangeMessage}: it is {values[input.Index]}"), input.Place);
            return;
        }
        if (_evaluator.FailedCheck() is >= 0 and var failed)
        {
            Tell("Invalid", spec.Checks[failed]);
            return;
        }

        foreach (var part in plan.Layout.Parts.Where(part => part.IsRequired || _evaluator.LabelOf(part.Decision) is not null))
            Tell(part.Decision.RuleSet);
        foreach (var flag in spec.Flags.Where(flag => _evaluator.Holds(flag.Condition) == true))
            Tell($"Warning {flag.Name}", flag);
        NextTest = Advise([.. spec.Inputs.Where(i => needs.Contains(i.Name))]);
    }

    public IReadOnlyList<(string Text, string Source)> Steps => _steps;

    public string? NextTest { get; }

    /// <summary>The needed fields behind the first question that could not be answered, and then the others.</summary>
    private string? Advise(List<Input> needed)
    {
        var first = _blockers.Select(blocker => Uses.InputsOf([blocker]).Intersect(needed).ToList()).FirstOrDefault(fields => fields.Count > 0) ?? needed;
        var later = needed.Except(first).ToList();
        return needed.Count == 0 ? null : $"measure {Wording.List(first.Select(field => $"{field.Name} ({field.Description})"), "and")}."
            + (later.Count == 0 ? "" : $" Depending on the result, {Wording.List(later.Select(field => field.Name), "and")} may be needed too.");
    }

    private void Tell(string kind, Check check) => Add($"{kind}: {Because([.. _sentences.Reasons(check.Condition)])}. {check.Message}", check.Condition.Place);

    private void Tell(RuleSet set)
    {
        if (!_told.Add(set))
            return;
        List<Expression> reasons = [];
        var (last, clause) = Follow(set, set.Rules, reasons, set.Clause);
        var because = Because(reasons);
        if (_evaluator.Choose(set).Rule is not { } rule)
        {
            Add($"{set.Name} cannot be decided directly: {(last is null ? "no rule takes the sample" : because)}", last?.Place ?? set.Place, clause);
            return;
        }

        foreach (var inserted in rule.Results.SelectMany(result => result.Inserts))
            Tell(inserted.RuleSet);
        var results = set.Decisions.Where(d => rule.Results[d.Column].Text.Length > 0 || d.IsNumber).Select(d => Result(d, rule)).ToList();
        if (results.Count > 0)
            Add($"{string.Join(", ", results)}{(because.Length == 0 ? "" : ": ")}{because}", rule.Place, clause);
    }

    /// <summary>Gathers the reasons on the way down, and gives the last rule reached.</summary>
    private (Rule?, string? Clause) Follow(RuleSet set, IReadOnlyList<Rule> rules, List<Expression> reasons, string? clause)
    {
        if (rules.FirstOrDefault(r => _evaluator.Holds(r.Condition) != false) is not { } rule)
            return (null, clause);

        // Where order matters, failing the rules above is part of the reason.
        if (set.FirstMatch || rule.IsOtherwise)
            reasons.AddRange(rules.TakeWhile(r => !ReferenceEquals(r, rule)).SelectMany(r => _sentences.Reasons(r.Condition)));
        reasons.AddRange(_sentences.Reasons(rule.Condition));
        return rule.Branches.Count > 0 && _evaluator.Holds(rule.Condition) == true
            ? Follow(set, rule.Branches, reasons, rule.Clause ?? clause)
            : (rule, rule.Clause ?? clause);
    }

    private string Result(Decision decision, Rule rule)
    {
        var result = rule.Results[decision.Column];
        if (_evaluator.LabelOf(decision) is not { } label)
            return $"{decision.Name} is {result.Text}, in part open";
        if (!decision.IsNumber || decision.Formulas[label] is not { } formula)
            return decision.Name == decision.Labels[label] ? $"the name takes \"{decision.Name}\"" : $"{decision.Name} is {Sentences.Shown(decision.Labels[label])}";
        TellValues(formula);
        if (_evaluator.Number(formula) is { } value)
            return $"{decision.Name} is {(formula is Constant ? "" : result.Text + " = ")}{Sentences.Shown(value)}";
        _blockers.Add(formula);
        return $"{decision.Name} is {result.Text}, which is not known";
    }

    private string Because(IReadOnlyList<Expression> reasons)
    {
        foreach (var reason in reasons)
        {
            if (reason is LabelTest test)
                Tell(test.Decision.RuleSet);
            else
                TellValues(reason);
            if (_evaluator.Holds(reason) is null)
                _blockers.Add(reason);
        }

        // That something was not observed, or not measured, goes without saying.
        var telling = reasons.Where(reason => reason is not (InputUse or IsGiven) || _evaluator.Holds(reason) == true).ToList();
        return string.Join("; ", (telling.Count > 0 ? telling : reasons).Select(_sentences.Of).Distinct());
    }

    private void TellValues(Expression expression)
    {
        if (expression is not DefinitionUse { Definition: var definition, IsCondition: false })
        {
            foreach (var operand in expression is LineUse line ? [line.Argument] : expression.Operands)
                TellValues(operand);
            return;
        }
        if (!_told.Add(definition) || _evaluator.Number(expression) is not { } value)
            return;
        var (formula, reasons) = _sentences.Taken(definition.Body);
        TellValues(formula);
        var because = Because(reasons);
        if (formula is not (InputUse or Constant) || because.Length > 0)
        {
            var worked = formula is Constant ? "" : Wording.Of(formula) + " = ";
            Add($"{definition.Name} = {worked}{Sentences.Shown(value)}{(because.Length == 0 ? "" : ": ")}{because}", definition.Place);
        }
    }

    private void Add(string text, Place place, string? clause = null) => _steps.Add((text, clause is null ? place.ToString() : $"{clause}; {place}"));
}
