using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Csv;

/// <summary>Reads delimited text in whatever encoding, separator and layout it was saved.</summary>
internal sealed class CsvTable : TableReader
{
    /// <summary>With its numbers and its output, a chunk of this size stays in a core's own cache.</summary>
    public const int ChunkBytes = 128 * 1024;

    private readonly InputFile _file;
    private readonly Stream _text;
    private readonly CsvChunks _chunks;
    private readonly CsvLayout _layout;
    private readonly Lazy<bool[]> _holdsNumbers;
    private int _legacyTextSeen;
    private long _blankRows;

    public CsvTable(InputFile file, HeadFinder findHead, ReadOptions options, int chunkBytes = ChunkBytes)
    {
        _file = file;
        _text = TextEncodings.OpenAsUtf8(file, options.Encoding, out var wasMarked);
        _chunks = new(_text, file.Name, chunkBytes);
        _chunks.Prefetch(ChunkBytes);
        for (var size = 2 * ChunkBytes; !_chunks.HasEnded && LineEnds(_chunks.Pending) < 2; size *= 2)
            _chunks.Prefetch(size);

        options = SkipSeparatorLine(options);
        var top = _chunks.HasEnded ? _chunks.Pending : _chunks.Pending[..(_chunks.Pending.LastIndexOfAny("\r\n"u8) + 1)];
        _layout = CsvLayout.Detect(top, options.Separator, findHead);
        Columns = _layout.Header.Columns(Math.Min(_layout.Header.DataWidth, _layout.Header.RawWidth));
        Parser = CellParser.For(_layout.Rows, options.DecimalMark, leansToComma: _layout.Separator == ';');
        Dialect = new(_layout.Separator, Parser.DecimalMark, top[.._layout.DataOffset].EndsWith("\r\n"u8))
        {
            WantsByteOrderMark = wasMarked || _layout.HasLegacyText,
        };
        _holdsNumbers = new(FindNumberColumns);
        if (_layout.HasLegacyText)
            NoteLegacyText();
        _chunks.Skip(_layout.DataOffset);
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override CellParser Parser { get; }

    public override TableHead Head => _layout.Header;

    public override long BlankRows => _blankRows;

    public override double? Progress =>
        _file.Stream is { CanSeek: true, Length: > 0 } stream ? (double)stream.Position / stream.Length : null;

    public override CsvDialect TextDialect => Dialect;

    public CsvDialect Dialect { get; }

    /// <summary>The header's length with its trailing empty cells.</summary>
    public int RawWidth => _layout.Header.RawWidth;

    public bool HoldsNumbers(int column) => _holdsNumbers.Value[column];

    public void CountBlankRows(int count) => Interlocked.Add(ref _blankRows, count);

    public void NoteLegacyText()
    {
        if (Interlocked.Exchange(ref _legacyTextSeen, 1) == 0)
            Notices.Add("Text that is not UTF-8 was read as Windows-1252. If letters look wrong, give --encoding.");
    }

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = spent as CsvBatch ?? new CsvBatch(this);
        var buffer = batch.Buffer;
        var length = _chunks.Next(ref buffer, (byte)Dialect.Separator);
        batch.Buffer = buffer;
        batch.Load(length);
        return length > 0 ? batch : null;
    }

    public override void Dispose()
    {
        _text.Dispose();
        _file.Dispose();
    }

    private static int LineEnds(ReadOnlySpan<byte> text) => Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'));

    /// <summary>Excel reads, and some programs write, a first line such as "sep=;".</summary>
    private ReadOptions SkipSeparatorLine(ReadOptions options)
    {
        if (!_chunks.Pending.StartsWith("sep="u8) || _chunks.Pending[4..] is not [< 0x80 and var separator, < 0x20, ..])
            return options;
        _chunks.Skip(_chunks.Pending[5..].StartsWith("\r\n"u8) ? 7 : 6);
        return options with { Separator = options.Separator ?? (char)separator };
    }

    /// <summary>The columns where numbers prevail, and none is a code that would lose its leading zeros.</summary>
    private bool[] FindNumberColumns() =>
    [
        .. Enumerable.Range(0, Columns.Count).Select(column =>
        {
            var words = _layout.Rows.Where(row => column < row.Length).Select(row => row[column])
                .Where(cell => !CsvBatch.IsNumber(cell, Dialect.DecimalMark, out _))
                .Where(cell => Parser.Read(cell, "%", out _) >= CellMeaning.Yes || cell is ['0', >= '0' and <= '9', ..])
                .ToList();
            return words.Count * 2 < Math.Max(1, _layout.Rows.Count)
                && !words.Exists(cell => cell is ['0', >= '0' and <= '9', ..]);
        }),
    ];
}
