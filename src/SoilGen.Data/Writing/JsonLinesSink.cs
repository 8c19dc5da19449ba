using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>
/// Writes one JSON object a line, with numbers as numbers and blanks as null. Numbers read from text are copied as they are,
/// and results are encoded once each.
/// </summary>
internal sealed class JsonLinesSink(Stream stream) : IResultSink
{
    private const int MostExactDigits = 15;

    // The output is a data file, not part of a web page, so letters outside ASCII stay readable.
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    /// <summary>For each column, all that comes between the last value and its own.</summary>
    private byte[][] _keys = [];

    /// <summary>For each column of a text file, whether digits in it are numbers and not codes.</summary>
    private bool[] _holdsNumbers = [];

    private byte[] _noNote = [];

    public void Begin(ClassifyPlan plan)
    {
        _keys =
        [
            .. ColumnNames.Unique(plan.Columns).Select((name, index) =>
                (byte[])[index == 0 ? (byte)'{' : (byte)',', (byte)'"', .. Escape(name), .. "\":"u8]),
        ];
        _holdsNumbers = plan.Table is CsvTable csv ? [.. csv.Columns.Select((_, column) => csv.HoldsNumbers(column))] : [];
        _noNote = [.. _keys[^1], .. "null}\n"u8];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(ClassifiedBatch batch)
    {
        var (source, systems, notes) = (batch.Input as CsvBatch, batch.Systems, batch.Notes);
        var (rows, mark) = (source?.Rows, (byte)(source?.Dialect.DecimalMark ?? '.'));
        var (keys, holdsNumbers) = (_keys, rows is null ? [] : _holdsNumbers);
        var output = new Appender(batch.Encoded);
        for (var row = 0; row < batch.Count; row++)
        {
            var column = 0;
            for (; column < holdsNumbers.Length; column++)
            {
                output.Append(keys[column]);
                var field = rows!.Field(row, column);
                if (field.IsEmpty)
                    output.Append("null"u8);
                else if (!holdsNumbers[column] || !TryCopyNumber(ref output, field, mark))
                    Append(ref output, source![row, column]);
            }
            for (; column < batch.FirstResultColumn; column++)
                Append(ref output, keys[column], batch[row, column]);
            foreach (var system in systems)
            {
                var result = system.Results[row];
                output.Append(result.Encoded ??= Encode(result.Cells, column));
                column += result.Cells.Length;
            }
            for (; column < keys.Length - 1; column++)
                Append(ref output, keys[column], batch[row, column]);
            output.Append(notes[row] is { } note ? note.Encoded ??= Encode(note) : _noNote);
        }
        output.Flush();
    }

    public void Write(ClassifiedBatch batch) => stream.Write(batch.Encoded.WrittenSpan);

    public void Complete() => stream.Flush();

    /// <summary>Copies digits with at most one decimal mark, if JSON allows them and a double holds them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCopyNumber(ref Appender output, ReadOnlySpan<byte> field, byte mark)
    {
        if (field.Length > MostExactDigits || field is [(byte)'0', >= (byte)'0', ..])
            return false;
        var markAt = -1;
        for (var i = 0; i < field.Length; i++)
        {
            if (char.IsAsciiDigit((char)field[i]))
                continue;
            if (field[i] != mark || markAt >= 0 || i == 0 || i == field.Length - 1)
                return false;
            markAt = i;
        }

        // 12.50 is written 12.5, as it is from any other source.
        if (markAt >= 0 && field[^1] == '0')
            field = field.TrimEnd((byte)'0').TrimEnd(mark);
        if (mark == '.' || markAt < 0 || markAt == field.Length)
        {
            output.Append(field);
            return true;
        }
        output.Append(field[..markAt]);
        output.Append((byte)'.');
        output.Append(field[(markAt + 1)..]);
        return true;
    }

    private static void Append(ref Appender output, byte[] key, Cell cell)
    {
        output.Append(key);
        Append(ref output, cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Append(ref Appender output, Cell cell)
    {
        switch (cell.Kind)
        {
            case CellKind.Empty:
            case CellKind.Number when double.IsNaN(cell.Number):
                output.Append("null"u8);
                break;
            case CellKind.Number when double.IsFinite(cell.Number) && !cell.IsLabel:
                output.AppendNumber(cell.Number, (byte)'.');
                break;
            case CellKind.Integer:
                output.AppendInteger(cell.Integer);
                break;
            case CellKind.Boolean:
            case CellKind.Other when cell.IsOtherNumber:
                output.Append(cell.ToString());
                break;
            default:
                AppendText(ref output, cell.ToString());
                break;
        }
    }

    private static void AppendText(ref Appender output, string text)
    {
        output.Append((byte)'"');
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.AsSpan().ContainsAny('"', '\\'))
            output.Append(Escape(text));
        else
            output.Append(text);
        output.Append((byte)'"');
    }

    // By way of UTF-8, since the encoder throws on half a surrogate pair.
    private static ReadOnlySpan<byte> Escape(string text) =>
        JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), Encoder).EncodedUtf8Bytes;

    private byte[] Encode(Note note) => [.. Encode([Cell.Of(note.Text)], _keys.Length - 1), .. "}\n"u8];

    private byte[] Encode(Cell[] cells, int firstColumn)
    {
        var text = new ArrayBufferWriter<byte>();
        var output = new Appender(text);
        for (var i = 0; i < cells.Length; i++)
            Append(ref output, _keys[firstColumn + i], cells[i]);
        output.Flush();
        return text.WrittenSpan.ToArray();
    }
}
