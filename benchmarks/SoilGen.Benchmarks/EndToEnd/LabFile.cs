using System.Globalization;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>Writes invented lab results as CSV.</summary>
internal static class LabFile
{
    public const string Columns =
        "id,passing_no4,passing_no10,passing_no40,passing_no200,liquid_limit,plastic_limit,nonplastic,d10,d30,d60";

    public static string Write(string path, int rows)
    {
        static string Cell(double value) => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);

        var random = new Random(1);
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine(Columns);
        for (var id = 1; id <= rows; id++)
        {
            var sample = LabSample.Next(random);
            double[] before = [id, sample.No4, sample.No10, sample.No40, sample.No200, sample.LiquidLimit, sample.PlasticLimit];
            double[] after = [sample.D10, sample.D30, sample.D60];
            file.WriteLine(string.Join(',', [.. before.Select(Cell), sample.Nonplastic ? "true" : "", .. after.Select(Cell)]));
        }
        return path;
    }
}
