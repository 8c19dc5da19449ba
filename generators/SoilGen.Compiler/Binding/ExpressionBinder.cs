using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Model;
using SoilGen.Compiler.Source;
using SoilGen.Compiler.Syntax;

namespace SoilGen.Compiler.Binding;

/// <summary>Resolves the names in an expression and checks its types.</summary>
internal sealed class ExpressionBinder(Scope scope)
{
    private static readonly string[] Functions = ["min", "max", "abs", "round"];

    private int _depth;

    /// <summary>Inside a line's formula, the name of its horizontal axis.</summary>
    public string? Parameter { get; init; }

    /// <summary>Inside a chart, its axes.</summary>
    public (Expression Y, Expression X)? Axes { get; init; }

    public static LabelTest TestLabels(Decision decision, IReadOnlyList<Word> labels, Place place) =>
        new(decision, [.. labels.Select(label => IndexOf(decision, label)).Distinct()], place);

    public static int IndexOf(Decision decision, Word label)
    {
        var index = decision.Labels.ToList().IndexOf(label is { Text: "none", IsQuoted: false } ? "" : label.Text);
        if (index >= 0)
            return index;
        var longer = decision.Labels.FirstOrDefault(other => other.StartsWith(label.Text + " ", StringComparison.Ordinal));
        throw new SpecException(Problem.UnknownLabel, label.Place, $"'{decision.Name}' is never '{label.Text}'."
            + (longer is null ? Spelling.Suggest(label.Text, decision.Labels) : $" Did you mean \"{longer}\", in quotes?"));
    }

    public Expression Number(ExpressionSyntax syntax) => Bind(syntax) is { IsCondition: false } number
        ? number
        : throw WrongType(syntax.Place, $"'{syntax.Place.Text}' is a condition, but a number is needed here.");

    public Expression Condition(ExpressionSyntax syntax) => Bind(syntax) is { IsCondition: true } condition
        ? condition
        : throw WrongType(
            syntax.Place, $"'{syntax.Place.Text}' is a number, but a condition is needed here. Compare it with something.");

    /// <summary>A condition that is tested before any rule is, so it cannot consult one.</summary>
    public Expression Guard(ExpressionSyntax syntax) => Condition(syntax) is { UsesDecision: false } condition
        ? condition
        : throw WrongType(syntax.Place,
            "Checks and the 'if' of a number cannot consult a table, chart or flow. Use a 'flag', a 'flow' or a 'formula'.");

    public Expression Bind(ExpressionSyntax syntax)
    {
        try
        {
            if (++_depth > Limits.ExpressionDepth)
                throw TooLarge(syntax.Place);
            return Bounded(syntax switch
            {
                NumberSyntax number => new Constant(number.Value, number.Place),
                NameSyntax name => Name(name.Name),
                CallSyntax call => Call(call),
                LabelTestSyntax { Subject: NameSyntax name } test =>
                    TestLabels(scope.FindLabelled(name.Name), test.Labels, test.Place),
                LineTestSyntax test when Axes is var (y, x) =>
                    new Comparison(RelationOf(test.Operator), y, UseLine(test.Line, x, test.Place), test.Place),
                OperatorSyntax op => Operator(op),
                LineTestSyntax => throw WrongType(
                    syntax.Place, "'above' and 'below' belong in a chart. Elsewhere write, say, 'PI >= a_line(LL)'."),
                _ => throw WrongType(syntax.Place, "Only the result of a table, chart or flow can be tested for a label."),
            });
        }
        finally
        {
            _depth--;
        }
    }

    private static Expression Bounded(Expression expression) =>
        expression.Depth > Limits.ExpressionDepth || expression.Size > Limits.ExpressionSize
            ? throw TooLarge(expression.Place)
            : expression;

    private static SpecException TooLarge(Place place) => new(Problem.OverLimit, place,
        $"With the names that it uses, an expression may be {Limits.ExpressionDepth} deep "
        + $"and have {Limits.ExpressionSize} parts.");

    private static SpecException WrongType(Place place, string message) => new(Problem.WrongType, place, message);

    private static Relation RelationOf(string symbol) => symbol switch
    {
        "<" => Relation.Less,
        "<=" => Relation.AtMost,
        "=" => Relation.Equal,
        ">=" => Relation.AtLeast,
        _ => Relation.Greater,
    };

    private Expression Name(Word name) => name.Text == Parameter ? new LineParameter(name.Place) : scope.Find(name) switch
    {
        Input input => new InputUse(input, name.Place),
        Definition definition => new DefinitionUse(definition, name.Place),
        Line => throw WrongType(name.Place, $"'{name.Text}' is a line. Say where it is read, as in '{name.Text}(LL)'."),
        Decision { IsNumber: false } d =>
            throw WrongType(name.Place, $"'{name.Text}' is a label. Test it, as in '{name.Text} is {d.Labels[0]}'."),
        _ => throw WrongType(
            name.Place, $"'{name.Text}' is a formula, phrase or caption, which can only be output. Share its parts with 'let'."),
    };

    private Expression Call(CallSyntax call)
    {
        var (name, arguments, place) = (call.Name.Text, call.Arguments, call.Place);
        return (name, arguments.Count) switch
        {
            ("min" or "max", >= 2) => arguments.Select(Number)
                .Aggregate((a, b) => Bounded(new Arithmetic(name == "min" ? Operation.Min : Operation.Max, a, b, place))),
            ("abs", 1) => new Absolute(Number(arguments[0]), place),
            ("round", 1) => new Rounded(Number(arguments[0]), 1, place),
            ("round", 2) when arguments[1] is NumberSyntax { Value.Sign: > 0 } step =>
                new Rounded(Number(arguments[0]), step.Value, place),
            ("min" or "max", _) => throw WrongType(place, $"'{name}' takes two or more numbers."),
            ("round", _) => throw WrongType(place, "'round' takes a number, and perhaps a positive step, as in 'round(x, 0.1)'."),
            (_, 1) => UseLine(call.Name, Number(arguments[0]), place),
            _ when name == "abs" || scope.Find(call.Name, Functions) is Line =>
                throw WrongType(place, $"'{name}' takes one number."),
            _ => throw NotALine(call.Name),
        };
    }

    private static SpecException NotALine(Word name) =>
        WrongType(name.Place, $"'{name.Text}' is not a line or a function. To multiply, write '{name.Text} * (...)'.");

    private LineUse UseLine(Word name, Expression argument, Place place) =>
        new(scope.Find(name, Functions) as Line ?? throw NotALine(name), argument, place);

    private Expression Operator(OperatorSyntax syntax)
    {
        var (operands, place) = (syntax.Operands, syntax.Place);
        Arithmetic Arithmetic(Operation operation) => new(operation, Number(operands[0]), Number(operands[1]), place);
        return syntax.Operator switch
        {
            "+" => Arithmetic(Operation.Add),
            "-" => Arithmetic(Operation.Subtract),
            "*" => Arithmetic(Operation.Multiply),
            "/" => Arithmetic(Operation.Divide),
            "otherwise" => Arithmetic(Operation.Otherwise),
            "and" => new AllOf([.. operands.Select(Condition)], place),
            "or" => new AnyOf([.. operands.Select(Condition)], place),
            "not" => new Negation(Condition(operands[0]), place),
            "given" => new IsGiven(Number(operands[0]), place),
            "if" => If(syntax),
            "!=" => new Negation(new Comparison(Relation.Equal, Number(operands[0]), Number(operands[1]), place), place),
            var symbol => new Comparison(RelationOf(symbol), Number(operands[0]), Number(operands[1]), place),
        };
    }

    private Expression If(OperatorSyntax syntax)
    {
        var (then, place) = (Bind(syntax.Operands[0]), syntax.Place);
        var other = syntax.Operands.ElementAtOrDefault(2);
        if (!then.IsCondition)
            return new Conditional(Guard(syntax.Operands[1]), then, other is null ? null : Number(other), place);
        var condition = Condition(syntax.Operands[1]);
        var otherwise = Condition(other ?? throw WrongType(place, "An 'if' that chooses between conditions needs an 'else'."));
        return new AnyOf([new AllOf([condition, then], place),
            new AllOf([new Negation(condition, condition.Place), otherwise], place)], place);
    }
}
