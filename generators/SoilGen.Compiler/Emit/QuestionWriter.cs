using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes the C# that gives the number of a question's answer for one sample.</summary>
internal sealed class QuestionWriter(Absence absence, ArithmeticWriter arithmetic)
{
    private const int ThresholdsAtOnce = 4;

    /// <summary>The question in the spec's words and units.</summary>
    public static string Describe(Question question)
    {
        var cuts = (question as BandQuestion)?.Edges.Select(edge => $" {(edge.Cut.IsStrict ? ">" : ">=")} {edge.Cut.Number}");
        return question.Text + string.Join(",", cuts ?? []);
    }

    public string Answer(Question question)
    {
        var given = absence.AllGiven(question.Reads);
        return given == absence.Terms.False ? "0"
            : question is BandQuestion band ? Band(band, given)
            : YesOrNo(question, absence.Of(((YesNoQuestion)question).Holds), given);
    }

    private static string Calls(string method, string value, IEnumerable<string> thresholds) => string.Join(" + ", thresholds
        .Select((threshold, i) => (threshold, i)).GroupBy(t => t.i / ThresholdsAtOnce, t => t.threshold)
        .Select(some => $"{method}({value}, {string.Join(", ", some)})"));

    private string YesOrNo(Question question, Predicate holds, Predicate given) =>
        holds is Junction { Operands.Count: 0, IsAll: var isYes } && given == absence.Terms.True
            ? Literals.Whole(question.Answers - (isYes ? 1 : 2))
        : question.Answers == 2 ? $"Count({arithmetic.Of(holds)})"
        : holds is AtLeastZero { Sum: var sum } && given.Terms.All(sum.Roots.Contains)
            ? $"Reached({arithmetic.Difference(sum)}, AnyNumber, {Literals.Count(-sum.Constant)})"
            : $"Count({arithmetic.Of(given)}) + Count({arithmetic.Of(absence.Terms.All(given, holds))})";

    private string Band(BandQuestion band, Predicate given)
    {
        var (top, bottom) = (absence.Of(band.Top), band.Bottom is null ? Linear.One : absence.Of(band.Bottom));
        if (top is null || bottom is null)
            return "0";
        if (top.IsConstant && band.Bottom is null && given == absence.Terms.True)
            return Literals.Whole(1 + band.Edges.Count(edge => top.Constant >= edge.Count));

        // A root that cancelled still leaves the value missing.
        var roots = given.Terms.Except(top.Roots).Except(bottom.Roots);
        var cancelled = string.Concat(roots.Select(root => $" + 0 * {arithmetic.Of(root)}"));
        var (over, under) = (absence.Terms.Sum(top), absence.Terms.Sum(bottom));
        return band.Bottom is null ? WholeBand(band, over, cancelled) : FractionBand(band, over, under, cancelled);
    }

    private string WholeBand(BandQuestion band, Term value, string cancelled)
    {
        // round(x) >= 36 is x >= 35.5, which need not wait for the rounding.
        var counts = band.Edges.Select(edge => edge.Count);
        if (value is QuotientTerm { FixedDivisor: { } divisor, Dividend: var dividend })
        {
            value = absence.Terms.Sum(dividend + -dividend.Constant);
            counts = counts.Select(count => (count * divisor) - dividend.Constant);
        }
        return Calls("Reached", arithmetic.Of(value) + cancelled, counts.Select(Literals.Count).Prepend("AnyNumber"));
    }

    private string FractionBand(BandQuestion band, Term top, Term bottom, string cancelled)
    {
        // With its fallback absent, a fraction is missing just where one of its own parts is.
        if ((top, bottom) is (ChoiceTerm { Else: MissingTerm } over, ChoiceTerm under) && over.Condition == under.Condition
            && over.Condition == absence.Terms.AllGiven(Term.RootsOf([over.Then, under.Then])))
        {
            (top, bottom) = (over.Then, under.Then);
        }
        var fraction = $"{arithmetic.Of(top)}{cancelled}, {arithmetic.Of(bottom)}";
        var isFirstStrict = band.Edges.All(edge => edge.Cut.IsStrict);
        string CallsOf(string method, bool isStrict)
        {
            var counts = band.Edges.Where(edge => edge.Cut.IsStrict == isStrict).Select(edge => Literals.Count(edge.Count));
            return Calls(method, fraction, isStrict == isFirstStrict ? counts.Prepend("AnyNumber") : counts);
        }

        string[] calls = [CallsOf("FractionReached", isStrict: false), CallsOf("FractionExceeded", isStrict: true)];
        return string.Join(" + ", calls.Where(call => call.Length > 0));
    }
}
