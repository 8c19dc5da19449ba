using SoilGen.Data.Headers;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Layout.LongTables;

/// <summary>
/// A sieve analysis whose finer sieves were run on a subsample. Their rows give its dry mass, and their masses are scaled to
/// what the whole sample would have left on them.
/// </summary>
/// <param name="amounts">The masses retained.</param>
/// <param name="column">The column of the subsample's dry mass.</param>
/// <param name="subsamples">Its cells.</param>
internal sealed class SplitSieving(AmountColumn amounts, int column, CellColumn subsamples)
{
    /// <summary>Null unless the amounts are masses, with a column for the subsample's.</summary>
    public static SplitSieving? Of(LabTable table, CellColumn[] cells, AmountColumn amounts, LayoutOptions options) =>
        amounts.Measure.IsMass() && new BenchColumns(table, options)[Bench.Subsample] is >= 0 and var column
            ? new(amounts, column, cells[column])
            : null;

    /// <summary>Scales a sample's points. What is returned says so, or why they cannot be; it is null with no split.</summary>
    public (string Text, Spoils Spoils)? Scale(ArraySegment<int> rows, Span<CurvePoint> points, double total)
    {
        var marked = rows.Where(row => !SampleValues.IsMissing(subsamples[row]) && amounts.Labels[row].Size >= 0).ToList();
        if (marked.Count == 0)
            return null;

        // The mass may be written only on the subsample's first row.
        var (name, cell) = (amounts.Table.NameOf(column), subsamples[marked[0]]);
        var top = CurvePoint.NanometresOf(marked.Max(row => amounts.Labels[row].Size));
        var used = points.ToArray().Where(point => !double.IsNaN(point.Amount)).ToLookup(point => point.Nanometres > top);
        var meaning = amounts.Table.Parsers[column].Read(cell, "g", out var subsample);
        var fault = meaning != CellMeaning.Number ? CellParser.Complaint(meaning, name, cell)
            : !subsamples.HasOneValueIn(rows) ? SampleValues.OfSeveralValues(0, name).Text
            : !used[true].Any() ? $"column {Quoted.Text(name)} must be blank for the sieves that the whole sample was run on"
            : !(total > 0) ? "a split sample needs a column of its total dry mass"
            : used[true].Any(point => !point.IsExact) ? "a mass above the split is not known"
            : null;
        if (fault is not null)
            return (fault, Spoils.Curve);

        var coarse = Retained(used[true]);
        var splitPassing = 100 * (total - coarse) / total;
        if (Reduce.PassingAfterSplit(splitPassing, subsample, Retained(used[false])).Problem is { } problem)
            return (problem, Spoils.Curve);

        var (factor, above) = ((total - coarse) / subsample, amounts.Measure.IsCumulative() ? coarse : 0);
        foreach (ref var point in points)
        {
            if (point.Nanometres <= top)
                (point.Amount, point.Most) = (above + (factor * point.Amount), above + (factor * point.Most));
        }

        var split = used[true].Min(point => point.Size);
        return (Invariant($"the masses under {split} mm are scaled from a subsample of {subsample}"), Spoils.Nothing);
    }

    private double Retained(IEnumerable<CurvePoint> points) => amounts.Measure.IsCumulative()
        ? points.Select(point => point.Amount).DefaultIfEmpty().Max()
        : points.Sum(point => point.Amount);
}
