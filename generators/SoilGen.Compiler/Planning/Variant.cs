using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Planning;

/// <summary>A version of the generated code for samples that lack some inputs, so that fields left out cost nothing.</summary>
internal sealed record Variant(string Name, IReadOnlyList<Input> Absent)
{
    /// <summary>The leanest first. The last takes any sample.</summary>
    public static IReadOnlyList<Variant> Of(Spec spec, IEnumerable<RuleSet> deciding)
    {
        var numbers = spec.Inputs.FindAll(input => !input.IsObservation);
        var usual = UsuallyGiven(Uses.RuleSetsOf(deciding));
        var spare = numbers.FindAll(input => input.IsOptional || !usual.Contains(input));
        var optional = numbers.FindAll(input => input.IsOptional);
        Variant[] variants = [new("Usual", spare), new("Ordinary", optional), new("Any", [])];
        return [.. variants.Where((variant, i) => i == variants.Length - 1
            || (variant.Absent.Count > variants[i + 1].Absent.Count && variant.Absent.Count < numbers.Count))];
    }

    /// <summary>
    /// The inputs that rules read, but for those that the spec expects to do without: a fallback such as <c>b</c> in
    /// <c>a otherwise b</c>, one with a default as in <c>a otherwise 0</c>, and one that is tested with <c>is given</c>.
    /// </summary>
    private static HashSet<Input> UsuallyGiven(IEnumerable<RuleSet> sets)
    {
        HashSet<Input> read = [], dispensable = [];
        HashSet<Definition> opened = [];
        var pending = new Stack<Expression>(sets.SelectMany(set =>
            set.AllRules.Select(rule => rule.Condition).Concat(set.Decisions.SelectMany(d => d.Formulas).OfType<Expression>())));
        while (pending.Count > 0)
        {
            switch (pending.Pop())
            {
                case InputUse use:
                    read.Add(use.Input);
                    break;
                case IsGiven { Value: InputUse use }:
                    dispensable.Add(use.Input);
                    break;
                case Arithmetic { Operation: Operation.Otherwise, Left: InputUse use, Right: Constant }:
                    dispensable.Add(use.Input);
                    break;

                // After "0 if nonplastic", what follows is the ordinary case and no fallback.
                case Arithmetic { Operation: Operation.Otherwise, Left: not Conditional { Else: null } } fallback:
                    pending.Push(fallback.Left);
                    break;
                case var other when other is not DefinitionUse named || opened.Add(named.Definition):
                    other.Operands.ToList().ForEach(pending.Push);
                    break;
            }
        }
        read.ExceptWith(dispensable);
        return read;
    }
}
