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

    private readonly InputFile file;
    private readonly ParquetOptions options = new() { UseDateOnlyTypeForDates = true };
    private readonly ParquetReader reader;

    /// <summary>Null for a list, map or struct.</summary>
    private readonly ParquetColumn?[] plain;

    private Func<int, Cell>[] group = [];
    private int nextGroup, groupRows, nextRow;
    private long rowsRead;

    public ParquetTable(InputFile file)
    {
        this.file = file;
        reader = Guard(() => Blocking.Run(() => ParquetReader.CreateAsync(file.Seekable(), options, leaveStreamOpen: true)));
        var fields = Guard(() => reader.Schema.Fields);
        if (fields.Count > TableLimits.Columns)
            throw new SoilDataException($"{file.Name} has {fields.Count} columns. The limit is {TableLimits.Columns}.");

        plain = Guard(
            () => fields.Select(field => field is DataField { IsArray: false } data ? ParquetColumn.Of(data) : null).ToArray());
        Columns =
            [.. fields.Select((field, index) => plain[index]?.Column ?? new(field.Name, typeof(string)) { MayMap = false })];
        if (Columns.Where((_, index) => plain[index] is null).Select(column => column.Name).ToList() is [_, ..] nested)
            Notices.Add($"Nested columns pass through as JSON text: {string.Join(", ", nested)}");
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override double? Progress => (double)rowsRead / Math.Max(reader.Metadata?.NumRows ?? 0, 1);

    public override string? LostOnReplace =>
        plain.Contains(null) ? "its nested columns"
        : reader.Metadata?.KeyValueMetadata?.Exists(entry => entry.Key == "geo") == true ? "its GeoParquet metadata" : null;

    public override RowBatch? Read(RowBatch? spent = null)
    {
        while (nextRow == groupRows)
        {
            if (nextGroup == reader.RowGroupCount)
                return null;
            group = [];
            (group, groupRows) = Guard(() => Blocking.Run(() => Load(nextGroup++)));
            nextRow = 0;
        }

        var batch = new Slice(group, nextRow, Math.Min(RowsPerBatch, groupRows - nextRow));
        nextRow += batch.Count;
        rowsRead += batch.Count;
        return batch;
    }

    public override void Dispose() => file.Dispose();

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
        using var rows = reader.OpenRowGroupReader(index);
        if (rows.RowCount < 0 || rows.RowCount > MostCellsInGroup / Math.Max(plain.Length, 1))
        {
            throw new SoilDataException(
                $"{file.Name} has a row group of {rows.RowCount} rows. The limit is {MostCellsInGroup} cells in one.");
        }

        if (rows.RowCount == 0)
            return ([], 0);

        var records = plain.Contains(null)
            ? (await ParquetSerializer.DeserializeUntypedAsync(file.Stream, options, index)).Data
            : [];
        var cells = new Func<int, Cell>[plain.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            var name = Columns[i].Name;
            cells[i] = plain[i] is { } column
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
                $"{file.Name} is damaged, or is a kind of Parquet that cannot be read: {error.Message}", error);
        }
    }

    private sealed class Slice : RowBatch
    {
        private readonly Func<int, Cell>[] columns;
        private readonly int first;

        public Slice(Func<int, Cell>[] columns, int first, int count) =>
            (this.columns, this.first, Count) = (columns, first, count);

        public override Cell this[int row, int column] => columns[column](first + row);
    }
}
