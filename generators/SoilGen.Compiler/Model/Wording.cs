namespace SoilGen.Compiler.Model;

/// <summary>Writes expressions and rules back in the spec's own notation, for messages, comments and diagrams.</summary>
internal static class Wording
{
    private const int Loosest = 0, Either = 2, Both = 3, Compared = 4, Summed = 5, Multiplied = 6, Tightest = 7;

    public static string Of(Expression expression) => Of(expression, Loosest);

    public static string Of(Relation relation) => relation switch
    {
        Relation.Less => "<",
        Relation.AtMost => "<=",
        Relation.Equal => "=",
        Relation.AtLeast => ">=",
        _ => ">",
    };

    /// <summary>A rule by its first result where it has one, else by its condition.</summary>
    public static string Of(Rule rule) =>
        rule.Results.FirstOrDefault(result => result.Text.Length > 0)?.Text
            ?? (rule.IsOtherwise ? "otherwise" : Of(rule.Condition));

    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> items, string last)
    {
        var list = items.ToList();
        return list.Count <= 1 ? string.Concat(list) : $"{string.Join(", ", list.Take(list.Count - 1))} {last} {list[^1]}";
    }

    private static string Of(Expression expression, int context)
    {
        var (text, binding) = expression switch
        {
            Constant c => (c.Value.ToString(), Tightest),
            InputUse use => (use.Input.Name, Tightest),
            DefinitionUse use => (use.Definition.Name, Tightest),
            LineUse use => ($"{use.Line.Name}({Of(use.Argument)})", Tightest),
            Arithmetic { Operation: Operation.Min } a => ($"min({Of(a.Left)}, {Of(a.Right)})", Tightest),
            Arithmetic { Operation: Operation.Max } a => ($"max({Of(a.Left)}, {Of(a.Right)})", Tightest),
            Arithmetic { Operation: Operation.Otherwise } a => ($"{Of(a.Left, Loosest + 1)} otherwise {Of(a.Right)}", Loosest),
            Arithmetic { Operation: Operation.Add } a => Infix(a, "+", Summed),
            Arithmetic { Operation: Operation.Subtract } a => Infix(a, "-", Summed),
            Arithmetic { Operation: Operation.Multiply } a => Infix(a, "*", Multiplied),
            Arithmetic a => Infix(a, "/", Multiplied),
            Absolute a => ($"abs({Of(a.Value)})", Tightest),
            Rounded r => (r.Step == 1 ? $"round({Of(r.Value)})" : $"round({Of(r.Value)}, {r.Step})", Tightest),
            Conditional c =>
                ($"{Of(c.Then, Either)} if {Of(c.Condition, Either)}{(c.Else is null ? "" : " else " + Of(c.Else, Loosest + 1))}",
                    Loosest + 1),
            Comparison c => Infix(c, Of(c.Relation), Compared),
            AllOf { Operands.Count: 0 } => ("always", Tightest),
            AllOf all => (string.Join(" and ", all.Operands.Select(o => Of(o, Both))), Both),
            AnyOf any => (string.Join(" or ", any.Operands.Select(o => Of(o, Either))), Either),
            Negation { Condition: IsGiven given } => ($"{Of(given.Value, Summed)} is missing", Compared),
            Negation { Condition: Comparison { Relation: Relation.Equal } equal } => Infix(equal, "!=", Compared),
            Negation not => ($"not {Of(not.Condition, Compared)}", Compared),
            IsGiven given => ($"{Of(given.Value, Summed)} is given", Compared),
            LabelTest test =>
                ($"{test.Decision.Name} is {List(test.Labels.Select(l => test.Decision.Labels[l]), "or")}", Compared),
            _ => (expression.Place.Text, Tightest),
        };
        return binding < context ? $"({text})" : text;
    }

    private static (string, int) Infix(Expression expression, string symbol, int binding) =>
        ($"{Of(expression.Operands[0], binding)} {symbol} {Of(expression.Operands[1], binding + 1)}", binding);
}
