using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading;

/// <summary>A table of one row that is given in code, or of none.</summary>
internal sealed class ListedTable(IEnumerable<string> columns, Cell[]? row = null) : TableReader
{
    private bool _isRead;

    public override IReadOnlyList<TableColumn> Columns { get; } = [.. columns.Select(name => new TableColumn(name))];

    /// <summary>
    /// Whether it is one sample that the user typed. Its row is judged as any row is, but it is never refused as a table.
    /// </summary>
    public bool IsTyped { get; init; }

    public override RowBatch? Read(RowBatch? spent = null)
    {
        if (row is null || _isRead)
            return null;
        var batch = new CellBatch(Columns.Count);
        row.CopyTo(batch.AddRow());
        _isRead = true;
        return batch;
    }

    public override void Dispose()
    {
    }
}
