using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;
using Parquet.Serialization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.ParquetFiles;

/// <summary>A Parquet file, read a row group at a time.</summary>
internal sealed class ParquetTable : TableReader
{
    private const int RowsPerBatch = 4096;

    /// <summary>A row group is held whole, and a few bytes can declare one of any size.</summary>
    private const long MostCellsInGroup = 500_000_000;

    private static readonly JsonSerializerOptions ReadableJson = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly InputFile _file;
    private readonly ParquetOptions _options = new() { UseDateOnlyTypeForDates = true };
    private readonly ParquetReader _reader;

    /// <summary>Null for a list, map or struct.</summary>
    private readonly ParquetColumn?[] _plain;

    private Func<int, Cell>[] _group = [];
    private int _nextGroup, _groupRows, _nextRow;
    private long _rowsRead;

    public ParquetTable(InputFile file)
    {
        _file = file;
        _reader = Guard(() => Blocking.Run(() => ParquetReader.CreateAsync(file.Seekable(), _options, leaveStreamOpen: true)));
        var fields = Guard(() => _reader.Schema.Fields);
        if (fields.Count > TableLimits.Columns)
            throw new SoilDataException($"{file.Name} has {fields.Count} columns. The limit is {TableLimits.Columns}.");

        _plain = Guard(
            () => fields.Select(field => field is DataField { IsArray: false } data ? ParquetColumn.Of(data) : null).ToArray());
        Columns =
            [.. fields.Select((field, index) => _plain[index]?.Column ?? new(field.Name, typeof(string)) { MayMap = false })];
        if (Columns.Where((_, index) => _plain[index] is null).Select(column => column.Name).ToList() is [_, ..] nested)
            Notices.Add($"Nested columns pass through as JSON text: {string.Join(", ", nested)}");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override double? Progress => (double)_rowsRead / Math.Max(_reader.Metadata?.NumRows ?? 0, 1);

    public override string? LostOnReplace =>
        _plain.Contains(null) ? "its nested columns"
        : _reader.Metadata?.KeyValueMetadata?.Exists(entry => entry.Key == "geo") == true ? "its GeoParquet metadata" : null;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        while (_nextRow == _groupRows)
        {
            if (_nextGroup == _reader.RowGroupCount)
                return null;
            _group = [];
            (_group, _groupRows) = Guard(() => Blocking.Run(() => Load(_nextGroup++)));
            _nextRow = 0;
        }

        var batch = new Slice(_group, _nextRow, Math.Min(RowsPerBatch, _groupRows - _nextRow));
        _nextRow += batch.Count;
        _rowsRead += batch.Count;
        return batch;
    }

    public override void Dispose() => _file.Dispose();

    private static JsonNode? ToJson(object? value) => value switch
    {
        null => null,
        bool or int or long or short or decimal => JsonNode.Parse(Cell.From(value).ToString()),
        double number when double.IsFinite(number) => number,
        float number when float.IsFinite(number) => number,
        IDictionary map => new JsonObject(
            map.Keys.Cast<object>().Select(key => KeyValuePair.Create(Cell.From(key).ToString(), ToJson(map[key])))),
        IEnumerable items and not (string or byte[]) => new JsonArray([.. items.Cast<object?>().Select(ToJson)]),
        _ => Cell.From(value).ToString(),
    };

    private async Task<(Func<int, Cell>[] Cells, int Rows)> Load(int index)
    {
        using var rows = _reader.OpenRowGroupReader(index);
        if (rows.RowCount < 0 || rows.RowCount > MostCellsInGroup / Math.Max(_plain.Length, 1))
        {
            throw new SoilDataException(
                $"{_file.Name} has a row group of {rows.RowCount} rows. The limit is {MostCellsInGroup} cells in one.");
        }

        if (rows.RowCount == 0)
            return ([], 0);

        var records = _plain.Contains(null)
            ? (await ParquetSerializer.DeserializeUntypedAsync(_file.Stream, _options, index)).Data
            : [];
        var cells = new Func<int, Cell>[_plain.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            var name = Columns[i].Name;
            cells[i] = _plain[i] is { } column
                ? await column.Load(rows)
                : row => Cell.Of(ToJson(records[row].GetValueOrDefault(name))?.ToJsonString(ReadableJson));
        }

        return (cells, (int)rows.RowCount);
    }

    // The library reports a damaged file by whatever exception it runs into.
    private T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not (SoilDataException or OperationCanceledException))
        {
            throw new SoilDataException(
                $"{_file.Name} is damaged, or is a kind of Parquet that cannot be read: {error.Message}", error);
        }
    }

    private sealed class Slice : RowBatch
    {
        private readonly Func<int, Cell>[] _columns;
        private readonly int _first;

        public Slice(Func<int, Cell>[] columns, int first, int count) =>
            (_columns, _first, Count) = (columns, first, count);

        public override Cell this[int row, int column] => _columns[column](_first + row);
    }
}
