using ParquetSharp;
using ParquetSharp.IO;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A Parquet file, read a page at a time.</summary>
internal sealed class ParquetTable : TableReader
{
    public const long MostBatchBytes = 1L << 30;

    private const int MostRowsPerBatch = 4096, UsualBatchBytes = 8 << 20, BufferBytes = 64 << 10;

    private readonly InputFile _file;
    private readonly ManagedRandomAccessFile _source;
    private readonly List<TableColumn> _columns = [];
    private readonly List<ParquetField> _fields = [];
    private readonly List<LeafReader> _leaves = [];
    private readonly long _rows;
    private readonly int _groupCount;
    private ParquetFileReader? _reader;
    private RowGroupReader? _group;
    private string? _lostOnReplace;
    private int _nextGroup, _rowsPerBatch;
    private long _rowsLeftInGroup, _rowsRead;
    private bool _isDisposed;

    public ParquetTable(InputFile file)
    {
        ParquetLibrary.Require();
        _file = file;
        _source = new(file.Seekable(), leaveOpen: true);
        ParquetLibrary.WithDeepStack(() =>
        {
            try
            {
                _reader = Guard(column: null, Open);
                _lostOnReplace = Guard(column: null, () => ReadSchema(_reader.FileMetaData));
            }
            catch
            {
                Close();
                throw;
            }
        });
        (_rows, _groupCount) = (_reader!.FileMetaData.NumRows, _reader.FileMetaData.NumRowGroups);
    }

    public override IReadOnlyList<TableColumn> Columns => _columns;

    public IReadOnlyList<ParquetField> Fields => _fields;

    public override double? Progress => Math.Min((double)_rowsRead / Math.Max(_rows, 1), 1);

    public override string? LostOnReplace => _lostOnReplace;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        while (_rowsLeftInGroup == 0)
        {
            if (_nextGroup >= _groupCount)
                return null;
            _rowsLeftInGroup = Guard(column: null, OpenNextGroup);
        }

        var batch = spent is ParquetBatch own && own.Table == this ? own : new(this);
        batch.Start((int)Math.Min(_rowsPerBatch, _rowsLeftInGroup));
        var (leaf, room) = (0, MostBatchBytes);
        for (var column = 0; column < _fields.Count; column++)
        {
            foreach (var values in batch.Leaves[column])
            {
                room -= Guard(column, () =>
                {
                    _leaves[leaf++].Read(values, batch.Count, room);
                    return values.Size;
                });
            }
        }

        _rowsLeftInGroup -= batch.Count;
        _rowsRead += batch.Count;
        return batch;
    }

    /// <summary>Turns what the library or a check throws at a bad file into a message.</summary>
    public T Guard<T>(int? column, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not (SoilDataException or OperationCanceledException or OutOfMemoryException))
        {
            var subject = column is { } index ? $"Column {Quoted.Text(_columns[index].Name)} of {_file.Name}" : _file.Name;
            throw new SoilDataException(
                $"{subject} is damaged, or is a kind of Parquet that cannot be read. {ParquetLibrary.CauseOf(error)}.", error);
        }
    }

    public override void Dispose()
    {
        Close();
        _file.Dispose();
    }

    private ParquetFileReader Open()
    {
        if (_file.Head.StartsWith("PARE"u8))
            throw new SoilDataException($"{_file.Name} is encrypted. Save a copy that is not.");
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        properties.SetThriftContainerSizeLimit(ParquetLibrary.MostFooterItems);
        properties.EnableBufferedStream();
        properties.BufferSize = BufferBytes;
        return new(_source, properties);
    }

    /// <summary>Returns what a copy of the file would lack.</summary>
    private string? ReadSchema(FileMetaData footer)
    {
        var schema = footer.Schema;
        if (schema.NumColumns > TableLimits.Columns)
            throw new SoilDataException($"{_file.Name} has {schema.NumColumns} columns. The limit is {TableLimits.Columns}.");
        using var root = schema.GroupNode;
        for (var index = 0; index < root.FieldCount; index++)
        {
            using var node = root.Field(index);
            _columns.Add(new(node.Name, typeof(string)));
            var field = Guard(index, () => ParquetField.Of(node));
            _fields.Add(field);
            _columns[index] = new(node.Name, field.IsPlain ? LeafCells.TypeOf(field) : typeof(string))
            {
                StoredAs = field.Leaves.Length > 0 ? field : null,
                Digits = field is { IsPlain: true, Annotation.Kind: LogicalTypeEnum.Decimal } ? field.Annotation.Digits : null,
                MayMap = field is { IsPlain: true, HasUnknownType: false },
            };
        }

        var unknown = _columns.Where((_, index) => _fields[index].HasUnknownType).Select(column => column.Name).ToList();
        if (unknown.Count > 0)
            Notices.Add($"These columns pass through as they are stored, without their logical type: {Quoted.List(unknown)}");
        return footer.KeyValueMetadata.ContainsKey("geo") ? "its GeoParquet metadata"
            : unknown.Count > 0 ? $"the type of column {Quoted.Text(unknown[0])}"
            : null;
    }

    /// <summary>Returns its count of rows.</summary>
    private long OpenNextGroup()
    {
        CloseGroup();
        _group = _reader!.RowGroup(_nextGroup++);
        var (rows, bytes) = (_group.MetaData.NumRows, _group.MetaData.TotalByteSize);
        if (rows < 0 || _group.MetaData.NumColumns != _fields.Sum(field => field.Leaves.Length))
            throw new InvalidDataException($"Row group {_nextGroup} does not fit the schema");
        if (rows == 0 || _group.MetaData.NumColumns == 0)
            return 0;

        var bytesPerRow = Math.Max(bytes / rows, 16L * _group.MetaData.NumColumns);
        _rowsPerBatch = (int)Math.Clamp(UsualBatchBytes / bytesPerRow, 1, MostRowsPerBatch);
        for (var column = 0; column < _fields.Count; column++)
        {
            foreach (var leaf in _fields[column].Leaves)
                _leaves.Add(Guard(column, () => new LeafReader(_group, _leaves.Count, leaf)));
        }
        return rows;
    }

    private void CloseGroup()
    {
        _leaves.ForEach(leaf => leaf.Dispose());
        _leaves.Clear();
        _group?.Dispose();
        _group = null;
    }

    /// <summary>Each native object points into the next, so they are freed in this order and not left to the collector.</summary>
    private void Close()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        CloseGroup();
        _reader?.Dispose();
        _source.Dispose();
    }
}
