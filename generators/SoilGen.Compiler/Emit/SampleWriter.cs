using SoilGen.Compiler.Evaluation;
using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Writes the statements that classify one sample. They branch only to leave, which is rare and so predicts well.
/// </summary>
internal sealed class SampleWriter
{
    // A plain "true" would draw a warning that what follows cannot be reached.
    private const string Always = "IsGiven(0)";

    private readonly Plan _plan;
    private readonly ResultLayout _layout;
    private readonly StepNames _names;
    private readonly CodeWriter _code;
    private readonly Absence _absence;
    private readonly Identifiers _locals = new("sample");
    private readonly Dictionary<object, string> _answers = [];
    private readonly HashSet<object> _fixed = [];
    private readonly IReadOnlyList<Input> _absent;
    private readonly List<Input> _numbers;
    private readonly ArithmeticWriter _arithmetic;

    public SampleWriter(Plan plan, Variant variant, StepNames names, CodeWriter code)
    {
        (_plan, _layout, _names, _code) = (plan, plan.Layout, names, code);
        (_absent, _absence) = (variant.Absent, new Absence(plan.Logic.Terms, variant.Absent));
        _numbers = plan.Spec.Inputs.FindAll(input => !input.IsObservation);
        var questions = plan.Factoring?.Steps.SelectMany(step => step.Questions).Distinct().ToList() ?? [];
        var flags = plan.Raises.Select(_absence.Of);
        var predicates = _layout.Causes.Skip(_numbers.Count).Select(cause => _absence.Of(cause.Holds)).Concat(flags)
            .Concat(questions.OfType<YesNoQuestion>().Select(question => _absence.Of(question.Holds)));
        List<Term> used =
        [
            .. predicates.SelectMany(predicate => predicate.Terms),
            .. questions.OfType<BandQuestion>().SelectMany(band => new[] { band.Top, band.Bottom }).OfType<Linear>()
                .Select(_absence.Of).OfType<Linear>().SelectMany(sum => sum.Terms),
            .. _layout.Parts.SelectMany(part => part.Codes).OfType<Term>().Select(_absence.Of),
        ];
        _arithmetic = new ArithmeticWriter(_absence.Terms, used, code, _locals);
    }

    /// <param name="fuller">The method that takes the samples that this variant does not; null if it takes them all.</param>
    public void Write(string? fuller)
    {
        if (fuller is not null)
        {
            _code.Comment("Samples with a field that is seldom given, or a number that may be out of range, go another way.");
            var unusual = _numbers.Except(_absent).Where(HasQuickCheck).Select(input => "!" + QuickCheck(input));
            WriteExit(_absent.Select(IsSet).Concat(unusual).Select(test => (test, "")), $"{fuller}(sample)");
        }
        WriteInputs();
        WriteChecks(fuller);
        if (_plan.Factoring is not { } factoring)
        {
            _code.Gap().Line("return Resolve(sample);");
            return;
        }
        var questions = new QuestionWriter(_absence, _arithmetic);
        foreach (var step in factoring.Steps)
            WriteStep(step, questions);
        WriteResult(factoring);
    }

    private static string IsSet(Input input) =>
        input.IsObservation ? $"sample.{Surface.Property(input)}" : $"sample.{Surface.Storage(input)}.IsSet";

    private static bool HasQuickCheck(Input input) => input.LeastSteps == 0 && input.MostSteps is > 0 and < 1L << 40;

    /// <summary>One comparison of the raw bits, which waits for no arithmetic and passes nearly every value in range.</summary>
    private static string QuickCheck(Input input) => $"sample.{Surface.Storage(input)}.IsMissingOrUpTo({input.Range.Maximum})";

    private void WriteInputs()
    {
        _code.Comment("Each number becomes a whole count of its steps, so all that follows is exact. NaN is missing.");
        foreach (var input in _plan.Spec.Inputs)
        {
            if (_absent.Contains(input))
                continue;
            var snapped = $"Snap(sample.{Surface.Storage(input)}, {Literals.Real(input.SnapScale)})";
            _arithmetic.Declare(_absence.Terms.Input(input), input.IsObservation ? $"sample.{Surface.Property(input)}"
                : input.Range.ZeroIsMissing ? $"UnlessZero({snapped})"
                : snapped);
        }
    }

    private void WriteChecks(string? fuller)
    {
        _code.Gap().Comment("A comparison with NaN is false, so a missing value fails no check.");
        List<(string Test, string Meaning)> failures = [];
        for (var cause = 0; cause < _layout.Causes.Count; cause++)
        {
            var test = cause < _numbers.Count ? OutOfRange(_numbers[cause], fuller is not null) : Fails(_layout.Causes[cause]);
            var message = _layout.Causes[cause].Message;
            if (test is not null && fuller is null)
                _code.Line($"if ({test}) return Invalid(cause: {cause}); // {Literals.Comment(message)}");
            else if (test is not null)
                failures.Add((test, message));
        }

        // With one way out for them all, the usual sample runs straight through.
        WriteExit(failures, $"{fuller}(sample)");
    }

    private void WriteExit(IEnumerable<(string Test, string Meaning)> ways, string result)
    {
        var tests = ways.Distinct().ToList();
        for (var i = 0; i < tests.Count; i++)
        {
            var note = tests[i].Meaning.Length == 0 ? "" : " // " + Literals.Comment(tests[i].Meaning);
            _code.Line($"{(i == 0 ? "if (" : "    || ")}{tests[i].Test}{(i == tests.Count - 1 ? ")" : "")}{note}");
        }
        if (tests.Count > 0)
            _code.Line($"    return {result};").Gap();
    }

    private string? OutOfRange(Input input, bool isQuicklyChecked)
    {
        if (_absent.Contains(input) || (isQuicklyChecked && HasQuickCheck(input)))
            return null;
        var steps = _arithmetic.Of(_absence.Terms.Input(input));
        var test = $"{steps} < {Literals.Count(input.LeastSteps)} || {steps} > {Literals.Count(input.MostSteps)}";
        return HasQuickCheck(input) ? $"!{QuickCheck(input)} && ({test})" : test;
    }

    // Each way of failing is rare, so it may as well have a branch of its own.
    private string? Fails(Cause cause) => _absence.Of(cause.Holds) switch
    {
        Junction { Operands.Count: 0, IsAll: var always } => always ? Always : null,
        Junction { IsAll: false } any => string.Join(" || ", any.Operands.Select(_arithmetic.Of)),
        var fails => _arithmetic.Of(fails),
    };

    private void WriteStep(Step step, QuestionWriter questions)
    {
        _code.Gap().Comment(StepNames.Heading(step));
        foreach (var question in step.Questions.Where(question => !_answers.ContainsKey(question)))
        {
            if ((_answers[question] = questions.Answer(question)).All(char.IsDigit))
            {
                _fixed.Add(question);
                continue;
            }
            var name = _locals.Local(question.Text + (question is BandQuestion ? " band" : " answer"));
            _code.Line($"var {name} = {_answers[question]}; // {Literals.Comment(QuestionWriter.Describe(question))}");
            _answers[question] = name;
        }

        var arguments = step.Questions.Concat<object>(step.Consulted).ToList();
        if (arguments.TrueForAll(_fixed.Contains) && _fixed.Add(step))
        {
            _code.Comment($"Here it is always {_answers[step] = FixedAnswer(step)}.");
            return;
        }
        var call = $"Tables.{_names.Type(step)}({string.Join(", ", arguments.Select(one => _answers[one]))})";
        _code.Line($"var {_answers[step] = _locals.Local(step.Name)} = {call};");
    }

    /// <summary>The answer of a step that reads only absent inputs. Any sample gives it, so a blank one will do.</summary>
    private string FixedAnswer(Step step)
    {
        var blank = new Evaluator(_plan.Spec);
        blank.Load([.. _plan.Spec.Inputs.Select(_ => double.NaN)]);
        if (step is not RuleStep rules)
            return blank.Holds(((ConditionStep)step).Condition) is { } holds ? (holds ? "Yes" : "No") : "Unknown";
        var labels = rules.Set.Decisions.Select(decision => blank.LabelOf(decision) ?? -1).ToList();
        var index = rules.Cases.ToList().FindIndex(one => one.SequenceEqual(labels));
        return "Rules." + (index < 0 ? $"{_names.Type(step)}.Unknown" : _names.Case(rules, index));
    }

    private void WriteResult(Factoring factoring)
    {
        var words = Enumerable.Range(0, _layout.Words).Select(_ => new List<string>()).ToList();
        words[0].Add("(ulong)global::SoilGen.ResultStatus.Ok");
        _code.Gap();
        List<string> blocked = [];
        foreach (var step in _layout.Parts.Select(part => factoring.StepOf(part.Decision.RuleSet)).Distinct())
        {
            var bits = TablesEmitter.WordsOf(step, _layout);
            foreach (var word in Enumerable.Range(0, _layout.Words).Where(word => bits.Exists(one => one[word] != 0)))
                words[word].Add($"Tables.{_names.Bits(step, word)}[(int){_answers[step]}]");
            foreach (var part in _layout.Parts.Where(part => part.Decision.RuleSet == step.Set))
            {
                if (!_fixed.Contains(step) || _answers[step].EndsWith(".Unknown", StringComparison.Ordinal))
                    blocked.Add(Blocked(step, part));
                if (WriteFormulas(step, part) is not { } number)
                    continue;
                blocked.Add($"!IsGiven({number})");
                words[part.Field.Word].Add($"Whole({number}) << {part.Field.Shift}");
            }
        }
        WriteExit(blocked.Select(test => (test, "")), "Resolve(sample)");

        foreach (var (flag, i) in _plan.Spec.Flags.Select((flag, i) => (flag, i)))
        {
            var raised = _arithmetic.Of(_absence.Of(_plan.Raises[i]));
            if (raised == "false")
                continue;
            var name = _locals.Local(flag.Name);
            _code.Line($"var {name} = {raised}; // flag {Literals.Comment($"{flag.Name} if {Wording.Of(flag.Condition)}")}");
            words[_layout.Flags.Word].Add($"(ulong)Count({name}) << {_layout.Flags.Shift + i}");
        }
        _code.Line(
            $"return new({string.Join(",\n    ", words.Select(word => string.Join("\n    | ", word.DefaultIfEmpty("0"))))});");
    }

    /// <summary>Where a part is unknown, and is not simply left blank.</summary>
    private string Blocked(RuleStep step, Part part)
    {
        var unknown = _fixed.Contains(step) ? Always : $"{_answers[step]} == Rules.{_names.Type(step)}.Unknown";
        var given = part.BlankWithout is { } roots
            ? _absence.Terms.Any(roots.Select(root => _absence.AllGiven([root])))
            : _absence.Terms.True;
        return given == _absence.Terms.True ? unknown : $"{unknown} & ({_arithmetic.Of(given)})";
    }

    /// <summary>Works out the code of a number that a formula gives, and returns its name; null if all are constant.</summary>
    private string? WriteFormulas(RuleStep step, Part part)
    {
        string? name = null;
        for (var i = 0; i < step.Cases.Count; i++)
        {
            if (step.Cases[i][part.Decision.Column] is var label && part.FixedCode(label) is not null)
                continue;
            var (one, isFixed) = ($"Rules.{_names.Case(step, i)}", _fixed.Contains(step));
            if (isFixed && _answers[step] != one)
                continue;
            var number = _arithmetic.Of(_absence.Of(part.Codes[label]!));
            var picked = isFixed ? number : $"Pick(When({_answers[step]} == {one}), {number}, {name ?? "0d"})";
            _code.Line($"{name ?? $"var {name = _locals.Local(part.Decision.Name + " code")}"} = {picked};");
        }
        return name;
    }
}
