namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class DuckDb : RegexDialect
{
    public override string Id => "duckdb";

    public override string Divide => "//";

    // The planner works this out. Decimals and floats are read by their digits, since their casts to DOUBLE are inexact.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"typeof({cell}) IN ('DOUBLE', 'BIGINT', 'INTEGER', 'SMALLINT', 'TINYINT')";

    // A long IN becomes a join, which every row would go through.
    public override Fragment IsAmong(Fragment text, IReadOnlyList<string> words) =>
        $"list_contains([{Fragment.Join(", ", words.Select(Text))}], {text})";

    public override Fragment IsNaN(Fragment number) => $"isnan({number})";

    // A lateral subquery would become a join, so the steps carry the row, which copies nothing.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head($"{SourceRow}.*")}
        FROM (
          {statement.With($"struct_pack(*COLUMNS(*)) AS {SourceRow}")}
          SELECT * FROM {statement.LastStep}
        ) AS r
        """;

    protected override Fragment Matches(Fragment text, string pattern) => $"regexp_matches({text}, {pattern})";

    protected override Fragment ReplaceMatches(Fragment text, string pattern, Fragment with) =>
        $"regexp_replace({text}, {pattern}, {with}, 'g')";

    protected override string Pattern(string pattern) => $"'{pattern}'";
}
