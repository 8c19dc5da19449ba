using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Interpreting;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Explaining;

/// <summary>Tells one sample's way through a spec: each value and decision once, after all that it rests on.</summary>
internal sealed class Narrator
{
    private readonly Evaluator _evaluator;
    private readonly Sentences _sentences;
    private readonly List<(string Text, string Source)> _steps = [];
    private readonly HashSet<object> _told = [];
    private readonly List<Expression> _blockers = [];
    private readonly Dictionary<Decision, string?> _settled = [];

    /// <param name="plan">The compiled spec.</param>
    /// <param name="values">A value for each input, with NaN for missing and 1 for yes.</param>
    public Narrator(Plan plan, double[] values)
    {
        var (spec, layout) = (plan.Spec, plan.Layout);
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

        var interpreter = new Interpreter(plan);
        values.CopyTo(interpreter.Values, 0);
        interpreter.Classify();
        var isInvalid = layout.Status.Read(interpreter.Result) == ResultLayout.Invalid;
        if (isInvalid && layout.Causes[(int)layout.Detail.Read(interpreter.Result)] is var cause
            && layout.Implied.Contains(cause))
        {
            Add($"Invalid: {cause.Message}, whatever the missing ones are", cause.Fields[0].Place);
            return;
        }
        _settled = layout.Parts.ToDictionary(part => part.Decision, part => part.TextIn(interpreter.Result));
        var told = spec.Outputs.Where(output => !output.IsUnlisted).SelectMany(output => output.Decisions).Distinct();
        foreach (var decision in told.Where(decision => layout.PartOf(decision).IsRequired || _settled[decision] is not null))
            Tell(decision.RuleSet);
        foreach (var flag in spec.Flags.Where((_, i) => ((layout.Flags.Read(interpreter.Result) >> i) & 1) == 1))
            Tell($"Warning {flag.Name}", flag);
        if (layout.Status.Read(interpreter.Result) is not (ResultLayout.Ok or ResultLayout.Invalid))
        {
            NextTest = Advise(
                [.. layout.Needable.Where((_, i) => ((layout.Detail.Read(interpreter.Result) >> i) & 1) == 1)
                    .Select(t => t.Input)]);
        }
    }

    public IReadOnlyList<(string Text, string Source)> Steps => _steps;

    public string? NextTest { get; }

    /// <summary>The needed fields behind the first question that could not be answered, and then the others.</summary>
    private string? Advise(List<Input> needed)
    {
        var first = _blockers.Select(blocker => Uses.InputsOf([blocker]).Intersect(needed).ToList())
            .FirstOrDefault(fields => fields.Count > 0) ?? needed;
        var later = needed.Except(first).ToList();
        return needed.Count == 0
            ? null
            : $"measure {Wording.List(first.Select(field => $"{field.Name} ({field.Description})"), "and")}."
            + (later.Count == 0
                ? ""
                : $" Depending on the result, {Wording.List(later.Select(field => field.Name), "and")} may be needed too.");
    }

    private void Tell(string kind, Check check) =>
        Add($"{kind}: {Because([.. _sentences.Reasons(check.Stated)])}. {check.Message}", check.Condition.Place);

    private void Tell(RuleSet set)
    {
        if (!_told.Add(set))
            return;
        List<Expression> reasons = [];
        var (last, clause) = Follow(set, set.Rules, reasons, set.Clause);
        var because = Because(reasons);
        foreach (var inserted in _evaluator.Choose(set).Rule?.Results.SelectMany(result => result.Inserts) ?? [])
            Tell(inserted.RuleSet);

        var results = set.Decisions.Select(Result).OfType<string>().ToList();
        var open = set.Decisions.Where(d => _evaluator.LabelOf(d) is null && _settled.GetValueOrDefault(d) is null)
            .Select(d => d.Name).ToList();
        if (open.Count > 0)
            results.Add($"{Wording.List(open, "and")} {(open.Count == 1 ? "is" : "are")} open");
        if (results.Count > 0)
            Add($"{string.Join(", ", results)}{(because.Length == 0 ? "" : ": ")}{because}", last?.Place ?? set.Place, clause);
    }

    /// <summary>Gathers the reasons on the way down, and gives the last rule reached.</summary>
    private (Rule?, string? Clause) Follow(RuleSet set, IReadOnlyList<Rule> rules, List<Expression> reasons, string? clause)
    {
        if (rules.FirstOrDefault(r => _evaluator.Holds(r.Condition) != false) is not { } rule)
            return (null, clause);
        var passed = rules.TakeWhile(r => !ReferenceEquals(r, rule)).ToList();
        if (rule.IsOtherwise)
            reasons.AddRange(passed.SelectMany(r => _sentences.Reasons(r.Condition)));
        else if (set.FirstMatch)
            TellPassed(set, passed);
        reasons.AddRange(_sentences.Reasons(rule.Condition));
        return rule.Branches.Count > 0 && _evaluator.Holds(rule.Condition) == true
            ? Follow(set, rule.Branches, reasons, rule.Clause ?? clause)
            : (rule, rule.Clause ?? clause);
    }

    // Where order matters, failing the rules above is part of the reason.
    private void TellPassed(RuleSet set, List<Rule> passed)
    {
        var failures = passed.Select(rule => (Rule: rule, Reasons: _sentences.Reasons(rule.Condition).ToList()))
            .Where(failure => failure.Reasons.Exists(IsTelling))
            .GroupBy(failure => Because(failure.Reasons), failure => Wording.Of(failure.Rule))
            .Select(same => $"{Wording.List(same.Distinct(), "and")} ({same.Key})").ToList();
        if (failures.Count > 0)
            Add($"{set.Name} passes over {string.Join(", ", failures)}", set.Place, set.Clause);
    }

    /// <summary>What a decision came to; null if that is nothing, or is open.</summary>
    private string? Result(Decision decision)
    {
        if (_evaluator.LabelOf(decision) is not { } label)
        {
            return _settled.GetValueOrDefault(decision) is { Length: > 0 } settled
                ? $"{decision.Name} is {settled} whatever the blanks are"
                : null;
        }

        var text = decision.Labels[label];
        if (!decision.IsNumber || decision.Formulas[label] is not { } formula)
        {
            return text.Length == 0 ? null : decision.Name == text
                ? $"\"{text}\" is added"
                : $"{decision.Name} is {(decision.IsProse ? $"\"{text}\"" : text)}";
        }

        TellValues(formula);
        if (_evaluator.Number(formula) is { } value)
            return $"{decision.Name} is {(formula is Constant ? "" : text + " = ")}{Sentences.Shown(value)}";
        _blockers.Add(formula);
        return $"{decision.Name} is {text}, which is not known";
    }

    // That something was not observed, or not measured, goes without saying.
    private bool IsTelling(Expression reason) => reason is not (InputUse or IsGiven) || _evaluator.Holds(reason) == true;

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
        return _sentences.Of(reasons.Any(IsTelling) ? [.. reasons.Where(IsTelling)] : reasons);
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
            Add($"{definition.Name} = {worked}{Sentences.Shown(value)}{(because.Length == 0 ? "" : ": ")}{because}",
                definition.Place);
        }
    }

    private void Add(string text, Place place, string? clause = null) =>
        _steps.Add((text, clause is null ? place.ToString() : $"{clause}; {place}"));
}
