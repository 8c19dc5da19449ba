using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>Writes one JSON object a line, with numbers as numbers and blanks as null.</summary>
internal sealed class JsonLinesWriter(Stream stream) : TableWriter
{
    // The output is a data file, not part of a web page, so letters outside ASCII stay readable.
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    private readonly ArrayBufferWriter<byte> _buffer = new();
    private JsonEncodedText[] _names = [];

    public override void Begin(IReadOnlyList<TableColumn> columns) =>
        _names = [.. ColumnNames.Unique(columns).Select(name => JsonEncodedText.Encode(Encoding.UTF8.GetBytes(name), Encoder))];

    public override void Write(RowBatch rows)
    {
        using var json = new Utf8JsonWriter(_buffer, new() { Encoder = Encoder, SkipValidation = true });
        for (var row = 0; row < rows.Count; row++)
        {
            json.WriteStartObject();
            for (var column = 0; column < _names.Length; column++)
            {
                json.WritePropertyName(_names[column]);
                WriteValue(json, rows[row, column]);
            }
            json.WriteEndObject();
            json.Flush();
            json.Reset();
            _buffer.Write("\n"u8);
        }
        stream.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }

    public override void Complete() => stream.Flush();

    public override void Dispose() { }

    private static void WriteValue(Utf8JsonWriter json, Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Empty:
            case CellKind.Number when double.IsNaN(cell.Number):
                json.WriteNullValue();
                break;
            case CellKind.Number when double.IsFinite(cell.Number):
                json.WriteNumberValue(cell.Number);
                break;
            case CellKind.Integer:
                json.WriteNumberValue(cell.Integer);
                break;
            case CellKind.Boolean:
                json.WriteBooleanValue(cell.Boolean);
                break;
            case CellKind.Other when cell.IsOtherNumber:
                json.WriteRawValue(cell.ToString());
                break;
            default:
                json.WriteStringValue(cell.ToString());
                break;
        }
    }
}
