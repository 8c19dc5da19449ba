using System.Globalization;
using ParquetSharp;
using ParquetSharp.Schema;
using SoilGen.Data.Reading.ParquetFiles;
using SoilGen.Data.Tables;
using SoilGen.Data.Writing;

namespace SoilGen.Data.Tests.Formats;

public class ParquetTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_type_of_another_source_has_its_Parquet_type(bool isDeclared)
    {
        (object Value, string Type)[] values =
        [
            ("BH1", "VARCHAR"), (33.5, "DOUBLE"), (-12L, "BIGINT"), (70.1f, "FLOAT"), (true, "BOOLEAN"),
            (-30.25m, "DECIMAL(38,2)"), (new DateOnly(1969, 3, 1), "DATE"), (new TimeOnly(10, 20, 30), "TIME"),
            (new DateTime(1969, 3, 1, 10, 20, 30, 123, 456), "TIMESTAMP"), (new byte[] { 1, 255 }, "BLOB"),
            (new DateTimeOffset(2024, 3, 1, 8, 20, 30, TimeSpan.Zero), "TIMESTAMP WITH TIME ZONE"),
            (Guid.Parse("00112233-4455-6677-8899-aabbccddeeff"), "UUID"), (ulong.MaxValue, "UBIGINT"),
        ];
        Cell[][] rows = [[.. values.Select(each => Cell.From(each.Value))], new Cell[values.Length]];

        var file = ReadTable.Write(
            ".parquet", [.. values.Select((each, i) => new TableColumn($"c{i}", isDeclared ? each.Value.GetType() : null))],
            rows);

        Assert.Equal(values.Select((each, i) => $"c{i} {each.Type}"), DuckDb.Read(file)[..values.Length]);
        Assert.Equal(rows.Select(row => string.Join('|', row)), ReadTable.From(file).Lines);
    }

    [Fact]
    public void Booleans_in_version_2_pages_mark_peat()
    {
        var peat = Enumerable.Range(0, 16).Select(row => row % 4 == 0).ToArray();
        var file = ParquetFile.Write(
            new PrimitiveNode("peat", Repetition.Required, LogicalType.None(), PhysicalType.Boolean), peat,
            choose: options => options.DataPageVersion(ParquetDataPageVersion.V2).Encoding(Encoding.Rle));
        using var reader = new ParquetTable(new(new MemoryStream(file), "input"));
        List<OddCell> read = [];

        reader.Read()!.ReadNumbers(0, CellParser.Default, "", new double[16], read);

        Assert.Equal(peat.Select((isPeat, row) => new OddCell(row, isPeat ? CellMeaning.Yes : CellMeaning.No)), read);
    }

    [Fact]
    public void A_table_that_fails_gets_no_footer()
    {
        using var stream = new MemoryStream();
        using (var writer = OutputFormats.Find(".parquet")!(stream))
            writer.Begin([new("a", typeof(int))]);

        Assert.Equal("PAR1"u8, stream.ToArray());
    }

    [Fact]
    public void A_failure_of_the_stream_comes_back_as_itself()
    {
        using var writer = OutputFormats.Find(".parquet")!(new MemoryStream(new byte[10]));
        writer.Begin([new("a", typeof(int))]);

        Assert.Throws<NotSupportedException>(writer.Complete);
    }

    [Theory]
    [InlineData("1|2|", typeof(long), "1|2|")]
    [InlineData("1|2.50", typeof(double), "1|2.5")]
    [InlineData("1|2.50|NP", typeof(string), "1|2.50|NP")]
    [InlineData("1|007", typeof(string), "1|007")]
    [InlineData("1|12345678901234567890", typeof(string), "1|12345678901234567890")]
    [InlineData("|", typeof(string), "|")]
    public void An_untyped_column_takes_the_type_that_loses_nothing(string cells, Type type, string expected)
    {
        var rows = cells.Split('|').Select(text =>
            new[] { double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? Cell.Spelled(number, text)
                : Cell.Of(text) });

        var copy = ReadTable.From(ReadTable.Write(".parquet", [new("a")], rows));

        Assert.Equal((type, expected), (copy.Columns[0].Type, string.Join('|', copy.Lines)));
    }

    [Fact]
    public void Text_in_the_last_row_of_many_groups_is_kept()
    {
        const int Rows = 260_000;
        var rows = Enumerable.Range(1, Rows)
            .Select(row => new[] { Cell.Of(row), row == Rows ? Cell.Of("NP") : Cell.Of(row % 50), Cell.Percent(0.07) });

        var copy = ReadTable.From(ReadTable.Write(".parquet", [new("a", typeof(int)), new("a"), new("")], rows));

        Assert.Equal(Enumerable.Range(1, Rows).Select(row => $"{row}|{(row == Rows ? "NP" : row % 50)}|7"), copy.Lines);
        Assert.Distinct(copy.Columns.Select(column => column.Name));
    }

    [Fact]
    public void A_table_with_no_rows_keeps_its_columns() =>
        Assert.Equal("a|b", ReadTable.From(ReadTable.Write(".parquet", [new("a"), new("b", typeof(double))], [])).Header);

    [Fact]
    public void A_cut_file_is_refused() =>
        Assert.Contains("is damaged", ReadTable.Refusal(DuckDb.Write("FROM range(9)")[..^20]));
}
