using SoilGen.Compiler.Sql;
using SoilGen.Data.Deriving;
using SoilGen.Data.Mapping;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Cli.Sql;

/// <summary>What <see cref="FractionDeriver"/> does, in SQL. It works in whole ten-thousandths of a percent.</summary>
internal sealed class SqlFractions
{
    private const int PerPercent = 10_000, Whole = 100 * PerPercent, Slack = 2 * PerPercent;

    private readonly InputWriter _writer;
    private readonly Fragment _gravel, _sand, _given, _isWhole, _isFaulty, _fines;

    /// <param name="writer">Reads the cells.</param>
    /// <param name="fractions">The gravel, sand, silt and clay columns, by field.</param>
    /// <param name="finesColumn">The column that gives the fines, if any.</param>
    public SqlFractions(InputWriter writer, IReadOnlyDictionary<string, SourceColumn> fractions, SourceColumn? finesColumn)
    {
        _writer = writer;
        Fragment Fraction(string field) => Count(field, fractions.GetValueOrDefault(field));
        (_gravel, _sand, _given) = (Fraction(Fields.Gravel), Fraction(Fields.Sand), Count(Fields.Fines, finesColumn));
        var (silt, clay) = (Fraction(Fields.Silt), Fraction(Fields.Clay));
        var measured = First(_given, If(All(IsGiven(silt), IsGiven(clay)), $"{silt} + {clay}"));
        var sum = Chain("+", [.. new[] { _gravel, _sand, measured }.Select(part => First(part, $"0"))]);

        // Sand beside a fines column leaves the rest to gravel. Sand, silt and clay are a whole by themselves.
        _isWhole = All(IsGiven(_sand), IsGiven(measured), Any(IsGiven(_gravel), IsNull(_given)));
        var outOfRange = new[] { _gravel, _sand, _given, silt, clay }
            .Select(part => part == Fragment.Null ? False : $"{part} NOT BETWEEN 0 AND {Whole}");
        _isFaulty = Any([.. outOfRange, $"{sum} > {Whole + Slack}", All(_isWhole, Fragment.Of($"{sum} < {Whole - Slack}"))]);
        var rest = If(All(IsGiven(_gravel), IsGiven(_sand)), $"{Whole} - {_gravel} - {_sand}");
        _fines = writer.Keep("astm_fines", First(measured, rest));
    }

    public Fragment No200() => Percent(Fields.No200, If(_isFaulty, _writer.Unreadable, Held(_fines)));

    /// <param name="decides">Whether the rules read it. If not, a fault in the fractions stops nothing.</param>
    public Fragment No4(bool decides)
    {
        Fragment rest = _gravel == Fragment.Null ? _gravel : $"{Whole} - {_gravel}";
        var finer = If(All(IsGiven(_sand), IsGiven(_fines)), Held($"{_sand} + {_fines}"));
        var passing = _writer.Keep("astm_no4", First(rest, If(_isWhole, $"{Whole}", finer)));

        // With no sand, rounding can leave the fines a little above what passes No. 4.
        var isUnder = _fines == Fragment.Null ? False : $"{_fines} > {passing}";
        return Percent(
            Fields.No4, Case([(_isFaulty, decides ? _writer.Unreadable : Fragment.Null), (isUnder, Held(_fines))], passing));
    }

    private static Fragment First(Fragment value, Fragment fallback) =>
        value == Fragment.Null ? fallback : fallback == Fragment.Null ? value : $"COALESCE({value}, {fallback})";

    private static Fragment Held(Fragment count) =>
        count == Fragment.Null ? count : Case([($"{count} < 0", $"0"), ($"{count} > {Whole}", $"{Whole}")], count);

    private Fragment Percent(string field, Fragment count) =>
        count == Fragment.Null ? count : _writer.Keep(field + "_derived", $"{count} / {_writer.Dialect.Real(PerPercent)}");

    private Fragment Count(string field, SourceColumn? column)
    {
        if (column is null)
            return Fragment.Null;
        var (cell, dialect) = (_writer.NumberIn(field, new(column.Name)), _writer.Dialect);
        var scaled = column.Scale == 1 ? cell : $"{cell} * {dialect.Real(column.Scale)}";
        Fragment isNear = $"{cell} BETWEEN {dialect.Real(-1 / column.Scale)} AND {dialect.Real(101 / column.Scale)}";
        Fragment count = $"floor({scaled} * {PerPercent} + 0.5)";
        return _writer.Keep(field + "_count", Case([(_writer.IsBlank(cell), Fragment.Null), (isNear, count)], $"{2 * Whole}"));
    }
}
