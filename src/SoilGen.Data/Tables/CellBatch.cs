namespace SoilGen.Data.Tables;

/// <summary>A batch that holds its cells.</summary>
internal sealed class CellBatch(int width) : RowBatch
{
    private const int CellsPerBatch = 32 * 1024;

    private Cell[] _cells = [];

    /// <summary>True once the batch is of a good size to hand on. More rows still fit.</summary>
    public bool IsFull => Count >= Math.Clamp(CellsPerBatch / Math.Max(width, 1), 64, 4096);

    public override Cell this[int row, int column] => _cells[(row * width) + column];

    /// <summary>An empty batch, in the storage of <paramref name="spent"/> if there is one.</summary>
    public static CellBatch Reuse(RowBatch? spent, int width)
    {
        if (spent is not CellBatch batch)
            return new CellBatch(width);
        batch.Count = 0;
        batch.Curves.ForEach(curves => curves.Clear());
        batch.Remarks.Clear();
        return batch;
    }

    /// <summary>Adds a row of empty cells, to be filled before the next is added.</summary>
    public Span<Cell> AddRow()
    {
        if ((Count + 1) * width > _cells.Length)
            Array.Resize(ref _cells, Math.Max(_cells.Length * 2, 32 * width));
        var row = _cells.AsSpan(Count++ * width, width);
        row.Clear();
        return row;
    }

    protected override void RemoveCells(List<int> rows)
    {
        for (int row = 0, kept = 0; row < Count; row++)
        {
            if (rows.BinarySearch(row) < 0)
                Array.Copy(_cells, row * width, _cells, kept++ * width, width);
        }
    }
}
