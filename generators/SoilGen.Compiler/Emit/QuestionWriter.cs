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
        question.Answers == 2 ? $"Count({arithmetic.Of(holds)})"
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
        var cancelled = given.Terms.Except(top.Roots).Except(bottom.Roots).Select(root => $" + 0 * {arithmetic.Of(root)}");
        var value = arithmetic.Of(absence.Terms.Sum(top)) + string.Concat(cancelled);
        IEnumerable<string> Counts(Func<Cut, bool> takes) =>
            band.Edges.Where(edge => takes(edge.Cut)).Select(edge => Literals.Count(edge.Count));
        if (band.Bottom is null)
            return Calls("Reached", value, Counts(_ => true).Prepend("AnyNumber"));

        value += $", {arithmetic.Of(absence.Terms.Sum(bottom))}";
        var startsStrict = band.Edges.All(edge => edge.Cut.IsStrict);
        IEnumerable<string> Thresholds(bool isStrict) =>
            [.. isStrict == startsStrict ? ["AnyNumber"] : (string[])[], .. Counts(cut => cut.IsStrict == isStrict)];
        string[] calls = [Calls("FractionReached", value, Thresholds(false)), Calls("FractionExceeded", value, Thresholds(true))];
        return string.Join(" + ", calls.Where(call => call.Length > 0));
    }
}
