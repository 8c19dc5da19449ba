using System.Text;
using static System.FormattableString;

namespace SoilGen.Compiler.Sql.Dialects;

internal sealed class Postgres : RegexDialect
{
    public override string Id => "postgres";

    public override string RealType => "DOUBLE PRECISION";

    public override int LongestName => 63;

    public override bool StepsSeeTable => true;

    // A real is left out, to be read by its digits: widened, the real 23.51 would be 23.510000228.
    public override Fragment HoldsNumber(Fragment cell) =>
        $"pg_typeof({cell}) = ANY (CAST('{{float8,numeric,int4,int8,int2}}' AS regtype[]))";

    // A database in LATIN1 refuses a query that holds a tick, but not a pattern that names one by its number.
    public override Fragment IsAmong(Fragment text, IReadOnlyList<string> words)
    {
        var byPattern = words.Where(word => !Ascii.IsValid(word)).ToList();
        var pattern = string.Join('|', byPattern.Select(word => string.Concat(word.Select(Escape))));
        return Clauses.Any(
            base.IsAmong(text, [.. words.Except(byPattern)]),
            byPattern.Count == 0 ? Clauses.False : Matches(text, Pattern($"^({pattern})$")));
    }

    public override Fragment IsNaN(Fragment number) => $"{number} = 'NaN'";

    // OFFSET 0 keeps a subquery from being merged, and unlike MATERIALIZED it stores nothing and allows a parallel scan.
    public override Fragment Select(Statement statement) => $"""
        {statement.Head($"{Source}.*")}
        -- Run SET jit = off first: compiling this takes seconds.
        FROM {statement.Table} CROSS JOIN LATERAL (
          {statement.WithinRow("OFFSET 0")}
          SELECT * FROM {statement.LastStep}
        ) AS r
        """;

    protected override Fragment Matches(Fragment text, string pattern) => $"{text} ~ {pattern}";

    protected override Fragment ReplaceMatches(Fragment text, string pattern, Fragment with) =>
        $"regexp_replace({text}, {pattern}, {with}, 'g')";

    // With the E, a backslash means the same whatever standard_conforming_strings says.
    protected override string Pattern(string pattern) => (pattern.Contains('\\') ? "E" : "") + base.Pattern(pattern);

    protected override string Escape(char character) => Invariant($@"\u{(int)character:X4}");
}
