using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Sqlite : Dialect
{
    /// <summary>Keeps a subquery from being merged. Its rows still stream.</summary>
    private const string Fence = "LIMIT -1 OFFSET 0";

    public override string Id => "sqlite";

    public override string IntegerType => "INTEGER";

    public override string RealType => "REAL";

    // Some versions read a literal of 17 digits a last bit off. This product is exact, and is worked out once.
    public override Fragment SnapScale(Rational stepsInOne, double scale) => stepsInOne.IsInteger
        ? Fragment.Of($"({stepsInOne.Numerator} * (1 + 4.0 / {1L << 53}))")
        : $"({stepsInOne.Numerator} / {stepsInOne.Denominator}.0 * (1 + 4.0 / {1L << 53}))";

    // Every number sorts before all text. The plus keeps the column's declared type from converting either side.
    public override Fragment HoldsNumber(Fragment cell) => $"+{cell} < ''";

    // CAST makes 0 of NP, and 4 of 4,5. The comparison converts its right side only if all of that is a number.
    public override IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment otherText) =>
    [
        (HoldsNumber(cell), cell),
        ($"CAST({cell} AS REAL) = trim({cell})", $"CAST({cell} AS REAL)"),
        (Clauses.True, otherText),
    ];

    public override Fragment IsPlainly(Fragment cell, bool yes) => $"{cell} = {(yes ? 1 : 0)}";

    public override Fragment Word(Fragment cell) => $"lower(trim({cell}))";

    public override Fragment Select(Statement statement) =>
        statement.Columns is { } columns ? Carrying(statement, columns) : Correlated(statement);

    protected override string Character(char character) => $"char({(int)character})";

    // No working column's name starts with #.
    private Fragment Carrying(Statement statement, IReadOnlyList<string> columns)
    {
        var row = columns.Select((column, i) => (Value: $"{Source}.{column}", Name: Name($"#{i + 1}"))).ToList();
        return $"""
            {statement.Head(columns.Select((column, i) => $"r.{row[i].Name} AS {column}"))}
            FROM (
              {statement.With(Fence, row)}
              SELECT * FROM {statement.LastStep}
            ) AS r
            """;
    }

    // There is no LATERAL, but a table-valued function may read the row. This takes up to twice as long.
    private static Fragment Correlated(Statement statement) => $"""
        {statement.Head([$"{Source}.*"], i => $"json_extract(r.value, '$[{i}]')")}
        FROM {statement.Table}
        CROSS JOIN json_each((
          {statement.With(Fence)}
          SELECT json_array(json_array({statement.ResultColumns})) FROM {statement.LastStep}
        )) AS r
        """;
}
