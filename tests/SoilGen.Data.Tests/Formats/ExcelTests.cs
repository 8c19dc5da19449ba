using System.IO.Compression;
using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Tests.Formats;

public class ExcelTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Header = Row("LL", "PL", "P200");

    [Theory]
    [InlineData("<c><v>33.5</v></c>", "33.5")]
    [InlineData("<c s='1'><v>0.45</v></c>", "45%")]
    [InlineData("<c s='2'><v>45</v></c>", "45")]
    [InlineData("<c s='3'><v>45352</v></c>", "2024-03-01")]
    [InlineData("<c s='4'><v>0.5</v></c>", "12:00:00")]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "#DIV/0!")]
    [InlineData("<c><f>1+1</f><v>2</v></c>", "2")]
    [InlineData("<c t='b'><v>1</v></c>", "true")]
    public void A_cell_is_what_the_spreadsheet_shows(string cell, string expected) =>
        Assert.Equal([$"40|20|{expected}"],
            ReadTable.From(Book(("Lab", $"{Header}<row><c><v>40</v></c><c><v>20</v></c>{cell}</row>"))).Lines);

    [Fact]
    public void Reads_the_older_xls_format()
    {
        var table = ReadTable.From(ReadTable.Fixture("lab.xls"));

        Assert.Equal("Sample|LL|PL|P200|Tested", table.Header);
        Assert.Equal(["Bø1|33|NP|45.5%|2024-03-01", "B2|#DIV/0!|12.5||"], table.Lines);
    }

    [Fact]
    public void Reads_strict_files_and_columns_without_widths()
    {
        var parts = Parts(("Lab", Header + Row("40", "20", "60")));
        string[] forms = ["strict", "columns"];

        Assert.All(forms,
            form => Assert.Equal(["40|20|60"], ReadTable.From(Zip(parts.ToDictionary(part => part.Key, part => form == "strict"
            ? part.Value.Replace(Main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .Replace(Relations, "http://purl.oclc.org/ooxml/officeDocument/relationships")
            : part.Value.Replace("<sheetData>", "<cols><col min='1' max='1' hidden='1'/></cols><sheetData>")))).Lines));
    }

    [Theory]
    [InlineData("<c r='A2'><f>1+1</f><v></v></c>", false, "#N/A")]
    [InlineData("<c> <f t='shared' si='0'/> <v/> </c>", false, "#N/A")]
    [InlineData("<c t='str'><f>B2</f></c>", false, "#N/A")]
    [InlineData("<c t='str'><f>B2</f><v></v></c>", false, "")]
    [InlineData("<c t='str'><f t='shared' si='0'/><v></v></c>", false, "")]
    [InlineData("<c><f>1-1</f><v>0</v></c>", false, "0")]
    [InlineData("<c><f>1+1</f><v>0</v></c>", true, "#N/A")]
    [InlineData("<c><f>1-1</f><v>0</v></c><c><f>1/2</f><v>0.5</v></c>", true, "0")]
    public void A_formula_that_was_never_calculated_is_an_error(string cells, bool calculatesOnLoad, string expected)
    {
        var parts = Parts(("Lab", $"{Header}<row>{cells}<c><v>20</v></c></row>"));
        if (calculatesOnLoad)
            parts["xl/workbook.xml"] = parts["xl/workbook.xml"].Replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");

        var table = ReadTable.From(Zip(parts));

        Assert.Equal(expected, table.Rows[0][0].ToString());
        Assert.Equal(expected == "#N/A", table.Notices.Exists(notice => notice.Contains("no saved result")));
    }

    [Theory]
    [InlineData("000", 7, "007")]
    [InlineData("\"BH\"00", 12, "BH12")]
    [InlineData(@"\T\P\-0", 3, "TP-3")]
    [InlineData("\"S\"General", 4, "S4")]
    [InlineData("0\"A\"", 12, "12A")]
    [InlineData("00-000", 24007, "24-007")]
    [InlineData("[Blue]\"BH\"0.0;\"none\"", 1.5, "BH1.5")]
    [InlineData("000", 123, "123")]
    [InlineData("000", 7.25, "7.25")]
    [InlineData("0.0", 12.34, "12.34")]
    [InlineData("00.0", 5, "5")]
    [InlineData("0.0\" g\"", 12.34, "12.34")]
    [InlineData("0\" mm\"", 2, "2")]
    [InlineData("#,##0", 1234, "1234")]
    [InlineData("0.00E+00", 1200, "1200")]
    [InlineData("[$€-407] 0.00_)", 5, "5")]
    [InlineData("\"BH\"0;-0;\"-\"", 0, "0")]
    public void An_id_is_written_as_it_is_shown_and_every_number_is_read_in_full(string format, double number, string text)
    {
        var cell = Formatted(format, number);

        Assert.Equal((text, CellKind.Number, number), (cell.ToString(), cell.Kind, cell.Number));
    }

    [Theory]
    [InlineData("jsonl")]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    public void An_id_is_text_in_the_typed_formats_and_a_padded_measurement_is_classified(string format)
    {
        var row = "<row><c s='5'><v>12</v></c><c><v>100</v></c><c s='5'><v>70</v></c><c><v>40</v></c><c><v>20</v></c></row>";
        var book = Zip(WithFormat("\"BH\"000", Parts(("Lab", Row("id", "P4", "P200", "LL", "PL") + row))));
        using var output = new MemoryStream();

        SoilTable.Classify(new MemoryStream(book), output, format);

        var text =
            format == "jsonl" ? Encoding.UTF8.GetString(output.ToArray()) : ReadTable.From(output.ToArray()).Lines.Single();
        Assert.StartsWith(format == "jsonl" ? "{\"id\":\"BH012\"," : "BH012|", text);
        Assert.Contains("Sandy lean clay", text);
    }

    [Theory]
    [InlineData("hh:mm", 0.5, "12:00:00")]
    [InlineData("h:mm AM/PM", 0, "00:00:00")]
    [InlineData("mm:ss.0", 90.5 / 86400, "00:01:30.5")]
    [InlineData("hh:mm", 1.25, "PT30H")]
    [InlineData("hh:mm", 100, "PT2400H")]
    [InlineData("[h]:mm", 1.5, "PT36H")]
    [InlineData("[mm]:ss", 3690.0 / 86400, "PT1H1M30S")]
    [InlineData("[h]:mm", -0.25, "-PT6H")]
    [InlineData("[h]:mm", 0, "PT0S")]
    [InlineData("dd/mm/yyyy", 43894, "2020-03-04", "2024-03-05")]
    [InlineData("hh:mm", 43894.5, "2020-03-04T12:00:00", "2024-03-05T12:00:00")]
    [InlineData("mmm", 100, "1900-04-09", "1904-04-10")]
    public void Times_are_ISO_8601_in_both_date_systems(string format, double days, string text, string? from1904 = null)
    {
        Assert.Equal(text, Formatted(format, days).ToString());
        Assert.Equal(from1904 ?? text, Formatted(format, days, from1904: true).ToString());
    }

    [Fact]
    public void Errors_in_an_xls_file_are_their_text()
    {
        var file = ReadTable.Fixture("errors.xls");

        Assert.Equal(["007|#REF!|true|#DIV/0!", "BH12|#N/A||#NAME?", "3|#NULL!|12:00:00|"], ReadTable.From(file).Lines);
        Assert.Equal(["1|#VALUE!"], ReadTable.From(file, new() { Sheet = "Åre" }).Lines);
        ReadTable.Fuzz(file, 300, ReadTable.ChangeOneByte);
    }

    [Theory]
    [InlineData(null, "41|20|60")]
    [InlineData("b", "42|20")]
    [InlineData("3", "41|20|60")]
    [InlineData("Hidden", "43|20|60|90")]
    public void Takes_the_sheet_named_or_else_the_visible_one_with_most_tests(string? sheet, string row)
    {
        var book =
            Book(("Cover", Row("Report")), ("B", Row("LL", "PL") + Row("42", "20")), ("Lab", Header + Row("41", "20", "60")),
            ("Hidden", Row("LL", "PL", "P200", "P4") + Row("43", "20", "60", "90")));

        var table = ReadTable.From(book, new() { Sheet = sheet });

        Assert.Equal([row], table.Lines);
        Assert.Equal(sheet is null, table.Notices.Contains("Sheet \"Lab\". Use --sheet for \"Cover\", \"B\", \"Hidden\""));
        Assert.Contains("Its sheets are \"Cover\", \"B\"", ReadTable.Refusal(book, new() { Sheet = "5" }));
    }

    [Fact]
    public void Refuses_what_is_past_the_limits_or_is_no_workbook()
    {
        Assert.Contains("would unpack to 65 MB", ReadTable.Refusal(Book(("Lab", Header + new string(' ', 65 << 20)))));
        Assert.Contains(
            "spans 2000000000 rows", ReadTable.Refusal(Book(("Lab", Header + "<row r='2000000000'><c><v>1</v></c></row>"))));
        Assert.Contains("OpenDocument", ReadTable.Refusal(Zip(new() { ["content.xml"] = "<a/>" })));
        Assert.Contains("is damaged", ReadTable.Refusal(Book(("Lab", Header))[..200]));
        Assert.Contains("is damaged", ReadTable.Refusal(Book(("Lab", Header + "<row>"))));
    }

    [Fact]
    public void Any_damage_gives_a_table_or_a_message() =>
        ReadTable.Fuzz(Book(("Lab", Header + Row("1", "2", "3"))), 300, ReadTable.ChangeOneByte);

    [Fact]
    public void Written_cells_keep_their_types_and_text_stays_text()
    {
        object?[] values = [33.5, 12.0, "=1+1", "+cmd|' /C calc'!A0", " a\u0001b_x0041_\r\n<&>", true,
            new DateTime(2024, 3, 1, 10, 20, 30), null, "NP", new TimeSpan(36, 5, 0)];
        Cell[] others = [Cell.Percent(0.45), Cell.Spelled(7, "007"), Cell.Of(1234567890123456789), Cell.Of(double.NaN),
            Cell.From(70.1f), Cell.From(1.25m)];
        Cell[] row = [.. values.Select(Cell.From), .. others];

        var file =
            ReadTable.Write(".xlsx", [new("LL"), new("PL"), .. row[2..].Select((_, i) => new TableColumn($"=note {i}"))], [row]);

        var read = ReadTable.From(file, new() { HeaderRows = (1, 1) }).Rows.Single();
        Assert.Equal([.. values, 0.45, "007", "1234567890123456789", "NaN", 70.1, 1.25], read.Select(cell => cell.ToObject()));
        Assert.True(read[values.Length].IsPercent);
        using var package = new ZipArchive(new MemoryStream(file));
        using var sheet = new StreamReader(package.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.DoesNotContain("<f", sheet.ReadToEnd());
    }

    [Fact]
    public void What_a_sheet_cannot_hold_is_an_error()
    {
        byte[] Write(int rows, Cell cell) => ReadTable.Write(".xlsx", [new("LL")], Enumerable.Repeat<Cell[]>([cell], rows));

        Assert.NotEmpty(Write(1_048_575, default));
        Assert.Contains("A sheet holds 1048575 rows", Assert.Throws<SoilDataException>(() => Write(1_048_576, default)).Message);
        Assert.Contains(
            "Row 1, column \"LL\"", Assert.Throws<SoilDataException>(() => Write(1, Cell.Of(new string('x', 32_768)))).Message);
        Assert.Equal("LL", ReadTable.From(Write(0, default)).Header);
    }

    private static Cell Formatted(string format, double number, bool from1904 = false)
    {
        var row = $"<row><c><v>40</v></c><c><v>20</v></c><c s='5'><v>{Cell.Of(number)}</v></c></row>";
        var parts = WithFormat(format, Parts(("Lab", Header + row)));
        if (from1904)
            parts["xl/workbook.xml"] = parts["xl/workbook.xml"].Replace("<sheets>", "<workbookPr date1904='1'/><sheets>");
        return ReadTable.From(Zip(parts)).Rows[0][2];
    }

    /// <summary>Makes the format style 5.</summary>
    private static Dictionary<string, string> WithFormat(string format, Dictionary<string, string> parts)
    {
        parts["xl/styles.xml"] = parts["xl/styles.xml"]
            .Replace("</numFmts>", $"<numFmt numFmtId='165' formatCode='{format}'/></numFmts>")
            .Replace("</cellXfs>", "<xf numFmtId='165' applyNumberFormat='1'/></cellXfs>");
        return parts;
    }

    private static string Row(params string[] texts) =>
        $"<row>{string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"))}</row>";

    private static byte[] Book(params (string Name, string Rows)[] sheets) => Zip(Parts(sheets));

    private static Dictionary<string, string> Parts(params (string Name, string Rows)[] sheets)
    {
        string Each(Func<string, int, string> element) => string.Concat(sheets.Select((sheet, i) => element(sheet.Name, i + 1)));
        var parts = sheets.Index().ToDictionary(
            sheet => $"xl/worksheets/sheet{sheet.Index + 1}.xml", sheet =>
                $"<worksheet xmlns='{Main}'><sheetData>{sheet.Item.Rows}</sheetData></worksheet>");
        parts["xl/workbook.xml"] = $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>" +
            Each((name, i) => $"<sheet name='{name}' sheetId='{i}' " +
                $"r:id='r{i}'{(name == "Hidden" ? " state='hidden'" : "")}/>") + "</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
            Each((_, i) =>
                $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>") + "</Relationships>";
        parts["xl/styles.xml"] =
            $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='0\"%\"'/></numFmts><cellXfs>" +
            string.Concat(new[] { 0, 9, 164, 14, 21 }.Select(
                id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>")) + "</cellXfs></styleSheet>";
        return parts;
    }

    private static byte[] Zip(Dictionary<string, string> parts)
    {
        using var stream = new MemoryStream();
        using (var package = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = package.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return stream.ToArray();
    }
}
