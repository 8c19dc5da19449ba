using ParquetSharp;
using ParquetSharp.Schema;
using SoilGen.Data.Tables;
using Encoding = System.Text.Encoding;

namespace SoilGen.Data.Tests.Formats;

/// <summary>Each of Parquet's types is read exactly, and is the same type with the same values when it is written back.</summary>
public class ParquetTypeTests
{
    private const string Soil = "100 AS p4, 70 AS p200, 40 AS ll, 20 AS pl";

    private static readonly (string Sql, string Text)[] Values =
    [
        ("true", "true"), ("(-128)::TINYINT", "-128"), ("255::UTINYINT", "255"), ("(-32768)::SMALLINT", "-32768"),
        ("65535::USMALLINT", "65535"), ("(-2147483648)::INT", "-2147483648"), ("2147483647::UINTEGER", "2147483647"),
        ("9223372036854775807", "9223372036854775807"), ("18446744073709551615::UBIGINT", "18446744073709551615"),
        ("70.1::FLOAT", "70.1"), ("0.1::DOUBLE", "0.1"), ("'nan'::DOUBLE", "NaN"), ("'-inf'::FLOAT", "-Infinity"),
        ("(-1.5)::DECIMAL(4,2)", "-1.50"), ("12345678901234.5678::DECIMAL(18,4)", "12345678901234.5678"),
        ("'-1234567890123456789012345678901234.5678'::DECIMAL(38,4)", "-1234567890123456789012345678901234.5678"),
        ("'0.00000000000000000000000000000000000001'::DECIMAL(38,38)", "0.00000000000000000000000000000000000001"),
        ("'Bø 1'", "Bø 1"), ("''", ""), ("'clay'::ENUM('sand', 'clay')", "clay"), ("'[1]'::JSON", "[1]"),
        (@"'\x00\xFF'::BLOB", "00FF"), ("'00112233-4455-6677-8899-aabbccddeeff'::UUID", "00112233-4455-6677-8899-aabbccddeeff"),
        ("DATE '1969-12-31'", "1969-12-31"), ("DATE '12000-02-29'", "+12000-02-29"), ("DATE '0044-03-15 (BC)'", "-0043-03-15"),
        ("DATE '-infinity'", "-infinity"), ("TIME '10:20:30.123456'", "10:20:30.123456"), ("TIME '24:00:00'", "24:00:00"),
        ("TIMESTAMP_MS '1969-12-31 23:59:59.999'", "1969-12-31T23:59:59.999"), ("TIMESTAMP 'infinity'", "infinity"),
        ("TIMESTAMP_NS '1969-12-31 23:59:59.123456789'", "1969-12-31T23:59:59.123456789"),
        ("TIMESTAMP '20000-01-01 01:02:03'", "+20000-01-01T01:02:03"),
        ("TIMESTAMPTZ '2024-03-01 10:20:30+02'", "2024-03-01T08:20:30+00:00"),
        ("INTERVAL '14 months 3 days 1.5 seconds'", "P14M3DT1.5S"),
        ("[1, NULL, 3]", "[1,null,3]"), ("[]::INT[]", "[]"), ("[[1], [], NULL, [2, 3]]", "[[1],[],null,[2,3]]"),
        ("{'x': 1.5, 'name': 'é\"', 'none': NULL::INT}", """{"x":1.5,"name":"é\"","none":null}"""),
        ("MAP {'a': MAP {1: true}, 'b': MAP {}}", """{"a":{"1":true},"b":{}}"""),
        ("MAP {[1, 2]: DATE '2024-03-01'}", """{"[1,2]":"2024-03-01"}"""),
        ("[{'a': [1], 'b': 'x'}, NULL, {'a': NULL, 'b': 'y'}]", """[{"a":[1],"b":"x"},null,{"a":null,"b":"y"}]"""),
    ];

    [Theory]
    [InlineData("V1")]
    [InlineData("V2")]
    public void Values_are_read_exactly(string version)
    {
        var table = ReadTable.From(EveryType(version));

        Assert.Equal(Values.Select(value => value.Text), table.Rows[1][4..].Select(cell => cell.ToString()));
        Assert.All(table.Rows[0][4..], cell => Assert.Equal(CellKind.Empty, cell.Kind));
    }

    [Fact]
    public void Columns_that_pass_through_keep_their_types_and_values()
    {
        var file = EveryType("V1");

        var output = Classify(file, "parquet");

        Assert.Equal(DuckDb.Read(file), DuckDb.Read(output, @"COLUMNS('^(p4|p200|ll|pl|c\d+)$')"));
        Assert.Equal(["uscs_symbol VARCHAR", .. Enumerable.Repeat("{'uscs_symbol': CL}", 3)], DuckDb.Read(output, "uscs_symbol"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cells_that_are_taken_from_their_batch_are_written_back_exactly(bool besideUntyped)
    {
        var file = EveryType("V2");
        var table = ReadTable.From(file);

        var copy =
            ReadTable.Write(".parquet", [besideUntyped ? new("p4") : table.Columns[0], .. table.Columns.Skip(1)], table.Rows);

        Assert.Equal(DuckDb.Read(file, "* EXCLUDE p4"), DuckDb.Read(copy, "* EXCLUDE p4"));
    }

    [Theory]
    [InlineData("csv", ",-1234567890123456789012345678901234.5678,")]
    [InlineData("jsonl", ":-1234567890123456789012345678901234.5678,")]
    public void No_type_stops_a_run_to_text(string format, string part) =>
        Assert.Contains(part, Encoding.UTF8.GetString(Classify(EveryType("V1"), format)));

    [Fact]
    public void No_type_stops_a_run_to_a_workbook() => Assert.Contains(
        "|-1234567890123456789012345678901234.5678|", ReadTable.From(Classify(EveryType("V1"), "xlsx")).Lines.ElementAt(1));

    [Theory]
    [InlineData("DOUBLE")]
    [InlineData("FLOAT")]
    [InlineData("DECIMAL(9,4)")]
    [InlineData("DECIMAL(18,10)")]
    [InlineData("DECIMAL(38,30)")]
    [InlineData("VARCHAR")]
    public void A_measurement_of_any_type_gives_the_results_that_it_does_in_text(string type)
    {
        string[] fines = ["49.9999", "NULL", "50", "-999", "70.1", "-5", "NULL", "1234.5", "12.0001"];
        var select = $"SELECT 100 AS p4, unnest([{string.Join(',', fines)}])::{type} AS p200, 40 AS ll, 20 AS pl";
        var text = string.Concat(fines.Select(value => $"100,{value.Replace("NULL", "")},40,20\n").Prepend("p4,p200,ll,pl\n"));
        static List<string> Results(byte[] input) =>
            DuckDb.Read(Classify(input, "parquet"), "uscs_name, uscs_status, aashto_group, aashto_gi");

        Assert.Equal(Results(Encoding.UTF8.GetBytes(text)), Results(DuckDb.Write(select)));
    }

    [Fact]
    public void Lists_of_any_length_stay_with_their_rows_across_batches_and_groups()
    {
        static int Length(int row) => row == 4095 ? 20_000 : row % 7;
        var file = DuckDb.Write(
            $"SELECT {Soil}, range(i, i + if(i = 4095, 20000, i % 7)) AS list FROM range(15000) rows(i)",
            ", ROW_GROUP_SIZE 10000");

        Assert.Equal(
            Enumerable.Range(0, 15_000).Select(row => $"[{string.Join(',', Enumerable.Range(row, Length(row)))}]"),
            ReadTable.From(file).Rows.Select(row => row[4].ToString()));
        Assert.Equal(DuckDb.Read(file, "list"), DuckDb.Read(Classify(file, "parquet"), "list"));
    }

    [Fact]
    public void Reads_the_types_that_only_some_programs_write()
    {
        static string Read<T>(PhysicalType physical, LogicalType type, T value, int length = -1) where T : unmanaged =>
            TextOf(ParquetFile.Write(new PrimitiveNode("a", Repetition.Required, type, physical, length), [value]));
        using var bytes = new PinnedBytes();

        Assert.Equal("1970-01-02T00:00:00.000000001", Read(PhysicalType.Int96, LogicalType.None(), new Int96(1, 0, 2_440_589)));
        Assert.Equal("4294967295", Read(PhysicalType.Int32, LogicalType.Int(32, isSigned: false), -1));
        Assert.Equal("00:00:01.5", Read(PhysicalType.Int32, LogicalType.Time(true, TimeUnit.Millis), 1500));
        Assert.Equal("00:00:00.000000015", Read(PhysicalType.Int64, LogicalType.Time(false, TimeUnit.Nanos), 15L));
        Assert.Equal("-2.5", Read(PhysicalType.FixedLenByteArray, LogicalType.Float16(), bytes.Fixed([0, 0xC1]), length: 2));
        Assert.Equal("-2.56", Read(PhysicalType.ByteArray, LogicalType.Decimal(76, 2), bytes.Varying([0xFF, 0])));
        Assert.Equal("1E-200", Read(PhysicalType.ByteArray, LogicalType.Decimal(200, 200), bytes.Varying([1])));
        Assert.Equal("clay", Read(PhysicalType.ByteArray, LogicalType.Enum(), bytes.Varying("clay"u8)));
        Assert.Equal("0500000000", Read(PhysicalType.ByteArray, LogicalType.Bson(), bytes.Varying([5, 0, 0, 0, 0])));
    }

    [Fact]
    public void Reads_the_older_forms_of_lists_and_maps()
    {
        static Node Leaf(Repetition repetition) => new PrimitiveNode("n", repetition, LogicalType.None(), PhysicalType.Int32);
        static Node Round(string name) => new GroupNode(name, Repetition.Repeated, [Leaf(Repetition.Required)]);
        static string Read(Node inner, LogicalType? type) => TextOf(ParquetFile.Write<int>(
            type is null ? inner : new GroupNode("a", Repetition.Required, [inner], type), [1, 2], [1, 1, 0], [0, 1, 0]));

        Assert.Equal("[1,2] []", Read(Leaf(Repetition.Repeated), null));
        Assert.Equal("[1,2] []", Read(Leaf(Repetition.Repeated), LogicalType.List()));
        Assert.Equal("[1,2] []", Read(Round("bag"), LogicalType.List()));
        Assert.Equal("""[{"n":1},{"n":2}] []""", Read(Round("array"), LogicalType.List()));
        Assert.Equal("""[{"n":1},{"n":2}] []""", Read(Round("a_tuple"), LogicalType.List()));
        Assert.Equal("""{"1":null,"2":null} {}""", Read(Round("key_value"), LogicalType.Map()));
    }

    [Fact]
    public void A_type_that_the_library_cannot_describe_passes_through_as_it_is_stored()
    {
        var file = DuckDb.Write($"SELECT {Soil}, 'POINT(1 2)'::GEOMETRY AS place", ", GEOPARQUET_VERSION 'V2'");

        var table = ReadTable.From(file);

        Assert.Equal("0101000000000000000000F03F0000000000000040", table.Rows[0][4].ToString());
        Assert.Contains("without their logical type: \"place\"", table.Notices.Single());
        Assert.Equal(table.Rows[0][4].ToString(), ReadTable.From(Classify(file, "parquet")).Rows[0][4].ToString());
    }

    /// <summary>A file's rows, which must be the same in a copy of it.</summary>
    private static string TextOf(byte[] file)
    {
        var table = ReadTable.From(file);
        var copy = ReadTable.From(ReadTable.Write(".parquet", table.Columns, table.Rows));
        Assert.Equal(table.Columns[0].StoredAs, copy.Columns[0].StoredAs);
        Assert.Equal(table.Lines, copy.Lines);
        return string.Join(' ', table.Lines);
    }

    /// <summary>A row of values between two rows of nulls.</summary>
    private static byte[] EveryType(string version)
    {
        var columns = Values.Select((value, index) => $"CASE WHEN i = 1 THEN {value.Sql} END AS c{index}");
        return DuckDb.Write($"SELECT {Soil}, {string.Join(", ", columns)} FROM range(3) rows(i)", $", PARQUET_VERSION {version}");
    }

    private static byte[] Classify(byte[] input, string format)
    {
        using var output = new MemoryStream();
        SoilTable.Classify(new MemoryStream(input), output, format);
        return output.ToArray();
    }
}
