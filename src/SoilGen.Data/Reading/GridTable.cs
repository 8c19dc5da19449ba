using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>The table in a grid.</summary>
internal sealed class GridTable : TableReader
{
    private readonly IGrid grid;
    private readonly List<Cell> cells = [];

    public GridTable(IGrid grid, ReadOptions options)
    {
        this.grid = grid;
        for (var row = 0; row < (options.HeaderRows?.Last ?? 1); row++)
        {
            cells.Clear();
            grid.ReadRow(cells);
        }
        Columns = [.. cells.Select(cell => new TableColumn(cell.ToString()))];
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>How many headers name a soil test. A workbook's best sheet is the one with the most.</summary>
    public int RecognisedColumns => Columns.Count;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        for (cells.Clear(); !batch.IsFull && grid.ReadRow(cells); cells.Clear())
            cells.Take(Columns.Count).ToArray().CopyTo(batch.AddRow());
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => grid.Dispose();
}
