using SoilGen.Compiler.Diagnostics;
using SoilGen.Compiler.Source;

namespace SoilGen.Compiler.Syntax;

/// <summary>Parses expressions. The methods go from the loosest operator to the tightest.</summary>
internal sealed class ExpressionParser(Cursor cursor)
{
    public static readonly IReadOnlyCollection<string> Keywords =
        ["and", "or", "not", "if", "else", "otherwise", "is", "in", "on", "above", "below", "against", "none"];

    private const int HighestPower = 4;

    private static readonly (string Written, string Meant)[] Comparisons =
    [
        ("<=", "<="), (">=", ">="), ("≤", "<="), ("≥", ">="), ("==", "="), ("!=", "!="), ("<>", "!="), ("≠", "!="),
        ("<", "<"), (">", ">"), ("=", "="),
    ];

    private static readonly string[] RangeSigns = ["-", "\u2013", "to", ".."];
    private static readonly string[] AfterLabel = ["and", "or", "if", "else", "otherwise", "->"];

    private int _nesting;

    private bool AtEndOfBound => cursor.AtEnd || cursor.Sees(",");

    /// <summary>Conditions with commas between them, all of which must hold.</summary>
    public ExpressionSyntax Conditions() => Joined(",", "and", Expression);

    /// <summary>A cell under a number: bounds such as <c>min 11, &lt; 20</c> or <c>11-15</c>, or whole conditions.</summary>
    public ExpressionSyntax Bounds(ExpressionSyntax header) => Joined(",", "and", () =>
    {
        var start = cursor.Start;
        if (cursor.Attempt(() => PrintedBound(header)) is { } printed)
            return printed;
        var comparison = cursor.Take("max") ? "<=" : cursor.Take("min") ? ">=" : TakeComparison();
        return comparison is null ? Expression() : new OperatorSyntax(comparison, [header, Sum()], cursor.From(start));
    });

    public ExpressionSyntax Expression() => Nested(() =>
    {
        var first = Conditional();
        return cursor.Take("otherwise") ? Operator("otherwise", first, Expression()) : first;
    });

    public IReadOnlyList<Word> Labels(string stops)
    {
        List<Word> labels = [cursor.Label(stops)];
        while (cursor.Take(","))
            labels.Add(cursor.Label(stops));
        return labels;
    }

    private static OperatorSyntax Operator(string name, params ExpressionSyntax[] operands) =>
        new(name, operands, operands[0].Place.To(operands[^1].Place));

    /// <summary>A bound as standards print it: <c>11-15</c>, <c>1 to 3</c>, <c>35 max</c>.</summary>
    private OperatorSyntax? PrintedBound(ExpressionSyntax header)
    {
        var start = cursor.Start;
        if (cursor.Attempt(PlainNumber) is not { } first)
            return null;
        if (cursor.Sees("%"))
            return new("=", [header, first], cursor.From(start));
        if (AtEndOfBound)
        {
            var n = first.Value;
            throw new SpecException(Problem.WrongType, first.Place, $"Say how {n} bounds it: 'max {n}', 'min {n}' or '= {n}'.");
        }
        if ((cursor.Take("max") ? "<=" : cursor.Take("min") ? ">=" : null) is { } comparison)
            return new(comparison, [header, first], cursor.From(start));
        if (!RangeSigns.Any(sign => cursor.Take(sign)) || PlainNumber() is not { } second || !(AtEndOfBound || cursor.Sees("%")))
            return null;
        var place = cursor.From(start);
        OperatorSyntax[] ends = [new(">=", [header, first], place), new("<=", [header, second], place)];
        return first.Value <= second.Value
            ? new("and", ends, place)
            : throw new SpecException(Problem.Syntax, place, $"A range goes upward. Write '{second.Value} to {first.Value}'.");
    }

    private NumberSyntax? PlainNumber()
    {
        var (start, sign) = (cursor.Start, cursor.Take("-") ? -1 : 1);
        return cursor.AtNumber ? new(cursor.Number() * sign, cursor.From(start)) : null;
    }

    private ExpressionSyntax Conditional()
    {
        var value = Or();
        if (!cursor.Take("if"))
            return value;
        var condition = Or();
        return cursor.Take("else") ? Operator("if", value, condition, Nested(Conditional)) : Operator("if", value, condition);
    }

    private ExpressionSyntax Or() => Joined("or", "or", () => Joined("and", "and", Not));

    private ExpressionSyntax Not()
    {
        var start = cursor.Start;
        if (cursor.Take("not"))
            return new OperatorSyntax("not", [Nested(Not)], cursor.From(start));
        var side = cursor.Take("on", "or", "above") ? ">="
            : cursor.Take("on", "or", "below") ? "<="
            : cursor.Take("above") ? ">"
            : cursor.Take("below") ? "<" : null;
        return side is null ? Comparison() : new LineTestSyntax(side, cursor.Name("the name of a line"), cursor.From(start));
    }

    private ExpressionSyntax Comparison()
    {
        var start = cursor.Start;
        var left = Sum();
        if (cursor.Take("is", "given"))
            return new OperatorSyntax("given", [left], cursor.From(start));
        if (cursor.Take("is", "missing"))
            return new OperatorSyntax("not", [new OperatorSyntax("given", [left], cursor.From(start))], cursor.From(start));
        if (cursor.Take("is", "not"))
        {
            return new OperatorSyntax(
                "not", [new LabelTestSyntax(left, [cursor.Words(AfterLabel)], cursor.From(start))], cursor.From(start));
        }

        if (cursor.Take("is"))
            return new LabelTestSyntax(left, [cursor.Words(AfterLabel)], cursor.From(start));
        if (cursor.Take("in"))
        {
            cursor.Expect("(", " before the labels");
            var labels = Labels(",)");
            cursor.Expect(")");
            return new LabelTestSyntax(left, labels, cursor.From(start));
        }

        // As in mathematics, 5 <= x <= 12 is two comparisons.
        List<ExpressionSyntax> chain = [];
        while (TakeComparison() is { } comparison)
        {
            var right = Sum();
            chain.Add(Operator(comparison, left, right));
            left = right;
        }
        return chain.Count == 0 ? left : chain.Count == 1 ? chain[0] : Operator("and", [.. chain]);
    }

    private ExpressionSyntax Sum()
    {
        var left = Product();
        while (!cursor.Sees("->") && (cursor.Take("+") ? "+" : cursor.Take("-") ? "-" : null) is { } name)
            left = Operator(name, left, Product());
        return left;
    }

    // As in print, 0.73 (LL - 20) is a product. A name before a bracket is a call, which Primary has taken.
    private ExpressionSyntax Product()
    {
        var (left, name) = (Signed(), "*");
        while (cursor.Sees("*") || cursor.Sees("/") || cursor.Sees("("))
        {
            if (name == "/" && cursor.Sees("("))
                throw cursor.Expected("'*', or brackets around the whole divisor");
            name = cursor.Take("*") || !cursor.Take("/") ? "*" : "/";
            left = Operator(name, left, Signed());
        }
        return left;
    }

    private ExpressionSyntax Power()
    {
        var (start, value) = (cursor.Start, Primary());
        var power = cursor.Take("²") ? 2 : cursor.Take("³") ? 3 : cursor.Take("^") ? cursor.SignedNumber() : 1;
        if (!power.IsInteger || power < 1 || power > HighestPower)
        {
            throw new SpecException(Problem.Syntax, cursor.From(start),
                $"A power is a whole number from 1 to {HighestPower}. For a root, square the other side.");
        }
        return Enumerable.Repeat(value, (int)power.Numerator)
            .Aggregate((a, b) => new OperatorSyntax("*", [a, b], cursor.From(start)));
    }

    private ExpressionSyntax Signed()
    {
        var start = cursor.Start;
        if (cursor.Sees("->") || !cursor.Take("-"))
            return Power();
        var operand = Nested(Signed);
        return operand is NumberSyntax number
            ? new NumberSyntax(-number.Value, cursor.From(start))
            : new OperatorSyntax("-", [new NumberSyntax(0, cursor.From(start)), operand], cursor.From(start));
    }

    private ExpressionSyntax Primary()
    {
        var start = cursor.Start;
        if (cursor.AtNumber)
            return new NumberSyntax(cursor.Number(), cursor.From(start));
        if (cursor.Take("("))
        {
            var inner = Expression();
            cursor.Expect(")");
            return inner with { Place = cursor.From(start) };
        }
        if (!cursor.AtName || Keywords.Any(cursor.Sees))
            throw cursor.Expected("a number, a name or '('");
        var name = cursor.Name();
        if (!cursor.Take("("))
            return new NameSyntax(name);
        List<ExpressionSyntax> arguments = [Expression()];
        while (cursor.Take(","))
            arguments.Add(Expression());
        cursor.Expect(")");
        return new CallSyntax(name, arguments, cursor.From(start));
    }

    private string? TakeComparison() => Comparisons.FirstOrDefault(c => cursor.Take(c.Written)).Meant;

    private ExpressionSyntax Joined(string separator, string name, Func<ExpressionSyntax> operand)
    {
        List<ExpressionSyntax> operands = [operand()];
        while (cursor.Take(separator))
            operands.Add(operand());
        return operands.Count == 1 ? operands[0] : Operator(name, [.. operands]);
    }

    private ExpressionSyntax Nested(Func<ExpressionSyntax> parse)
    {
        if (++_nesting > Limits.Nesting)
        {
            throw new SpecException(
                Problem.OverLimit, cursor.From(cursor.Start), $"Expressions may nest at most {Limits.Nesting} deep.");
        }

        var expression = parse();
        _nesting--;
        return expression;
    }
}
