using SoilGen.Data.Headers;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Measuring;

/// <summary>
/// What a batch of rows says was measured, whatever format and layout it came in: numbers, ranges, curves and faults. It knows
/// nothing of the systems. Its storage is reused for the next batch.
/// </summary>
internal sealed class Measurements
{
    /// <summary>The finest step in which specs count a size in mm.</summary>
    private const double SizeStep = 0.00001;

    private readonly MeasurementPlan _plan;
    private readonly double[][] _values;
    private readonly List<OddCell>[] _odd;
    private readonly RowChecks _checks;
    private readonly Plasticity _plasticity;
    private Spoils[] _damage = [];

    public Measurements(MeasurementPlan plan)
    {
        (_plan, _values, _odd) = (plan, new double[plan.Columns.Count][], new List<OddCell>[plan.Columns.Count]);
        for (var slot = 0; slot < _values.Length; slot++)
            (_values[slot], _odd[slot]) = ([], []);
        (_checks, _plasticity) = (new(plan), new(plan));
        Curves = plan.ReadsCurves ? new(plan, this) : null;
    }

    public int Count { get; private set; }

    public List<Fault> Faults { get; } = [];

    /// <summary>Null unless the plan reads curves.</summary>
    public RowCurves? Curves { get; }

    /// <summary>For each row, whether its limits' cells say that the soil is non-plastic.</summary>
    public ReadOnlySpan<bool> Nonplastic => _plasticity.Nonplastic.AsSpan(0, Count);

    /// <summary>A column's values, with 1 for yes, and NaN where a cell gives no single number.</summary>
    public Memory<double> this[MeasuredColumn column] => _values[column.Slot].AsMemory(0, Count);

    public double this[MeasuredColumn? column, int row] => column is null ? double.NaN : _values[column.Slot][row];

    /// <summary>A column's cells that are neither numbers nor blank, in the order of their rows.</summary>
    public List<OddCell> OddCells(MeasuredColumn column) => _odd[column.Slot];

    /// <summary>What a cell holds in place of a number.</summary>
    public OddCell OddCell(MeasuredColumn? column, int row) =>
        column is not null && _odd[column.Slot] is { Count: > 0 } odd
            && odd.BinarySearch(new(row, default), ByRow.Order) is >= 0 and var at
            ? odd[at]
            : new(row, CellMeaning.Missing);

    /// <summary>The least and the greatest value that a cell allows; NaN if it says nothing.</summary>
    public (double Low, double High) Range(MeasuredColumn? column, int row) =>
        this[column, row] is var value && double.IsNaN(value) && OddCell(column, row) is var odd && odd.Meaning.IsRange()
            ? odd.Range(column!.Scale, Fields.IsSize(column.Field) ? SizeStep : Measures.PercentStep)
            : (value, value);

    /// <summary>The most that any of a row's faults spoils.</summary>
    public Spoils DamageOf(int row) => _damage[row];

    public void Read(RowBatch rows)
    {
        Count = rows.Count;
        Faults.Clear();
        if (_damage.Length < Count)
            _damage = new Spoils[Count + (Count / 4)];
        foreach (var remark in rows.Remarks)
            Faults.Add(new(remark.Row, remark.Text, remark.Spoils));
        for (var slot = 0; slot < _values.Length; slot++)
            Read(rows, _plan.Columns[slot]);

        _plasticity.Find(this);
        _checks.Check(this);
        Curves?.Read(rows);
        Array.Clear(_damage);
        foreach (var fault in Faults)
            _damage[fault.Row] = fault.Spoils > _damage[fault.Row] ? fault.Spoils : _damage[fault.Row];
    }

    private static bool IsBlank(MeasuredColumn column, CellMeaning meaning, Cell cell) => meaning.IsEmpty()
        && !(meaning == CellMeaning.Error && column.IsNoneWhenBlank
            && Spellings.LostValues.Contains(cell.ToString().Trim(), StringComparer.OrdinalIgnoreCase));

    private void Read(RowBatch rows, MeasuredColumn column)
    {
        if (_values[column.Slot].Length < Count)
            _values[column.Slot] = new double[_damage.Length];
        var odd = _odd[column.Slot];
        var values = this[column].Span;
        odd.Clear();
        rows.ReadNumbers(column.Index, column.Parser, column.Unit, values, odd);
        for (var row = 0; column.Scale != 1 && row < values.Length; row++)
            values[row] *= column.Scale;
        for (var row = 0; column.Kind == Quantity.Fraction && row < values.Length; row++)
            values[row] = values[row] < 0 ? FractionRules.NearZero<Percentages, double, bool>(default, values[row]) : values[row];

        if (column.Kind == Quantity.Observation)
        {
            ReadObservations(rows, column, values, odd);
            return;
        }

        foreach (var cell in odd)
        {
            if (FaultOf(column, cell, rows) is { } fault)
                Faults.Add(fault);
        }
    }

    private Fault? FaultOf(MeasuredColumn column, OddCell odd, RowBatch rows)
    {
        var (meaning, isTotal) = (odd.Meaning, column == _plan.TotalMass);
        if ((meaning.IsRange() && !isTotal)
            || (column.Kind == Quantity.Limit && meaning is CellMeaning.Nonplastic or CellMeaning.NoValue))
        {
            return null;
        }

        var cell = rows[odd.Row, column.Index];
        var isOfCurve = isTotal || _plan.Curve?.Points.Contains(column) == true;
        if (!IsBlank(column, meaning, cell))
        {
            var spoils = isTotal ? Spoils.Curve : isOfCurve ? Spoils.Point : Spoils.Nothing;
            return new(odd.Row, CellParser.Complaint(meaning, column.Name, cell), spoils, column);
        }

        var measure = column.Kind == Quantity.Passing ? Measure.Passing : Measure.MassRetained;
        return isOfCurve && measure.RemarkOn(odd, column.Name, cell) is { } remark ? new(odd.Row, remark.Text, Spoils.Nothing)
            : null;
    }

    private void ReadObservations(RowBatch rows, MeasuredColumn column, Span<double> values, List<OddCell> odd)
    {
        for (var row = 0; row < values.Length; row++)
        {
            // Access and Visual Basic store true as -1.
            if (values[row] is not (0 or 1 or -1 or double.NaN))
                odd.Add(new(row, CellMeaning.Unreadable));
            values[row] = Math.Abs(values[row]);
        }

        foreach (var (row, meaning, _) in odd)
        {
            // A column named peat may say "peat", and one named nonplastic "NP".
            var cell = rows[row, column.Index];
            var isYes = meaning == CellMeaning.Yes || (meaning == CellMeaning.Nonplastic && column.Field == Fields.Nonplastic)
                || (meaning == CellMeaning.Unreadable
                    && Spellings.Normalise(cell.ToString()) == Spellings.Normalise(column.Field!));
            values[row] = isYes ? 1 : meaning == CellMeaning.No ? 0 : double.NaN;
            if (double.IsNaN(values[row]) && !IsBlank(column, meaning, cell))
                Faults.Add(new(row, Quoted.CellIsNot(column.Name, cell, "yes or no"), Spoils.Nothing, column));
        }

        odd.Clear();
    }

    private sealed class ByRow : IComparer<OddCell>
    {
        public static readonly ByRow Order = new();

        public int Compare(OddCell x, OddCell y) => x.Row - y.Row;
    }
}
