namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Postgres : Dialect
{
    public override string Id => "postgres";

    public override string RealType => "DOUBLE PRECISION";

    public override int LongestName => 63;

    // A real is left out, to be read by its digits: widened, the real 23.51 would be 23.510000228.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"pg_typeof({cell}) = ANY (CAST('{{float8,numeric,int4,int8,int2}}' AS regtype[]))";

    public override IEnumerable<(Fragment When, Fragment Then)> ReadNumber(Fragment cell, Fragment otherText) =>
        ReadNumber(cell, $"{Word(cell)} ~ '{NumberPattern}'", otherText);

    public override Fragment IsNaN(Fragment number) => $"{number} = 'NaN'";

    // OFFSET 0 keeps a subquery from being merged, and unlike MATERIALIZED it stores nothing and allows a parallel scan.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head([$"{Source}.*"])}
        -- Run SET jit = off first: compiling this takes seconds.
        FROM {statement.Table}
        CROSS JOIN LATERAL (
          {statement.With("OFFSET 0")}
          SELECT * FROM {statement.LastStep}
        ) AS r
        """;
}
