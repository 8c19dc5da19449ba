using SoilGen.Compiler.Lowering;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Planning;

namespace SoilGen.Compiler.Emit;

/// <summary>
/// Writes the statements that classify one sample. They branch only to leave, which is rare and so predicts well.
/// </summary>
internal sealed class SampleWriter
{
    private readonly Plan _plan;
    private readonly ResultLayout _layout;
    private readonly StepNames _names;
    private readonly CodeWriter _code;
    private readonly Absence _absence;
    private readonly Identifiers _locals = new("sample");
    private readonly Dictionary<object, string> _answers = [];
    private readonly List<Term> _used;
    private readonly ArithmeticWriter _arithmetic;

    public SampleWriter(Plan plan, Variant variant, StepNames names, CodeWriter code)
    {
        (_plan, _layout, _names, _code) = (plan, plan.Layout, names, code);
        _absence = new Absence(plan.Logic.Terms, variant.Absent);
        var questions = plan.Factoring?.Steps.SelectMany(step => step.Questions).Distinct().ToList() ?? [];
        var flags = plan.Factoring is null ? [] : plan.Spec.Flags.Where(flag => !flag.Condition.UsesDecision).Select(Raises);
        var predicates = _layout.Causes.Select(cause => _absence.Of(cause.Holds)).Concat(flags)
            .Concat(questions.OfType<YesNoQuestion>().Select(question => _absence.Of(question.Holds)));
        _used =
        [
            .. predicates.SelectMany(predicate => predicate.Terms),
            .. questions.OfType<BandQuestion>().SelectMany(band => new[] { band.Top, band.Bottom }).OfType<Linear>()
                .Select(_absence.Of).OfType<Linear>().SelectMany(sum => sum.Terms),
            .. _layout.Parts.SelectMany(part => part.Codes).OfType<Term>().Select(_absence.Of),
        ];
        _arithmetic = new ArithmeticWriter(_absence.Terms, _used, code, _locals);
    }

    public void Write()
    {
        WriteInputs();
        _code.Gap().Comment("A comparison with NaN is false, so a missing value fails no check.");
        for (var cause = 0; cause < _layout.Causes.Count; cause++)
            WriteCheck(cause);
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

    private Predicate Raises(Check flag) => _absence.Of(_plan.Logic.Lowerer.Known(flag.Condition, true));

    private void WriteInputs()
    {
        _code.Comment("Each number becomes a whole count of its steps, so all that follows is exact. NaN is missing.");
        foreach (var input in _plan.Spec.Inputs)
        {
            if (_absence.Of(_plan.Logic.Terms.Input(input)) is not InputTerm term)
                continue;
            var snapped = $"Snap(sample.{Surface.Storage(input)}, {Literals.Real(input.SnapScale)})";
            _arithmetic.Declare(term, input.IsObservation ? $"sample.{Surface.Property(input)}"
                : input.Range.ZeroIsMissing ? $"UnlessZero({snapped})"
                : snapped);
        }
    }

    private void WriteCheck(int index)
    {
        var fails = _absence.Of(_layout.Causes[index].Holds);
        if (fails == _absence.Terms.False)
            return;

        // Each way of failing is rare, so it may as well have a branch of its own. A plain "true" would draw a warning.
        var test = fails == _absence.Terms.True ? "IsGiven(0)"
            : fails is Junction { IsAll: false } any ? string.Join(" || ", any.Operands.Select(_arithmetic.Of))
            : _arithmetic.Of(fails);
        _code.Line($"if ({test}) return Invalid(cause: {index}); // {Literals.Comment(_layout.Causes[index].Message)}");
    }

    private void WriteStep(Step step, QuestionWriter questions)
    {
        _code.Gap().Comment(StepNames.Heading(step));
        foreach (var question in step.Questions.Where(question => !_answers.ContainsKey(question)))
        {
            var answer = questions.Answer(question);
            _answers[question] = _locals.Local(question.Text + (question is BandQuestion ? " band" : " answer"));
            _code.Line($"var {_answers[question]} = {answer}; // {Literals.Comment(QuestionWriter.Describe(question))}");
        }
        var arguments = step.Questions.Concat<object>(step.Consulted).Select(one => _answers[one]);
        var call = $"Tables.{_names.Type(step)}({string.Join(", ", arguments)})";
        _code.Line($"var {_answers[step] = _locals.Local(step.Name)} = {call};");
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
                blocked.Add(Blocked(step, part));
                if (WriteFormulas(step, part) is not { } number)
                    continue;
                blocked.Add($"!IsGiven({number})");
                words[part.Field.Word].Add($"Whole({number}) << {part.Field.Shift}");
            }
        }
        _code.Line($"if ({string.Join("\n    || ", blocked.Distinct())})").Indented(() => _code.Line("return Resolve(sample);"))
            .Gap();

        foreach (var (flag, i) in _plan.Spec.Flags.Select((flag, i) => (flag, i)))
        {
            var raised =
                factoring.StepOf(flag) is { } step ? $"AnswerAt({_answers[step]}) == true" : _arithmetic.Of(Raises(flag));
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
        var unknown = $"{_answers[step]} == Rules.{_names.Type(step)}.Unknown";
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
            var picked =
                $"Pick({_answers[step]} == Rules.{_names.Case(step, i)}, {_arithmetic.Of(_absence.Of(part.Codes[label]!))}";
            _code.Line(name is null
                ? $"var {name = _locals.Local(part.Decision.Name + " code")} = {picked}, 0d);"
                : $"{name} = {picked}, {name});");
        }
        return name;
    }
}
