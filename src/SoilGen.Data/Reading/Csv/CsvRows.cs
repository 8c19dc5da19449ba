using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SoilGen.Data.Reading.Csv;

/// <summary>Where the rows and fields of some UTF-8 text begin and end. The text itself is never copied.</summary>
internal sealed class CsvRows(byte separator)
{
    /// <summary>How far past the text its array must reach, so that it can be read a block at a time.</summary>
    public const int Padding = 64;

    private const int Block = 32;

    private byte[] _text = [];

    /// <summary>For each row: the index before its first byte, then the index after each of its fields.</summary>
    private int[] _bounds = new int[1024];

    /// <summary>For each row, and one more, its first entry in <see cref="_bounds"/>.</summary>
    private int[] _rowStarts = new int[256];

    private bool[] _irregular = new bool[256];

    public int Count { get; private set; }

    /// <summary>How many rows with no content were left out.</summary>
    public int EmptyRows { get; private set; }

    public byte[] Text => _text;

    public int[] Bounds => _bounds;

    public int[] RowStarts => _rowStarts;

    public int Width(int row) => _rowStarts[row + 1] - _rowStarts[row] - 1;

    /// <summary>
    /// Whether a stricter reader would take the row's quotes differently, so that it must not be copied as it is.
    /// </summary>
    public bool IsIrregular(int row) => _irregular[row];

    /// <summary>The index of a row's first byte.</summary>
    public int Start(int row) => _bounds[_rowStarts[row]] + 1;

    /// <summary>A field with its quotes. Past the row's end, it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Field(int row, int column)
    {
        var entry = _rowStarts[row] + column;
        return column < Width(row) ? _text.AsSpan(_bounds[entry] + 1, _bounds[entry + 1] - _bounds[entry] - 1) : default;
    }

    /// <summary>A row's first fields, with the separators between them.</summary>
    public ReadOnlySpan<byte> Fields(int row, int count) =>
        _text.AsSpan(Start(row), _bounds[_rowStarts[row] + count] - Start(row));

    public string FieldText(int row, int column) => CsvQuotes.Unquote(Field(row, column), separator);

    public string[] Texts(int row)
    {
        var texts = new string[Width(row)];
        for (var column = 0; column < texts.Length; column++)
            texts[column] = FieldText(row, column);
        return texts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(byte[] source, int length, bool keepsEmptyRows = false, int mostRows = int.MaxValue)
    {
        (_text, EmptyRows) = (source, 0);
        var (entries, rows, isIrregular) = (1, 0, false);
        (_bounds[0], _rowStarts[0]) = (-1, 0);
        for (var block = 0; block <= length && rows < mostRows;)
        {
            if (entries + (2 * Block) + 2 > _bounds.Length || rows + Block + 2 > _rowStarts.Length)
                Grow(entries, rows);

            var marks = Marks(source, block);
            // The end of the text ends a row, whatever the padding holds.
            if (length - block < Block)
                marks = (marks & ((1u << (length - block)) - 1)) | (1u << (length - block));
            var next = block + Block;
            for (; marks != 0; marks &= marks - 1)
            {
                var at = block + BitOperations.TrailingZeroCount(marks);
                var mark = at < length ? source[at] : (byte)'\n';
                if (mark == separator)
                {
                    _bounds[entries++] = at;
                    continue;
                }
                if (mark == CsvQuotes.Quote)
                {
                    next = SkipQuoted(source.AsSpan(0, length), at, _bounds[entries - 1] + 1, ref isIrregular);
                    break;
                }

                var start = _bounds[_rowStarts[rows]] + 1;
                var isRestOfLineEnd = start == at && (at == length || (mark == '\n' && at > 0 && source[at - 1] == '\r'));
                if (isRestOfLineEnd || (!keepsEmptyRows && IsEmpty(source, start, at)))
                {
                    entries = _rowStarts[rows];

                    // The last text may have ended between a CR and its LF.
                    EmptyRows += isRestOfLineEnd || (at == 0 && mark == '\n') ? 0 : 1;
                }
                else
                {
                    _bounds[entries++] = at;
                    _irregular[rows] = isIrregular;
                    _rowStarts[++rows] = entries;
                }
                _bounds[entries++] = at;
                isIrregular = false;
            }
            block = next;
        }
        Count = Math.Min(rows, mostRows);
    }

    /// <summary>Takes out some rows, listed in order.</summary>
    public void Remove(List<int> rows)
    {
        var (kept, entries) = (0, 0);
        for (var row = 0; row < Count; row++)
        {
            var (start, length) = (_rowStarts[row], _rowStarts[row + 1] - _rowStarts[row]);
            if (rows.BinarySearch(row) >= 0)
                continue;
            Array.Copy(_bounds, start, _bounds, entries, length);
            (_irregular[kept], _rowStarts[kept]) = (_irregular[row], entries);
            (kept, entries) = (kept + 1, entries + length);
        }

        (_rowStarts[kept], Count) = (entries, kept);
    }

    /// <summary>A bit for each separator, quote and line end in a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Marks(byte[] source, int block) =>
        Marks(Vector128.Create(source, block)) | (Marks(Vector128.Create(source, block + (Block / 2))) << (Block / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Marks(Vector128<byte> bytes) =>
        (Vector128.Equals(bytes, Vector128.Create(separator)) | Vector128.Equals(bytes, Vector128.Create(CsvQuotes.Quote))
        | Vector128.Equals(bytes, Vector128.Create((byte)'\n')) | Vector128.Equals(bytes, Vector128.Create((byte)'\r')))
        .ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEmpty(byte[] source, int start, int end)
    {
        // Old programs end a file with Ctrl-Z.
        while (start < end && (source[start] == separator || source[start] is (byte)' ' or (byte)'\t' or CsvQuotes.Quote or 0x1A))
            start++;
        return start == end;
    }

    private int SkipQuoted(ReadOnlySpan<byte> all, int quote, int fieldStart, ref bool isIrregular)
    {
        var opens = quote == fieldStart || CsvQuotes.StartsField(all, quote, separator);
        var close = opens ? CsvQuotes.FindClose(all, quote, separator, isWhole: true) : CsvQuotes.NotClosed;
        isIrregular |= close < 0 || quote != fieldStart || (close + 1 < all.Length && all[close + 1] == ' ');
        return Math.Max(quote, close) + 1;
    }

    private void Grow(int entries, int rows)
    {
        if (entries * 2 > _bounds.Length)
            Array.Resize(ref _bounds, _bounds.Length * 4);
        if (rows * 2 > _rowStarts.Length)
        {
            Array.Resize(ref _rowStarts, _rowStarts.Length * 4);
            Array.Resize(ref _irregular, _rowStarts.Length);
        }
    }
}
