using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing.ParquetFiles;

/// <summary>
/// Writes Parquet. A column has one type from the first row on, and a CSV file may hold its first <c>NP</c> in the last, so
/// a table with untyped columns is set aside on disk until all of it has been seen.
/// </summary>
internal sealed class ParquetTableWriter(Stream stream) : TableWriter
{
    private readonly ConcurrentDictionary<RowBatch, Encoded> _prepared = [];
    private readonly ConcurrentBag<Encoded> _spare = [];
    private IReadOnlyList<TableColumn> _columns = [];

    /// <summary>A column has an encoder once its type is settled, and a survey until then.</summary>
    private ColumnEncoder?[] _encoders = [];
    private ColumnSurvey?[] _surveys = [];

    private readonly List<int> _spooledBatches = [];
    private Spool? _spool;
    private LeafFile? _file;

    public override void Begin(IReadOnlyList<TableColumn> columns)
    {
        ParquetLibrary.Require();
        _columns = columns;
        _encoders = [.. columns.Select(column => ColumnSurvey.IsSettled(column) ? new ColumnEncoder(column) : null)];
        _surveys = [.. columns.Select(column => ColumnSurvey.IsSettled(column) ? null : new ColumnSurvey(column))];
        if (_encoders.Contains(null))
            _spool = new();
        else
            _file = Start();
    }

    public override void Prepare(RowBatch rows) => _prepared[rows] = Encode(rows);

    public override void Write(RowBatch rows)
    {
        var encoded = _prepared.TryRemove(rows, out var prepared) ? prepared : Encode(rows);
        if (_spool is null)
            _file!.Write(encoded.Columns, rows.Count);
        else
            SetAside(rows, encoded, _spool);
        _spare.Add(encoded);
    }

    public override void Complete()
    {
        if (_spool is not null)
            WriteSetAside(_spool);
        _file!.Complete();
        stream.Flush();
    }

    public override void Dispose()
    {
        _file?.Dispose();
        _spool?.Dispose();
    }

    private LeafFile Start() => new(stream, ColumnNames.Unique(_columns), _encoders.Select(encoder => encoder!.Field));

    private LeafValues[][] NewLeaves() => Array.ConvertAll(_encoders, encoder => encoder?.NewLeaves() ?? []);

    /// <summary>Gets the leaves of the settled columns. Those that were read from Parquet are used as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Encoded Encode(RowBatch rows)
    {
        var encoded = _spare.TryTake(out var spare) ? spare : new(NewLeaves(), new LeafValues[_encoders.Length][]);
        var source = (rows is ClassifiedBatch classified ? classified.Input : rows) as ParquetBatch;
        for (var column = 0; column < _encoders.Length; column++)
        {
            if (_encoders[column] is not { } encoder)
                continue;
            if (column < source?.Leaves.Length && source.Table.Fields[column] == encoder.Field)
            {
                encoded.Columns[column] = source.Leaves[column];
                continue;
            }

            var leaves = encoded.Columns[column] = encoded.Storage[column];
            Array.ForEach(leaves, leaf => leaf.Clear());
            for (var row = 0; row < rows.Count; row++)
                encoder.Add(rows[row, column], leaves);
        }
        return encoded;
    }

    private void SetAside(RowBatch rows, Encoded encoded, Spool spool)
    {
        _spooledBatches.Add(rows.Count);
        for (var column = 0; column < _surveys.Length; column++)
        {
            if (_surveys[column] is not { } survey)
            {
                Array.ForEach(encoded.Columns[column], spool.Write);
                continue;
            }

            for (var row = 0; row < rows.Count; row++)
            {
                var cell = rows[row, column];
                survey.See(cell);
                spool.Write(cell);
            }
        }
    }

    private void WriteSetAside(Spool spool)
    {
        for (var column = 0; column < _encoders.Length; column++)
            _encoders[column] ??= new(_surveys[column]!.Result);
        _file = Start();
        var columns = NewLeaves();
        spool.Rewind();
        foreach (var rows in _spooledBatches)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                Array.ForEach(columns[column], leaf => leaf.Clear());
                if (_surveys[column] is null)
                    Array.ForEach(columns[column], spool.ReadInto);
                for (var row = 0; _surveys[column] is not null && row < rows; row++)
                    _encoders[column]!.Add(spool.ReadCell(), columns[column]);
            }
            _file.Write(columns, rows);
        }
    }

    /// <param name="Storage">Leaves of the writer's own for each column, which are used again for a later batch.</param>
    /// <param name="Columns">The batch's leaves for each column: the writer's own, or the reader's.</param>
    private sealed record Encoded(LeafValues[][] Storage, LeafValues[][] Columns);
}
