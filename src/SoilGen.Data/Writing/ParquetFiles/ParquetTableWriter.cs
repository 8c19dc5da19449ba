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

    private ColumnSurvey[] _surveys = [];
    private ColumnBuffer[] _buffers = [], _spare = [];
    private Task _flushing = Task.CompletedTask;
    private CellSpool? _spool;
    private ParquetWriter? _writer;
    private long _spooledRows;
    private int _rowsPerGroup, _bufferedRows;

    public override void Begin(IReadOnlyList<TableColumn> columns)
    {
        _surveys = [.. columns.Select(column => new ColumnSurvey(column))];
        if (columns.All(ColumnSurvey.IsSettled))
            Start();
        else
            _spool = new CellSpool();
    }

    public override void Write(RowBatch rows)
    {
        if (_spool is null)
            Buffer(rows);
        else
            SetAside(rows, _spool);
    }

    public override void Complete()
    {
        if (_spool is not null)
        {
            Start();
            _spool.Rewind();
            for (long row = 0; row < _spooledRows; row++)
            {
                foreach (var buffer in _buffers)
                    buffer.Add(_spool.Read());
                if (++_bufferedRows == _rowsPerGroup)
                    Flush();
            }
        }

        if (_bufferedRows > 0)
            Flush();
        _flushing.GetAwaiter().GetResult();
        // Disposing writes the footer, so a failed table is never disposed: it must not look whole.
        Blocking.Run(async () => await _writer!.DisposeAsync());
    }

    public override void Dispose()
    {
        // The stream is about to be closed. A failure here has been reported, or follows one that has.
        Task.WaitAny(_flushing);
        _spool?.Dispose();
    }

    private void Start()
    {
        var columns = Array.ConvertAll(_surveys, survey => survey.Result);
        var names = ColumnNames.Unique(columns);
        _rowsPerGroup = Math.Min(CellsPerGroup / columns.Length, MostRowsPerGroup);
        _buffers = [.. columns.Select((column, index) => ColumnBuffer.For(names[index], column, _rowsPerGroup))];
        _spare = Array.ConvertAll(_buffers, buffer => buffer.Twin());

        var schema = new ParquetSchema(_buffers.Select(buffer => buffer.Field));
        var options = new ParquetOptions { DictionaryEncodingSampleSize = 2048 };
        foreach (var field in schema.DataFields.Where(field => field.ClrType == typeof(ReadOnlyMemory<char>)))
            options.ColumnEncodingHints[field.Path.ToString()] = EncodingHint.Dictionary;
        _writer = Blocking.Run(() => ParquetWriter.CreateAsync(schema, stream, options));
    }

    private void SetAside(RowBatch rows, CellSpool spool)
    {
        for (var row = 0; row < rows.Count; row++, _spooledRows++)
        {
            for (var column = 0; column < _surveys.Length; column++)
            {
                var cell = rows[row, column];
                _surveys[column].See(cell);
                spool.Write(cell);
            }
        }
    }

    private void Buffer(RowBatch rows)
    {
        for (int first = 0, end; first < rows.Count; first = end)
        {
            end = Math.Min(rows.Count, first + _rowsPerGroup - _bufferedRows);
            for (var column = 0; column < _buffers.Length; column++)
                _buffers[column].Add(rows, column, first, end);

            _bufferedRows += end - first;
            if (_bufferedRows == _rowsPerGroup)
                Flush();
        }
    }

    /// <summary>Encoding and compressing a row group takes as long as gathering one, so the two overlap.</summary>
    private void Flush()
    {
        _flushing.GetAwaiter().GetResult();
        var full = _buffers;
        (_buffers, _spare, _bufferedRows) = (_spare, full, 0);
        _flushing = Task.Run(async () =>
        {
            using var group = _writer!.CreateRowGroup();
            foreach (var buffer in full)
                await buffer.Flush(group);
        });
    }
}
