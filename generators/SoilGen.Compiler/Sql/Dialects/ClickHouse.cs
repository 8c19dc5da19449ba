using System.Numerics;
using System.Text;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class ClickHouse : RegexDialect
{
    public override string Id => "clickhouse";

    public override string IntegerType => "Nullable(Int64)";

    public override string RealType => "Nullable(Float64)";

    public override string TextType => "Nullable(String)";

    public override string Divide => "DIV";

    public override string WorkingPrefix => "sg:";

    public override string Name(string name) => base.Name(name.Replace(@"\", @"\\", StringComparison.Ordinal));

    // A literal past 32 bits is unsigned, as is what abs gives, and no type holds both that and a signed number.
    public override Fragment Integer(BigInteger number) => number <= uint.MaxValue ? base.Integer(number) : $"toInt64({number})";

    public override Fragment Absolute(Fragment integer) => $"toInt64(abs({integer}))";

    public override Fragment BitOr(IReadOnlyList<Fragment> numbers) => numbers.Count == 1
        ? numbers[0]
        : $"bitOr({Fragment.Fill(", ", ",\n  ", numbers.Chunk((numbers.Count + 1) / 2).Select(BitOr))})";

    public override Fragment Substring(Fragment text, int start, int? length = null) =>
        $"substringUTF8({text}, {start}{(length is null ? "" : FormattableString.Invariant($", {length}"))})";

    public override Fragment IsNotTrue(Fragment condition) => $"NOT ifNull({condition}, 0)";

    // The planner works this out. Decimals and Float32 are read by their digits.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"match(toTypeName({cell}), '^(Nullable.)?(Float64|U?Int(8|16|32))')";

    // Every branch of a CASE may be worked out for every row, so no cast may fail.
    public override Fragment AsNumber(Fragment cell) => $"accurateCastOrNull({cell}, 'Float64')";

    public override Fragment ParseNumber(Fragment text) => $"toFloat64OrNull({text})";

    public override Fragment AsText(Fragment cell) => $"toString({cell})";

    public override Fragment IsNaN(Fragment number) => $"isNaN({number})";

    public override Fragment Select(Statement statement) => $"""
        {statement.Head($"r.* EXCEPT ('^{WorkingPrefix}')")}
        FROM (
          {statement.With("*")}
          SELECT * FROM {statement.LastStep}
        ) AS r
        -- Merging the steps would exhaust the planner. A query that reads this one needs the first setting too.
        SETTINGS query_plan_merge_expressions = 0, precise_float_parsing = 1
        """;

    protected override Fragment Matches(Fragment text, string pattern) => $"match({text}, {pattern})";

    protected override string Character(char character) =>
        $"char({string.Join(", ", Encoding.UTF8.GetBytes(character.ToString()))})";
}
