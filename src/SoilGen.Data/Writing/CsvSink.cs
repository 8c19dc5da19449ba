using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>
/// Writes delimited text in UTF-8. Rows read from such text are copied as they are, and results are encoded once each.
/// </summary>
/// <param name="stream">Where the text goes.</param>
/// <param name="dialect">How it is written.</param>
/// <param name="titles">Rows to put above the header.</param>
internal sealed class CsvSink(Stream stream, CsvDialect dialect, IReadOnlyList<string[]> titles) : IResultSink
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? scratch;

    private readonly byte separator = (byte)dialect.Separator;
    private readonly byte[] lineEnd = dialect.EndsLinesWithCrLf ? [(byte)'\r', (byte)'\n'] : [(byte)'\n'];
    private readonly char[] needQuotes = [dialect.Separator, '"', '\r', '\n'];
    private byte[] noNote = [];
    private int inputWidth, notesColumn;

    public void Begin(ClassifyPlan plan)
    {
        (inputWidth, notesColumn, noNote) = (plan.Table.Columns.Count, plan.Columns.Count - 1, [separator, .. lineEnd]);
        var text = new StringBuilder(dialect.WantsByteOrderMark ? "\uFEFF" : "");
        foreach (var row in titles.Append([.. plan.Columns.Select(column => column.Name)]))
            text.AppendJoin(dialect.Separator, row.Select(Quote)).Append(Encoding.UTF8.GetString(lineEnd));
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(ClassifiedBatch batch)
    {
        var source = batch.Input is CsvBatch csv && csv.Dialect.Separator == dialect.Separator ? csv.Rows : null;
        var (systems, notes) = (batch.Systems, batch.Notes);
        var output = new Appender(batch.Encoded);
        for (var row = 0; row < batch.Count; row++)
        {
            var copied = source is null || source.IsIrregular(row) ? 0 : Math.Min(source.Width(row), inputWidth);
            if (copied > 0)
                output.Append(source!.Fields(row, copied));
            if (copied < batch.FirstResultColumn)
                output.Append(Encode(batch, row, copied, batch.FirstResultColumn));
            foreach (var system in systems)
                output.Append(system.Results[row].Encoded ?? Encode(system.Results[row]));
            if (batch.FirstAuditColumn < notesColumn)
                output.Append(Encode(batch, row, batch.FirstAuditColumn, notesColumn));
            output.Append(notes[row] is { } note ? note.Encoded ?? Encode(note) : noNote);
        }
        output.Flush();
    }

    public void Write(ClassifiedBatch batch) => stream.Write(batch.Encoded.WrittenSpan);

    public void Complete() => stream.Flush();

    private ReadOnlySpan<byte> Encode(ClassifiedBatch batch, int row, int start, int end)
    {
        var text = scratch ??= new();
        text.ResetWrittenCount();
        for (var column = start; column < end; column++)
        {
            if (column > 0)
                text.Write([separator]);
            if (batch[row, column] is { Kind: not CellKind.Empty } cell)
                Encoding.UTF8.GetBytes(column < inputWidth ? Quote(cell.ToString()) : Field(cell), text);
        }
        return text.WrittenSpan;
    }

    private byte[] Encode(Result result)
    {
        var text = new StringBuilder();
        foreach (var cell in result.Cells)
            text.Append(dialect.Separator).Append(Field(cell));
        return result.Encoded = Encoding.UTF8.GetBytes(text.ToString());
    }

    private byte[] Encode(Note note) => note.Encoded = [separator, .. Encoding.UTF8.GetBytes(Quote(note.Text)), .. lineEnd];

    /// <summary>An added cell, whose number takes the decimal mark of the input.</summary>
    private string Field(Cell cell) =>
        Quote(cell.Kind == CellKind.Number ? cell.ToString().Replace('.', dialect.DecimalMark) : cell.ToString());

    private string Quote(string text) =>
        text.IndexOfAny(needQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Copies into a writer's memory with no call to the writer for each piece.</summary>
    private ref struct Appender(ArrayBufferWriter<byte> writer)
    {
        private Span<byte> space;
        private int used;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Append(ReadOnlySpan<byte> bytes)
        {
            if (bytes.Length > space.Length - used)
            {
                writer.Advance(used);
                space = writer.GetSpan(bytes.Length);
                used = 0;
            }
            bytes.CopyTo(space[used..]);
            used += bytes.Length;
        }

        public readonly void Flush() => writer.Advance(used);
    }
}
