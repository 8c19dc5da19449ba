using System.Runtime.CompilerServices;
using System.Text;
using SoilGen.Data.Reading.Ags;
using SoilGen.Data.Reading.Csv;
using SoilGen.Data.Reading.Excel;
using SoilGen.Data.Reading.ParquetFiles;

namespace SoilGen.Data.Reading;

/// <summary>Chooses a file's reader by its content, since names lie and pipes have none.</summary>
internal static class InputFormats
{
    /// <summary>The reader owns the file from here on. A format's library loads only when its reader is made.</summary>
    public static TableReader Open(InputFile file, ReadOptions options)
    {
        if (Workbook.IsZip(file.Head) || Workbook.IsCompoundFile(file.Head))
            return Workbook.Open(file, options);
        if (file.Head.StartsWith("SQLite format 3\0"u8))
            throw new SoilDataException($"{file.Name} is an SQLite database. Name its table with --table.");
        if (options.Sheet is not null)
            throw new SoilDataException($"{file.Name} is not a workbook, so it has no sheet \"{options.Sheet}\".");
        if (IsParquet(file.Head))
            return OpenParquet(file);
        if (MarkupOf(file.Head) is { } markup)
            throw new SoilDataException($"{file.Name} holds {markup}, which is not read. Save it as CSV or xlsx.");
        return AgsGroups.Recognises(file.Head) ? new AgsTable(file, options) : new CsvTable(file, options);
    }

    // A text table may start with the same letters, but goes on with more text. Parquet goes on with a binary header.
    private static bool IsParquet(ReadOnlySpan<byte> head) =>
        (head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8)) && head.Contains((byte)0);

    // Many programs export a web page or XML under the name .xls, and Excel opens it without complaint.
    private static string? MarkupOf(ReadOnlySpan<byte> head)
    {
        var text = Encoding.UTF8.GetString(head).TrimStart('\uFEFF').TrimStart();
        bool Starts(string with) => text.StartsWith(with, StringComparison.OrdinalIgnoreCase);
        return Starts("<?xml") ? "XML"
            : Starts("<html") || Starts("<!doctype") || Starts("<table") ? "HTML"
            : text.AsSpan().TrimStart("[ \t\r\n") is ['{', .. var rest] && rest.TrimStart() is ['"', ..] ? "JSON"
            : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ParquetTable OpenParquet(InputFile file) => new(file);
}
