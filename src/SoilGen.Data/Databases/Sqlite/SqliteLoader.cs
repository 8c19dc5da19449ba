using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases.Sqlite;

/// <summary>Fills a table with one prepared INSERT.</summary>
internal sealed class SqliteLoader(SqliteStatement insert, int copied) : RowLoader
{
    public override void Add(RowBatch source, int row, int firstCopied, ReadOnlySpan<Cell> cells)
    {
        for (var i = 0; i < copied; i++)
            insert.Bind(1 + i, source[row, firstCopied + i]);
        for (var i = 0; i < cells.Length; i++)
            insert.Bind(1 + copied + i, cells[i]);
        insert.Step();
        insert.Reset();
    }

    public override void Complete() => insert.Dispose();

    public override void Dispose() => insert.Dispose();
}
