using System.Globalization;
using System.IO.Compression;
using System.Text;
using SoilGen.Data.Tables;
using SoilGen.Data.Tests.Formats;

namespace SoilGen.Data.Tests.Tables;

/// <summary>A made-up sample of 500 g.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Grams">What each of <see cref="LabFile.Stack"/> retains, with the pan last.</param>
/// <param name="LL">Its liquid limit.</param>
/// <param name="PL">Its plastic limit.</param>
internal sealed record LabSample(string Id, int[] Grams, int LL, int PL)
{
    public const int Total = 500;

    public static LabSample Draw(Random random, int number)
    {
        var (peak, spread) = (random.Next(1, 12), 0.5 + (3 * random.NextDouble()));
        var weights = LabFile.Stack.Select((_, i) =>
            i == 0 ? 0 : (0.02 + random.NextDouble()) / (1 + Math.Pow((i - peak) / spread, 4))).ToArray();
        weights[^1] *= random.Next(1, 8);
        var grams = weights.Select(weight => (int)(Total * weight / weights.Sum())).ToArray();
        grams[^1] += Total - grams.Sum();
        var liquid = random.Next(20, 80);
        return new($"BH{number}-x", grams, liquid, random.Next(10, liquid));
    }
}

internal enum Shape { Wide, Long, Turned }

/// <summary>One way of writing samples down.</summary>
internal sealed record LabFile(Shape Shape, Measure Measure, string Unit, string Format)
{
    public static readonly (string Name, double Size)[] Stack =
    [
        ("1 1/2 in", 37.5), ("3/4 in", 19), ("3/8 in", 9.5), ("No. 4", 4.75), ("No. 10", 2), ("No. 20", 0.85), ("No. 40", 0.425),
        ("No. 60", 0.25), ("No. 100", 0.15), ("No. 200", 0.075), ("Pan", 0),
    ];

    /// <summary>Whether a header or a title says what the amounts are.</summary>
    public bool SaysMeasure { get; init; } = true;

    /// <summary>Whether it has titles, blank rows and a repeated header, with its sieves from the finest.</summary>
    public bool IsUntidy { get; init; }

    /// <summary>The share of its results that are lost to an error.</summary>
    public double Damage { get; init; }

    private string Words => SaysMeasure ? Measure.InWords() : "";

    public byte[] Write(IReadOnlyList<LabSample> samples, Random random)
    {
        string[] errors = Measure == Measure.Passing ? ["#REF!", "#DIV/0!", "lost"] : ["#REF!", "#N/A", "-999", "lost"];
        string Cell(double value) => random.NextDouble() < Damage ? random.GetItems(errors, 1)[0] : Text(value);
        var sieves = Enumerable.Range(0, Stack.Length - (Measure is Measure.Passing or Measure.CumulativePercent ? 1 : 0))
            .ToList();
        if (IsUntidy)
            sieves.Reverse();

        List<string[]> rows = Shape == Shape.Long
            ?
            [
                ["Sample", Unit == "" ? "Sieve" : $"Size ({Unit})", SaysMeasure ? Words : "% passing", "LL", "PL"],
                .. samples.SelectMany(sample => sieves.Select(i =>
                    new[] { sample.Id, Label(i, unit: ""), Cell(Amount(sample, i)), Text(sample.LL), Text(sample.PL) })),
            ]
            :
            [
                ["Sample", .. sieves.Select(i => i == Stack.Length - 1 ? "Pan" : $"{Words} {Label(i, Unit)}".Trim()), "LL", "PL"],
                .. samples.Select(sample =>
                    (string[])[sample.Id, .. sieves.Select(i => Cell(Amount(sample, i))), Cell(sample.LL), Cell(sample.PL)]),
            ];
        if (Shape == Shape.Turned)
            rows = [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];
        if (IsUntidy && Format != "parquet")
        {
            if (Shape != Shape.Turned)
                rows.Insert(random.Next(2, rows.Count + 1), rows[0]);
            rows.Insert(random.Next(2, rows.Count + 1), []);
            rows.InsertRange(0, [["Laboratory results"], ["Project:", "Mill Lane"], []]);
        }

        return Encode(rows);
    }

    private static byte[] Typed(string extension, List<string[]> rows)
    {
        var width = rows.Max(row => row.Length);
        static Cell Of(string? text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? Cell.Of(number)
                : Cell.Of(text is "" ? null : text);
        return ReadTable.Write(
            extension,
            [.. Enumerable.Range(0, width).Select(column => new TableColumn(rows[0].ElementAtOrDefault(column) ?? ""))],
            rows.Skip(1).Select(row =>
                Enumerable.Range(0, width).Select(column => Of(row.ElementAtOrDefault(column))).ToArray()));
    }

    private string Text(double number) => number.ToString(CultureInfo.InvariantCulture).Replace('.', Format == "ssv" ? ',' : '.');

    private string Label(int sieve, string unit) => Unit == "" || Stack[sieve].Size == 0
        ? Stack[sieve].Name
        : $"{Text(Math.Round(Stack[sieve].Size * (Unit == "mm" ? 1 : 1000), 3))} {unit}".Trim();

    private double Amount(LabSample sample, int sieve)
    {
        var (own, summed) = (sample.Grams[sieve], sample.Grams[..(sieve + 1)].Sum());
        return Measure switch
        {
            Measure.Passing => (LabSample.Total - summed) * 100.0 / LabSample.Total,
            Measure.CumulativePercent => summed * 100.0 / LabSample.Total,
            Measure.PercentRetained => own * 100.0 / LabSample.Total,
            Measure.MassRetained => own,
            _ => summed,
        };
    }

    private byte[] Encode(List<string[]> rows)
    {
        if (Format is "xlsx" or "parquet")
            return Typed("." + Format, rows);
        var separator = Format switch { "ssv" => ';', "tsv" => '\t', _ => ',' };
        var text = Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(separator, row) + "\n")));
        if (Format != "gz")
            return text;
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(text);
        return packed.ToArray();
    }
}
