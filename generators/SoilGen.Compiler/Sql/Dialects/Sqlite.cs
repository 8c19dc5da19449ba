using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Sqlite : Dialect
{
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

    // There is no LATERAL, but a table-valued function may read the row. An OFFSET keeps a subquery from being merged.
    public override Fragment Select(Statement statement)
    {
        var results = string.Join(", ", statement.Results.Select(result => result.Column.Name));
        return $"""
            {statement.Head(Source, (_, i) => $"json_extract(r.value, '$[{i}]')")}
            FROM {statement.Table}
            CROSS JOIN json_each((
              {statement.With("LIMIT -1 OFFSET 0")}
              SELECT json_array(json_array({results})) FROM {statement.Steps[^1].Name}
            )) AS r
            """;
    }

    protected override string Character(char character) => $"char({(int)character})";
}
