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
        Assert.Equal(["Bø1|33|NP|45.5%|2024-03-01", "B2||12.5||"], table.Lines);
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

    [Fact]
    public void Says_when_formulas_were_never_calculated() =>
        Assert.Contains(
            "no saved result", ReadTable.From(Book(("Lab", Header + "<row><c r=\"A2\"><f>1+1</f><v></v></c></row>"))).Notices[0]);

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
            new DateTime(2024, 3, 1, 10, 20, 30), null, "NP"];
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
