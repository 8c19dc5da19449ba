using System.Globalization;

namespace SoilGen;

/// <summary>A row of <c>spec/sieve-names.txt</c>, which says what each column is. A number that it lacks is NaN.</summary>
internal sealed record NamedSieve(double Number, double[] Inches, double Size, double OlderSize, bool MayBeLast, bool IsUsual)
{
    /// <summary>From the coarsest.</summary>
    public static NamedSieve[] All { get; } = Load();

    /// <summary>The size that older sheets print as this; else this size itself.</summary>
    public static double Modern(double size) => Array.Find(All, sieve => sieve.OlderSize == size)?.Size ?? size;

    private static NamedSieve[] Load()
    {
        using var reader = new StreamReader(typeof(NamedSieve).Assembly.GetManifestResourceStream("sieve-names.txt")!);
        List<NamedSieve> sieves = [];
        while (reader.ReadLine() is { } line)
        {
            if (line is ['-' or (>= '0' and <= '9'), ..] && line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var cells)
            {
                sieves.Add(new(
                    Read(cells[0]), Array.ConvertAll(cells[1].Split(','), Read), Read(cells[2]), Read(cells[3]),
                    MayBeLast: cells[4] == "yes", IsUsual: cells[5] == "yes"));
            }
        }
        return [.. sieves];
    }

    private static double Read(string cell) => cell == "-" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
}
