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

    private IReadOnlyList<TableColumn> columns = [];
    private Spreadsheet? book;
    private StyleId? percent, day, moment, time;
    private int rowsWritten;

    public override void Begin(IReadOnlyList<TableColumn> columns)
    {
        if (columns.Count > TableLimits.Columns)
        {
            throw new SoilDataException(
                $"A sheet holds {TableLimits.Columns} columns, not {columns.Count}. Write CSV or Parquet instead.");
        }

        this.columns = columns;
    }

    public override void Write(RowBatch rows) => Blocking.Run(async () =>
    {
        if (rowsWritten + rows.Count >= SheetGrid.MostRows)
        {
            throw new SoilDataException(
                $"A sheet holds {SheetGrid.MostRows - 1} rows under its header, and this table has more. " +
                "Write CSV or Parquet instead.");
        }

        var sheet = book ?? await StartSheet(rows);
        var cells = new StyledCell[columns.Count];
        for (var row = 0; row < rows.Count; row++, rowsWritten++)
        {
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Convert(rows[row, column], column);
            await sheet.AddRowAsync(cells);
        }
    });

    public override void Complete() => Blocking.Run(async () => await (book ?? await StartSheet(null)).FinishAsync());

    public override void Dispose()
    {
        try
        {
            book?.Dispose();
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
        book = await Spreadsheet.CreateNewAsync(
            stream, new() { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true });
        StyleId Format(NumberFormat format) => book.AddStyle(new() { Format = format });
        percent = Format(NumberFormat.Custom("0.0#%"));
        day = Format(NumberFormat.Custom(@"yyyy\-mm\-dd"));
        moment = Format(NumberFormat.Custom(@"yyyy\-mm\-dd\ hh:mm:ss"));
        time = Format(NumberFormat.Custom("hh:mm:ss"));

        var options =
            new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(columns.Count)}1") };
        for (var column = 0; column < columns.Count; column++)
        {
            var longest = Enumerable.Range(0, first?.Count ?? 0).Select(row => first![row, column].ToString().Length)
                .Append(columns[column].Name.Length + 2).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + 2, NarrowestColumn, WidestColumn);
        }

        await book.StartWorksheetAsync("Classified", options);
        var bold = book.AddStyle(new() { Font = { Bold = true } });
        await book.AddRowAsync(columns.Select((column, index) => new StyledCell(Escape(column.Name, index), bold)).ToArray());
        return book;
    }

    private StyledCell Convert(Cell cell, int column) => cell.Kind switch
    {
        CellKind.Empty => default,
        CellKind.Boolean => new(cell.Boolean, null),
        CellKind.Number when cell.IsPercent => new(cell.Number, percent),
        CellKind.Number or CellKind.Integer when double.IsFinite(cell.Number) && !CellText.IsCode(cell.ToString()) =>
            new(cell.Number, null),
        _ => cell.ToObject() switch
        {
            float number when float.IsFinite(number) => new(number, null),
            decimal number when (decimal)(double)number == number => new(number, null),
            ulong number when !CellText.IsCode(cell.ToString()) => new((long)number, null),
            DateTime value when value >= FirstDay => new(value, value.TimeOfDay == default ? day : moment),
            DateOnly value when value >= DateOnly.FromDateTime(FirstDay) => new(value.ToDateTime(default), day),
            TimeOnly value => new(value.ToTimeSpan().TotalDays, time),
            _ => new(Escape(cell.ToString(), column), null),
        },
    };

    private string Escape(string text, int column) => text.Length <= MostCharacters
        ? NeedsEscape().Replace(text, match => $"_x{(int)match.ValueSpan[0]:X4}_")
        : throw new SoilDataException(
            $"Row {rowsWritten + 1}, column \"{columns[column].Name}\" has {text.Length} characters, and a " +
            $"spreadsheet's cell holds {MostCharacters}. Write CSV or Parquet instead.");
}
