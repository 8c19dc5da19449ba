using SoilGen.Data.Layout.LongTables;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Databases;

/// <summary>
/// Writes a table's rows, with their results, to a new table. They come from one snapshot, so inputs and results agree.
/// </summary>
internal static class TableCopy
{
    public static DatabaseChanges Run(DatabaseJob job, string newTable)
    {
        using var database = job.Open();
        var table = database.Begin(job.Table, job.DryRun ? Access.Read : Access.Copy);
        var target = database.NewTableName(newTable);
        using var reader = database.Read(table, hidden: [], asCells: false);
        TableExport.NoteResultsLeftOut(table, reader);
        var plan = ClassifyPlan.Create(reader, job.Options);

        // A long table's rows are merged into samples, so they go as cells, and what only the server can read goes as text.
        var isLong = plan.Table is IGatheredTable;
        using var whole = isLong && plan.Columns.Any(column => column.Type == typeof(byte[]))
            ? database.Read(table, hidden: [], asCells: true)
            : null;
        plan = whole is null ? plan : ClassifyPlan.Create(whole, job.Options);
        var copied = isLong ? [] : table.Inputs;
        List<NewColumn> added =
        [
            .. plan.Table.Columns.Skip(copied.Count).Select(column => new NewColumn(column.Name, NewColumn.KindOf(column.Type))),
            .. NewColumn.ResultsOf(plan),
        ];

        using var loader = job.DryRun ? null : database.Create(target, table, copied, added);
        var summary = job.Run(database, plan, new Sink(loader, copied.Count, added.Count));
        if (!job.DryRun)
            database.Commit();
        return new(summary, [.. plan.AddedColumns.Select(column => column.Name)], summary.Rows, Moves: []);
    }

    private sealed class Sink(RowLoader? loader, int copied, int added) : IResultSink
    {
        private readonly Cell[] _cells = new Cell[added];

        public void Begin(ClassifyPlan plan) { }

        public void Write(ClassifiedBatch batch)
        {
            for (var row = 0; loader is not null && row < batch.Count; row++)
            {
                for (var i = 0; i < _cells.Length; i++)
                    _cells[i] = batch[row, copied + i];
                loader.Add(batch.Input, row, firstCopied: 0, _cells);
            }
        }

        public void Complete() => loader?.Complete();
    }
}
