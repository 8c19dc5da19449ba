namespace SoilGen.Compiler.Model;

/// <summary>Finds what expressions and decisions depend on.</summary>
internal static class Uses
{
    /// <summary>Every expression under these, with each definition opened once. Decisions are not opened.</summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="opened">The definitions that earlier calls have opened, to go on from.</param>
    public static IEnumerable<Expression> Within(IEnumerable<Expression> roots, HashSet<Definition>? opened = null)
    {
        opened ??= [];
        var pending = new Stack<Expression>(roots.Reverse());
        while (pending.Count > 0)
        {
            var expression = pending.Pop();
            yield return expression;
            if (expression is DefinitionUse use && !opened.Add(use.Definition))
                continue;
            foreach (var operand in expression.Operands.Reverse())
                pending.Push(operand);
        }
    }

    /// <summary>What an expression names, if it is a name.</summary>
    public static Symbol? SymbolOf(Expression expression) => expression switch
    {
        InputUse use => use.Input,
        DefinitionUse use => use.Definition,
        LineUse use => use.Line,
        LabelTest test => test.Decision,
        _ => null,
    };

    public static IReadOnlyList<Input> InputsOf(IEnumerable<Expression> roots) =>
        [.. Within(roots).OfType<InputUse>().Select(use => use.Input).Distinct().OrderBy(input => input.Index)];

    /// <summary>The rule sets behind a spec's outputs.</summary>
    public static IReadOnlyList<RuleSet> RuleSetsOf(Spec spec) =>
        RuleSetsOf(spec.Outputs.SelectMany(output => output.Decisions).Select(decision => decision.RuleSet));

    /// <summary>These rule sets and all that they consult, in the spec's order.</summary>
    public static IReadOnlyList<RuleSet> RuleSetsOf(IEnumerable<RuleSet> roots)
    {
        HashSet<RuleSet> found = [];
        for (var pending = new Stack<RuleSet>(roots); pending.Count > 0;)
        {
            if (pending.Pop() is var set && !found.Add(set))
                continue;
            var tested = Within(set.AllRules.Select(rule => rule.Condition)).OfType<LabelTest>().Select(test => test.Decision);
            foreach (var decision in tested.Concat(
                set.AllRules.SelectMany(rule => rule.Results).SelectMany(result => result.Inserts)))
            {
                pending.Push(decision.RuleSet);
            }
        }
        return [.. found.OrderBy(set => set.Index)];
    }

    /// <summary>The inputs that the rules of these sets read, as opposed to those that are only checked.</summary>
    public static IReadOnlyList<Input> InputsOf(IEnumerable<RuleSet> roots) => InputsOf(RuleSetsOf(roots).SelectMany(set =>
        set.AllRules.Select(rule => rule.Condition).Concat(set.Decisions.SelectMany(d => d.Formulas).OfType<Expression>())));
}
