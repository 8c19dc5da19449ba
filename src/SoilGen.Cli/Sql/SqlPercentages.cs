using SoilGen.Compiler.Sql;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Cli.Sql;

/// <summary>Percentages as SQL, so that <see cref="FractionRules"/> can write a query.</summary>
/// <param name="cells">Reads the columns.</param>
/// <param name="perPercent">How many units make 1 %. Sums need whole ten-thousandths, in which doubles are exact.</param>
internal sealed class SqlPercentages(SqlCells cells, int perPercent = 10_000) : IPercentages<Fragment, Fragment>
{
    public Fragment Missing => Fragment.Null;

    /// <summary>
    /// What passes a size in mm at which the fractions divide, in percent. It is missing where they are faulty.
    /// </summary>
    public Fragment Passing(MeasuredFractions fractions, double size)
    {
        var points = Points(fractions);
        var count = size == fractions.Sizes.Fines ? points.Fines : points.UnderGravel;
        return Keep("passing", If(IsFaulty(fractions), Missing, InPercent(count)));
    }

    /// <summary>Holds where the fractions cannot be true.</summary>
    public Fragment IsFaulty(MeasuredFractions fractions)
    {
        var points = Points(fractions);
        var outOfRange = fractions.Columns.Select(column => Fragment.Of($"{Count(column)} NOT BETWEEN 0 AND {Of(100)}"));
        return $"{Keep("fractions_faulty", If(Any([.. outOfRange, points.IsOver, points.IsShort]), One, Zero))} = 1";
    }

    /// <summary>What two shares of the fine earth leave to the third, in percent.</summary>
    public Fragment Rest(MeasuredColumn first, MeasuredColumn second) =>
        InPercent(FractionRules.OfFineEarth<SqlPercentages, Fragment, Fragment>(this, Missing, Count(first), Count(second)));

    public Fragment Of(double percent) => $"{Math.Round(percent * perPercent, 4)}";

    public Fragment Add(Fragment a, Fragment b) => a == Missing || b == Missing ? Missing : $"({a} + {b})";

    public Fragment Subtract(Fragment a, Fragment b) => a == Missing || b == Missing ? Missing : $"({a} - {b})";

    public Fragment Scale(Fragment a, Fragment b, Fragment c) =>
        a == Missing || b == Missing || c == Missing ? Missing : $"floor({a} * {b} / NULLIF({c}, 0) + 0.5)";

    public Fragment First(Fragment a, Fragment b) => a == Missing ? b : b == Missing ? a : $"COALESCE({a}, {b})";

    public Fragment Choose(Fragment condition, Fragment then, Fragment otherwise) => If(condition, then, otherwise);

    public Fragment IsGiven(Fragment a) => Clauses.IsGiven(a);

    public Fragment IsMissing(Fragment a) => IsNull(a);

    public Fragment IsAbove(Fragment a, Fragment b) => a == Missing || b == Missing ? False : $"{a} > {b}";

    public Fragment Both(Fragment a, Fragment b) => All(a, b);

    public Fragment Either(Fragment a, Fragment b) => Any(a, b);

    public Fragment Keep(string name, Fragment a) => cells.Keep(name, a);

    private Fragment InPercent(Fragment count) => count == Missing ? count : $"{count} / {cells.Dialect.Real(perPercent)}";

    private FractionPoints<Fragment, Fragment> Points(MeasuredFractions fractions)
    {
        var (oversize, gravel, sand, silt, clay, fines) = fractions.Cells;
        FractionCells<Fragment> counts = new(Count(oversize), Count(gravel), Count(sand), Count(silt), Count(clay), Count(fines));
        return FractionRules.Points<SqlPercentages, Fragment, Fragment>(this, counts, fractions.MayBeOfFineEarth);
    }

    /// <summary>A cell in whole units. One that is far out of range is brought nearer, so that no product overflows.</summary>
    private Fragment Count(MeasuredColumn? column)
    {
        var value = cells.Value(column);
        return column is null ? Missing : Keep(
            (column.Field ?? "fines") + "_count",
            Case([($"{value} BETWEEN -1 AND 101", $"floor({value} * {perPercent} + 0.5)"), (IsGiven(value), Of(200))]));
    }
}
