using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Adds the statements of one file to the checked model.</summary>
internal sealed class StatementBinder(Spec spec, Scope scope, Report report)
{
    private ExpressionBinder Expressions => new(scope);

    public void Bind(StatementSyntax statement)
    {
        switch (statement)
        {
            case InputSyntax input:
                BindInput(input);
                break;
            case LetSyntax let:
                Define(let.Name, Expressions.Bind(let.Body));
                break;
            case LineSyntax line:
                var body = new ExpressionBinder(scope) { Parameter = line.Parameter.Text }.Number(line.Body);
                spec.Lines.Add(Declared(new Line(line.Name, line.Title ?? line.Name.Text, body)));
                break;
            case CheckSyntax { FlagName: { } name } flag:
                CheckCount(spec.Flags.Count, Limits.Flags, name, "flags");
                PublicNames.CheckDistinct(
                    name, spec.Flags.Where(f => f.Condition.Place.File == name.Place.File).Select(f => f.Name).Append("None"));
                spec.Flags.Add(new Check(name.Text, Expressions.Guard(flag.Condition), flag.Message));
                break;
            case CheckSyntax check:
                CheckCount(spec.Checks.Count, Limits.Tests, new Word("", check.Condition.Place), "checks");
                spec.Checks.Add(new Check("invalid", Expressions.Guard(check.Condition), check.Message));
                break;
            case RuleSetSyntax rules:
                RuleSetBinder.Bind(rules, spec, scope, report).Decisions.ForEach(scope.Declare);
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
                scope.Declare(
                    new Caption(caption.Name, [.. caption.Pieces.Select(piece => scope.Template(piece, allowNumbers: true))]));
                break;
            case PairsSyntax pairs:
                throw new SpecException(
                    Problem.BadShape, pairs.Classifier.Place, "'pairs' belongs in a file that starts with 'relation'.");
        }
    }

    public Definition Define(Word name, Expression body)
    {
        spec.Definitions.Add(Declared(new Definition(name, spec.Definitions.Count, body)));
        return spec.Definitions[^1];
    }

    private static void CheckCount(int count, int limit, Word name, string things)
    {
        if (count >= limit)
            throw new SpecException(Problem.OverLimit, name.Place, $"A spec may have at most {limit} {things}.");
    }

    private void BindInput(InputSyntax syntax)
    {
        InputChecks.Check(syntax);
        var input = new Input(syntax.Name, spec.Inputs.Count, syntax.Range, syntax.Description)
        {
            Sizes = syntax.Sizes,
            IsOptional = syntax.IsOptional,
        };

        // Two files that declare an input alike mean the same one.
        var known = spec.Inputs.Find(input.IsDeclaredLike);
        CheckCount(known is null ? spec.Inputs.Count : 0, Limits.Inputs, syntax.Name, "inputs");
        scope.Declare(syntax.Name, known ?? input);
        if (known is null)
            spec.Inputs.Add(input);
    }

    private PhraseItem BindItem(PhraseItemSyntax item)
    {
        if (item.List is { } list)
            return new PhraseItem(item.Word.Text, List: [.. list.Select(BindItem)]);
        if (!item.Word.IsQuoted)
            return new PhraseItem("", scope.FindLabelled(item.Word), item.Lower);
        if (item.Condition is null && !item.Word.Text.Contains('{'))
            return new PhraseItem(item.Word.Text);

        // Text with a condition is short for a flow of two rules.
        List<RuleSyntax> rules = [new(item.Word.Place, null) { Condition = item.Condition, Results = [new(item.Word, null)] }];
        if (item.Condition is not null)
            rules.Add(new(item.Word.Place, null) { Results = [new(null, null)] });
        var flow = new RuleSetSyntax(RuleForm.Flow, [item.Word], FirstMatch: false, null) { Rules = rules };
        return new PhraseItem("", RuleSetBinder.Bind(flow, spec, scope, report).Decisions[0]);
    }

    private T Declared<T>(T symbol)
        where T : Symbol
    {
        scope.Declare(symbol);
        return symbol;
    }
}
