using SoilGen.Data.Mapping;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>Why a row cannot be classified.</summary>
/// <param name="Row">The row's index in the batch.</param>
/// <param name="Systems">A bit for each system that it stops.</param>
/// <param name="Cause">The words for the notes.</param>
internal sealed record RowFault(int Row, ulong Systems, string Cause);

/// <summary>The fields of a batch of rows, as the classifiers get them. Its storage is reused for the next batch.</summary>
internal sealed class FieldValues(ColumnMap map, CellParser parser)
{
    private readonly double[][] _numbers = new double[map.Fields.Count][];
    private readonly bool[][] _observations = new bool[map.Fields.Count][];
    private readonly MappedField? _nonplastic = map.Find(Fields.Nonplastic);
    private readonly List<OddCell> _odd = [];
    private int _capacity = -1;

    public int Count { get; private set; }

    public List<RowFault> Faults { get; } = [];

    /// <summary>A number field's values. NaN is missing.</summary>
    public Span<double> Numbers(MappedField field) => _numbers[field.Slot].AsSpan(0, Count);

    public Span<bool> Observations(MappedField field) => _observations[field.Slot].AsSpan(0, Count);

    /// <summary>A row's value of a field that may not be mapped.</summary>
    public double Number(MappedField? field, int row) => field is null ? double.NaN : _numbers[field.Slot][row];

    public InputColumn Column(MappedField? field) => field is null ? default
        : field.IsObservation ? new(_observations[field.Slot].AsMemory(0, Count))
        : new(_numbers[field.Slot].AsMemory(0, Count));

    /// <summary>
    /// Reads the fields that have columns or constants. The others are left missing, for curves and fractions to fill.
    /// </summary>
    public void Read(RowBatch rows)
    {
        Count = rows.Count;
        Faults.Clear();
        if (Count > _capacity)
            Allocate(Count + (Count / 4));

        // Observations go first, because NP in a limit's column adds to one of them.
        foreach (var field in map.Fields)
        {
            if (field.IsObservation)
                ReadObservations(rows, field);
        }
        foreach (var field in map.Fields)
        {
            if (!field.IsObservation)
                ReadNumbers(rows, field);
        }
    }

    /// <summary>Reads a column that is not itself a field, such as a point of a curve.</summary>
    public void ReadColumn(RowBatch rows, SourceColumn column, ulong readers, ref double[] values)
    {
        if (values.Length < rows.Count)
            values = new double[_capacity];
        Read(rows, column, "", readers, values.AsSpan(0, rows.Count));
    }

    private void Allocate(int rows)
    {
        _capacity = rows;
        for (var slot = 0; slot < _numbers.Length; slot++)
            (_numbers[slot], _observations[slot]) = (new double[rows], map.Fields[slot].IsObservation ? new bool[rows] : []);
    }

    private void ReadNumbers(RowBatch rows, MappedField field)
    {
        var values = Numbers(field);
        if (field.Column is null)
        {
            values.Fill(field.Constant);
            return;
        }

        Read(rows, field.Column, field.Name, field.Readers, values);
        if (double.IsNaN(field.Constant))
            return;
        foreach (ref var value in values)
            value = double.IsNaN(value) ? field.Constant : value;
        foreach (var cell in _odd)
            values[cell.Row] = double.NaN;
    }

    private void Read(RowBatch rows, SourceColumn column, string field, ulong readers, Span<double> values)
    {
        _odd.Clear();
        rows.ReadNumbers(column.Index, parser, column.Unit, values, _odd);
        for (var row = 0; column.Scale != 1 && row < values.Length; row++)
            values[row] *= column.Scale;

        var isLimit = Fields.IsLimit(field);
        foreach (var (row, meaning) in _odd)
        {
            if (meaning is not (CellMeaning.Nonplastic or CellMeaning.NoValue) || !(isLimit || field == Fields.OvenDried))
                Faults.Add(new(row, readers, CellParser.Complaint(meaning, column.Name, rows[row, column.Index])));
            else if (meaning == CellMeaning.Nonplastic && isLimit && _nonplastic is not null)
                _observations[_nonplastic.Slot][row] = true;
        }
    }

    private void ReadObservations(RowBatch rows, MappedField field)
    {
        var values = Observations(field);
        values.Fill(field.Constant == 1);
        if (field.Column is not { } column)
            return;

        var codes = Numbers(field);
        _odd.Clear();
        rows.ReadNumbers(column.Index, parser, "", codes, _odd);
        for (var row = 0; row < values.Length; row++)
        {
            // Access and Visual Basic store true as -1.
            if (codes[row] is 0 or 1 or -1)
                values[row] = codes[row] != 0;
            else if (!double.IsNaN(codes[row]))
                _odd.Add(new(row, CellMeaning.Unreadable));
        }

        foreach (var (row, meaning) in _odd)
        {
            if (meaning is CellMeaning.Yes or CellMeaning.No)
            {
                values[row] = meaning == CellMeaning.Yes;
                continue;
            }

            // A column named peat may say "peat", and one named nonplastic "NP".
            var cell = rows[row, column.Index];
            values[row] = meaning == CellMeaning.Nonplastic
                ? field == _nonplastic
                : HeaderWords.Normalise(cell.ToString()) == HeaderWords.Normalise(field.Name);
            if (!values[row])
                Faults.Add(new(row, field.Readers, Quoted.CellIsNot(column.Name, cell, "yes or no")));
        }
    }
}
