using SoilGen.Compiler.Sql;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Cli.Sql;

/// <summary>Percentages as SQL, in whole ten-thousandths, so that <see cref="FractionRules"/> can write a query.</summary>
internal sealed class SqlPercentages(InputWriter writer) : IPercentages<Fragment, Fragment>
{
    private const int PerPercent = 10_000, Whole = 100 * PerPercent;

    public Fragment Missing => Fragment.Null;

    /// <summary>What passes a size at which the fractions divide, as a double.</summary>
    /// <param name="fractions">The columns.</param>
    /// <param name="size">The size in mm.</param>
    /// <param name="decides">Whether the rules read it. If not, a fault in the fractions stops nothing.</param>
    public Fragment Passing(MeasuredFractions fractions, double size, bool decides)
    {
        var (oversize, gravel, sand, silt, clay, fines) = fractions.Cells;
        FractionCells<Fragment> cells = new(Count(oversize), Count(gravel), Count(sand), Count(silt), Count(clay), Count(fines));
        var points = FractionRules.Points<SqlPercentages, Fragment, Fragment>(this, cells, fractions.MayBeOfFineEarth);
        var outOfRange = new[] { cells.Oversize, cells.Gravel, cells.Sand, cells.Silt, cells.Clay, cells.Fines }
            .Select(part => part == Missing ? False : $"{part} NOT BETWEEN 0 AND {Whole}");
        var count = size == fractions.Sizes.Fines ? points.Fines : points.UnderGravel;
        var percent = count == Missing ? count : $"{count} / {writer.Dialect.Real(PerPercent)}";
        return Keep(
            "passing", If(Any([.. outOfRange, points.IsOver, points.IsShort]), decides ? writer.Unreadable : Missing, percent));
    }

    public Fragment Of(double percent) => $"{(int)Math.Round(percent * PerPercent)}";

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

    public Fragment Keep(string name, Fragment a) => a == Missing ? a : writer.Keep(name, a);

    /// <summary>A cell as a count. One that cannot be read is far out of range.</summary>
    private Fragment Count(MeasuredColumn? column)
    {
        if (column is null)
            return Missing;
        var (name, dialect) = (column.Field ?? "fines", writer.Dialect);
        var cell = writer.NumberIn(name, new(column.Name));
        var scaled = column.Scale == 1 ? cell : $"{cell} * {dialect.Real(column.Scale)}";
        Fragment isNear = $"{cell} BETWEEN {dialect.Real(-1 / column.Scale)} AND {dialect.Real(101 / column.Scale)}";
        Fragment whole = $"floor({scaled} * {PerPercent} + 0.5)";
        var count = Keep(name + "_count", Case([(writer.IsBlank(cell), Missing), (isNear, whole)], $"{2 * Whole}"));
        return column.Kind == Quantity.Fraction
            ? Keep(name + "_share", FractionRules.NearZero<SqlPercentages, Fragment, Fragment>(this, count))
            : count;
    }
}
