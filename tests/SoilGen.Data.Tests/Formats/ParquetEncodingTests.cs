using System.Globalization;
using ParquetSharp;
using ParquetSharp.Schema;
using SoilGen.Data.Reading.ParquetFiles;

namespace SoilGen.Data.Tests.Formats;

/// <summary>However values are packed they are the same values, and a file that is not sound gets a message.</summary>
public class ParquetEncodingTests
{
    private const int Rows = 9000;

    [Theory]
    [InlineData(Encoding.Plain, "Boolean Int32 Int64 Int96 Float Double ByteArray FixedLenByteArray")]
    [InlineData(Encoding.RleDictionary, "Int32 Int64 Int96 Float Double ByteArray FixedLenByteArray")]
    [InlineData(Encoding.PlainDictionary, "Int32 Int64 Int96 Float Double ByteArray FixedLenByteArray")]
    [InlineData(Encoding.Rle, "Boolean")]
    [InlineData(Encoding.DeltaBinaryPacked, "Int32 Int64")]
    [InlineData(Encoding.DeltaLengthByteArray, "ByteArray")]
    [InlineData(Encoding.DeltaByteArray, "ByteArray FixedLenByteArray")]
    [InlineData(Encoding.ByteStreamSplit, "Int32 Int64 Float Double FixedLenByteArray")]
    public void Reads_each_encoding_of_each_type_in_both_kinds_of_page(Encoding encoding, string types)
    {
        var cases =
            from type in types.Split(' ').Select(Enum.Parse<PhysicalType>)
            from pages in Enum.GetValues<ParquetDataPageVersion>()
            from repetition in new[] { Repetition.Required, Repetition.Optional }
            select (type, pages, repetition);

        Assert.All(cases, each =>
        {
            var (file, expected) = Column(each.type, each.repetition, options =>
            {
                options.DataPageVersion(each.pages).DataPagesize(500).WriteBatchSize(700);
                if (encoding == Encoding.PlainDictionary)
                    options.Version(ParquetVersion.PARQUET_1_0);
                else if (encoding != Encoding.RleDictionary)
                    options.DisableDictionary().Encoding(encoding);
            });

            Assert.Equal(expected, ReadTable.From(file).Lines);
        });
    }

    [Theory]
    [InlineData(Compression.Snappy)]
    [InlineData(Compression.Gzip)]
    [InlineData(Compression.Brotli)]
    [InlineData(Compression.Zstd)]
    [InlineData(Compression.Lz4)]
    [InlineData(Compression.Lz4Hadoop)]
    public void Reads_each_kind_of_compression(Compression codec)
    {
        var (file, expected) = Column(PhysicalType.ByteArray, Repetition.Optional, options => options.Compression(codec));

        Assert.Equal(expected, ReadTable.From(file).Lines);
    }

    [Theory]
    [InlineData("15 00 19 25 06 00 19 18 01 61 15 00", "15 00 19 25 06 00 19 18 01 61 15 06", "LZO")]
    [InlineData("15 00 19 25 06 00 19 18 01 61", "15 00 19 25 08 00 19 18 01 61", "BIT_PACKED")]
    [InlineData("16 06 26 08", "16 08 26 08", "not as many rows")]
    public void What_cannot_be_read_exactly_is_refused_with_its_column_named(string inFooter, string changed, string cause)
    {
        static string Hex(string spaced) => spaced.Replace(" ", "");
        var leaf = new PrimitiveNode("a", Repetition.Optional, LogicalType.None(), PhysicalType.Boolean);
        var file = Convert.ToHexString(ParquetFile.Write(leaf, [true, false], [1, 0, 1]));

        var message = ReadTable.Refusal(Convert.FromHexString(file.Replace(Hex(inFooter), Hex(changed))));

        Assert.StartsWith("Column \"a\" of input", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_page_that_fails_its_checksum_is_refused()
    {
        var (file, _) = Column(PhysicalType.Double, Repetition.Required, options => options.EnablePageChecksum());
        file[200] ^= 1;

        Assert.Contains("CRC", ReadTable.Refusal(file));
    }

    [Theory]
    [InlineData(99_000, "nested more than 100 deep")]
    [InlineData(400_000, "is damaged")]
    public void A_schema_of_any_depth_gets_a_message(int depth, string expected)
    {
        // A footer in Thrift's compact form: a version, the schema's fields each inside the last, no rows and no row groups.
        using var footer = new MemoryStream();
        using var writer = new BinaryWriter(footer);
        writer.Write(Convert.FromHexString("150219FC"));
        writer.Write7BitEncodedInt(depth + 1);
        writer.Write(Convert.FromHexString(string.Concat(Enumerable.Repeat("3500180167150200", depth)) + "1502250018017800"));
        writer.Write(Convert.FromHexString("1600190C00"));
        writer.Write((int)footer.Length);

        Assert.Contains(expected, ReadTable.Refusal([.. "PAR1"u8, .. footer.ToArray(), .. "PAR1"u8]));
    }

    [Fact]
    public void Rows_that_unpack_to_more_than_their_room_are_not_read()
    {
        using var bytes = new PinnedBytes();
        var leaf = new PrimitiveNode("a", Repetition.Required, LogicalType.None(), PhysicalType.ByteArray);
        ByteArray[] repeated = [.. Enumerable.Repeat(bytes.Varying(new byte[1000]), 1000)];
        using var file = new ParquetFileReader(new MemoryStream(ParquetFile.Write(leaf, repeated)));
        using var group = file.RowGroup(0);
        var values = new LeafValues(ParquetField.Of(leaf));
        using var reader = new LeafReader(group, 0, values.Leaf);

        var error = Assert.Throws<InvalidDataException>(() => reader.Read(values, 1000, room: 50_000));

        Assert.Contains("would unpack", error.Message);
        Assert.InRange(values.Size, 1, 50_000);
    }

    [Theory]
    [InlineData("V1")]
    [InlineData("V2")]
    public void Any_damage_gives_a_table_or_a_message(string version) => ReadTable.Fuzz(
        DuckDb.Write(
            "SELECT i, i / 3 AS x, 'B' || i AS id, i > 4 AS b, [{'a': i, 'm': MAP {'k': [i, NULL]}}] AS n FROM range(9) rows(i)",
            $", PARQUET_VERSION {version}, COMPRESSION uncompressed"),
        400,
        ReadTable.ChangeOneByte);

    /// <summary>A column with runs, repeats and scattered values, and the text of each row.</summary>
    private static (byte[] File, string[] Expected) Column(
        PhysicalType type, Repetition repetition, Action<WriterPropertiesBuilder> choose)
    {
        var random = new Random(7);
        int?[] numbers =
        [
            .. Enumerable.Range(0, Rows).Select(row =>
                repetition == Repetition.Optional && (row % 5 == 0 || row / 1000 == 3) ? null
                : (int?)(row / 100 % 2 == 0 ? row / 200 : random.Next(-500, 500))),
        ];
        using var bytes = new PinnedBytes();
        (byte[], string[]) Of<T>(Func<int, T> store, Func<int, object> show) where T : unmanaged =>
        (
            ParquetFile.Write(
                new PrimitiveNode("a", repetition, LogicalType.None(), type, type == PhysicalType.FixedLenByteArray ? 4 : -1),
                [.. numbers.OfType<int>().Select(store)], [.. numbers.Select(n => (short)(n is null ? 0 : 1))], null, choose),
            [.. numbers.Select(n => n is null ? "" : Convert.ToString(show(n.Value), CultureInfo.InvariantCulture)!)]
        );
        static byte[] Some(int n) => BitConverter.GetBytes(n)[..(n & 3)];
        static string Day(int n) => DateTime.UnixEpoch.AddDays(n).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

        return type switch
        {
            PhysicalType.Boolean => Of(n => n % 3 == 0, n => n % 3 == 0 ? "true" : "false"),
            PhysicalType.Int32 => Of(n => n << 22, n => n << 22),
            PhysicalType.Int64 => Of(n => (long)n << 54, n => (long)n << 54),
            PhysicalType.Int96 => Of(n => new Int96(0, 0, 2_440_588 + n), Day),
            PhysicalType.Float => Of(n => n / 10f, n => n / 10f),
            PhysicalType.Double => Of(n => n / 7.0, n => n / 7.0),
            PhysicalType.ByteArray => Of(n => bytes.Varying(Some(n)), n => Convert.ToHexString(Some(n))),
            _ => Of(n => bytes.Fixed(BitConverter.GetBytes(n)), n => Convert.ToHexString(BitConverter.GetBytes(n))),
        };
    }
}
