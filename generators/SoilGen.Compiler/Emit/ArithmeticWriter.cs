using System.Numerics;
using SoilGen.Compiler.Lowering;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes terms and predicates as C# on one sample's doubles, with no branches.</summary>
internal sealed class ArithmeticWriter
{
    private readonly TermTable _terms;
    private readonly CodeWriter _code;
    private readonly Identifiers _names;
    private readonly HashSet<Term> _shared;
    private readonly Dictionary<Term, string> _locals = [];

    /// <param name="terms">The table that they are from.</param>
    /// <param name="used">The terms that will be written, each as often as it will be.</param>
    /// <param name="code">Receives the declaration of each local, when it is first needed.</param>
    /// <param name="names">Names the locals.</param>
    public ArithmeticWriter(TermTable terms, IReadOnlyList<Term> used, CodeWriter code, Identifiers names)
    {
        (_terms, _code, _names) = (terms, code, names);
        var uses = Term.Closure(used).SelectMany(Operands).Concat(used);
        _shared = [.. uses.GroupBy(term => term).Where(same => same.Count() > 1).Select(same => same.Key)];
    }

    /// <summary>Declares a local for a term.</summary>
    public string Declare(Term term, string definition)
    {
        var name = _locals[term] = _names.Local(term.Name ?? "value");
        _code.Line($"var {name} = {definition};");
        return name;
    }

    /// <summary>A term where it needs no brackets. What has a name in the spec or is used twice gets a local.</summary>
    public string Of(Term term) => _locals.TryGetValue(term, out var name) ? name
        : NeedsLocal(term) ? Declare(term, Definition(term))
        : Definition(term);

    public string Of(Linear sum)
    {
        string Times(Term term, BigInteger factor) => factor.IsOne ? Factor(term) : $"{Factor(term)} * {Literals.Count(factor)}";
        var pieces = sum.Parts.Select(p => (IsMinus: p.Factor.Sign < 0, Text: Times(p.Term, BigInteger.Abs(p.Factor)))).ToList();
        if (sum.IsConstant || !sum.Constant.IsZero)
            pieces.Add((sum.Constant.Sign < 0, Literals.Count(BigInteger.Abs(sum.Constant))));
        var text = string.Concat(pieces.OrderBy(p => p.IsMinus).Select(p => (p.IsMinus ? " - " : " + ") + p.Text));
        return (text[1] == '-' ? "-" : "") + text[3..];
    }

    public string Of(Predicate predicate) => predicate switch
    {
        AtLeastZero test when _terms.Spell(test) is var (first, second, isLess, isStrict) =>
            $"{Of(first)} {(isLess ? "<" : ">")}{(isStrict ? "" : "=")} {Of(second)}",
        Presence presence => $"{(presence.IsGiven ? "" : "!")}IsGiven({Of(presence.Term)})",
        Observation observation => (observation.IsYes ? "" : "!") + Of(observation.Term),
        Junction { Operands.Count: 0, IsAll: var truth } => truth ? "true" : "false",
        _ => Joined((Junction)predicate, Of),
    };

    /// <summary>
    /// The terms of a sum without its constant. Each side is added up first, as only the sides are known to be exact.
    /// </summary>
    public string Difference(Linear sum) =>
        (sum + -sum.Constant).Sides is (var left, { Parts.Count: > 1 } right) && !left.IsConstant
            ? $"{Of(left)} - ({Of(right)})"
            : Of(sum + -sum.Constant);

    /// <summary>Whether a choice says only "the first if it is given".</summary>
    private static bool IsFallback(ChoiceTerm choice) =>
        (choice.Condition is Junction { IsAll: true } all ? all.Operands : [choice.Condition])
            .All(p => p is Presence { IsGiven: true })
        && new HashSet<Term>(choice.Condition.Terms).SetEquals(choice.Then.Roots.Where(root => root.CanBeMissing));

    private static string Joined(Junction junction, Func<Predicate, string> write) => string.Join(junction.IsAll ? " & " : " | ",
        junction.Operands.Select(operand => operand is Junction ? $"({write(operand)})" : write(operand)));

    private static IEnumerable<Term> Operands(Term term) => term switch
    {
        ChoiceTerm choice when !IsFallback(choice) => choice.Condition.Terms.Concat(term.Operands),
        ExtremeTerm { IsAbsolute: true } => [term.Operands[0]],
        _ => term.Operands,
    };

    private bool NeedsLocal(Term term) =>
        term.Roots is not ([] or [MissingTerm]) && (term.Name is not null || _shared.Contains(term));

    private string Factor(Term term) => Of(term) is var text && term is SumTerm { Sum.IsConstant: false } or ProductTerm
        && !_locals.ContainsKey(term) ? $"({text})" : text;

    private string Mask(Predicate predicate) => predicate switch
    {
        AtLeastZero { Sum.Sides: var (greater, lesser) } => $"WhenAtMost({Of(lesser)}, {Of(greater)})",
        Presence presence => $"{(presence.IsGiven ? "" : "~")}WhenGiven({Of(presence.Term)})",
        Junction junction => Joined(junction, Mask),
        _ => $"When({Of(predicate)})",
    };

    private string Definition(Term term) => term switch
    {
        SumTerm sum => Of(sum.Sum),
        ProductTerm => $"{Factor(term.Operands[0])} * {Factor(term.Operands[1])}",
        QuotientTerm { FixedDivisor: { } divisor } when SplitConstant(term.Operands[0]) is var (value, plus) =>
            $"Quotient({value}, {Literals.Count(plus)}, {Literals.Count(divisor)})",
        QuotientTerm => $"Math.Floor({Factor(term.Operands[0])} / {Factor(term.Operands[1])})",
        ExtremeTerm { IsAbsolute: true } => $"Math.Abs({Of(term.Operands[0])})",
        ExtremeTerm extreme when term.Operands.OrderBy(o => o.Roots.Count).ToList() is [{ Roots: [] } bound, var value] =>
            $"{(extreme.IsMax ? "AtLeast" : "AtMost")}({Of(bound)}, {Of(value)})",
        ExtremeTerm extreme => $"Math.{(extreme.IsMax ? "Max" : "Min")}({Of(term.Operands[0])}, {Of(term.Operands[1])})",
        ChoiceTerm choice when IsFallback(choice) => $"Otherwise({Of(choice.Then)}, {Of(choice.Else)})",
        ChoiceTerm choice => $"Pick({Mask(choice.Condition)}, {Of(choice.Then)}, {Of(choice.Else)})",
        _ => "double.NaN",
    };

    /// <summary>A term without its constant, and the constant, which the step that follows can take in at no cost.</summary>
    private (string Value, BigInteger Plus) SplitConstant(Term term) =>
        term is SumTerm { Sum: { IsConstant: false } sum } && !NeedsLocal(term) && sum.Magnitude < TermTable.ExactLimit / 8
            ? (Of(sum + -sum.Constant), sum.Constant)
            : (Of(term), 0);
}
