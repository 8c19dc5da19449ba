namespace SoilGen.Compiler.Sql;

/// <summary>Builds conditions and CASE expressions, and folds away constants, such as tests of an absent field.</summary>
internal static class Clauses
{
    /// <summary>Parsers take a chain of operators for a tree as deep as it is long, and allow 1000 levels.</summary>
    private const int LongestChain = 100;

    // SQL Server has no TRUE or FALSE.
    public static Fragment True { get; } = $"1 = 1";

    public static Fragment False { get; } = $"1 = 0";

    public static Fragment One { get; } = Fragment.Constant($"1");

    public static Fragment Zero { get; } = Fragment.Constant($"0");

    public static Fragment All(params IEnumerable<Fragment> conditions) => Junction("AND", True, False, conditions);

    public static Fragment Any(params IEnumerable<Fragment> conditions) => Junction("OR", False, True, conditions);

    public static Fragment Not(Fragment condition) =>
        condition == True ? False : condition == False ? True : condition.Opposite ?? $"NOT ({condition})";

    public static Fragment IsNull(Fragment value) =>
        value == Fragment.Null ? True : value.IsNeverNull ? False : $"{value} IS NULL";

    public static Fragment IsGiven(Fragment value) =>
        value == Fragment.Null ? False : value.IsNeverNull ? True : $"{value} IS NOT NULL";

    /// <summary>Whether a value is one of some constants.</summary>
    public static Fragment IsIn(Fragment value, IEnumerable<Fragment> constants) => constants.ToList() switch
    {
        var list when list.Count == 0 || value == Fragment.Null => False,
        [var only] => $"{value} = {only}",
        var list => $"{value} IN ({Fragment.Fill(", ", ",\n  ", list)})",
    };

    public static Fragment If(Fragment condition, Fragment then, Fragment? otherwise = null) =>
        Case([(condition, then)], otherwise);

    public static Fragment Case(IEnumerable<(Fragment When, Fragment Then)> branches, Fragment? otherwise = null)
    {
        var live = branches.Where(branch => branch.When != False).ToList();
        if (live.FindIndex(branch => branch.When == True) is >= 0 and var last)
            (live, otherwise) = (live[..last], live[last].Then);
        otherwise ??= Fragment.Null;
        while (live.Count > 0 && live[^1].Then == otherwise)
            live.RemoveAt(live.Count - 1);
        return live.Count == 0 ? otherwise : Write($"CASE", live, otherwise);
    }

    /// <summary>Looks a value up. Some engines work it out again for each branch, so it should be a column.</summary>
    public static Fragment Switch(
        Fragment value, IEnumerable<(Fragment When, Fragment Then)> branches, Fragment? otherwise = null) =>
        branches.Where(branch => otherwise is not null || branch.Then != Fragment.Null).ToList() is { Count: > 0 } live
        && value != Fragment.Null
            ? Write($"CASE {value}", live, otherwise ?? Fragment.Null, isSwitch: true)
            : otherwise ?? Fragment.Null;

    /// <summary>Operands of one operator, on as few lines as they fit.</summary>
    public static Fragment Chain(string symbol, IReadOnlyList<Fragment> operands)
    {
        if (operands.Count > LongestChain)
            return Chain(symbol, [.. operands.Chunk(LongestChain).Select(chunk => Fragment.Of($"({Chain(symbol, chunk)})"))]);
        return operands.Count == 1 ? operands[0] : Fragment.Fill($" {symbol} ", $"\n  {symbol} ", operands);
    }

    private static Fragment Junction(string word, Fragment neutral, Fragment decisive, IEnumerable<Fragment> conditions)
    {
        var live = conditions.Where(condition => condition != neutral).DistinctBy(condition => condition.ToString()).ToList();
        if (live.Contains(decisive))
            return decisive;
        if (live.Count < 2)
            return live.FirstOrDefault(neutral);
        var operands = live.ConvertAll(operand => (operand.Junction ?? word) == word ? operand : $"({operand})");
        var chain = Chain(word, operands);
        chain.Junction = word;
        return chain;
    }

    private static Fragment Write(
        Fragment head, List<(Fragment When, Fragment Then)> branches, Fragment otherwise, bool isSwitch = false)
    {
        var lines = branches.ConvertAll(branch => Fragment.Of($"WHEN {branch.When} THEN {branch.Then}"));
        if (otherwise != Fragment.Null)
            lines.AddRange((isSwitch ? null : otherwise.Branches) ?? [$"ELSE {otherwise}"]);
        var fits =
            head.Length + lines.Sum(line => line.Length) <= Fragment.LineLength && lines.TrueForAll(line => line.IsOneLine);
        var body = isSwitch ? Fragment.Fill(" ", "\n", lines) : Fragment.Join(fits ? " " : "\n", lines);

        // A single test reads well enough after its CASE, however long it is.
        var whole = fits || (branches.Count == 1 && lines.Count <= 2) ? Fragment.Of($"{head} {Fragment.Join(" ", lines)} END")
            : isSwitch ? Fragment.Of($"{head}\n  {body} END")
            : Fragment.Of($"{head}\n  {body}\nEND");
        (whole.Depth, whole.Branches) = (whole.Depth + 1, isSwitch ? null : lines);
        whole.IsNeverNull = otherwise.IsNeverNull && branches.TrueForAll(branch => branch.Then.IsNeverNull);
        return whole;
    }
}
