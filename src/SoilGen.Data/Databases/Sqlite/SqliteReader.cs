using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>The rows of a query. SQLite types values and not columns, so the columns are untyped.</summary>
internal sealed class SqliteReader(SqliteStatement statement, RowQuery query, long expectedRows) : QueryReader(query)
{
    /// <summary>For each cell of a row, whether the query gives it a value.</summary>
    private readonly bool[] _isRead = [.. query.Shown.Concat(query.Hidden).Select(field => field.Sql != Field.Unread)];
    private long _rowsRead;
    private bool _ended;

    public override IReadOnlyList<TableColumn> Columns { get; } = [.. query.Shown.Select(each => each.Describe(type: null))];

    public override double? Progress => expectedRows > 0 ? Math.Min((double)_rowsRead / expectedRows, 1) : null;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, _isRead.Length);
        while (!batch.IsFull && !(_ended = _ended || !statement.Step()))
        {
            var cells = batch.AddRow();
            for (var column = 0; column < cells.Length; column++)
                cells[column] = _isRead[column] ? statement[column] : default;
        }

        _rowsRead += batch.Count;
        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => statement.Dispose();
}
