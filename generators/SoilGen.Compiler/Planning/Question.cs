using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Planning;

/// <summary>Something that rules ask of a sample. Its few answers are numbered, so that they can index a table.</summary>
/// <param name="text">In the spec's words.</param>
/// <param name="reads">The roots without which it has no answer.</param>
internal abstract class Question(string text, IReadOnlyList<Term> reads)
{
    public string Text { get; } = text;

    public IReadOnlyList<Term> Reads { get; } = reads;

    public abstract int Answers { get; }
}

/// <summary>Its answers are no and yes, and before those unknown, if it reads a number.</summary>
internal sealed class YesNoQuestion(string text, Predicate holds, IReadOnlyList<Term> reads) : Question(text, reads)
{
    /// <summary>The answer, where there is one.</summary>
    public Predicate Holds { get; } = holds;

    public override int Answers => Reads.Count == 0 ? 2 : 3;
}

/// <summary>Where a band starts: at a number, or if strict, just over it.</summary>
internal sealed record Cut(Rational Number, bool IsStrict)
{
    /// <summary>The cuts that tell whether a value has this relation to the number.</summary>
    public static IEnumerable<Cut> Of(Relation relation, Rational number) => relation == Relation.Equal
        ? [new(number, false), new(number, true)]
        : [new(number, relation is Relation.Greater or Relation.AtMost)];
}

/// <summary>
/// Which band a value is in, among all the numbers that rules compare it with. The answer is 0 where it is missing, and
/// otherwise 1 more than the count of <see cref="Edges"/> that it reaches.
/// </summary>
internal sealed class BandQuestion : Question
{
    private BandQuestion(string text, Quantity value, IEnumerable<Cut> cuts)
        : base(text, value.Reads)
    {
        var ordered = cuts.Distinct().OrderBy(cut => cut.Number).ThenBy(cut => cut.IsStrict).ToList();
        if (value.IsFraction)
        {
            var unit =
                ordered.Aggregate((Rational)1, (common, cut) => Rational.CommonUnit(common, (cut.Number / value.Scale).Abs()));
            (Top, Bottom) = (value.Top * unit.Denominator, value.Bottom);
            Edges = [.. ordered.Select(cut => (cut, (cut.Number / value.Scale / unit).Numerator))];
            return;
        }

        // On whole numbers, "over 35" and "at least 36" are one edge. The later cut stands for both.
        BigInteger Least(Cut cut) => cut.Number / value.Scale is var count && cut.IsStrict
            ? Rational.FloorDivide(count.Numerator, count.Denominator) + 1
            : -Rational.FloorDivide(-count.Numerator, count.Denominator);
        Top = value.Top;
        Floor = ordered.LastOrDefault(cut => Least(cut) <= Top.Low);
        Edges = [.. ordered.GroupBy(Least).Where(same => same.Key > Top.Low && same.Key <= Top.High)
            .Select(same => (same.Last(), same.Key))];
    }

    public Linear Top { get; }

    /// <summary>Null unless the value is a fraction.</summary>
    public Linear? Bottom { get; }

    /// <summary>
    /// In rising order. A whole value reaches one where <c>Top &gt;= Count</c>. A fraction does where
    /// <c>Top &gt;= Count * Bottom</c>, or for a strict cut, where it is greater.
    /// </summary>
    public IReadOnlyList<(Cut Cut, BigInteger Count)> Edges { get; }

    /// <summary>The highest cut that every value in range reaches, if there is one.</summary>
    public Cut? Floor { get; }

    public override int Answers => Edges.Count + 2;

    /// <summary>Null where doubles could not compare the value with every cut exactly.</summary>
    public static BandQuestion? Of(string text, Quantity value, IEnumerable<Cut> cuts) =>
        value.Scale.Sign != 0 && !value.Top.IsConstant && new BandQuestion(text, value, cuts) is var question
            && question.Top.Magnitude <= TermTable.ExactLimit
            && question.Edges.All(edge => (value.Bottom * edge.Count).Magnitude <= TermTable.ExactLimit)
            && value.Bottom.Magnitude <= TermTable.ExactLimit
            ? question
            : null;
}
