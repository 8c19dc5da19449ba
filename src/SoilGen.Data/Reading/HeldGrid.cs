using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>A grid whose rows are in memory.</summary>
internal sealed class HeldGrid(List<Cell[]> rows, string? lostOnReplace) : IGrid
{
    private int _next;

    public double? Progress => (double)_next / Math.Max(rows.Count, 1);

    public string? LostOnReplace => lostOnReplace;

    /// <summary>Reads another grid's first rows, or all of them.</summary>
    public static List<Cell[]> RowsOf(IGrid grid, int most = int.MaxValue)
    {
        List<Cell[]> rows = [];
        for (List<Cell> cells = []; rows.Count < most && grid.ReadRow(cells); cells.Clear())
            rows.Add([.. cells]);
        return rows;
    }

    public bool ReadRow(List<Cell> cells)
    {
        if (_next == rows.Count)
            return false;
        cells.AddRange(rows[_next++]);
        return true;
    }

    public void Dispose()
    {
    }
}
