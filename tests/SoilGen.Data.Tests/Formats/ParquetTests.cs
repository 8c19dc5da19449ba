using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Tests.Formats;

/// <summary>The files were written by DuckDB, so that the library is not only checked against itself.</summary>
public class ParquetTests
{
    private const string EveryType =
        "BH1|33.5|12|30.25|70.1|true|2024-03-01|2024-03-01T10:20:30.123456|2024-03-01T08:20:30+00:00|10:20:30|" +
        "00112233-4455-6677-8899-aabbccddeeff|01FF|18446744073709551615|1";

    [Theory]
    [InlineData("types.parquet")]
    [InlineData("types-v2.parquet")]
    public void Reads_every_plain_type_and_nulls_in_the_encodings_of_both_versions(string file) =>
        Assert.Equal([EveryType, "|||||||||||||"], ReadTable.From(ReadTable.Fixture(file)).Lines);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Columns_keep_their_types_also_beside_an_untyped_one(bool withUntyped)
    {
        var source = ReadTable.From(ReadTable.Fixture("types.parquet"));

        var copy = ReadTable.From(
            ReadTable.Write(".parquet", [withUntyped ? new("id") : source.Columns[0], .. source.Columns.Skip(1)], source.Rows));

        Assert.Equal(source.Lines, copy.Lines);
        Assert.Equal(
            source.Columns.Select(c => (c.Name, c.Type, c.Digits)), copy.Columns.Select(c => (c.Name, c.Type, c.Digits)));
        Assert.Equal((5, 2), copy.Columns[3].Digits);
    }

    [Fact]
    public void Nested_columns_pass_through_as_json() => Assert.Equal(
        ["""33|[1,2]|{"x":1.5,"name":"é"}|{"k":"v"}""", """40||{"name":"b"}|{"k":"w"}"""],
        ReadTable.From(ReadTable.Fixture("nested.parquet")).Lines.Select(line => line.Replace("\"x\":null,", "")));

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
        const int Rows = 210_000;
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
        Assert.Contains("is damaged", ReadTable.Refusal(ReadTable.Fixture("types.parquet")[..^20]));
}
