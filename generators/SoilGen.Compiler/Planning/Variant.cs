using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>A version of the generated code for samples that lack some inputs, so that fields left out cost nothing.</summary>
internal sealed record Variant(string Name, IReadOnlyList<Input> Absent)
{
    /// <summary>The leanest first. The last takes any sample.</summary>
    public static IReadOnlyList<Variant> Of(Spec spec, IEnumerable<RuleSet> deciding)
    {
        var usual = UsuallyGiven(Uses.RuleSetsOf(deciding));
        var spare = spec.Inputs.FindAll(input => input.IsOptional || !usual.Contains(input));

        // An input that needs doubles draws all that is worked out from it out of the narrow lanes.
        var costly = spare.FindAll(input => input.IsOptional || Value.NeedsDoubles(input));
        Variant[] variants = [new("Usual", spare), new("Ordinary", costly), new("Any", [])];
        return [.. variants.Where((variant, i) => i == variants.Length - 1
            || (variant.Absent.Count > variants[i + 1].Absent.Count && variant.Absent.Count < spec.Inputs.Count))];
    }

    /// <summary>
    /// The inputs that rules read, but for those that the spec expects to do without: a fallback such as <c>b</c> in
    /// <c>a otherwise b</c>, one with a default as in <c>a otherwise 0</c>, one that is tested with <c>is given</c>, and an
    /// observation, unless it stands in for a number.
    /// </summary>
    private static HashSet<Input> UsuallyGiven(IEnumerable<RuleSet> sets)
    {
        HashSet<Input> read = [], dispensable = [];
        HashSet<Definition> opened = [];
        var pending = new Stack<Expression>(sets.SelectMany(set =>
            set.AllRules.Select(rule => rule.Condition).Concat(set.Decisions.SelectMany(d => d.Formulas).OfType<Expression>())));
        while (pending.Count > 0)
        {
            var expression = pending.Pop();
            if (expression is InputUse { Input.IsObservation: false } use)
                read.Add(use.Input);
            if (expression is Conditional conditional)
                read.UnionWith(Uses.InputsOf([conditional.Condition]).Where(input => input.IsObservation));
            if (expression is IsGiven or Arithmetic { Operation: Operation.Otherwise, Right: Constant })
                dispensable.UnionWith(FirstChoice(expression.Operands[0]));

            // After "0 if nonplastic", what follows is the ordinary case and no fallback.
            if (expression is Arithmetic { Operation: Operation.Otherwise, Left: not Conditional { Else: null } } fallback)
                pending.Push(fallback.Left);
            else if (expression is not DefinitionUse named || opened.Add(named.Definition))
                expression.Operands.ToList().ForEach(pending.Push);
        }
        read.ExceptWith(dispensable);
        return read;
    }

    /// <summary>The input that a number simply is, where that input is given.</summary>
    private static IEnumerable<Input> FirstChoice(Expression number) => number switch
    {
        InputUse use => [use.Input],
        DefinitionUse or Arithmetic { Operation: Operation.Otherwise } => FirstChoice(number.Operands[0]),
        _ => [],
    };
}
