using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Measuring;

/// <summary>A set of fraction columns, read together as the points of a curve.</summary>
internal sealed class MeasuredFractions
{
    private readonly MeasuredColumn?[] _cells;

    public MeasuredFractions(MeasurementPlan plan, FractionColumns set)
    {
        Sizes = set.Sizes;
        MeasuredColumn? Of(string fraction) => plan.Fraction(set, fraction);

        // Beside a triangle, a column of fines is a sieve's, and no sum of that triangle's silt and clay.
        var fines = Sizes.StandForSieves ? plan.Passing(Sizes.Fines) ?? Of(Fields.Fines) : null;
        var oversize = Sizes.StandForSieves ? plan.Field(Fields.Cobbles + Fields.ByMass) : null;
        Cells = new(oversize, Of(Fields.Gravel), Of(Fields.Sand), Of(Fields.Silt), Of(Fields.Clay), fines);
        _cells = [Cells.Oversize, Cells.Gravel, Cells.Sand, Cells.Silt, Cells.Clay, Cells.Fines];
        Columns = [.. _cells.OfType<MeasuredColumn>()];
        Suspects =
            Array.FindAll(Columns, column => column != fines || plan.Layout.Table.Meanings[column.Index]!.Has(Terms.Fines));
    }

    public FractionSizes Sizes { get; }

    public FractionCells<MeasuredColumn?> Cells { get; }

    public MeasuredColumn[] Columns { get; }

    /// <summary>The columns that are in doubt where a row's fractions cannot be true. A sieve's own is not.</summary>
    public MeasuredColumn[] Suspects { get; }

    /// <summary>Whether sand, silt and clay may sum to 100 without the gravel, as soil scientists give them.</summary>
    public bool MayBeOfFineEarth => !double.IsNaN(Sizes.Clay);

    /// <summary>A row's points; or if its fractions cannot be true, why not.</summary>
    public string? Read(Measurements measured, int row, out FractionRow points)
    {
        Span<double> lows = stackalloc double[FractionRow.Cells], highs = stackalloc double[FractionRow.Cells];
        points = default;
        for (var i = 0; i < _cells.Length; i++)
        {
            var (low, high) = measured.Range(_cells[i], row);
            if (Percentages.Snap(high) < 0 || Percentages.Snap(low) > 100)
            {
                var value = Percentages.Snap(high < 0 ? high : low);
                return Invariant($"column {Quoted.Text(_cells[i]!.Name)} holds {value}, which is outside 0 to 100");
            }

            (lows[i], highs[i]) = (Math.Max(low, 0), Math.Min(high, 100));
        }

        points = FractionRow.Of(lows, highs, MayBeOfFineEarth);
        return points.Fault(Sizes.Name);
    }
}
