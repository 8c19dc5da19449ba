using System.Buffers;
using System.Text;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Writing;

/// <summary>Writes delimited text in UTF-8. Rows read from such text are copied as they are, and results are encoded once each.</summary>
/// <param name="stream">Where the text goes.</param>
/// <param name="dialect">How it is written.</param>
/// <param name="titles">Rows to put above the header.</param>
internal sealed class CsvSink(Stream stream, CsvDialect dialect, IReadOnlyList<string[]> titles) : IResultSink
{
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

    public void Prepare(ClassifiedBatch batch)
    {
        var source = batch.Input is CsvBatch csv && csv.Dialect.Separator == dialect.Separator ? csv.Rows : null;
        var (output, systems, notes) = (batch.Encoded, batch.Systems, batch.Notes);
        for (var row = 0; row < batch.Count; row++)
        {
            var copied = source is null || source.IsIrregular(row) ? 0 : Math.Min(source.Width(row), inputWidth);
            if (copied > 0)
                Append(output, source!.Fields(row, copied));
            if (copied < batch.FirstResultColumn)
                AppendCells(batch, row, copied, batch.FirstResultColumn);
            foreach (var system in systems)
                Append(output, system.Results[row].Encoded ?? Encode(system.Results[row]));
            if (batch.FirstAuditColumn < notesColumn)
                AppendCells(batch, row, batch.FirstAuditColumn, notesColumn);
            Append(output, notes[row] is { } note ? note.Encoded ?? Encode(note) : noNote);
        }
    }

    public void Write(ClassifiedBatch batch) => stream.Write(batch.Encoded.WrittenSpan);

    public void Complete() => stream.Flush();

    private static void Append(ArrayBufferWriter<byte> output, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(output.GetSpan(bytes.Length));
        output.Advance(bytes.Length);
    }

    private void AppendCells(ClassifiedBatch batch, int row, int start, int end)
    {
        for (var column = start; column < end; column++)
        {
            if (column > 0)
                Append(batch.Encoded, [separator]);
            var cell = batch[row, column];
            Encoding.UTF8.GetBytes(column < inputWidth ? Quote(cell.ToString()) : Field(cell), batch.Encoded);
        }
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
    private string Field(Cell cell) => Quote(cell.Kind == CellKind.Number ? cell.ToString().Replace('.', dialect.DecimalMark) : cell.ToString());

    private string Quote(string text) => text.IndexOfAny(needQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
