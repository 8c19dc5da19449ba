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
    private readonly Dictionary<int, bool> _percentFormats = [];
    private int _rowsRead;

    public SheetGrid(IExcelDataReader sheet, string source, IDisposable[] owned)
    {
        (_sheet, _source, _owned) = (sheet, source, owned);
        if (sheet.RowCount > MostRows || sheet.FieldCount > TableLimits.Columns
            || (long)sheet.RowCount * sheet.FieldCount > MostCells)
        {
            throw new SoilDataException(
                $"{source}: sheet \"{sheet.Name}\" spans {sheet.RowCount} rows and {sheet.FieldCount} columns. " +
                $"The limits are {MostRows} rows, {TableLimits.Columns} columns and {MostCells} cells.");
        }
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
            var width = _sheet.FieldCount;
            while (width > 0 && _sheet.IsDBNull(width - 1))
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

    public void Dispose() => Array.ForEach(_owned, part => part.Dispose());

    /// <summary>A percent sign multiplies by 100 unless it is quoted or escaped, as in <c>0.0"%"</c>.</summary>
    private static bool IsPercentFormat(string format)
    {
        var quoted = false;
        for (var i = 0; i < format.Length; i++)
        {
            if (format[i] == '"')
                quoted = !quoted;
            else if (!quoted && format[i] is '\\' or '_' or '*')
                i++;
            else if (!quoted && format[i] == '%')
                return true;
        }

        return false;
    }

    private Cell CellAt(int column) => _sheet.GetValue(column) switch
    {
        double number => NumberAt(column, number),
        int number => NumberAt(column, number),
        // A time alone is stored as a moment of the day before the calendar starts.
        DateTime { Year: < 1900 } time => Cell.From(TimeOnly.FromDateTime(time)),
        var value => Cell.From(value),
    };

    private Cell NumberAt(int column, double number)
    {
        var format = _sheet.GetNumberFormatIndex(column);
        if (!_percentFormats.TryGetValue(format, out var isPercent))
            _percentFormats[format] = isPercent = IsPercentFormat(_sheet.GetNumberFormatString(column) ?? "");
        return isPercent ? Cell.Percent(number) : Cell.Of(number);
    }
}
