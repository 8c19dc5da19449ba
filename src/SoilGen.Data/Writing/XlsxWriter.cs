using System.Text.RegularExpressions;
using SoilGen.Data.Reading.Excel;
using SoilGen.Data.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = SoilGen.Data.Tables.Cell;

namespace SoilGen.Data.Writing;

/// <summary>Writes one sheet. Text goes into text cells, which a spreadsheet never evaluates.</summary>
internal sealed partial class XlsxWriter(Stream stream) : TableWriter
{
    private const int MostCharacters = 32_767;
    private const int NarrowestColumn = 6, WidestColumn = 50;

    /// <summary>Before this day, spreadsheets have no dates or disagree about them.</summary>
    private static readonly DateTime FirstDay = new(1900, 3, 1);

    private IReadOnlyList<TableColumn> _columns = [];
    private Spreadsheet? _book;
    private StyleId? _percent, _day, _moment, _time, _duration;
    private int _rowsWritten;

    public override void Begin(IReadOnlyList<TableColumn> columns)
    {
        if (columns.Count > TableLimits.Columns)
        {
            throw new SoilDataException(
                $"A sheet holds {TableLimits.Columns} columns, not {columns.Count}. Write CSV or Parquet instead.");
        }

        _columns = columns;
    }

    public override void Write(RowBatch rows) => Blocking.Run(async () =>
    {
        if (_rowsWritten + rows.Count >= SheetGrid.MostRows)
        {
            throw new SoilDataException(
                $"A sheet holds {SheetGrid.MostRows - 1} rows under its header, and this table has more. " +
                "Write CSV or Parquet instead.");
        }

        var sheet = _book ?? await StartSheet(rows);
        var cells = new StyledCell[_columns.Count];
        for (var row = 0; row < rows.Count; row++, _rowsWritten++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Convert(rows[row, column], column);
            await sheet.AddRowAsync(cells);
        }
    });

    public override void Complete() => Blocking.Run(async () => await (_book ?? await StartSheet(null)).FinishAsync());

    public override void Dispose()
    {
        try
        {
            _book?.Dispose();
        }
        catch (IOException)
        {
            // Complete has written everything, so this is the end of a file that has already failed.
        }
    }

    // What XML cannot hold, and whatever looks like this escape, is written _xHHHH_.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();

    /// <summary>Widths come before the rows in the file, so they are fitted to the first batch.</summary>
    private async Task<Spreadsheet> StartSheet(RowBatch? first)
    {
        _book = await Spreadsheet.CreateNewAsync(
            stream, new() { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true });
        StyleId Format(NumberFormat format) => _book.AddStyle(new() { Format = format });
        _percent = Format(NumberFormat.Custom("0.0#%"));
        _day = Format(NumberFormat.Custom(@"yyyy\-mm\-dd"));
        _moment = Format(NumberFormat.Custom(@"yyyy\-mm\-dd\ hh:mm:ss"));
        _time = Format(NumberFormat.Custom("hh:mm:ss"));
        _duration = Format(NumberFormat.Custom("[h]:mm:ss"));

        var options =
            new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(_columns.Count)}1") };
        for (var column = 0; column < _columns.Count; column++)
        {
            var longest = Enumerable.Range(0, first?.Count ?? 0).Select(row => first![row, column].ToString().Length)
                .Append(_columns[column].Name.Length + 2).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + 2, NarrowestColumn, WidestColumn);
        }

        await _book.StartWorksheetAsync("Classified", options);
        var bold = _book.AddStyle(new() { Font = { Bold = true } });
        await _book.AddRowAsync(_columns.Select((column, index) => new StyledCell(Escape(column.Name, index), bold)).ToArray());
        return _book;
    }

    private StyledCell Convert(Cell cell, int column) => cell.Kind switch
    {
        CellKind.Empty => default,
        CellKind.Boolean => new(cell.Boolean, null),
        CellKind.Number when cell.IsLabel => new(Escape(cell.ToString(), column), null),
        CellKind.Number when cell.IsPercent => new(cell.Number, _percent),
        CellKind.Number or CellKind.Integer when double.IsFinite(cell.Number) && !CellText.IsCode(cell.ToString()) =>
            new(cell.Number, null),
        _ => cell.ToObject() switch
        {
            float number when float.IsFinite(number) => new(number, null),
            decimal number when (decimal)(double)number == number => new(number, null),
            ulong number when !CellText.IsCode(cell.ToString()) => new((long)number, null),
            DateTime value when value >= FirstDay => new(value, value.TimeOfDay == default ? _day : _moment),
            DateOnly value when value >= DateOnly.FromDateTime(FirstDay) => new(value.ToDateTime(default), _day),
            TimeOnly value => new(value.ToTimeSpan().TotalDays, _time),
            TimeSpan { Ticks: >= 0 } value => new(value.TotalDays, _duration),
            _ => new(Escape(cell.ToString(), column), null),
        },
    };

    private string Escape(string text, int column) => text.Length <= MostCharacters
        ? NeedsEscape().Replace(text, match => $"_x{(int)match.ValueSpan[0]:X4}_")
        : throw new SoilDataException(
            $"Row {_rowsWritten + 1}, column \"{_columns[column].Name}\" has {text.Length} characters, and a " +
            $"spreadsheet's cell holds {MostCharacters}. Write CSV or Parquet instead.");
}
