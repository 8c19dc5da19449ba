using System.Text;

namespace SoilGen.Compiler.Sql.Dialects;

/// <summary>MySQL and MariaDB. Nothing depends on the SQL mode, or on a character set of the table or the connection.</summary>
internal sealed class MySql : RegexDialect
{
    public override string Id => "mysql";

    public override string IntegerType => "SIGNED";

    public override string TextType => "CHAR CHARACTER SET utf8mb4";

    public override string Divide => "DIV";

    public override int LongestName => 64;

    public override bool StepsSeeTable => true;

    public override string WorkingPrefix => "sg:";

    // A double is read by its digits too, and one that is too small is cast to 0.
    protected override string Exponent => "(-[0-9]{1,3}|[+]?0?[0-9]{1,2})";

    public override string Name(string name) => $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    public override Fragment Concatenate(IReadOnlyList<Fragment> texts) =>
        texts.Count == 1 ? texts[0] : $"CONCAT({Fragment.Fill(", ", ",\n  ", texts)})";

    // No test of a type tells a number from a date or a blob.
    public override Fragment HoldsNumber(Fragment cell) => SpellsNumber(AsText(cell));

    public override Fragment AsNumber(Fragment cell) => ParseNumber(AsText(cell));

    public override Fragment ParseNumber(Fragment text) => base.AsNumber(text);

    public override Fragment AsText(Fragment cell) => $"{base.AsText(cell)} COLLATE utf8mb4_bin";

    // MariaDB has no LATERAL, and stores the whole of a subquery that it does not merge. JSON_TABLE reads the row, so the
    // rows stream and a filter can use the table's indexes.
    public override Fragment Select(Statement statement)
    {
        var steps = statement.Steps.Select(step => Fragment.Of($"""
            JOIN JSON_TABLE(JSON_ARRAY({step.Remark}
              {Statement.List(step.Added.Select(column => column.CommentedValue))}
            ), '$' COLUMNS (
              {Statement.List(step.Added.Select((column, i) => Fragment.Of($"{column.Name} {TypeOf(column)} PATH '$[{i}]'")))}
            )) AS {(step.Name == statement.LastStep ? "r" : step.Name)}
            """));
        return $"""
            {statement.Head($"{Source}.*")}
            FROM {statement.Table}
            {Fragment.Join(" ", steps)}
            """;
    }

    protected override Fragment Matches(Fragment text, string pattern) => $"{text} REGEXP {pattern}";

    // What a backslash means in quotes depends on the SQL mode.
    protected override string Pattern(string pattern) => pattern.Contains('\\') ? InHexadecimal(pattern) : $"'{pattern}'";

    protected override string Quote(string text) => (Ascii.IsValid(text) ? "" : "_utf8mb4") + base.Quote(text);

    protected override string Character(char character) => InHexadecimal(character.ToString());

    private static string InHexadecimal(string text) => $"_utf8mb4 X'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'";

    private static string TypeOf(WorkingColumn column) => column.Type switch
    {
        SqlType.Integer => "BIGINT",
        SqlType.Real => "DOUBLE",
        _ => "VARCHAR(4000) CHARSET utf8mb4 COLLATE utf8mb4_bin",
    };
}
