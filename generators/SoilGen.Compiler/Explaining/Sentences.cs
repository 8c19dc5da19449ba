using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Explaining;

/// <summary>Says in words, with the sample's numbers, why a condition is true, false or unknown.</summary>
internal sealed class Sentences(Evaluator evaluator)
{
    private const int UsualDecimals = 2;
    private const int MostDecimals = 12;

    /// <summary>The comparisons, observations and label tests that give a condition its value.</summary>
    public IEnumerable<Expression> Reasons(Expression condition)
    {
        var value = evaluator.Holds(condition);
        if (condition is not (AllOf or AnyOf or Negation or DefinitionUse))
            return [condition];
        var operands = condition is AllOf or AnyOf
            ? condition.Operands.Where(operand => evaluator.Holds(operand) == value)
            : condition.Operands;

        // One operand is enough to make "and" false, or "or" true.
        return (value == condition is AnyOf ? operands.Take(1) : operands).SelectMany(Reasons);
    }

    /// <summary>Several reasons, in which "x is over 1; x is under 2" becomes "x is over 1 and under 2".</summary>
    public string Of(IReadOnlyList<Expression> reasons)
    {
        var said = reasons.Select(
            reason => (IsBound: reason is Comparison c && c.Operands.Any(o => o is Constant), Text: Of(reason))).Distinct();
        var bySubject = said.GroupBy(r => r.IsBound ? r.Text[..(r.Text.IndexOf(" is ", StringComparison.Ordinal) + 4)] : r.Text);
        return string.Join(
            "; ", bySubject.Select(same => same.Key + string.Join(" and ", same.Select(r => r.Text[same.Key.Length..]))));
    }

    private string Of(Expression reason) => reason switch
    {
        Comparison comparison => Compare(comparison),
        InputUse use => $"{use.Input.Name} is {(evaluator.Holds(use) == true ? "yes" : "no")}",
        IsGiven given => $"{Wording.Of(given.Value)} is {(evaluator.Holds(given) == true ? "given" : "missing")}",
        LabelTest { Decision: var d } => $"{d.Name} is {(evaluator.LabelOf(d) is { } label ? Shown(d.Labels[label]) : "open")}",
        _ => Wording.Of(reason),
    };

    public static string Shown(string label) => label.Length == 0 ? "none" : label;

    /// <summary>Exact where the digits end soon, else rounded and marked so.</summary>
    public static string Shown(Rational value, int decimals = UsualDecimals) =>
        value.Decimals <= Math.Max(decimals, 6) ? value.ToString() : "≈" + value.ToString(decimals);

    /// <summary>The part of a number's formula that this sample takes, past any <c>if</c> and <c>otherwise</c>.</summary>
    public (Expression Formula, IReadOnlyList<Expression> Reasons) Taken(Expression number) => number switch
    {
        Arithmetic { Operation: Operation.Otherwise } fallback =>
            Taken(evaluator.Number(fallback.Left) is null ? fallback.Right : fallback.Left),
        Conditional choice
            when Taken(evaluator.Holds(choice.Condition) == true ? choice.Then : choice.Else!) is var (formula, reasons) =>
            (formula, [.. Reasons(choice.Condition), .. reasons]),
        _ => (number, []),
    };

    private string Compare(Comparison comparison)
    {
        if (evaluator.Number(comparison.Left) is not { } left)
            return $"{Wording.Of(comparison.Left)} is not known";
        if (evaluator.Number(comparison.Right) is not { } right)
            return $"{Wording.Of(comparison.Right is LineUse line ? line.Argument : comparison.Right)} is not known";

        // As many digits as it takes to tell the two apart.
        var decimals = UsualDecimals;
        while (decimals < MostDecimals && left != right && left.ToString(decimals) == right.ToString(decimals))
            decimals++;
        var (subject, other, order, relation) = comparison.Left is Constant
            ? (comparison.Right, comparison.Left, right.CompareTo(left), Relation.Greater - (int)comparison.Relation)
            : (comparison.Left, comparison.Right, left.CompareTo(right), comparison.Relation);
        var onLine = other is LineUse;
        var verb = (relation, Evaluator.Satisfies(relation, order)) switch
        {
            (Relation.Equal, var holds) => holds ? (onLine ? "on " : "") : onLine ? "off " : "not ",
            (Relation.Less, true) or (Relation.AtLeast, false) => onLine ? "below " : "under ",
            (Relation.Greater, true) or (Relation.AtMost, false) => onLine ? "above " : "over ",
            (Relation.AtMost, true) or (Relation.Greater, false) => onLine ? "on or below " : "at most ",
            _ => onLine ? "on or above " : "at least ",
        };
        string Value(Expression number) => Shown(evaluator.Number(number)!.Value, decimals);
        var against = other is Constant
            ? Value(other)
            : $"{(other is LineUse use ? use.Line.Title : Wording.Of(other))}, {Value(other)}";
        return verb.Length == 0
            ? $"{Wording.Of(subject)} is {against}"
            : $"{Wording.Of(subject)} {Value(subject)} is {verb}{against}";
    }
}
