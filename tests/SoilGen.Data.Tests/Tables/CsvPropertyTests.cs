using System.Globalization;
using System.Text;
using nietras.SeparatedValues;
using SoilGen.Data.Layout;
using SoilGen.Data.Reading;
using SoilGen.Data.Reading.Csv;

namespace SoilGen.Data.Tests.Tables;

public sealed class CsvPropertyTests
{
    private static readonly string[] Pieces = ["a", "12", "3.5", " ", ",", "\"", "\n", "\r\n", "é", "砂", ";", "NP"];

    [Fact]
    public void Well_formed_text_reads_as_it_does_in_Sep_wherever_the_chunks_are_cut()
    {
        var random = new Random(11);
        string Field()
        {
            var text = string.Concat(random.GetItems(Pieces, random.Next(4)));
            return text.AsSpan().ContainsAny(",\"\r\n") || random.Next(5) == 0 ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        }

        for (var round = 0; round < 6; round++)
        {
            var lineEnd = random.GetItems(["\n", "\r\n", "\r"], 1)[0];
            var text = "id,LL,PL,remark"
                + string.Concat(Enumerable.Range(0, 12_000).Select(row => $"{lineEnd}{row},{Field()},{Field()},{Field()}"));
            using var sep = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
            var expected = sep.Enumerate(row => string.Join('¦', row[..].ToStringsArray())).ToList();

            Assert.Equal(expected, ReadAll(text, chunkBytes: random.Next(16, 300)));
        }
    }

    [Fact]
    public void Any_text_reads_the_same_wherever_the_chunks_are_cut_and_is_written_well_formed()
    {
        var random = new Random(12);
        for (var round = 0; round < 4; round++)
        {
            var text = "id,LL,PL\n0,1,2\n" + string.Concat(random.GetItems(Pieces, 120_000));
            var rows = ReadAll(text, CsvTable.ChunkBytes * 8);
            using var output = new MemoryStream();
            SoilTable.Classify(
                new MemoryStream(Encoding.UTF8.GetBytes(text)),
                output,
                options: new() { Systems = [new Echo("liquid_limit")], Separator = ',' });
            using var written = Sep.New(',').Reader(options => options with { Unescape = true }).From(output.ToArray());

            Assert.Equal(rows, ReadAll(text, chunkBytes: random.Next(16, 300)));
            Assert.Equal(rows, written.Enumerate(row => string.Join('¦', row[..3].ToStringsArray())).ToList());
        }
    }

    [Fact]
    public void The_fast_number_readers_agree_with_the_framework()
    {
        const string Characters = "0123456789012345678901234567890123456789...,-/:e é";
        var random = new Random(13);
        string Cell() => new(random.GetItems(Characters.AsSpan(), random.Next(18)));
        var cells = Enumerable.Range(0, 200_003).Select(_ => Cell()).ToList();
        var bytes = Encoding.UTF8.GetBytes(string.Concat(cells.Select(cell => $"a;{cell}\n")) + new string('9', CsvRows.Padding));
        var rows = new CsvRows((byte)';');
        rows.Split(bytes, bytes.Length - CsvRows.Padding);
        var values = new double[cells.Count];
        PlainNumber.ReadColumn(rows, column: 1, (byte)'.', values);

        foreach (var (row, text) in cells.Index())
        {
            var isPlain = double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var expected)
                && text[^1] != '.' && text.Count(char.IsDigit) <= 15;

            Assert.Equal(isPlain, PlainNumber.TryRead(rows.Field(row, 1), (byte)'.', out var value));
            Assert.True(!isPlain || value == expected, text);
            Assert.Equal(
                text.Length == 0 ? double.NaN : isPlain && text.Length <= 8 ? expected : PlainNumber.Unread, values[row]);
        }
    }

    [Fact]
    public void No_jumble_of_headers_and_cells_ends_in_anything_but_a_table_or_a_refusal()
    {
        string[] cells =
        [
            "", "", "LL", "PL", "#200", "0.075", "4", "200", "Sieve", "% passing", "Mass retained", "Pan", "Sample",
            "sand", "silt", "clay", "gravel", "fines", "Cu", "Cc", "D10", "3/8\"", "1/0", "NP", "%", "-", "50", "0.5",
            "1e400", "-3", "Total", "peat", "Dry mass", "Retained #4", "\"",
        ];
        var random = new Random(14);
        var tables = 0;
        for (var round = 0; round < 3000; round++)
        {
            var text = string.Join(
                '\n',
                Enumerable.Range(0, random.Next(1, 6)).Select(_ => string.Join(',', random.GetItems(cells, random.Next(1, 7)))));
            var error = Record.Exception(() => Echo.Run(text, new() { AddDerived = round % 2 == 0 }));

            Assert.True(error is null or SoilDataException, $"{text}\n{error}");
            tables += error is null ? 1 : 0;
        }
        Assert.InRange(tables, 1000, 2900);
    }

    private static List<string> ReadAll(string text, int chunkBytes)
    {
        var options = new ReadOptions { Separator = ',' };
        using var table = new CsvTable(
            new InputFile(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test"), FileTables.HeadFinderFor(options), options,
            chunkBytes);
        var rows = new List<string>();
        for (var batch = table.Read(); batch is not null; batch = table.Read(batch))
        {
            batch.Decode();
            for (var row = 0; row < batch.Count; row++)
                rows.Add(string.Join('¦', Enumerable.Range(0, table.Columns.Count).Select(column => batch[row, column])));
        }
        return rows;
    }
}
