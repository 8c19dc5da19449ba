using System.Data.Common;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>Any ADO.NET reader as a table. Each value is asked for once, in order, so sequential access works.</summary>
internal sealed class DataReaderTable(DbDataReader source) : TableReader
{
    private bool _ended;

    public override IReadOnlyList<TableColumn> Columns { get; } =
        [.. Enumerable.Range(0, source.FieldCount)
            .Select(column => new TableColumn(source.GetName(column), source.GetFieldType(column)))];

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = CellBatch.Reuse(spent, Columns.Count);
        while (!batch.IsFull && !(_ended = _ended || !source.Read()))
        {
            var cells = batch.AddRow();
            for (var column = 0; column < cells.Length; column++)
                cells[column] = Cell.From(source.GetValue(column));
        }

        return batch.Count > 0 ? batch : null;
    }

    public override void Dispose() => source.Dispose();
}
