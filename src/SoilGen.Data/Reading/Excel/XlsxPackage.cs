using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;

namespace SoilGen.Data.Reading.Excel;

/// <summary>
/// Checks an xlsx file before ExcelDataReader sees it, and works round gaps in that library by giving it a mended copy: it
/// reads errors and formulas with no result as blank, finds no sheets in Strict Open XML, and fails on a column with no width.
/// </summary>
internal static partial class XlsxPackage
{
    private const long MostBytes = 4L << 30;

    /// <summary>Sheets are streamed. The shared text and the styles are held in memory.</summary>
    private const long MostHeldBytes = 512L << 20;

    /// <summary>Real sheets pack 10 to 50 times. Under <see cref="AlwaysAllowedBytes"/> any ratio is harmless.</summary>
    private const int MostExpansion = 200;

    private const long AlwaysAllowedBytes = 64L << 20;

    private const string NoResult = "#N/A";

    // Parts of patterns. Any element may have a prefix.
    private const string CellStart = @"<(\w+:)?c(\s[^<>]*)?>\s*", ValueStart = @"<(\w+:)?v\s*";
    private const string WholeFormula = @"<(\w+:)?f(\s[^<>]*)?(/>|(?<!/)>[^<]*</[\w:]+>)\s*";

    /// <summary>The stream to read the workbook from: the one given, or a mended copy.</summary>
    public static Stream Prepare(Stream stream, string name, List<string> notices)
    {
        using var package = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var parts = package.Entries.Where(IsRead).ToList();
        if (!parts.Exists(part => part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw new SoilDataException($"{name} is {Describe(package)}");
        CheckExpansion(parts, stream.Length, name);

        var (hasGap, uncalculated, asksToCalculate, hasZero, hasResult) = (false, false, false, false, false);
        foreach (var chunk in parts.SelectMany(Chunks))
        {
            var text = chunk.Span;
            hasGap = hasGap || Gap().IsMatch(text);
            asksToCalculate = asksToCalculate || CalculateOnLoad().IsMatch(text);
            if (!Formula().IsMatch(text))
                continue;
            uncalculated = uncalculated || UncalculatedFormula().IsMatch(text);
            (hasZero, hasResult) = (hasZero || ZeroResult().IsMatch(text), hasResult || OtherResult().IsMatch(text));
        }

        // Some programs that cannot calculate save 0 for every formula, and ask the spreadsheet to put that right.
        var zerosAreFalse = asksToCalculate && hasZero && !hasResult;
        if (uncalculated || zerosAreFalse)
        {
            notices.Add(
                $"Some formulas have no saved result and are read as {NoResult}. " +
                "Open the workbook in a spreadsheet and save it again");
        }

        return hasGap || uncalculated || zerosAreFalse ? MendedCopy(parts, zerosAreFalse) : stream;
    }

    private static bool IsRead(ZipArchiveEntry part) =>
        part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            || part.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);

    private static string Describe(ZipArchive package) =>
        package.GetEntry("xl/workbook.bin") is not null ? "a binary workbook (xlsb). Save it as xlsx or CSV."
        : package.GetEntry("content.xml") is not null ? "an OpenDocument file. Save it as xlsx or CSV."
        : "a zip archive, not an Excel workbook. Unpack it, and name the file inside.";

    // ZipArchive stops at a part's declared length, so that can be relied on. A sheet may be given any name, so all parts count.
    private static void CheckExpansion(List<ZipArchiveEntry> parts, long packed, string name)
    {
        var unpacked = parts[0].Archive.Entries.Sum(part => part.Length);
        var held = parts.Where(part => !part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase))
            .Max(part => part.Length);
        if (unpacked > Math.Clamp(packed * MostExpansion, AlwaysAllowedBytes, MostBytes) || held > MostHeldBytes)
        {
            throw new SoilDataException(
                $"{name} would unpack to {unpacked >> 20} MB. A workbook may unpack to {MostExpansion} times its " +
                $"size and at most {MostBytes >> 30} GB, with {MostHeldBytes >> 20} MB of text. Save the sheet as CSV.");
        }
    }

    /// <summary>A part's text in pieces that overlap, so that the longest formula is whole in one of them.</summary>
    private static IEnumerable<ReadOnlyMemory<char>> Chunks(ZipArchiveEntry part)
    {
        const int Overlap = 16 * 1024;
        var buffer = new char[Math.Clamp(part.Length + 1, 2 * Overlap, 16 * Overlap)];
        using var text = new StreamReader(part.Open());
        var length = text.ReadBlock(buffer);
        for (; length == buffer.Length; length = Overlap + text.ReadBlock(buffer.AsSpan(Overlap)))
        {
            yield return buffer;
            buffer.AsSpan(^Overlap).CopyTo(buffer);
        }

        yield return buffer.AsMemory(0, length);
    }

    private static FileStream MendedCopy(List<ZipArchiveEntry> parts, bool zerosAreFalse)
    {
        var copy = TemporaryFile.Create();
        try
        {
            using var package = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var part in parts)
            {
                using var from = XmlReader.Create(part.Open(), new() { CloseInput = true });
                using var to = XmlWriter.Create(
                    package.CreateEntry(part.FullName, CompressionLevel.Fastest).Open(),
                    new() { CloseOutput = true, NewLineHandling = NewLineHandling.Entitize });
                Mend(from, to, zerosAreFalse);
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static void Mend(XmlReader from, XmlWriter to, bool zerosAreFalse)
    {
        while (!from.EOF)
        {
            if (from is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false })
            {
                StartCell(from, to, zerosAreFalse);
                continue;
            }

            if (from.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                || (from.NodeType is XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace && from.Depth > 0))
            {
                to.WriteString(from.Value);
            }
            else if (from.NodeType == XmlNodeType.EndElement)
            {
                to.WriteFullEndElement();
            }
            else if (from.NodeType == XmlNodeType.Element)
            {
                StartElement(from, to);
            }
            from.Read();
        }
    }

    /// <summary>Copies a cell's start, and a formula's result. An error, or the lack of a result, becomes text.</summary>
    private static void StartCell(XmlReader from, XmlWriter to, bool zerosAreFalse)
    {
        var (type, space) = (from.GetAttribute("t"), Transitional(from.NamespaceURI));
        bool IsAt(string element) => from.MoveToContent() == XmlNodeType.Element && from.LocalName == element;

        StartElement(from, to, omitted: "t");
        from.Read();
        string? result = null;
        if (IsAt("f"))
        {
            from.Skip();
            result = IsAt("v") ? from.ReadElementContentAsString() : null;
            if (!IsAt("is") && (result is null || (result == "" && type != "str") || zerosAreFalse))
                (type, result) = ("str", NoResult);
        }

        if (type is not null)
            to.WriteAttributeString("t", type == "e" ? "str" : type);
        if (result is not null)
            to.WriteElementString("v", space, result);
    }

    private static void StartElement(XmlReader from, XmlWriter to, string? omitted = null)
    {
        var (element, isEmpty) = (from.LocalName, from.IsEmptyElement);
        to.WriteStartElement(from.Prefix, element, Transitional(from.NamespaceURI));
        if (element == "col" && from.GetAttribute("width") is null)
            to.WriteAttributeString("width", "0");
        while (from.MoveToNextAttribute())
        {
            if (from.Name != omitted)
                to.WriteAttributeString(from.Prefix, from.LocalName, Transitional(from.NamespaceURI), Transitional(from.Value));
        }

        if (isEmpty)
            to.WriteEndElement();
    }

    private static string Transitional(string uri) => uri.StartsWith("http://purl.oclc.org/", StringComparison.Ordinal)
        ? StrictNamespace().Replace(uri, "http://schemas.openxmlformats.org/$1/2006/")
        : uri;

    [GeneratedRegex(@"^http://purl\.oclc\.org/ooxml/(\w+)/")]
    private static partial Regex StrictNamespace();

    [GeneratedRegex("""t=["']e["']|purl\.oclc\.org/ooxml/|col (?![^<>]*width=)[^<>]*>""")]
    private static partial Regex Gap();

    [GeneratedRegex("""fullCalcOnLoad=["'](1|true)""")]
    private static partial Regex CalculateOnLoad();

    [GeneratedRegex(@"[<:]f[\s/>]")]
    private static partial Regex Formula();

    /// <summary>An empty result is a result only in a cell of text.</summary>
    [GeneratedRegex($"""{CellStart}{WholeFormula}</|{CellStart}(?<!t=["']str["'][^<]*){WholeFormula}{ValueStart}(/>|></)""")]
    private static partial Regex UncalculatedFormula();

    [GeneratedRegex($"{WholeFormula}{ValueStart}>0<")]
    private static partial Regex ZeroResult();

    [GeneratedRegex($"{WholeFormula}{ValueStart}>(?!0?<)")]
    private static partial Regex OtherResult();
}
