using ExcelDataReader;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Excel;

/// <summary>The cells of a workbook's current sheet. A merged range has its value in its first cell only.</summary>
internal sealed class SheetGrid : IGrid
{
    public const int MostRows = 1_048_576;

    /// <summary>Blank cells cost a file nothing, so a tiny one can span billions.</summary>
    private const long MostCells = 1_000_000_000;

    private readonly IExcelDataReader _sheet;
    private readonly string _source;
    private readonly IDisposable[] _owned;
    private readonly Dictionary<int, CellFormat> _formats = [];
    private readonly XlsErrors? _errors;
    private int _rowsRead;

    /// <param name="sheet">The workbook, at the sheet to read.</param>
    /// <param name="workbook">Its bytes, from which the errors of an xls file are read.</param>
    /// <param name="source">Its name, for messages.</param>
    /// <param name="owned">What to dispose.</param>
    public SheetGrid(IExcelDataReader sheet, Stream workbook, string source, IDisposable[] owned)
    {
        (_sheet, _source, _owned) = (sheet, source, owned);
        if (sheet.RowCount > MostRows || sheet.FieldCount > TableLimits.Columns
            || (long)sheet.RowCount * sheet.FieldCount > MostCells)
        {
            throw new SoilDataException(
                $"{source}: sheet \"{sheet.Name}\" spans {sheet.RowCount} rows and {sheet.FieldCount} columns. " +
                $"The limits are {MostRows} rows, {TableLimits.Columns} columns and {MostCells} cells.");
        }

        _errors = XlsErrors.Open(workbook, sheet.Name);
    }

    public double? Progress => (double)_rowsRead / Math.Max(_sheet.RowCount, 1);

    public string LostOnReplace => _sheet.ResultsCount > 1 ? "its other sheets" : "its formulas and formatting";

    public bool ReadRow(List<Cell> cells)
    {
        try
        {
            if (!_sheet.Read())
                return false;
            _rowsRead++;
            _errors?.NextRow();
            var width = _sheet.FieldCount;
            while (width > 0 && _sheet.IsDBNull(width - 1) && _errors?.At(width - 1) is null)
                width--;
            for (var column = 0; column < width; column++)
                cells.Add(CellAt(column));
            return true;
        }
        catch (Exception error) when (Workbook.IsDamage(error))
        {
            throw Workbook.Damaged(_source, error);
        }
    }

    public void Dispose()
    {
        _errors?.Dispose();
        Array.ForEach(_owned, part => part.Dispose());
    }

    private Cell CellAt(int column) => _sheet.GetValue(column) switch
    {
        null => Cell.Of(_errors?.At(column)),
        double number => FormatAt(column).Read(number),
        int number => FormatAt(column).Read(number),
        DateTime moment => FormatAt(column).Read(moment),
        TimeSpan time => CellFormat.Read(time),
        var value => Cell.From(value),
    };

    private CellFormat FormatAt(int column)
    {
        var index = _sheet.GetNumberFormatIndex(column);
        if (!_formats.TryGetValue(index, out var format))
            _formats[index] = format = new(_sheet.GetNumberFormatString(column) ?? "");
        return format;
    }
}
