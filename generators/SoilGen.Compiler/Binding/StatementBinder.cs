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
                spec.Flags.Add(BindFlag(name, flag));
                break;
            case CheckSyntax check:
                CheckCount(spec.Checks.Count, Limits.Tests, new Word("", check.Condition.Place), "checks");
                spec.Checks.Add(new Check("invalid", Expressions.Guard(check.Condition), check.Message));
                break;
            case RuleSetSyntax rules:
                RuleSetBinder.Bind(rules, spec, scope, report).Decisions.ForEach(scope.Declare);
                break;
            case PhraseSyntax phrase:
                scope.Declare(new PhraseBinder(spec, scope, report).Bind(phrase));
                break;
            case CaptionSyntax caption:
                scope.Declare(new PhraseBinder(spec, scope, report).Bind(caption));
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

    private Check BindFlag(Word name, CheckSyntax flag)
    {
        CheckCount(spec.Flags.Count, Limits.Flags, name, "flags");
        PublicNames.CheckDistinct(
            name, spec.Flags.Where(f => f.Condition.Place.File == name.Place.File).Select(f => f.Name).Append("None"));
        var condition = Expressions.Condition(flag.Condition);
        if (!condition.UsesDecision)
            return new Check(name.Text, condition, flag.Message);

        var place = condition.Place;
        RuleSyntax raised = new(place, null) { Condition = flag.Condition, Results = [new(null, new NumberSyntax(1, place))] };
        RuleSyntax lowered = new(place, null) { Results = [new(null, null)] };
        var formula = new RuleSetSyntax(RuleForm.Formula, [name], FirstMatch: false, null) { Rules = [raised, lowered] };
        return new Check(name.Text, new AnyOf([], place), flag.Message)
        {
            Decision = RuleSetBinder.Bind(formula, spec, scope, report).Decisions[0],
        };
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

    private T Declared<T>(T symbol)
        where T : Symbol
    {
        scope.Declare(symbol);
        return symbol;
    }
}
