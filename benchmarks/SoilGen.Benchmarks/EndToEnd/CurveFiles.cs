using static System.FormattableString;

namespace SoilGen.Benchmarks.EndToEnd;

/// <summary>Writes invented grading curves in the layouts that have a row for each sieve.</summary>
internal static class CurveFiles
{
    private const int SamplesInHole = 20;

    public static void WriteLongTable(string path, int samples)
    {
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine("sample,size_mm,percent_passing,liquid_limit,plastic_limit");
        foreach (var (index, sample) in Samples(samples))
        {
            var (name, (liquid, plastic)) = (Invariant($"BH{index / SamplesInHole}-{index % SamplesInHole}"), Limits(sample));
            foreach (var (size, passing) in Curve(sample))
                file.WriteLine(Invariant($"{name},{size},{passing},{liquid},{plastic}"));
        }
    }

    public static void WriteAgs(string path, int samples)
    {
        const string KeyHeadings = "LOCA_ID,SAMP_TOP,SAMP_REF,SAMP_TYPE,SAMP_ID,SPEC_REF,SPEC_DPTH";
        using var file = new StreamWriter(path) { NewLine = "\r\n" };
        void Line(FormattableString fields) =>
            file.WriteLine($"\"{Invariant(fields).Replace(",", "\",\"", StringComparison.Ordinal)}\"");
        void Group(string name, string headings, string units, string types)
        {
            Line($"GROUP,{name}");
            Line($"HEADING,{KeyHeadings},{headings}");
            Line($"UNIT,,m,,,,,m,{units}");
            Line($"TYPE,ID,2DP,X,PA,ID,X,2DP,{types}");
        }
        static string Key(int index) => Invariant(
            $"BH{index / SamplesInHole},{index % SamplesInHole:0.00},{index % SamplesInHole},B,,1,{index % SamplesInHole:0.00}");

        Group("GRAT", "GRAT_SIZE,GRAT_PERP", "mm,%", "3SF,1DP");
        foreach (var (index, sample) in Samples(samples))
        {
            foreach (var (size, passing) in Curve(sample))
                Line($"DATA,{Key(index)},{size},{passing:0.0}");
        }

        file.WriteLine();
        Group("LLPL", "LLPL_LL,LLPL_PL", "%,%", "0DP,XN");
        foreach (var (index, sample) in Samples(samples))
        {
            if (Limits(sample) is (var liquid, not "" and var plastic))
                Line($"DATA,{Key(index)},{liquid},{plastic}");
        }
    }

    private static IEnumerable<(int Index, LabSample Sample)> Samples(int count)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count).Select(index => (index, LabSample.Next(random)));
    }

    private static (string Liquid, string Plastic) Limits(LabSample sample) =>
        sample.Nonplastic ? ("", "NP")
        : double.IsNaN(sample.LiquidLimit) ? ("", "")
        : (Invariant($"{sample.LiquidLimit}"), Invariant($"{sample.PlasticLimit}"));

    private static (double Size, double Passing)[] Curve(LabSample sample)
    {
        static double Between(double coarser, double finer) => Math.Round((coarser + finer) / 2, 1);

        return
        [
            (37.5, 100), (19, Between(100, Between(100, sample.No4))), (9.5, Between(100, sample.No4)), (4.75, sample.No4),
            (2, sample.No10), (0.85, Between(sample.No10, sample.No40)), (0.425, sample.No40),
            (0.15, Between(sample.No40, sample.No200)), (0.075, sample.No200), (0.002, Math.Round(sample.No200 / 4, 1)),
        ];
    }
}
