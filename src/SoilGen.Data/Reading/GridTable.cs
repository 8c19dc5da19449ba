using System.Runtime.InteropServices;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>The table in a grid: the rows below its header, but for empty ones.</summary>
internal sealed class GridTable : TableReader
{
    private readonly IGrid grid;
    private readonly TableHeader header;
    private readonly Queue<List<Cell>> top = [];
    private List<Cell> cells = [];
    private bool ended;

    public GridTable(IGrid grid, ReadOptions options)
    {
        this.grid = grid;
        for (List<Cell> row = []; top.Count < TableLimits.HeaderSearchRows && ReadFromGrid(row); row = [])
            top.Enqueue(row);

        header = new HeaderFinder([.. top.Select(row => row.Select(cell => cell.ToString()).ToArray())], options).Find();
        Columns = header.Columns(header.DataWidth);
        for (var row = 0; row < header.FirstDataRow; row++)
            top.Dequeue();
        var texts = top.Select(row => row.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.ToString()).ToArray());
        Parser = CellParser.For(texts, options.DecimalMark, leansToComma: false);
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>How many headers name a soil test. A workbook's best sheet is the one with the most.</summary>
    public int RecognisedColumns => header.Recognised;

    public override CellParser Parser { get; }

    public override IReadOnlyList<string[]> TitleRows => header.Titles;

    public override double? Progress => grid.Progress;

    public override string? LostOnReplace => grid.LostOnReplace ?? (header.Titles.Count > 0 ? "the rows above its header" : null);

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        while (!batch.IsFull && NextRow())
        {
            var filled = cells.FindLastIndex(cell => !cell.IsBlank) + 1;
            if (filled == 0)
                continue;
            var row = batch.AddRow();
            CollectionsMarshal.AsSpan(cells)[..Math.Min(cells.Count, row.Length)].CopyTo(row);
            if (filled > row.Length)
            {
                batch.Remarks.Add(
                    RowRemark.OfExtraCells(batch.Count - 1, cells[row.Length..filled].Select(cell => cell.ToString()), false));
            }
        }
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => grid.Dispose();

    private bool NextRow()
    {
        if (top.Count > 0)
        {
            cells = top.Dequeue();
            return true;
        }
        cells.Clear();
        return ReadFromGrid(cells);
    }

    private bool ReadFromGrid(List<Cell> row) => !(ended = ended || !grid.ReadRow(row));
}
