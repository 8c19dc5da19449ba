using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>The rows of a query. SQLite types values and not columns, so the columns are untyped.</summary>
internal sealed class SqliteReader(SqliteStatement query, IReadOnlyList<StoredColumn> shown, int hidden, long expectedRows)
    : TableReader
{
    private long _rowsRead;
    private bool _ended;

    public override IReadOnlyList<TableColumn> Columns { get; } = [.. shown.Select(column => new TableColumn(column.Name))];

    public override double? Progress => expectedRows > 0 ? Math.Min((double)_rowsRead / expectedRows, 1) : null;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count + hidden);
        while (!batch.IsFull && !(_ended = _ended || !query.Step()))
        {
            var cells = batch.AddRow();
            for (var column = 0; column < cells.Length; column++)
                cells[column] = query[column];
        }

        _rowsRead += batch.Count;
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => query.Dispose();
}
