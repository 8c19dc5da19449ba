using SoilGen.Data.Layout;
using SoilGen.Data.Reading;
using SoilGen.Data.Tables;
using SoilGen.Data.Writing;

namespace SoilGen.Data.Tests.Formats;

/// <summary>All that a reader gives for a file.</summary>
internal sealed record ReadTable(
    IReadOnlyList<TableColumn> Columns, List<Cell[]> Rows, List<string> Curves, List<string> Remarks, List<string> Notices)
{
    public string Header => string.Join('|', Columns.Select(column => column.Name));

    public IEnumerable<string> Lines => Rows.Select(row => string.Join('|', row));

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/SoilGen.Data.Tests/Formats/Files/{name}"));

    public static ReadTable From(byte[] content, ReadOptions? options = null)
    {
        using var file = new InputFile(new MemoryStream(content), "input");
        using var reader = FileTables.Open(file, options ?? new());
        var table = new ReadTable(reader.Columns, [], [], [], reader.Notices);
        for (RowBatch? batch = null; (batch = reader.Read(batch)) is not null;)
        {
            batch.Decode();
            table.Remarks.AddRange(batch.Remarks.Select(
                remark => $"{table.Rows.Count + remark.Row}{(remark.Spoils != Spoils.Nothing ? "!" : ":")} {remark.Text}"));
            for (var row = 0; row < batch.Count; row++)
            {
                table.Rows.Add([.. reader.Columns.Select((_, column) => batch[row, column])]);
                if (batch.Curves is [var curves])
                {
                    table.Curves.Add(string.Join(' ', curves[row].ToArray().Where(point => point.IsExact)
                        .Select(point => $"{Cell.Of(point.Size)}:{Cell.Of(point.Amount)}")));
                }
            }
        }

        return table;
    }

    public static byte[] Write(string extension, IReadOnlyList<TableColumn> columns, IEnumerable<Cell[]> rows)
    {
        using var stream = new MemoryStream();
        using (var writer = OutputFormats.Find(extension)!(stream))
        {
            writer.Begin(columns);
            foreach (var chunk in rows.Chunk(3000))
            {
                var batch = new CellBatch(columns.Count);
                foreach (var row in chunk)
                    row.CopyTo(batch.AddRow());
                writer.Write(batch);
            }

            writer.Complete();
        }

        return stream.ToArray();
    }

    public static string Refusal(byte[] content, ReadOptions? options = null) =>
        Assert.Throws<SoilDataException>(() => From(content, options)).Message;

    /// <summary>Reads damaged copies of a file. Each must give a table or a message, and both must happen.</summary>
    public static void Fuzz(byte[] original, int runs, Func<Random, List<byte>, List<byte>> damage)
    {
        var random = new Random(145);
        var refused = 0;
        for (var run = 0; run < runs; run++)
        {
            var error = Record.Exception(() => From([.. damage(random, [.. original])]));
            Assert.True(error is null or SoilDataException, $"Run {run}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, runs - 1);
    }

    public static List<byte> ChangeOneByte(Random random, List<byte> bytes)
    {
        bytes[random.Next(8, bytes.Count)] = (byte)random.Next(256);
        return bytes;
    }
}
