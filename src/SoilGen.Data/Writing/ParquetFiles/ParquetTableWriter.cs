using Parquet;
using Parquet.Schema;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>
/// Writes Parquet. A column has one type from the first row on, and a CSV file may hold its first <c>NP</c> in the last, so
/// a table with untyped columns is set aside on disk until all of it has been seen.
/// </summary>
internal sealed class ParquetTableWriter(Stream stream) : TableWriter
{
    private const int CellsPerGroup = 1_000_000, MostRowsPerGroup = 100_000;

    private ColumnSurvey[] surveys = [];
    private ColumnBuffer[] buffers = [], spare = [];
    private Task flushing = Task.CompletedTask;
    private CellSpool? spool;
    private ParquetWriter? writer;
    private long spooledRows;
    private int rowsPerGroup, bufferedRows;

    public override void Begin(IReadOnlyList<TableColumn> columns)
    {
        surveys = [.. columns.Select(column => new ColumnSurvey(column))];
        if (columns.All(ColumnSurvey.IsSettled))
            Start();
        else
            spool = new CellSpool();
    }

    public override void Write(RowBatch rows)
    {
        if (spool is null)
            Buffer(rows);
        else
            SetAside(rows, spool);
    }

    public override void Complete()
    {
        if (spool is not null)
        {
            Start();
            spool.Rewind();
            for (long row = 0; row < spooledRows; row++)
            {
                foreach (var buffer in buffers)
                    buffer.Add(spool.Read());
                if (++bufferedRows == rowsPerGroup)
                    Flush();
            }
        }

        if (bufferedRows > 0)
            Flush();
        flushing.GetAwaiter().GetResult();
        // Disposing writes the footer, so a failed table is never disposed: it must not look whole.
        Blocking.Run(async () => await writer!.DisposeAsync());
    }

    public override void Dispose()
    {
        // The stream is about to be closed. A failure here has been reported, or follows one that has.
        Task.WaitAny(flushing);
        spool?.Dispose();
    }

    private void Start()
    {
        var columns = Array.ConvertAll(surveys, survey => survey.Result);
        var names = ColumnNames.Unique(columns);
        rowsPerGroup = Math.Min(CellsPerGroup / columns.Length, MostRowsPerGroup);
        buffers = [.. columns.Select((column, index) => ColumnBuffer.For(names[index], column, rowsPerGroup))];
        spare = Array.ConvertAll(buffers, buffer => buffer.Twin());

        var schema = new ParquetSchema(buffers.Select(buffer => buffer.Field));
        var options = new ParquetOptions { DictionaryEncodingSampleSize = 2048 };
        foreach (var field in schema.DataFields.Where(field => field.ClrType == typeof(ReadOnlyMemory<char>)))
            options.ColumnEncodingHints[field.Path.ToString()] = EncodingHint.Dictionary;
        writer = Blocking.Run(() => ParquetWriter.CreateAsync(schema, stream, options));
    }

    private void SetAside(RowBatch rows, CellSpool spool)
    {
        for (var row = 0; row < rows.Count; row++, spooledRows++)
        {
            for (var column = 0; column < surveys.Length; column++)
            {
                var cell = rows[row, column];
                surveys[column].See(cell);
                spool.Write(cell);
            }
        }
    }

    private void Buffer(RowBatch rows)
    {
        for (int first = 0, end; first < rows.Count; first = end)
        {
            end = Math.Min(rows.Count, first + rowsPerGroup - bufferedRows);
            for (var column = 0; column < buffers.Length; column++)
                buffers[column].Add(rows, column, first, end);

            bufferedRows += end - first;
            if (bufferedRows == rowsPerGroup)
                Flush();
        }
    }

    /// <summary>Encoding and compressing a row group takes as long as gathering one, so the two overlap.</summary>
    private void Flush()
    {
        flushing.GetAwaiter().GetResult();
        var full = buffers;
        (buffers, spare, bufferedRows) = (spare, full, 0);
        flushing = Task.Run(async () =>
        {
            using var group = writer!.CreateRowGroup();
            foreach (var buffer in full)
                await buffer.Flush(group);
        });
    }
}
