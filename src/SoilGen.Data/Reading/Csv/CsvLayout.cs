using System.Text.Unicode;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Reading.Csv;

/// <summary>The top of a text file as it reads with one separator.</summary>
internal sealed class CsvLayout
{
    private const string Separators = ",;\t|";

    private CsvLayout(byte[] text, int length, char separator, HeadFinder findHead)
    {
        var rows = new CsvRows((byte)separator);
        rows.Split(text, length, keepsEmptyRows: true, TableLimits.HeaderSearchRows + 1);
        for (var row = 0; row < Math.Min(rows.Count, TableLimits.HeaderSearchRows); row++)
        {
            var texts = rows.Texts(row);
            // Only the rows that become headers matter here, and their text may be in a legacy code page.
            for (var column = 0; column < texts.Length; column++)
            {
                if (!Utf8.IsValid(rows.Field(row, column)))
                {
                    (texts[column], HasLegacyText) =
                        (CsvQuotes.Unquote(TextEncodings.Repair(rows.Field(row, column), 0, out _), (byte)separator), true);
                }
            }
            Rows.Add(texts);
        }

        Separator = separator;
        Header = findHead(Rows);
        DataOffset = Header.FirstDataRow < rows.Count ? rows.Start(Header.FirstDataRow) : length;
        Rows.RemoveRange(0, Header.FirstDataRow);
    }

    public char Separator { get; }

    public TableHead Header { get; }

    /// <summary>The first rows below the header.</summary>
    public List<string[]> Rows { get; } = [];

    /// <summary>The count of bytes before those rows.</summary>
    public int DataOffset { get; }

    public bool HasLegacyText { get; }

    /// <summary>The layout that finds the most known headers, and among equals the most rows of the header's width.</summary>
    public static CsvLayout Detect(ReadOnlySpan<byte> top, char? statedSeparator, HeadFinder findHead)
    {
        var text = new byte[top.Length + CsvRows.Padding];
        top.CopyTo(text);
        if (statedSeparator is { } stated)
            return new(text, top.Length, stated, findHead);

        CsvLayout? best = null;
        foreach (var separator in Separators)
        {
            if (top.Contains((byte)separator) && new CsvLayout(text, top.Length, separator, findHead) is var layout
                && layout.Beats(best))
            {
                best = layout;
            }
        }
        // A single column of numbers with decimal commas has no separator, though commas are all over it.
        return best is { Header.RawWidth: not 1 } ? best : new(text, top.Length, top.Contains((byte)',') ? ';' : ',', findHead);
    }

    private bool Beats(CsvLayout? other) =>
        other is null
        || Header.Recognised > other.Header.Recognised
        || (Header.Recognised == other.Header.Recognised && Fit() > other.Fit());

    private long Fit() => (Header.RawWidth - 1L) * (1 + Rows.Count(row => row.Length == Header.RawWidth));
}
