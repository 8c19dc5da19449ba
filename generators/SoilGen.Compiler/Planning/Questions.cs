using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Planning;

/// <summary>How one condition reads its question's answer.</summary>
/// <param name="Question">The question.</param>
/// <param name="IsNegated">For a yes/no question, whether the condition is its opposite.</param>
/// <param name="Relation">For a band, how the value is compared with <paramref name="Number"/>.</param>
/// <param name="Number">For a band, the number.</param>
internal sealed record Asking(Question Question, bool IsNegated = false, Relation Relation = default, Rational Number = default);

/// <summary>Finds the fewest questions that answer all of a spec's comparisons, observations and tests of presence.</summary>
internal sealed class Questions
{
    // Doubles keep numbers of so few digits apart, and in order.
    private const int MostDigits = 14;

    private readonly Dictionary<Expression, Asking> _askings = [];
    private readonly List<YesNoQuestion> _yesOrNo = [];

    public Questions(IReadOnlyList<Expression> conditions, Lowerer lowerer)
    {
        var bounds =
            conditions.Select(BoundOf).OfType<Bound>().Select(bound => (Bound: bound, Value: lowerer.Number(bound.Value)));
        foreach (var same in bounds.GroupBy(
            b => (b.Value.Scale, b.Value.Top, b.Value.Bottom, string.Join(",", b.Value.Reads.Select(root => root.Id)))))
        {
            var cuts = same.SelectMany(b => Cut.Of(b.Bound.Relation, b.Bound.Number));
            if (BandQuestion.Of(Wording.Of(same.First().Bound.Value), same.First().Value, cuts) is not { } band)
                continue;
            foreach (var (bound, _) in same)
                _askings[bound.Condition] = new(band, Relation: bound.Relation, Number: bound.Number);
        }
        foreach (var condition in conditions.Where(condition => !_askings.ContainsKey(condition)))
            _askings[condition] = YesOrNo(condition, lowerer);
    }

    public Asking this[Expression condition] => _askings[condition];

    private static Bound? BoundOf(Expression condition)
    {
        static bool IsShort(Rational number) => number.Decimals is <= MostDigits and { } decimals
            && (number * BigInteger.Pow(10, decimals)).Abs() < BigInteger.Pow(10, MostDigits);
        return condition switch
        {
            Comparison { Right: Constant number } c when IsShort(number.Value) => new(c, c.Left, c.Relation, number.Value),
            Comparison { Left: Constant number } c when IsShort(number.Value) =>
                new(c, c.Right, Mirrored(c.Relation), number.Value),
            _ => null,
        };
    }

    private static Relation Mirrored(Relation relation) => relation switch
    {
        Relation.Less => Relation.Greater,
        Relation.AtMost => Relation.AtLeast,
        Relation.AtLeast => Relation.AtMost,
        Relation.Greater => Relation.Less,
        _ => relation,
    };

    private Asking YesOrNo(Expression condition, Lowerer lowerer)
    {
        var (holds, reads) = lowerer.Ask(condition);
        bool IsOpposite(Predicate other) => (holds, other) is (AtLeastZero a, AtLeastZero b) && a.Sum.Opposite.Equals(b.Sum);
        if (_yesOrNo.Find(old => (old.Holds == holds || IsOpposite(old.Holds)) && old.Reads.SequenceEqual(reads)) is { } same)
            return new(same, IsNegated: same.Holds != holds);
        _yesOrNo.Add(new YesNoQuestion(Wording.Of(condition), holds, reads));
        return new(_yesOrNo[^1]);
    }

    private sealed record Bound(Expression Condition, Expression Value, Relation Relation, Rational Number);
}
