using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Csv;

/// <summary>Whole rows of a text file, kept as bytes so that they can be copied to the output untouched.</summary>
internal sealed class CsvBatch(CsvTable table) : RowBatch
{
    private int _length;
    private bool _isDecoded;

    public byte[] Buffer { get; set; } = [];

    public CsvRows Rows { get; } = new((byte)table.Dialect.Separator);

    public CsvDialect Dialect => table.Dialect;

    public int Width => table.Columns.Count;

    public override Cell this[int row, int column]
    {
        get
        {
            var field = Rows.Field(row, column);
            if (field.IsEmpty)
                return default;
            var text = Rows.FieldText(row, column);
            var isPlain = table.HoldsNumbers(column) && field is not [(byte)'0', >= (byte)'0', ..];
            if (isPlain && PlainNumber.TryRead(field, (byte)Dialect.DecimalMark, out var plain))
                return Cell.Spelled(plain, text);
            return text.Length == 0 ? default
                : table.HoldsNumbers(column) && IsNumber(text, Dialect.DecimalMark, out var number) ? Cell.Spelled(number, text)
                : Cell.Of(text);
        }
    }

    /// <summary>
    /// Whether text loses nothing as a number. Codes such as 007, and those too long for a double, are not numbers.
    /// </summary>
    public static bool IsNumber(string text, char mark, out double number)
    {
        const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var digits = text.AsSpan().Trim().TrimStart('-');
        var hasMark = digits.Contains(mark);
        number = 0;
        return digits is [>= '0' and <= '9', ..] and not ['0', >= '0' and <= '9', ..]
            && char.IsAsciiDigit(digits[^1]) && (hasMark || digits.Length <= 15) && (mark == '.' || !digits.Contains('.'))
            && double.TryParse(
                text.Trim().Replace(mark, '.'),
                hasMark ? Styles | NumberStyles.AllowExponent : Styles,
                CultureInfo.InvariantCulture,
                out number)
            && double.IsFinite(number);
    }

    public void Load(int byteCount)
    {
        (_length, _isDecoded, Count) = (byteCount, false, 0);
        Remarks.Clear();
    }

    public override void Decode()
    {
        if (_isDecoded)
            return;
        _isDecoded = true;
        if (!Utf8.IsValid(Buffer.AsSpan(0, _length)))
        {
            Buffer = TextEncodings.Repair(Buffer.AsSpan(0, _length), CsvRows.Padding, out _length);
            table.NoteLegacyText();
        }

        Rows.Split(Buffer, _length);
        Count = Rows.Count;
        table.CountBlankRows(Rows.EmptyRows);
        var width = Width;
        for (var row = 0; row < Count; row++)
        {
            if (Rows.Width(row) > width || Rows.IsIrregular(row))
                Inspect(row);
        }
    }

    public override void ReadNumbers(int column, CellParser parser, string unit, Span<double> values, List<OddCell> odd)
    {
        values = values[..Count];
        PlainNumber.ReadColumn(Rows, column, (byte)parser.DecimalMark, values);

        // The words in a column of numbers are few, and mostly one: NP.
        ReadOnlySpan<byte> last = default;
        var (value, meaning) = (double.NaN, CellMeaning.Missing);
        for (var row = NextUnread(values, 0); row >= 0; row = NextUnread(values, row + 1))
        {
            var field = Rows.Field(row, column);
            if (!field.SequenceEqual(last))
            {
                meaning = PlainNumber.TryRead(CsvQuotes.Bare(field), (byte)parser.DecimalMark, out value)
                    ? CellMeaning.Number
                    : parser.Read(Rows.FieldText(row, column), unit, out value);
                last = field;
            }
            values[row] = meaning == CellMeaning.Number ? value : double.NaN;
            if (meaning > CellMeaning.Missing)
                odd.Add(new(row, meaning, value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FindText(int column, string text, bool orAnyWord, List<int> rows)
    {
        ReadOnlySpan<byte> wanted = Encoding.UTF8.GetBytes(text);
        for (var row = 0; row < Count; row++)
        {
            // NP is so common that it is not worth a closer look.
            var field = Rows.Field(row, column);
            if (field is [< (byte)'0', ..])
                field = CsvQuotes.Bare(field);
            if (field is [] or [(byte)'N', (byte)'P'])
                continue;
            if ((orAnyWord && !char.IsAsciiDigit((char)field[0]))
                || (field.Length == wanted.Length && field.SequenceEqual(wanted)))
            {
                rows.Add(row);
            }
        }
    }

    protected override void RemoveCells(List<int> rows) => Rows.Remove(rows);

    private static int NextUnread(Span<double> values, int from)
    {
        var offset = MemoryMarshal.Cast<double, long>(values[from..]).IndexOf(BitConverter.DoubleToInt64Bits(PlainNumber.Unread));
        return offset < 0 ? -1 : from + offset;
    }

    private void Inspect(int row)
    {
        var filled = Rows.Width(row);
        while (filled > Width && Rows.Field(row, filled - 1).Trim(" \t\""u8).IsEmpty)
            filled--;
        // Past the header's own end, an unquoted separator may have pushed values into the wrong columns.
        if (filled > Width)
            Remarks.Add(RowRemark.OfExtraCells(row, Rows.Texts(row)[Width..filled], invalidates: filled > table.RawWidth));

        for (var column = 0; Rows.IsIrregular(row) && column < Math.Min(filled, Width); column++)
        {
            if (Rows.Field(row, column).TrimStart((byte)' ') is [CsvQuotes.Quote, .. var rest] && !rest.Contains(CsvQuotes.Quote))
            {
                Remarks.Add(
                    new(row, $"the quote in column {Quoted.Text(table.Columns[column].Name)} is not closed", Spoils.Row));
            }
        }
    }
}
