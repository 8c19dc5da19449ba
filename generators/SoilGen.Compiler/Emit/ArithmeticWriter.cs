using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>Writes terms and predicates as C#, on one double or on a vector of them.</summary>
internal sealed class ArithmeticWriter
{
    private readonly TermTable _terms;
    private readonly bool _vector;
    private readonly Dictionary<Term, string> _locals = [];
    private readonly HashSet<Term> _declared = [];

    /// <param name="terms">The table that they are from.</param>
    /// <param name="vector">Whether to write vector code.</param>
    /// <param name="predicates">Every predicate that will be written.</param>
    /// <param name="values">Every term that will be written besides.</param>
    public ArithmeticWriter(TermTable terms, bool vector, IEnumerable<Predicate> predicates, IEnumerable<Term> values)
    {
        (_terms, _vector) = (terms, vector);
        var direct = predicates.SelectMany(TermsOf).Concat(values).ToList();
        var all = Term.Closure(direct);
        all = Term.Closure(all.Concat(all.OfType<ChoiceTerm>().SelectMany(choice => TermsOf(choice.Condition))));
        var uses = all.SelectMany(Operands).Concat(direct).GroupBy(term => term)
            .ToDictionary(same => same.Key, same => same.Count());

        // What has a name in the spec or is used twice gets a local; the rest is written in place, so that
        // scalar code works out a fallback only when it is taken.
        var names = new Identifiers("sample", "columns", "start", "count", "keys", "row", "rows", "i");
        bool NeedsLocal(Term term) => term.Name is not null || uses.GetValueOrDefault(term) > 1 || (vector && term is ChoiceTerm);
        foreach (var term in all.Where(term => term.Roots is not ([] or [MissingTerm]) && NeedsLocal(term)))
            _locals[term] = names.Local(term.Name ?? $"step{_locals.Count}");
        Inputs = [.. all.OfType<InputTerm>()];
    }

    public IReadOnlyList<InputTerm> Inputs { get; }

    private string Missing => _vector ? "Vec.Create(double.NaN)" : "double.NaN";

    public string NameOf(Term term) => _locals[term];

    /// <summary>Declares the locals that these need and that are not yet in scope. Inputs are the caller's to declare.</summary>
    public void Declare(CodeWriter code, IEnumerable<Term> terms)
    {
        foreach (var term in terms.Where(term => term is not InputTerm && !_declared.Contains(term)).ToList())
        {
            Declare(code, Operands(term));
            if (_locals.TryGetValue(term, out var name) && _declared.Add(term))
                code.Line($"var {name} = {Definition(term)};");
        }
    }

    /// <summary>Forgets, at the end of a block, the locals declared in it.</summary>
    public void Scoped(Action block)
    {
        var before = _declared.ToList();
        block();
        _declared.IntersectWith(before);
    }

    public IEnumerable<Term> TermsOf(Predicate predicate) => predicate.Leaves.SelectMany(leaf =>
        leaf is AtLeastZero test && _terms.SidesOf(test) is var (left, right) ? left.Terms.Concat(right.Terms) : leaf.Terms);

    public string Of(Term term) => _locals.TryGetValue(term, out var name) ? name
        : term is ProductTerm or ChoiceTerm or SumTerm { Sum.IsConstant: false } ? $"({Definition(term)})" : Definition(term);

    public string Of(Predicate predicate) => predicate switch
    {
        AtLeastZero test => Comparison(test),
        Presence { IsGiven: true } given when _vector => $"Given({Of(given.Term)})",
        Presence presence => $"{(presence.IsGiven ? "!" : "")}{(_vector ? "Vec" : "double")}.IsNaN({Of(presence.Term)})",
        Observation observation => (observation.IsYes ? "" : _vector ? "~" : "!") + Of(observation.Term),
        Junction { Operands.Count: 0, IsAll: var truth } when _vector => truth ? "Numbers.AllBitsSet" : "Numbers.Zero",
        Junction { Operands.Count: 0, IsAll: var truth } => truth ? "true" : "false",
        Junction junction => Of(junction),
        _ => throw new ArgumentException("Unknown predicate.", nameof(predicate)),
    };

    /// <summary>The bits of a code, in their place in a word.</summary>
    public string Stored(Term code, Field field)
    {
        var (value, plus) = SplitConstant(code);
        return $"Store({value}, {plus}, {Literals.Bits(field.Mask)}) << {field.Shift}";
    }

    private string Of(Junction junction)
    {
        List<string> pieces = [];
        for (var i = 0; i < junction.Operands.Count; i++)
        {
            var operand = junction.Operands[i];
            var both = (operand, junction.Operands.ElementAtOrDefault(i + 1)) is (AtLeastZero a, AtLeastZero b)
                ? Merged(a, b, junction.IsAll)
                : null;
            i += both is null ? 0 : 1;
            pieces.Add(both ?? (operand is Junction ? $"({Of(operand)})" : Of(operand)));
        }
        return string.Join($" {new string(junction.IsAll ? '&' : '|', _vector ? 1 : 2)} ", pieces);
    }

    /// <summary>Two comparisons as one, where they say that a value equals another or is outside a range.</summary>
    private string? Merged(AtLeastZero first, AtLeastZero second, bool isAll)
    {
        if (first.Sum + second.Sum is not { IsConstant: true, Constant: var slack })
            return null;
        if (isAll && slack.IsZero && _terms.SidesOf(first) is var (left, right))
            return _vector ? $"Vec.Equals({Of(left)}, {Of(right)})" : $"{Of(left)} == {Of(right)}";
        if (isAll || !_vector || slack.Sign >= 0 || second.Sum.Parts is not [(InputTerm value, { IsOne: true })]
            || first.Sum.Magnitude + second.Sum.Magnitude > TermTable.ExactLimit / 2)
        {
            return null;
        }
        return $"Outside({Of(value)}, {Literals.Count(first.Sum.Constant + 1)}, {Literals.Count(-second.Sum.Constant - 1)})";
    }

    /// <summary>A term without its constant, and the constant, which the step that follows can take in at no cost.</summary>
    private (string Value, string Plus) SplitConstant(Term term) =>
        term is SumTerm { Sum: { IsConstant: false } sum } && !_locals.ContainsKey(term)
            && sum.Magnitude < TermTable.ExactLimit / 8
            ? (Of(sum + -sum.Constant), Literals.Count(sum.Constant))
            : (Bare(term), Literals.Count(0));

    /// <summary>A term where it needs no brackets.</summary>
    private string Bare(Term term) => _locals.TryGetValue(term, out var name) ? name : Definition(term);

    private IEnumerable<Term> Operands(Term term) => term is ChoiceTerm choice ? TermsOf(choice.Condition).Concat(term.Operands)
        : term is ExtremeTerm { IsAbsolute: true } ? [term.Operands[0]] : term.Operands;

    private string Definition(Term term)
    {
        var math = _vector ? "Vec" : "Math";
        return term switch
        {
            SumTerm sum => Of(sum.Sum),
            ProductTerm => $"{Of(term.Operands[0])} * {Of(term.Operands[1])}",
            QuotientTerm { FixedDivisor: { } divisor } when SplitConstant(term.Operands[0]) is var (value, plus) =>
                $"Quotient({value}, {plus}, {Literals.Count(divisor)})",
            QuotientTerm => $"{math}.Floor({Of(term.Operands[0])} / {Of(term.Operands[1])})",
            ExtremeTerm { IsAbsolute: true } => $"{math}.Abs({Bare(term.Operands[0])})",
            ExtremeTerm { IsMax: var isMax } =>
                $"{math}.{(isMax ? "Max" : "Min")}({Bare(term.Operands[0])}, {Bare(term.Operands[1])})",
            ChoiceTerm choice when !_vector => $"{Of(choice.Condition)} ? {Of(choice.Then)} : {Of(choice.Else)}",
            ChoiceTerm choice => $"Pick({Of(choice.Condition)}, {Bare(choice.Then)}, {Bare(choice.Else)})",
            _ => Missing,
        };
    }

    private string Comparison(AtLeastZero test)
    {
        var (first, second, isLess, isStrict) = _terms.Spell(test);
        return _vector
            ? $"Vec.{(isLess ? "LessThan" : "GreaterThan")}{(isStrict ? "" : "OrEqual")}({Of(first)}, {Of(second)})"
            : $"{Of(first)} {(isLess ? "<" : ">")}{(isStrict ? "" : "=")} {Of(second)}";
    }

    private string Of(Linear sum)
    {
        string Times(Term term, BigInteger factor) => factor.IsOne ? Of(term) : $"{Of(term)} * {Literals.Count(factor)}";
        var pieces = sum.Parts.Select(p => (IsMinus: p.Factor.Sign < 0, Text: Times(p.Term, BigInteger.Abs(p.Factor)))).ToList();
        if (sum.IsConstant || !sum.Constant.IsZero)
            pieces.Add((sum.Constant.Sign < 0, Number(Literals.Count(BigInteger.Abs(sum.Constant)))));
        var text = string.Concat(pieces.OrderBy(p => p.IsMinus).Select(p => (p.IsMinus ? " - " : " + ") + p.Text));
        return (text[1] == '-' ? "-" : "") + text[3..];
    }

    private string Number(string literal) => _vector ? $"Vec.Create({literal})" : literal;
}
