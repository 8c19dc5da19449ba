using System.Numerics;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class SqlServer : Dialect
{
    public override string Id => "sqlserver";

    public override string RealType => "FLOAT";

    public override string TextType => "NVARCHAR(100)";

    public override string Concatenate => "+";

    public override int LongestName => 128;

    public override string Name(string name) => $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    // A literal past 32 bits is a decimal, and would make a division one of decimals.
    public override Fragment Integer(BigInteger number) =>
        BigInteger.Abs(number) <= int.MaxValue ? base.Integer(number) : $"CAST({number} AS BIGINT)";

    // No test of a type takes a column of every type.
    public override Fragment HoldsNumber(Fragment cell) => Clauses.False;

    // Blank text would be cast to 0.
    public override IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment otherText) =>
    [
        ($"{Word(cell)} LIKE '%[0-9]%' AND TRY_CAST({cell} AS FLOAT) IS NOT NULL", $"TRY_CAST({cell} AS FLOAT)"),
        (Clauses.True, otherText),
    ];

    public override Fragment Word(Fragment cell) => $"LOWER(LTRIM(RTRIM(CAST({cell} AS {TextType}))))";

    public override Fragment Exactly(Fragment text) => $"{text} COLLATE Latin1_General_BIN2";

    // WITH cannot stand inside APPLY. Each step sees all that came before, so nothing needs carrying.
    public override Fragment Select(Statement statement)
    {
        var steps = statement.Steps.Select((step, i) => Fragment.Of($"""
            -- {step.Comment}
            {(i == 0 ? "" : "OUTER APPLY ")}(
              SELECT
                {Statement.List(step.Added.Select(column => column.Definition))}
            ) AS {step.Name}
            """));
        return $"""
            {statement.Head([$"{Source}.*"])}
            FROM {statement.Table}
            OUTER APPLY (
              SELECT {statement.LastStep}.* FROM
              {Fragment.Join("\n", steps)}
            ) AS r
            """;
    }

    protected override string Quote(string text) => "N" + base.Quote(text);

    protected override string Character(char character) => $"NCHAR({(int)character})";
}
