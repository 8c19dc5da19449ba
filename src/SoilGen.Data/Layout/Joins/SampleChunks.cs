using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Layout.Joins;

/// <summary>
/// Cuts sorted partners into small tables of whole samples. Each ends as a table does, and <see cref="Next"/> starts another. A
/// first column is added, which holds the place of a row's key in <see cref="Keys"/>.
/// </summary>
internal sealed class SampleChunks(SortedPartners sorted) : TableReader
{
    /// <summary>The first chunk decides what the columns hold, so it has as many samples as a file is judged by.</summary>
    private const int SamplesInChunk = 1000;

    private readonly int _width = sorted.Rows.Columns.Count;
    private RowBatch? _batch;

    /// <summary>The storage of a chunk's first batch, by which its columns are judged, and of its other batches.</summary>
    private CellBatch? _first, _rest;
    private int _row;
    private bool _isKeyListed;

    public override IReadOnlyList<TableColumn> Columns { get; } =
        [new(new ColumnNames(sorted.Rows.Columns).Claim(sorted.KeyName)) { MayMap = false }, .. sorted.Rows.Columns];

    public override bool HasRowOrder => false;

    public KeyTrail Trail { get; } = new(sorted.Rows.Columns.Count, sorted.KeyWidth);

    /// <summary>The keys of the input's rows that have partners in this chunk.</summary>
    public List<Cell[]> Keys { get; } = [];

    /// <summary>The count of partners in all chunks so far.</summary>
    public long Rows { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Makes the present chunk the only one.</summary>
    public bool TakesAllSamples { get; set; }

    public void Next() => Keys.Clear();

    public override IEnumerable<Cell[]> DistinctValues(IReadOnlyList<int> columns) =>
        sorted.DistinctValues([.. columns.Select(column => column - 1)]);

    public override RowBatch? Read(RowBatch? spent = null)
    {
        ref var chunk = ref Keys.Count == 0 ? ref _first : ref _rest;
        chunk = CellBatch.Reuse(chunk, Columns.Count);
        for (; !chunk.IsFull && HasRow(); _row++)
        {
            if (!Trail.IsAt(_batch!, _row))
            {
                if (Keys.Count == SamplesInChunk && !TakesAllSamples)
                    break;
                Trail.MoveTo(_batch!, _row);
                _isKeyListed = false;
            }

            if (!_batch![_row, _width + sorted.KeyWidth].Boolean)
                Copy(_batch, chunk.AddRow());
        }

        return chunk.Count > 0 ? chunk : null;
    }

    /// <summary>The rows stay open for the next chunk.</summary>
    public override void Dispose()
    {
    }

    private void Copy(RowBatch batch, Span<Cell> cells)
    {
        if (!_isKeyListed)
            Keys.Add(Trail.Key!);
        (_isKeyListed, cells[0]) = (true, Cell.Of(Keys.Count - 1L));
        for (var column = 0; column < _width; column++)
            cells[column + 1] = batch[_row, column];
        Rows++;
    }

    private bool HasRow()
    {
        while (!HasEnded && _row == (_batch?.Count ?? 0))
        {
            (_batch, _row) = (sorted.Rows.Read(_batch), 0);
            HasEnded = _batch is null;
        }

        return !HasEnded;
    }
}
