using SoilGen.Compiler.Sql;
using SoilGen.Data.Deriving;
using SoilGen.Data.Headers;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;
using static SoilGen.Compiler.Sql.Clauses;

namespace SoilGen.Cli.Sql;

/// <summary>One system's inputs as SQL, from the sources that <see cref="SystemInputs"/> takes them from for classify.</summary>
internal sealed class SqlInputs(SqlCells cells, MeasurementPlan plan, SystemSources sources)
{
    private readonly SqlPercentages _percentages = new(cells);

    /// <summary>A double, or for an observation a condition.</summary>
    public Fragment Of(InputSource input)
    {
        if (input.Spec.Input.IsObservation)
            return Any(cells.IsYes(input.Column), IsOver(input.Amount, 0), input.FromLimits ? IsNonplastic() : False);
        if (input.FromFractions)
            return _percentages.Passing(sources.Fractions!, input.Spec.SieveSize);
        return input.OtherShares is var (first, second)
            ? cells.Keep(
                input.Spec.Name + "_or_rest", _percentages.First(cells.Value(input.Column), _percentages.Rest(first, second)))
            : cells.Value(input.Column);
    }

    /// <summary>Holds where a row has a fault in a column that the system's rules read.</summary>
    public Fragment IsStopped()
    {
        // A cell that cannot be read is out of the range of a number that it gives directly.
        var direct = sources.Inputs.Where(input => !input.Spec.Input.IsObservation).Select(input => input.Column);
        var checks = new RowChecks(plan);
        return Any(
        [
            .. plan.Columns.Where(sources.DependsOn).Where(column => !direct.Contains(column)).Select(cells.IsUnreadable),
            .. checks.Groups.Where(group => group.Columns.Any(sources.DependsOn))
                .Select(group => AreSmall(group.Columns, group.Tells)),
            .. checks.Limits.Where(limit => sources.DependsOn(limit.Column))
                .Select(limit => IsSmall(limit.Column, limit.Ceiling)),
            sources.Fractions is { } set && set.Suspects.Any(sources.DependsOn)
                ? _percentages.IsFaulty(set)
                : False,
        ]);
    }

    private Fragment IsOver(MeasuredColumn? column, int number) => column is null ? False : $"{cells.Value(column)} > {number}";

    /// <summary>As <see cref="Plasticity"/>: NP in any limit, or NV for LL with no PI over 0.</summary>
    private Fragment IsNonplastic()
    {
        var limits = plan.Columns.Where(column => Fields.IsLimit(column.Field)).ToList();
        var (liquid, index) =
            (limits.Find(limit => limit.Field == Fields.LiquidLimit),
                limits.Find(limit => limit.Field == Fields.PlasticityIndex));
        return Any(
        [
            .. limits.Select(limit => cells.Says(limit, CellMeaning.Nonplastic)),
            All(cells.Says(liquid, CellMeaning.NoValue), index is null ? True : $"COALESCE({cells.Value(index)}, 0) <= 0"),
        ]);
    }

    /// <summary>As <see cref="RowChecks"/>: two or more values, none over 1, and one above 0 in a column that tells.</summary>
    private Fragment AreSmall(MeasuredColumn[] columns, Func<MeasuredColumn, bool> tells)
    {
        if (columns.Length < 2)
            return False;
        var values = Array.ConvertAll(columns, cells.Value);
        return All(
        [
            .. values.Select(value => Fragment.Of($"COALESCE({value}, 0) <= 1")),
            Any(columns.Where(tells).Select(column => IsOver(column, 0))),
            $"{Chain("+", [.. values.Select(value => If($"{value} >= 0", One, Zero))])} > 1",
        ]);
    }

    private Fragment IsSmall(MeasuredColumn limit, double ceiling)
    {
        var value = cells.Value(limit);
        return All(IsOver(limit, 0), Fragment.Of($"{value} < {cells.Dialect.Real(ceiling)} AND {value} <> floor({value})"));
    }
}
