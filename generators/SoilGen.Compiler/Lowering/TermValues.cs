namespace SoilGen.Compiler.Lowering;

/// <summary>Works out terms and predicates for one sample, in doubles, as generated code does.</summary>
/// <param name="inputs">A value for each input, with NaN for missing and 1 for yes.</param>
internal sealed class TermValues(double[] inputs)
{
    private readonly Dictionary<Term, double> _known = [];

    /// <summary>Forgets what was worked out, for when the inputs have been overwritten with another sample's.</summary>
    public void Reset() => _known.Clear();

    public double Of(Term term) => _known.TryGetValue(term, out var value) ? value : _known[term] = term switch
    {
        InputTerm { Input: var input } => input.Snap(inputs[input.Index]),
        SumTerm sum => Of(sum.Sum),
        ProductTerm => Of(term.Operands[0]) * Of(term.Operands[1]),
        QuotientTerm => Math.Floor(Of(term.Operands[0]) / Of(term.Operands[1])),
        ExtremeTerm { IsMax: true } => Math.Max(Of(term.Operands[0]), Of(term.Operands[1])),
        ExtremeTerm => Math.Min(Of(term.Operands[0]), Of(term.Operands[1])),
        ChoiceTerm choice => Of(Holds(choice.Condition) ? choice.Then : choice.Else),
        _ => double.NaN,
    };

    /// <summary>Its sign is exact even where each side of a comparison only just fits.</summary>
    public double Of(Linear sum)
    {
        var (plus, minus) = sum.Constant.Sign > 0 ? ((double)sum.Constant, 0.0) : (0.0, -(double)sum.Constant);
        for (var i = 0; i < sum.Parts.Count; i++)
        {
            var (term, factor) = sum.Parts[i];
            if (factor.Sign > 0)
                plus += (double)factor * Of(term);
            else
                minus -= (double)factor * Of(term);
        }
        return plus - minus;
    }

    public bool Holds(Predicate predicate) => predicate switch
    {
        AtLeastZero comparison => Of(comparison.Sum) >= 0,
        Presence presence => double.IsNaN(Of(presence.Term)) != presence.IsGiven,
        Observation observation => Of(observation.Term) > 0 == observation.IsYes,
        Junction { IsAll: true } all => all.Operands.All(Holds),
        _ => ((Junction)predicate).Operands.Any(Holds),
    };
}
