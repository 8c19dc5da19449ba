using System.Text;
using SoilGen.Data.Reading.Ags;

namespace SoilGen.Data.Reading;

internal enum InputFormat
{
    Text,
    Workbook,
    Ags,
    Parquet,
}

/// <summary>Tells a file's format by its content, since names lie and pipes have none.</summary>
internal static class InputFormats
{
    /// <summary>The endings of the files that are taken from a folder.</summary>
    public static IReadOnlyList<string> Extensions { get; } =
        [".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ags", ".parquet"];

    /// <summary>Refuses a format that is known and is not read.</summary>
    public static InputFormat Of(InputFile file)
    {
        if (IsZip(file.Head) || file.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return InputFormat.Workbook;
        if (file.Head.StartsWith("SQLite format 3\0"u8))
            throw new SoilDataException($"{file.Name} is an SQLite database. Name its table with --table.");
        if (IsParquet(file.Head))
            return InputFormat.Parquet;
        if (MarkupOf(file.Head) is { } markup)
            throw new SoilDataException($"{file.Name} holds {markup}, which is not read. Save it as CSV or xlsx.");
        return AgsGroups.Recognises(file.Head) ? InputFormat.Ags : InputFormat.Text;
    }

    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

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
}
