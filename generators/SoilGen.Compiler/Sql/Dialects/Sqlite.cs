using SoilGen.Compiler.Numbers;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Sqlite : Dialect
{
    /// <summary>Keeps a subquery from being merged. Its rows still stream.</summary>
    private const string Fence = "LIMIT -1 OFFSET 0";

    public override string Id => "sqlite";

    public override string IntegerType => "INTEGER";

    public override string RealType => "REAL";

    public override bool StepsSeeTable => true;

    // Some versions read a literal of 17 digits a last bit off. This product is exact, and is worked out once.
    public override Fragment SnapScale(Rational stepsInOne, double scale) => stepsInOne.IsInteger
        ? Fragment.Of($"({stepsInOne.Numerator} * (1 + 4.0 / {1L << 53}))")
        : $"({stepsInOne.Numerator} / {stepsInOne.Denominator}.0 * (1 + 4.0 / {1L << 53}))";

    // Every number sorts before all text. The plus keeps the column's declared type from converting either side.
    public override Fragment HoldsNumber(Fragment cell) => $"+{cell} < ''";

    public override Fragment AsText(Fragment cell) => cell;

    public override Fragment IsPlainly(Fragment cell, bool yes) => $"{cell} = {(yes ? 1 : 0)}";

    public override Fragment Trim(Fragment text, string spaces) =>
        $"trim({text}, char({string.Join(", ", spaces.Append(' ').Select(space => (int)space))}))";

    public override Fragment HoldsOnly(Fragment text, string characters) => $"trim({text}, {Text(characters)}) = ''";

    // CAST makes 0 of NP, and 4 of 4,5. The comparison converts its right side only if all of that is a number.
    public override Fragment SpellsNumber(Fragment text) => $"CAST({text} AS REAL) = +{text}";

    // There is no LATERAL, but a table-valued function may read the row. That leaves the table in the outer query, where a
    // filter can use its indexes.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head($"{Source}.*", i => $"json_extract(r.value, '$[{i}]')")}
        FROM {statement.Table} CROSS JOIN json_each((
          {statement.WithinRow(Fence)}
          SELECT json_array(json_array({statement.ResultColumns})) FROM {statement.LastStep}
        )) AS r
        """;

    protected override string Character(char character) => $"char({(int)character})";
}
