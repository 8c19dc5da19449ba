using System.Text;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Tests.Tables;

/// <summary>However samples are written down, each gets the class that a clean table gives it, or none.</summary>
public sealed class LayoutPropertyTests
{
    private static readonly string[] Classes = ["uscs_symbol", "uscs_name", "aashto_group", "aashto_gi"];
    private static readonly string[] Formats = ["csv", "ssv", "tsv", "gz", "xlsx", "parquet"];
    private static readonly LabFile Clean = new(Shape.Wide, Measure.Passing, "", "csv");

    [Fact]
    public void A_file_that_says_what_it_holds_gives_every_class()
    {
        var random = new Random(21);
        var samples = Draw(random, 40);
        var expected = Classify(Clean.Write(samples, random))!;

        Assert.True(expected["uscs_symbol"].Distinct().Count() > 6);
        foreach (var file in Ways()
            .SelectMany(way => Formats.Select(format => way with { Format = format, IsUntidy = random.Next(2) == 0 }))
            .Where(file => file is not { Shape: Shape.Turned, Format: "parquet" }))
        {
            var actual = Classify(file.Write(samples, random), mayRefuse: false, file)!;
            foreach (var column in Classes.Prepend("Sample"))
                Assert.True(expected[column].SequenceEqual(actual[column]), $"{file}: {column}");
        }
    }

    [Fact]
    public void A_vague_or_damaged_file_never_gives_another_class_nor_loses_a_sample()
    {
        var random = new Random(22);
        var (ways, settled, withheld, refused) = (Ways().ToArray(), 0, 0, 0);
        for (var round = 0; round < 1200; round++)
        {
            var samples = Draw(random, random.GetItems([1, 2, 3, 12], 1)[0]);
            var file = random.GetItems(ways, 1)[0] with
            {
                Format = Formats[random.Next(round % 10 == 0 ? Formats.Length : 3)],
                IsUntidy = random.Next(2) == 0,
                Damage = random.GetItems([0, 0.02, 0.15], 1)[0],
            };

            // A long table's amounts need a header, and then it says the wrong thing for all but percentages passing.
            file = file with { SaysMeasure = random.Next(2) == 0 || (file.Shape == Shape.Long && file.Damage > 0) };
            var (expected, bytes) = (Classify(Clean.Write(samples, random))!, file.Write(samples, random));
            if (Classify(bytes, mayRefuse: true) is not { } actual)
            {
                refused++;
                continue;
            }

            var message =
                $"Round {round}, {file}:\n{(file.Format is "csv" or "ssv" or "tsv" ? Encoding.UTF8.GetString(bytes) : "")}";
            Assert.True(expected["Sample"].SequenceEqual(actual.Rows.Select(row => row[0])), message);
            foreach (var (wanted, found) in Classes.SelectMany(column => expected[column].Zip(actual[column])))
            {
                Assert.True(found == wanted || found == "", $"{found} for {wanted}. {message}");
                (settled, withheld) = (settled + (found == "" ? 0 : 1), withheld + (found == wanted ? 0 : 1));
            }
        }

        Assert.InRange(refused, 1, 300);
        Assert.InRange(withheld, 1, settled);
    }

    private static List<LabSample> Draw(Random random, int count) =>
        [.. Enumerable.Range(1, count).Select(number => LabSample.Draw(random, number))];

    private static IEnumerable<LabFile> Ways() =>
        from shape in Enum.GetValues<Shape>()
        from measure in Enum.GetValues<Measure>().Except([Measure.Shares])
        from unit in (string[])["", "mm", "µm"]
        select new LabFile(shape, measure, unit, "csv");

    private static CsvText? Classify(byte[] table, bool mayRefuse = false, LabFile? file = null)
    {
        using var output = new MemoryStream();
        var options = new ClassifyOptions { Systems = [Uscs.Classifier, Aashto.Classifier] };
        var error = Record.Exception(() => SoilTable.Classify(new MemoryStream(table), output, "tsv", options));
        Assert.True(error is null || (mayRefuse && error is SoilDataException), $"{file}: {error}");
        return error is null ? CsvText.Parse(Encoding.UTF8.GetString(output.ToArray()), '\t') : null;
    }
}
