using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;
using static System.FormattableString;

namespace SoilGen.Data.Deriving;

/// <summary>Works out what passes Nos. 4 and 200 from ASTM's gravel, sand, silt and clay.</summary>
internal sealed class FractionDeriver(ColumnMap map)
{
    /// <summary>How far from 100 rounded fractions may sum.</summary>
    private const double Slack = 2;

    private static readonly string[] Names = [Fields.Gravel, Fields.Sand, Fields.Silt, Fields.Clay];

    private readonly SourceColumn?[] _sources = Array.ConvertAll(Names, name => map.AstmFractions.GetValueOrDefault(name));
    private readonly double[][] _columns = [[], [], [], []];
    private readonly MappedField? _no4 = map.Find(Fields.No4), _no200 = map.Find(Fields.No200);

    public void Derive(RowBatch rows, FieldValues values)
    {
        var readers =
            (_no4 is { FromFractions: true } ? _no4.Deciders : 0) | (_no200 is { FromFractions: true } ? _no200.Readers : 0);
        for (var i = 0; i < _sources.Length; i++)
        {
            if (_sources[i] is { } source)
                values.ReadColumn(rows, source, readers, ref _columns[i]);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            if ((OutOfRange(row) ?? Derive(row, values)) is { } cause)
                values.Faults.Add(new(row, readers, cause));
        }
    }

    /// <summary>Sums are snapped as inputs are, so that 33.3 + 68.7 is not a hair over 102.</summary>
    private static double Snap(double percent) => Math.Floor((percent * 1e4) + 0.5) / 1e4;

    private double At(int fraction, int row) => _sources[fraction] is null ? double.NaN : Snap(_columns[fraction][row]);

    private string? OutOfRange(int row)
    {
        for (var i = 0; i < _sources.Length; i++)
        {
            if (At(i, row) is < 0 or > 100)
                return Invariant($"column {Quoted.Text(_sources[i]!.Name)} holds {At(i, row)}, which is outside 0 to 100");
        }
        return null;
    }

    private string? Derive(int row, FieldValues values)
    {
        var (gravel, sand, siltAndClay, given) = (At(0, row), At(1, row), At(2, row) + At(3, row), values.Number(_no200, row));
        var fines = double.IsNaN(given) ? siltAndClay : given;
        var sum = Snap(OrZero(gravel) + OrZero(sand) + OrZero(fines));

        // Sand beside a fines column leaves the rest to gravel. Sand, silt and clay are a whole by themselves.
        var isWhole = !double.IsNaN(sand + fines) && (!double.IsNaN(gravel) || double.IsNaN(given));
        if (sum > 100 + Slack || (isWhole && sum < 100 - Slack))
            return Invariant($"the ASTM fractions sum to {sum}, not to 100");

        if (_no200 is { FromFractions: true } && double.IsNaN(given))
            values.Numbers(_no200)[row] = fines = Math.Clamp(double.IsNaN(fines) ? 100 - gravel - sand : fines, 0, 100);
        if (_no4 is { FromFractions: true } && double.IsNaN(values.Number(_no4, row)))
        {
            var passing = !double.IsNaN(gravel) ? 100 - gravel : isWhole ? 100 : Math.Min(100, sand + fines);
            // With no sand, rounding can leave the fines a little above what passes No. 4.
            values.Numbers(_no4)[row] = fines > passing && fines <= 100 ? fines : passing;
        }
        return null;
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;
}
