using SoilGen.Compiler.Analysis;
using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Interpreting;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Planning;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Comparing;

/// <summary>
/// Works out how two specs differ in their results, by reasoning on both at once and not by sampling. Both
/// interpreters confirm each example. Where a difference can be neither shown nor ruled out, it says so.
/// </summary>
internal sealed class SpecDiff
{
    private const int MostOfOneOutput = 6;

    private readonly (Plan Before, Plan After) _plans;
    private readonly (Interpreter Before, Interpreter After) _interpreters;
    private readonly Logic _logic;
    private readonly TermTable _terms;
    private readonly Diagrams _diagrams;
    private readonly List<string> _found = [];

    private SpecDiff(Plan before, Plan after)
    {
        (_plans, _interpreters) = ((before, after), (new(before), new(after)));
        _terms = new TermTable(new Effort(2 * Limits.Effort, default));
        foreach (var input in before.Spec.Inputs)
        {
            _terms.Input(Redeclared().FirstOrDefault(pair => pair.Before == input).After is { IsObservation: false } other
                ? Common(input, other)
                : input);
        }

        _logic = new Logic([before.Spec, after.Spec], new Report(), _terms);
        _diagrams = _logic.Diagrams;
    }

    /// <summary>The differences in words, moves of the class first. None means that the specs give the same results.</summary>
    public static IReadOnlyList<string> Between(Plan before, Plan after)
    {
        SpecDiff? diff = null;
        try
        {
            diff = new SpecDiff(before, after);
            diff.CompareAll();
            return diff._found;
        }
        catch (Exception failure) when (failure is TooComplexException or SpecException)
        {
            return [.. diff?._found ?? [], $"the comparison stopped here, and is not proved complete: {failure.Message}"];
        }
    }

    private static string Declaration(Input input) => input.IsObservation ? "yes/no"
        : $"{input.Range.Minimum}..{input.Range.Maximum} step {input.Step}"
            + (input.Range.ZeroIsMissing ? ", 0 means missing" : "");

    /// <summary>An input that takes just the values that both declarations take.</summary>
    private static Input Common(Input a, Input b)
    {
        var step = a.Step * b.Step / Rational.CommonUnit(a.Step, b.Step);
        Rational Down(Rational number) => step * Rational.FloorDivide((number / step).Numerator, (number / step).Denominator);
        NumberRange[] ranges = [a.Range, b.Range];
        var range = new NumberRange(-Down(-ranges.Max(r => r.Minimum)), Down(ranges.Min(r => r.Maximum)), step)
        {
            ZeroIsMissing = ranges.Any(r => r.ZeroIsMissing),
        };
        return a.IsObservation ? a : new Input(new Word(a.Name, a.Place), a.Index, range, a.Description);
    }

    private IEnumerable<(Input Before, Input After)> Redeclared() => _plans.Before.Spec.Inputs
        .Join(_plans.After.Spec.Inputs, a => a.Name, b => b.Name, (a, b) => (a, b))
        .Where(pair => Declaration(pair.a) != Declaration(pair.b));

    private void CompareAll()
    {
        var (before, after) = (_plans.Before.Spec, _plans.After.Spec);
        CompareTexts(before.Outputs[0], after.Outputs[0], _diagrams.True);

        // The other outputs are compared where the class stays, since a new class naturally brings a new name.
        var sameClass = _diagrams.Combine(_logic.Of(before.Class), _logic.Of(after.Class),
            (a, b) => a != Node.Gap && b != Node.Gap && before.Class.Labels[a] == after.Class.Labels[b] ? 1 : 0);
        foreach (var (old, edited) in before.Outputs.Skip(1)
            .Join(after.Outputs.Skip(1), a => a.Name, b => b.Name, (a, b) => (a, b)))
        {
            if (old.Source is Decision { IsNumber: true } a && edited.Source is Decision { IsNumber: true } b)
                CompareNumbers(old, edited, a, b, sameClass);
            else if (!old.Decisions.Concat(edited.Decisions).Any(decision => decision.IsNumber))
                CompareTexts(old, edited, sameClass);
        }
        CompareChecks(before, after, isNew: false);
        CompareChecks(after, before, isNew: true);
        _found.AddRange(
            Redeclared().Select(pair => $"input {pair.Before.Name}: {Declaration(pair.Before)} -> {Declaration(pair.After)}"));
    }

    private void CompareTexts(Output old, Output edited, Node within)
    {
        var isClass = old.Source == _plans.Before.Spec.Class;
        List<(string From, string To)> moves = [];
        var (before, after) = (Texts(old), Texts(edited));
        var moved = _diagrams.If(within, _diagrams.Combine(before.Diagram, after.Diagram, (a, b) =>
        {
            if (a == Node.Gap || b == Node.Gap || (before.Text(a), after.Text(b)) is var move && move.Item1 == move.Item2)
                return Node.Gap;
            if (!moves.Contains(move))
                moves.Add(move);
            return moves.IndexOf(move);
        }), _diagrams.Leaf(Node.Gap));

        // One edit can change hundreds of composed names, which differ only in their endings.
        var indexes = moved.Values.Where(value => value != Node.Gap)
            .OrderBy(value => isClass ? 0 : moves[value].From.Length + moves[value].To.Length)
            .ThenBy(value => moves[value].ToString(), StringComparer.Ordinal);
        var (shown, lead) = (_found.Count, isClass ? "" : old.Name + ": ");
        foreach (var index in indexes)
        {
            var (from, to) = moves[index];
            Report($"{lead}{from} -> {to}", _diagrams.Map(moved, value => value == index ? 1 : 0), Filling(old, edited),
                example => Results(example, old, edited) == (from, to) ? "" : null);
            if (!isClass && _found.Count > shown + MostOfOneOutput)
            {
                _found[^1] = $"{lead}... and others";
                break;
            }
        }
    }

    private (Node Diagram, Func<int, string> Text) Texts(Output output)
    {
        var decisions = output.Decisions.ToList();
        string Text(int combination)
        {
            string Label(Decision decision) =>
                decision.Labels[Combinations.At(decisions, combination)[decisions.IndexOf(decision)]];
            var text = output.Source switch
            {
                Phrase phrase => phrase.Compose(Label),
                Caption caption => caption.Compose(Label),
                _ => Label(decisions[0]),
            };
            return string.IsNullOrEmpty(text) ? "none" : text;
        }
        return (_logic.Of(decisions), Text);
    }

    private void CompareNumbers(Output old, Output edited, Decision before, Decision after, Node within)
    {
        foreach (var (i, j) in Enumerable.Range(0, before.Labels.Count)
            .SelectMany(i => Enumerable.Range(0, after.Labels.Count).Select(j => (i, j))))
        {
            var both = _diagrams.And(
                within, _diagrams.Combine(_logic.Of(before), _logic.Of(after), (a, b) => a == i && b == j ? 1 : 0));
            var differ = (before.Formulas[i], after.Formulas[j]) switch
            {
                (null, null) => _terms.False,
                ({ } a, { } b) => _logic.Lowerer.Known(new Comparison(Relation.Equal, a, b, b.Place), false),
                _ => _terms.True,
            };
            string Shown(Decision decision, int label) => decision.Formulas[label] is null ? "none" : decision.Labels[label];
            var change = Shown(before, i) == Shown(after, j)
                ? $"what goes into {Shown(after, j)}"
                : $"{Shown(before, i)} -> {Shown(after, j)}";
            Report($"{old.Name}: {change}", both, [differ, .. Filling(old, edited)],
                example => Results(example, old, edited) is var (from, to) && from != to ? $" ({from} -> {to})" : null);
        }
    }

    /// <summary>Samples that one spec refuses or flags and the other does not.</summary>
    private void CompareChecks(Spec strict, Spec lenient, bool isNew)
    {
        Predicate Raised(Check check) => _logic.Lowerer.Known(check.Condition, true);
        foreach (var check in strict.Checks.Concat(strict.Flags))
        {
            var isFlag = strict.Flags.Contains(check);
            var rival = isFlag ? lenient.Flags.Find(flag => flag.Name == check.Name) : null;
            if ((check.Decision ?? rival?.Decision) is not null)
            {
                CompareWording(check, rival, isNew);
                continue;
            }
            var rivals = (isFlag ? lenient.Flags.Where(flag => flag.Name == check.Name) : lenient.Checks).Select(Raised).ToList();
            if (rivals.Contains(Raised(check)))
                continue;
            var what = $"{(isNew ? "newly" : "no longer")} {(isFlag ? "flagged " + check.Name : $"invalid ({check.Message})")}";
            Predicate[] goals = [Raised(check), .. rivals.Select(_terms.Not), .. Prover.Validity(lenient, _logic),
                .. isFlag ? Prover.Validity(strict, _logic) : []];
            Add(what, ExampleSearch.Find(_terms, _diagrams.True, goals,
                example => IsRaised(strict, check, example) && !IsRaised(lenient, check, example)), "");
        }

        static bool IsRaised(Spec spec, Check like, Example example)
        {
            var evaluator = new Evaluation.Evaluator(spec);
            evaluator.Load(example.ValuesFor(spec));
            return like.Name == "invalid"
                ? !evaluator.IsValid
                : spec.Flags.Exists(flag => flag.Name == like.Name && evaluator.Holds(flag.Condition) == true);
        }
    }

    /// <summary>A flag that tests a class moves with the class, so only an edit to the flag itself is news.</summary>
    private void CompareWording(Check flag, Check? rival, bool isNew)
    {
        var (own, other) = (Wording.Of(flag.Stated), rival is null ? "never" : Wording.Of(rival.Stated));
        if (own != other && (isNew || rival is null))
            _found.Add($"flag {flag.Name}: {(isNew ? other : own)} -> {(isNew ? own : other)}");
    }

    private List<Predicate> Filling(Output old, Output edited) =>
        [.. ExampleSearch.Filling(_logic, [.. old.Decisions.Concat(edited.Decisions).Select(decision => decision.RuleSet)])];

    /// <summary>
    /// Reports a change if some valid sample shows it. <paramref name="confirm"/> gives a remark, or null to refuse one.
    /// </summary>
    private void Report(string change, Node where, List<Predicate> goals, Func<Example, string?> confirm)
    {
        goals = [.. goals, .. Prover.Validity(_plans.Before.Spec, _logic), .. Prover.Validity(_plans.After.Spec, _logic)];
        var finding = ExampleSearch.Find(_terms, where, goals, example => confirm(example) is not null);
        Add(change, finding, finding.Example is null ? "" : confirm(finding.Example));
    }

    private void Add(string change, Finding finding, string? remark)
    {
        if (!finding.IsImpossible)
        {
            _found.Add(
                $"{change}: {finding.Example?.ToString() ?? "not proved; no example was found, but none is ruled out"}{remark}");
        }
    }

    private (string?, string?) Results(Example example, Output old, Output edited)
    {
        static string? Run(Interpreter interpreter, Plan plan, Output output, Example example)
        {
            example.ValuesFor(plan.Spec).CopyTo(interpreter.Values, 0);
            interpreter.Classify();
            var isOk = plan.Layout.Status.Read(interpreter.Result) == ResultLayout.Ok;
            return isOk ? plan.Layout.TextIn(interpreter.Result, output) ?? (output.IsOptional ? null : "none") : null;
        }
        var results =
            (Run(_interpreters.Before, _plans.Before, old, example), Run(_interpreters.After, _plans.After, edited, example));
        return results is (null, _) or (_, null) ? default : results;
    }
}
