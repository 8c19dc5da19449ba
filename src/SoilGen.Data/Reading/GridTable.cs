using System.Runtime.InteropServices;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>The table in a grid: the rows below its header, but for empty ones.</summary>
internal sealed class GridTable : TableReader
{
    private readonly IGrid _grid;
    private readonly TableHead _header;
    private readonly Queue<List<Cell>> _top = [];
    private List<Cell> _cells = [];
    private bool _ended;
    private long _blankRows;

    /// <param name="grid">The rows.</param>
    /// <param name="findHead">Finds the header.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="origin">The table that the grid was made from, whose ways of writing it keeps.</param>
    public GridTable(IGrid grid, HeadFinder findHead, ReadOptions options, TableReader? origin = null)
    {
        _grid = grid;
        for (List<Cell> row = []; _top.Count < TableLimits.HeaderSearchRows && ReadFromGrid(row); row = [])
            _top.Enqueue(row);

        _header = findHead([.. _top.Select(row => row.Select(cell => cell.ToString()).ToArray())]);
        Columns = _header.Columns(_header.DataWidth);
        for (var row = 0; row < _header.FirstDataRow; row++)
            _top.Dequeue();
        var texts = _top.Select(row => row.Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.ToString()).ToArray());
        Parser = origin?.Parser ?? CellParser.For(texts, options.DecimalMark, leansToComma: false);
        TextDialect = origin?.TextDialect;
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>Whether its rows were the columns of the file.</summary>
    public bool IsTurned { get; init; }

    public override CellParser Parser { get; }

    public override TableHead Head => _header;

    public override long BlankRows => _blankRows;

    public override Csv.CsvDialect? TextDialect { get; }

    public override double? Progress => _grid.Progress;

    public override string? LostOnReplace =>
        _grid.LostOnReplace ?? (_header.Titles.Count > 0 ? "the rows above its header" : null);

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        while (!batch.IsFull && NextRow())
        {
            var filled = _cells.FindLastIndex(cell => !cell.IsBlank) + 1;
            _blankRows += filled == 0 ? 1 : 0;
            if (filled == 0)
                continue;
            var row = batch.AddRow();
            CollectionsMarshal.AsSpan(_cells)[..Math.Min(_cells.Count, row.Length)].CopyTo(row);
            if (filled > row.Length)
            {
                batch.Remarks.Add(
                    RowRemark.OfExtraCells(batch.Count - 1, _cells[row.Length..filled].Select(cell => cell.ToString()), false));
            }
        }
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => _grid.Dispose();

    private bool NextRow()
    {
        if (_top.Count > 0)
        {
            _cells = _top.Dequeue();
            return true;
        }
        _cells.Clear();
        return ReadFromGrid(_cells);
    }

    private bool ReadFromGrid(List<Cell> row) => !(_ended = _ended || !_grid.ReadRow(row));
}
