using System.Text;
using SoilGen.Data.Reading.Ags;

namespace SoilGen.Data.Reading;

internal enum InputFormat
{
    Text,
    Workbook,
    Ags,
    Parquet,

    /// <summary>DIGGS, or XML that will be refused once its first element has been read.</summary>
    Xml,
}

/// <summary>Tells a file's format by its content, since names lie and pipes have none.</summary>
internal static class InputFormats
{
    /// <summary>The endings of the files that are taken from a folder.</summary>
    public static IReadOnlyList<string> Extensions { get; } =
        [".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ags", ".diggs", ".parquet"];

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
            return markup == "XML" ? InputFormat.Xml : throw NotRead(file.Name, markup);
        return AgsGroups.Recognises(file.Head) ? InputFormat.Ags : InputFormat.Text;
    }

    public static SoilDataException NotRead(string name, string markup) =>
        new($"{name} holds {markup}, which is not read. Save it as CSV or xlsx.");

    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    // A text table may start with the same letters, but goes on with more text. Parquet goes on with a binary header.
    private static bool IsParquet(ReadOnlySpan<byte> head) =>
        (head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8)) && head.Contains((byte)0);

    // Many programs export a web page or XML under the name .xls, and Excel opens it without complaint.
    private static string? MarkupOf(ReadOnlySpan<byte> head)
    {
        var encoding = head is [0xFF, 0xFE, ..] ? Encoding.Unicode : head is [0xFE, 0xFF, ..] ? Encoding.BigEndianUnicode
            : Encoding.UTF8;
        var text = encoding.GetString(head).TrimStart('\uFEFF').TrimStart();
        bool Starts(string with) => text.StartsWith(with, StringComparison.OrdinalIgnoreCase);
        return Starts("<?xml") || (Starts("<") && text.Contains("diggsml.org/schemas", StringComparison.Ordinal))
                ? "XML"
            : Starts("<html") || Starts("<!doctype") || Starts("<table") ? "HTML"
            : text.AsSpan().TrimStart("[ \t\r\n") is ['{', .. var rest] && rest.TrimStart() is ['"', ..] ? "JSON"
            : null;
    }
}
