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
        using var source = new DatabaseSource(job, Access.Copy);
        var (database, target) = (source.Database, source.Database.NewTableName(newTable));
        if (source.Table.Inputs.All(column => column.HasBinaryForm))
        {
            using var input = new DatabaseInput(source, ValueForm.Copies);

            // Rows that are merged into samples go as cells, and so do measurements that only the server can put into words.
            if (input is { MergedRows: null, Plan: var plan }
                && plan.UsedColumns.All(column => plan.Table.Columns[column].Type != typeof(byte[])))
            {
                return Write(plan, source.Table.Inputs);
            }
        }

        using var cells = new DatabaseInput(source, ValueForm.Cells);
        return Write(cells.Plan, copied: []);

        DatabaseChanges Write(ClassifyPlan plan, IReadOnlyList<StoredColumn> copied)
        {
            var results = NewColumn.ResultsOf(plan);
            List<NewColumn> added = [.. plan.Table.Columns.Skip(copied.Count).Select(NewColumn.For), .. results];
            using var loader = job.DryRun ? null : database.Create(target, source.Table, copied, added);
            var summary = job.Run(database, plan, new Sink(loader, copied.Count, added.Count));
            if (!job.DryRun)
            {
                database.Finish(target, source.Table, added);
                new RunLog(database, target).Add(RunRecord.Of(job, plan, results), job.Notify);
                database.Commit();
            }

            return new(summary, [.. plan.AddedColumns.Select(column => column.Name)], summary.Rows, Moves: []);
        }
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
                loader.Add(batch.Input.Source, row, firstCopied: 0, _cells);
            }
        }

        public void Complete() => loader?.Complete();
    }
}
