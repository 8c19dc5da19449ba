namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Spark : RegexDialect
{
    public override string Id => "spark";

    public override string TextType => "STRING";

    public override string Divide => "DIV";

    public override string Name(string name) => $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    // A float is left out, to be read by its digits.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"typeof({cell}) RLIKE '^(double|decimal|int|bigint|smallint|tinyint)'";

    public override Fragment IsNaN(Fragment number) => $"isnan({number})";

    // The results come out of a generator, because a filter on one would otherwise be rewritten down through every step.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head($"{SourceRow}.*")}
        FROM (
          {statement.With($"struct({Source}.*) AS {SourceRow}")}
          SELECT * FROM {statement.LastStep}
        ) AS s
        LATERAL VIEW inline(array(struct({statement.ResultColumns}))) r
        """;

    protected override Fragment Matches(Fragment text, string pattern) => $"{text} RLIKE {pattern}";

    // Two quotes in a row would end one literal and start another.
    protected override string Quote(string text) => $"'{text.Replace("'", "\\'", StringComparison.Ordinal)}'";

    protected override string Character(char character) => $"'\\u{(int)character:X4}'";
}
