using System.Numerics;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;

namespace SoilGen.Compiler.Analysis;

/// <summary>
/// Looks for input values that meet a condition. Diagrams treat a derived term as free; this opens each definition,
/// case by case, down to the inputs. A product stays opaque, so what is found must still be confirmed.
/// </summary>
internal sealed class ExampleSearch
{
    private const int MostCases = 3000;
    private const int MostDepth = 300;
    private const int AttemptsIfNotLinear = 20;

    private readonly TermTable _terms;
    private readonly Func<Example, bool>? _confirm;
    private Example? _found;
    private bool _inDoubt;
    private int _cases;

    private ExampleSearch(TermTable terms, Func<Example, bool>? confirm) => (_terms, _confirm) = (terms, confirm);

    /// <summary>
    /// Whether definitions wait until every other goal is met. That finds a contradiction among the goals without going
    /// through every case of the definitions first, but gives less natural examples.
    /// </summary>
    private bool OpensLast { get; init; }

    /// <param name="terms">The table that the condition's terms are from.</param>
    /// <param name="condition">A diagram that must come to 1.</param>
    /// <param name="goals">What must hold besides.</param>
    /// <param name="confirm">Checks a candidate.</param>
    public static Finding Find(TermTable terms, Node condition, IEnumerable<Predicate> goals, Func<Example, bool> confirm)
    {
        object[] all = [condition, .. goals];
        var search = new ExampleSearch(terms, confirm);
        search.Run(new Case(all), 0);
        if (search is { _found: null, _inDoubt: true })
        {
            search = new ExampleSearch(terms, confirm) { OpensLast = true };
            search.Run(new Case(all), 0);
        }
        return new Finding(search._found, search._found is null && !search._inDoubt);
    }

    public static bool IsImpossible(TermTable terms, Node condition)
    {
        var search = new ExampleSearch(terms, null);
        search.Run(new Case([condition]), 0);
        return !search._inDoubt;
    }

    /// <summary>
    /// Goals that give a value, where it can have one, to all that the rule sets read, so that an example settles every rule.
    /// </summary>
    public static IEnumerable<Predicate> Filling(Logic logic, IReadOnlyList<RuleSet> sets) =>
        Term.RootsOf(sets.SelectMany(logic.TestsOf).SelectMany(test => test.Roots))
            .Union(Uses.InputsOf(sets).Where(input => !input.IsObservation).Select(logic.Terms.Input))
            .Select(root => logic.Terms.Any(logic.Terms.Presence(root, true), logic.Terms.Presence(root, false)));

    private static bool IsLinear(Term term) =>
        !Term.Closure([term]).Any(t => t is ProductTerm or QuotientTerm { FixedDivisor: null });

    /// <summary>Says whether the search is over.</summary>
    private bool Run(Case state, int depth)
    {
        if (++_cases > MostCases || depth > MostDepth)
            return _inDoubt = true;
        var known = state.Constraints.Count;
        List<object[]>? options = null;
        while (options is null && state.Goals.Count + state.Waiting.Count > 0)
        {
            _terms.Effort.Spend();
            options = Take(state.Goals.Count > 0 ? state.Goals.Pop() : state.Waiting.Dequeue(), state);
        }
        if (options is { Count: 0 } || (state.Constraints.Count > known && IsContradictory(state.Constraints, known)))
            return false;
        return options?.Exists(option => Run(state.With(option), depth + 1)) ?? Finish(state);
    }

    /// <summary>
    /// Takes on one goal. Gives the ways in which it can be met if there is a choice, and none if it cannot be.
    /// </summary>
    private List<object[]>? Take(object goal, Case state)
    {
        switch (goal)
        {
            case Node { Test: { } test } node:
                var no = test.Predicate is AtLeastZero t ? _terms.AtLeastZero(t.Sum.Opposite) : _terms.Not(test.Predicate);
                List<object[]> answers = [[no, node.No], [test.Predicate, node.Yes]];
                return answers.FindAll(answer => answer[1] is not Node { Test: null, Value: 0 });
            case Node leaf:
                return leaf.Value == 0 ? [] : null;
            case Junction { IsAll: false } any:
                return any.Operands.Any(state.Meets) ? null : [.. any.Operands.Select(operand => new object[] { operand })];
            case Junction all:
                state.Push(all.Operands);
                return null;
            case AtLeastZero comparison:
                state.Constraints.Add(comparison.Sum);
                state.Push(comparison.Sum.Terms.Select(term => _terms.Presence(term, true)));
                return null;
            case Observation observation:
                return state.Given.TryAdd(observation.Term, observation.IsYes) || state.Meets(observation) ? null : [];
            default:
                var presence = (Presence)goal;
                if (!state.Given.TryAdd(presence.Term, presence.IsGiven))
                    return state.Meets(presence) ? null : [];
                if (presence.IsGiven)
                    state.Constraints.AddRange(TestOrder.FactsOf(presence.Term));
                if (OpensLast && presence.Term is ChoiceTerm)
                    state.Waiting.Enqueue(Meaning(presence.Term, presence.IsGiven));
                else
                    state.Goals.Push(Meaning(presence.Term, presence.IsGiven));
                return null;
        }
    }

    private Predicate Meaning(Term term, bool isGiven)
    {
        Predicate Is(Term value) => !isGiven || value is MissingTerm
            ? _terms.Presence(value, isGiven)
            : _terms.All(_terms.Presence(value, true), _terms.AtLeastZero(Linear.Of(term) - Linear.Of(value)),
                _terms.AtLeastZero(Linear.Of(value) - Linear.Of(term)));

        var operands = _terms.Junction(isGiven, term.Operands.Select(operand => _terms.Presence(operand, isGiven)));
        switch (term)
        {
            case InputTerm:
                return _terms.True;
            case MissingTerm:
                return isGiven ? _terms.False : _terms.True;
            case ExtremeTerm when isGiven:
                return _terms.All(operands, _terms.Any(term.Operands.Select(Is)));
            case ChoiceTerm choice:
                var (then, otherwise) =
                    (_terms.All(choice.Condition, Is(choice.Then)), _terms.All(_terms.Not(choice.Condition), Is(choice.Else)));

                // A fixed value or a fraction makes a poor example, and a product may make none at all.
                var isPoor = choice.Then.Roots.Count == 0 || choice.IsFractionPart || !IsLinear(choice.Then);
                return isPoor ? _terms.Any(otherwise, then) : _terms.Any(then, otherwise);
            default:
                return operands;
        }
    }

    // The earlier constraints are consistent, so only those tied to the new ones need another look.
    private bool IsContradictory(List<Linear> constraints, int known)
    {
        var (tied, rest) = (constraints.Skip(known).ToList(), constraints.Take(known).ToList());
        for (var i = 0; i < tied.Count; i++)
        {
            bool Touches(Linear other) => tied[i].Terms.Any(term => !other.FactorOf(term).IsZero);
            tied.AddRange(rest.FindAll(Touches));
            rest.RemoveAll(Touches);
        }
        return Simplex.IsContradictory(tied, _terms.Effort);
    }

    private bool Finish(Case state)
    {
        _inDoubt = true;
        if (_confirm is null)
            return true;
        var given = state.Given.Where(pair => pair.Value).Select(pair => pair.Key).OfType<InputTerm>().OrderBy(term => term.Id)
            .ToList();
        List<Linear> system = [.. state.Constraints, .. given.SelectMany(Elimination.RangeOf)];
        var attempts = state.Given.Any(pair => pair.Value && !IsLinear(pair.Key)) ? AttemptsIfNotLinear : 1;
        var solutions = Simplex.Suits(system)
            ? Simplex.Solutions(system, _terms.Effort)
            : Enumerable.Range(0, attempts).Select(new Elimination(system, _terms.Effort).Solve);
        _found = solutions.OfType<Dictionary<Term, BigInteger>>()
            .Select(steps => new Example([.. given.Select(t => (t.Input, t.Input.IsObservation ? 1 : t.Input.Step * steps[t]))]))
            .FirstOrDefault(_confirm)?.Trimmed(_confirm);

        // Candidates that differ only in what they leave blank fail alike, so each costs far more than a case.
        _cases += MostCases / 30;
        return _found is not null;
    }

    /// <summary>One line of the search: what is settled so far, and the goals still open.</summary>
    private sealed class Case(IEnumerable<object> goals)
    {
        public Stack<object> Goals { get; } = new(goals.Reverse());

        public Queue<object> Waiting { get; private init; } = [];

        public List<Linear> Constraints { get; private init; } = [];

        public Dictionary<Term, bool> Given { get; private init; } = [];

        public Case With(object[] goals) =>
            new(goals.Concat(Goals)) { Waiting = new(Waiting), Constraints = [.. Constraints], Given = new(Given) };

        public void Push(IEnumerable<Predicate> goals) => goals.Reverse().ToList().ForEach(Goals.Push);

        public bool Meets(Predicate goal) => goal switch
        {
            Presence presence => Given.TryGetValue(presence.Term, out var isGiven) && isGiven == presence.IsGiven,
            Observation observation => Given.TryGetValue(observation.Term, out var isYes) && isYes == observation.IsYes,
            _ => false,
        };
    }
}
