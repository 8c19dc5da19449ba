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
    private readonly byte _separator = (byte)dialect.Separator, _mark = (byte)dialect.DecimalMark;
    private readonly bool _numbersNeedNoQuotes =
        dialect.Separator is ',' or ';' or '\t' or '|' && dialect.Separator != dialect.DecimalMark;
    private readonly byte[] _lineEnd = dialect.EndsLinesWithCrLf ? [(byte)'\r', (byte)'\n'] : [(byte)'\n'];
    private readonly char[] _needQuotes = [dialect.Separator, '"', '\r', '\n'];
    private byte[] _noNote = [];
    private int _inputWidth, _notesColumn;

    public void Begin(ClassifyPlan plan)
    {
        (_inputWidth, _notesColumn, _noNote) = (plan.Table.Columns.Count, plan.Columns.Count - 1, [_separator, .. _lineEnd]);
        var text = new StringBuilder(dialect.WantsByteOrderMark ? "\uFEFF" : "");
        foreach (var row in titles.Append([.. plan.Columns.Select(column => column.Name)]))
            text.AppendJoin(dialect.Separator, row.Select(Quote)).Append(Encoding.UTF8.GetString(_lineEnd));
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
            var copied = source is null || source.IsIrregular(row) ? 0 : Math.Min(source.Width(row), _inputWidth);
            if (copied > 0)
                output.Append(source!.Fields(row, copied));
            if (copied < batch.FirstResultColumn)
                Append(ref output, batch, row, copied, batch.FirstResultColumn);
            foreach (var system in systems)
                output.Append(system.Results[row].Encoded ?? Encode(system.Results[row]));
            if (batch.FirstAuditColumn < _notesColumn)
                Append(ref output, batch, row, batch.FirstAuditColumn, _notesColumn);
            output.Append(notes[row] is { } note ? note.Encoded ?? Encode(note) : _noNote);
        }
        output.Flush();
    }

    public void Write(ClassifiedBatch batch) => stream.Write(batch.Encoded.WrittenSpan);

    public void Complete() => stream.Flush();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(ref Appender output, ClassifiedBatch batch, int row, int start, int end)
    {
        for (var column = start; column < end; column++)
        {
            if (column > 0)
                output.Append(_separator);
            var cell = batch[row, column];
            if (cell.Kind == CellKind.Empty)
                continue;
            var mark = column < _inputWidth ? (byte)'.' : _mark;
            if (cell.IsBareNumber && _numbersNeedNoQuotes)
                output.AppendNumber(cell.Number, mark);
            else if (cell.Kind == CellKind.Integer && _numbersNeedNoQuotes)
                output.AppendInteger(cell.Integer);
            else
                output.Append(column < _inputWidth ? Quote(cell.ToString()) : Field(cell));
        }
    }

    private byte[] Encode(Result result)
    {
        var text = new StringBuilder();
        foreach (var cell in result.Cells)
            text.Append(dialect.Separator).Append(Field(cell));
        return result.Encoded = Encoding.UTF8.GetBytes(text.ToString());
    }

    private byte[] Encode(Note note) => note.Encoded = [_separator, .. Encoding.UTF8.GetBytes(Quote(note.Text)), .. _lineEnd];

    /// <summary>An added cell, whose number takes the decimal mark of the input.</summary>
    private string Field(Cell cell) =>
        Quote(cell.Kind == CellKind.Number ? cell.ToString().Replace('.', dialect.DecimalMark) : cell.ToString());

    private string Quote(string text) =>
        text.IndexOfAny(_needQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
