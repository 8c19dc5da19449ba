using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Csv;

/// <summary>Reads delimited text in whatever encoding, separator and layout it was saved.</summary>
internal sealed class CsvTable : TableReader
{
    /// <summary>With its numbers and its output, a chunk of this size stays in a core's own cache.</summary>
    public const int ChunkBytes = 128 * 1024;

    private readonly InputFile file;
    private readonly Stream text;
    private readonly CsvChunks chunks;
    private readonly CsvLayout layout;
    private readonly Lazy<bool[]> holdsNumbers;
    private int legacyTextSeen;

    public CsvTable(InputFile file, ReadOptions options, int chunkBytes = ChunkBytes)
    {
        this.file = file;
        text = TextEncodings.OpenAsUtf8(file, options.Encoding, out var wasMarked);
        chunks = new(text, file.Name, chunkBytes);
        chunks.Prefetch(ChunkBytes);
        for (var size = 2 * ChunkBytes; !chunks.HasEnded && LineEnds(chunks.Pending) < 2; size *= 2)
            chunks.Prefetch(size);

        options = SkipSeparatorLine(options);
        var top = chunks.HasEnded ? chunks.Pending : chunks.Pending[..(chunks.Pending.LastIndexOfAny("\r\n"u8) + 1)];
        layout = CsvLayout.Detect(top, options);
        Columns = layout.Header.Columns(Math.Min(layout.Header.DataWidth, layout.Header.RawWidth));
        Parser = CellParser.For(layout.Rows, options.DecimalMark, leansToComma: layout.Separator == ';');
        Dialect = new(layout.Separator, Parser.DecimalMark, top[..layout.DataOffset].EndsWith("\r\n"u8))
        {
            WantsByteOrderMark = wasMarked || layout.HasLegacyText,
        };
        holdsNumbers = new(FindNumberColumns);
        if (layout.HasLegacyText)
            NoteLegacyText();
        chunks.Skip(layout.DataOffset);
    }

    public override IReadOnlyList<TableColumn> Columns { get; }

    public override CellParser Parser { get; }

    public override IReadOnlyList<string[]> TitleRows => layout.Header.Titles;

    public override double? Progress =>
        file.Stream is { CanSeek: true, Length: > 0 } stream ? (double)stream.Position / stream.Length : null;

    public override CsvDialect TextDialect => Dialect;

    public CsvDialect Dialect { get; }

    /// <summary>The header's length with its trailing empty cells.</summary>
    public int RawWidth => layout.Header.RawWidth;

    public bool HoldsNumbers(int column) => holdsNumbers.Value[column];

    public void NoteLegacyText()
    {
        if (Interlocked.Exchange(ref legacyTextSeen, 1) == 0)
            Notices.Add("Text that is not UTF-8 was read as Windows-1252. If letters look wrong, give --encoding.");
    }

    public override RowBatch? Read(RowBatch? spent = null)
    {
        var batch = spent as CsvBatch ?? new CsvBatch(this);
        var buffer = batch.Buffer;
        var length = chunks.Next(ref buffer, (byte)Dialect.Separator);
        batch.Buffer = buffer;
        batch.Load(length);
        return length > 0 ? batch : null;
    }

    public override void Dispose()
    {
        text.Dispose();
        file.Dispose();
    }

    private static int LineEnds(ReadOnlySpan<byte> text) => Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'));

    /// <summary>Excel reads, and some programs write, a first line such as "sep=;".</summary>
    private ReadOptions SkipSeparatorLine(ReadOptions options)
    {
        if (!chunks.Pending.StartsWith("sep="u8) || chunks.Pending[4..] is not [< 0x80 and var separator, < 0x20, ..])
            return options;
        chunks.Skip(chunks.Pending[5..].StartsWith("\r\n"u8) ? 7 : 6);
        return options with { Separator = options.Separator ?? (char)separator };
    }

    /// <summary>The columns where numbers prevail, and none is a code that would lose its leading zeros.</summary>
    private bool[] FindNumberColumns() =>
    [
        .. Enumerable.Range(0, Columns.Count).Select(column =>
        {
            var words = layout.Rows.Where(row => column < row.Length).Select(row => row[column])
                .Where(cell => !CsvBatch.IsNumber(cell, Dialect.DecimalMark, out _))
                .Where(cell => Parser.Read(cell, "%", out _) >= CellMeaning.Yes || cell is ['0', >= '0' and <= '9', ..])
                .ToList();
            return words.Count * 2 < Math.Max(1, layout.Rows.Count)
                && !words.Exists(cell => cell is ['0', >= '0' and <= '9', ..]);
        }),
    ];
}
