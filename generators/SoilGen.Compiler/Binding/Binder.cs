using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Numbers;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Turns the statements of a file, and of the files that it uses, into the checked model.</summary>
internal sealed class Binder
{
    // Leaves room in a double for the snapping scale's last bits.
    private const long MostSteps = 100_000_000_000_000;

    private readonly Spec _spec;
    private readonly Scope _scope;
    private readonly Report _report;

    private Binder(Spec spec, Scope scope, Report report) => (_spec, _scope, _report) = (spec, scope, report);

    private ExpressionBinder Expressions => new(_scope);

    public static Spec Bind(ParsedFile root, Report report)
    {
        var statements = root.WithUsedStatements();
        var name = root.Heading?.Name ?? new Word(root.File.Name, new Place(root.File, 0, 0));
        var scope = new Scope([.. statements.SelectMany(statement => statement.Declares)]);
        var binder = new Binder(new Spec(name, root.Heading?.Title ?? name.Text), scope, report);
        foreach (var statement in statements)
        {
            if (statement is BrokenSyntax || !report.Try(() => binder.Bind(statement)))
                statement.Declares.ToList().ForEach(scope.DeclareBroken);
        }
        new OutputBinder(binder._spec, scope, report).Bind(root);
        return binder._spec;
    }

    private static void CheckRange(Word name, NumberRange range)
    {
        Rational[] ends = [range.Minimum, range.Maximum];
        var fault = range.Step.Sign <= 0 ? "The step must be more than 0."
            : range.Minimum >= range.Maximum ? "The range must go from a lower number to a higher one."
            : ends.Any(end => !(end / range.Step).IsInteger) ? "Both ends of the range must be whole multiples of the step."
            : ends.Any(end => end.Abs() / range.Step > MostSteps)
                ? "The range holds too many steps to be exact. Narrow it, or take a larger step."
            : null;
        if (fault is not null)
            throw new SpecException(Problem.BadInput, name.Place, fault);
    }

    private static void CheckSizes(InputSyntax input, Sizes sizes)
    {
        Rational?[] stated = [sizes.Finest, sizes.Coarsest, sizes.OfMaterialUnder];
        var fault = !sizes.IsStated ? "Say what is measured of that material, as in 'passing 0.075 mm'."
            : stated.Any(size => size is { } mm && mm < Rational.Of(1, 1_000_000)) ? "A size must be at least 0.001 um."
            : sizes.Finest >= sizes.Coarsest ? "The two sizes must differ."
            : sizes.Finest >= sizes.OfMaterialUnder || sizes.Coarsest > sizes.OfMaterialUnder
                ? "What is measured must lie within the material that it is a share of."
            : sizes.AtPercent is not { } percent ? null
            : input.Range is null ? "A size is a number, not yes or no."
            : percent.Sign <= 0 || percent > 100 ? "The percentage must be more than 0 and at most 100."
            : null;
        if (fault is not null)
            throw new SpecException(Problem.BadInput, input.Name.Place, fault);
    }

    /// <summary>Refuses a name that would be the same as an earlier one in C#.</summary>
    public static void CheckDistinct(Word name, IEnumerable<string> earlier)
    {
        if (earlier.FirstOrDefault(other => Names.Pascal(other) == Names.Pascal(name.Text)) is { } clash)
        {
            throw new SpecException(
                Problem.DuplicateName, name.Place, $"'{name.Text}' would be the same in C# as '{clash}'. Choose another name.");
        }
    }

    private static void CheckCount(int count, int limit, Word name, string things)
    {
        if (count >= limit)
            throw new SpecException(Problem.OverLimit, name.Place, $"A spec may have at most {limit} {things}.");
    }

    private void Bind(StatementSyntax statement)
    {
        switch (statement)
        {
            case InputSyntax input:
                BindInput(input);
                break;
            case LetSyntax let:
                _spec.Definitions.Add(Declared(new Definition(let.Name, _spec.Definitions.Count, Expressions.Bind(let.Body))));
                break;
            case LineSyntax line:
                var body = new ExpressionBinder(_scope) { Parameter = line.Parameter.Text }.Number(line.Body);
                _spec.Lines.Add(Declared(new Line(line.Name, line.Title ?? line.Name.Text, body)));
                break;
            case CheckSyntax { FlagName: { } name } flag:
                CheckCount(_spec.Flags.Count, Limits.Flags, name, "flags");
                CheckDistinct(name, _spec.Flags.Select(f => f.Name).Append("None"));
                _spec.Flags.Add(new Check(name.Text, Expressions.Guard(flag.Condition), flag.Message));
                break;
            case CheckSyntax check:
                CheckCount(_spec.Checks.Count, Limits.Tests, new Word("", check.Condition.Place), "checks");
                _spec.Checks.Add(new Check("invalid", Expressions.Guard(check.Condition), check.Message));
                break;
            case RuleSetSyntax rules:
                RuleSetBinder.Bind(rules, _spec, _scope, _report).Decisions.ForEach(_scope.Declare);
                break;
            case PhraseSyntax phrase:
                var parts = Declared(new Phrase(phrase.Name, [.. phrase.Items.Select(BindItem)])).Decisions;
                if (parts.Aggregate(1.0, (count, part) => count * (part.Labels.Count + 1)) > Limits.PhraseCombinations)
                {
                    throw new SpecException(Problem.OverLimit, phrase.Name.Place,
                        $"A phrase's parts, each perhaps blank, may combine in at most {Limits.PhraseCombinations} ways.");
                }

                break;
            case CaptionSyntax caption:
                _scope.Declare(
                    new Caption(caption.Name, [.. caption.Pieces.Select(piece => _scope.Template(piece, allowNumbers: true))]));
                break;
            case PairsSyntax pairs:
                throw new SpecException(
                    Problem.BadShape, pairs.Classifier.Place, "'pairs' belongs in a file that starts with 'relation'.");
        }
    }

    private void BindInput(InputSyntax syntax)
    {
        if (syntax.Range is { } range)
            CheckRange(syntax.Name, range);
        CheckCount(_spec.Inputs.Count, Limits.Inputs, syntax.Name, "inputs");
        if (syntax.Sizes is { } sizes)
            CheckSizes(syntax, sizes);
        var input = Declared(new Input(syntax.Name, _spec.Inputs.Count, syntax.Range, syntax.Description)
        {
            Sizes = syntax.Sizes,
            IsOptional = syntax.IsOptional,
        });
        CheckDistinct(syntax.Name, _spec.Inputs.Select(i => i.Name).Concat(OutputBinder.ObjectMembers)
            .Concat(["None", _spec.Name + "Sample", _spec.Name + "Columns"]));
        _spec.Inputs.Add(input);
    }

    private PhraseItem BindItem(PhraseItemSyntax item)
    {
        if (item.List is { } list)
            return new PhraseItem(item.Word.Text, List: [.. list.Select(BindItem)]);
        if (!item.Word.IsQuoted)
            return new PhraseItem("", _scope.FindLabelled(item.Word), item.Lower);
        if (item.Condition is null && !item.Word.Text.Contains('{'))
            return new PhraseItem(item.Word.Text);

        // Text with a condition is short for a flow of two rules.
        List<RuleSyntax> rules = [new(item.Word.Place, null) { Condition = item.Condition, Results = [new(item.Word, null)] }];
        if (item.Condition is not null)
            rules.Add(new(item.Word.Place, null) { Results = [new(null, null)] });
        var flow = new RuleSetSyntax(RuleForm.Flow, [item.Word], FirstMatch: false, null) { Rules = rules };
        return new PhraseItem("", RuleSetBinder.Bind(flow, _spec, _scope, _report).Decisions[0]);
    }

    private T Declared<T>(T symbol)
        where T : Symbol
    {
        _scope.Declare(symbol);
        return symbol;
    }
}
