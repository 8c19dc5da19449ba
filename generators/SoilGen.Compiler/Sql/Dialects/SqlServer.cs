using System.Numerics;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class SqlServer : Dialect
{
    private const int LongestText = 4000;

    public override string Id => "sqlserver";

    public override string RealType => "FLOAT";

    public override string TextType => "NVARCHAR(100)";

    public override bool StepsSeeTable => true;

    public override int LongestName => 128;

    public override string Name(string name) => $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    // A literal past 32 bits is a decimal, and would make a division one of decimals.
    public override Fragment Integer(BigInteger number) =>
        BigInteger.Abs(number) <= int.MaxValue ? base.Integer(number) : $"CAST({number} AS BIGINT)";

    public override Fragment Concatenate(IReadOnlyList<Fragment> texts) => Clauses.Chain("+", texts);

    public override Fragment Substring(Fragment text, int start, int? length = null) =>
        $"SUBSTRING({text}, {start}, {length ?? LongestText})";

    public override Fragment IsNotTrue(Fragment condition) => Clauses.IsNull(Clauses.If(condition, Clauses.One));

    public override Fragment Exactly(Fragment text) => $"{text} COLLATE Latin1_General_BIN2";

    // No test of a type takes a column of every type. Blank text would be cast to 0.
    public override Fragment HoldsNumber(Fragment cell) =>
        Clauses.All(Fragment.Of($"{AsText(cell)} LIKE '%[0-9]%'"), Clauses.IsGiven(AsNumber(cell)));

    public override Fragment AsNumber(Fragment cell) => $"TRY_CAST({cell} AS FLOAT)";

    public override Fragment AsText(Fragment cell) => Exactly(base.AsText(cell));

    public override Fragment Trim(Fragment text, string spaces) => $"LTRIM(RTRIM({Replace(text, spaces, " ")}))";

    // A hyphen stands for itself only at the start.
    public override Fragment HoldsOnly(Fragment text, string characters) =>
        $"{text} NOT LIKE {Text($"%[^{string.Concat(characters.OrderBy(character => character != '-'))}]%")}";

    public override Fragment SpellsNumber(Fragment text) => HoldsNumber(text);

    // WITH cannot stand inside APPLY. Each step sees all that came before, so nothing needs carrying. The server writes an
    // alias out wherever it is used, and refuses an expression of over 65,535 terms. An aggregate cannot be written out, so
    // each value leaves its step as the MAX of one row.
    public override Fragment Select(Statement statement)
    {
        var steps = statement.Steps.Select(step => Fragment.Of($"""
            ({step.Remark}
              SELECT {Statement.List(step.Added.Select(column => Fragment.Of($"MAX(s.{column.Name}) AS {column.Name}")))}
              FROM (SELECT
                {step.Definitions}
            ) AS s) AS {step.Name}
            """));
        return $"""
            {statement.Head($"{Source}.*")}
            FROM {statement.Table} CROSS APPLY (SELECT {statement.LastStep}.* FROM
              {Fragment.Join(" CROSS APPLY ", steps)}
            ) AS r
            """;
    }

    protected override string Quote(string text) => "N" + base.Quote(text);

    protected override string Character(char character) => $"NCHAR({(int)character})";
}
