namespace SoilGen.Compiler.Sql;

/// <summary>Builds conditions and CASE expressions, and folds away constants, such as tests of an absent field.</summary>
internal static class Clauses
{
    private const int LineLength = 100;

    /// <summary>Parsers take a chain of operators for a tree as deep as it is long, and allow 1000 levels.</summary>
    private const int LongestChain = 100;

    // SQL Server has no TRUE or FALSE.
    public static Fragment True { get; } = $"1 = 1";

    public static Fragment False { get; } = $"1 = 0";

    public static Fragment All(params IEnumerable<Fragment> conditions) => Junction("AND", True, False, conditions);

    public static Fragment Any(params IEnumerable<Fragment> conditions) => Junction("OR", False, True, conditions);

    public static Fragment Not(Fragment condition) =>
        condition == True ? False : condition == False ? True : condition.Opposite ?? $"NOT ({condition})";

    public static Fragment IsNull(Fragment value) =>
        value == Fragment.Null ? True : value.IsConstant ? False : $"{value} IS NULL";

    public static Fragment IsGiven(Fragment value) =>
        value == Fragment.Null ? False : value.IsConstant ? True : $"{value} IS NOT NULL";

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

    /// <summary>Operands of one operator: on one line if they fit, else on a line each.</summary>
    public static Fragment Chain(string symbol, IReadOnlyList<Fragment> operands, int width = LineLength)
    {
        if (operands.Count > LongestChain)
            return Chain(symbol, [.. operands.Chunk(LongestChain).Select(chunk => Fragment.Of($"({Chain(symbol, chunk)})"))]);
        return operands.Count == 1 ? operands[0]
            : Fragment.Join(operands.Sum(operand => operand.Length) <= width ? $" {symbol} " : $"\n  {symbol} ", operands);
    }

    private static Fragment Junction(string word, Fragment neutral, Fragment decisive, IEnumerable<Fragment> conditions)
    {
        var live = conditions.Where(condition => condition != neutral).DistinctBy(condition => condition.ToString()).ToList();
        if (live.Contains(decisive))
            return decisive;
        if (live.Count < 2)
            return live.FirstOrDefault(neutral);
        var operands = live.ConvertAll(operand => (operand.Junction ?? word) == word ? operand : $"({operand})");
        var chain = Chain(word, operands, word == "AND" ? 2 * LineLength : LineLength);
        chain.Junction = word;
        return chain;
    }

    private static Fragment Write(
        Fragment head, List<(Fragment When, Fragment Then)> branches, Fragment otherwise, bool isSwitch = false)
    {
        var lines = branches.ConvertAll(branch => Fragment.Of($"WHEN {branch.When} THEN {branch.Then}"));
        if (otherwise != Fragment.Null)
            lines.AddRange((isSwitch ? null : otherwise.Branches) ?? [$"ELSE {otherwise}"]);
        var fits = lines.Sum(line => line.Length) <= LineLength && !lines.Exists(line => line.ToString().Contains('\n'));
        var body = Fragment.Join(fits ? " " : "\n", lines);
        Fragment whole = fits ? Fragment.Of($"{head} {body} END") : Fragment.Of($"{head}\n  {body}\nEND");
        (whole.Depth, whole.Branches) = (whole.Depth + 1, isSwitch ? null : lines);
        return whole;
    }
}
