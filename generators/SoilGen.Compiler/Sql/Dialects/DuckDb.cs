namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class DuckDb : Dialect
{
    public override string Id => "duckdb";

    public override string Divide => "//";

    // The planner works this out. Decimals and floats are read by their digits, since their casts to DOUBLE are inexact.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"typeof({cell}) IN ('DOUBLE', 'BIGINT', 'INTEGER', 'SMALLINT', 'TINYINT')";

    public override IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment otherText) =>
        ReadNumber(cell, $"regexp_matches({Word(cell)}, '{NumberPattern}')", otherText);

    // A long IN becomes a join, which every row would go through.
    public override Fragment IsAmong(Fragment text, Fragment words) => $"list_contains([{words}], {text})";

    public override Fragment IsNaN(Fragment number) => $"isnan({number})";

    // A lateral subquery would become a join, so the steps carry the row, which copies nothing.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head([$"{SourceRow}.*"])}
        FROM (
          {statement.With("", ("struct_pack(*COLUMNS(*))", SourceRow))}
          SELECT * FROM {statement.LastStep}
        ) AS r
        """;
}
