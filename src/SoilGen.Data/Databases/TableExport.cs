using SoilGen.Data.Reading;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>A database's table as the input of any job. It owns its connection.</summary>
internal sealed class TableExport : TableReader
{
    private readonly Database _database;
    private readonly TableReader _rows;

    public TableExport(DatabaseJob job)
    {
        _database = job.Open();
        try
        {
            var table = _database.Begin(job.Table, Access.Read);
            _rows = _database.Read(table, hidden: [], asCells: true);
            NoteResultsLeftOut(table, this);
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    public override IReadOnlyList<TableColumn> Columns => _rows.Columns;

    public override double? Progress => _rows.Progress;

    public override string LostOnReplace => "the database";

    public static void NoteResultsLeftOut(StoredTable table, TableReader reader)
    {
        if (table.Results.Count > 0)
        {
            reader.Notices.Add(
                $"The results of an earlier run are left out: {string.Join(", ", table.Results.Select(column => column.Name))}.");
        }
    }

    public override RowBatch? Read(RowBatch? spent = null) => _rows.Read(spent);

    public override void Dispose()
    {
        _rows.Dispose();
        _database.Dispose();
    }
}
