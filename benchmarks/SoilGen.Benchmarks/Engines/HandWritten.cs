namespace SoilGen.Benchmarks.Engines;

/// <summary>
/// The baseline: the standards as a careful programmer would write them, with validation, blanks, constant names and no
/// allocation. It does less than the generated code, which flatters it: it compares plain doubles, and it does not work
/// out what an incomplete sample needs or could still be. Each method gives null where there is no class.
/// </summary>
internal static class HandWritten
{
    private const int Lean = 0, SiltyClay = 1, Silt = 2, Fat = 3, Elastic = 4, NoZone = 5;

    private static readonly string[] FineSymbols = ["CL", "CL-ML", "ML", "CH", "MH"];

    private static readonly string[][] FineNames =
    [
        .. ((string[])["lean clay", "silty clay", "silt", "fat clay", "elastic silt"]).Select(soil => Capitalised(
            soil, $"{soil} with sand", $"{soil} with gravel", $"sandy {soil}", $"sandy {soil} with gravel", $"gravelly {soil}",
            $"gravelly {soil} with sand")),
    ];

    // For sand and for gravel: the symbol, the name, and the name with the other of the two.
    private static readonly string[][][] Coarse = [CoarseGroups("S", "sand", "gravel"), CoarseGroups("G", "gravel", "sand")];

    public static (string Symbol, string Name, bool AboveULine)? Uscs(
        double no4, double fines, double ll, double pl, bool nonplastic, double d10, double d30, double d60)
    {
        if (no4 is < 0 or > 100 || fines is < 0 or > 100 || fines > no4 || ll is < 0 or > 1000 || pl is < 0 or > 1000)
            return null;
        if (d10 is < 0 or > 300 || d30 is < 0 or > 300 || d60 is < 0 or > 300 || d10 > d30 || d30 > d60 || double.IsNaN(no4)
            || double.IsNaN(fines))
        {
            return null;
        }

        var pi = nonplastic || pl == 0 || pl >= ll ? 0 : ll - pl;
        var aboveULine = pi > 0 && (ll < 16 || pi > 0.9 * (ll - 8));
        var zone = double.IsNaN(pi) ? NoZone
            : pi >= 4 && pi >= 0.73 * (ll - 20) ? (ll >= 50 ? Fat : pi > 7 ? Lean : SiltyClay)
            : ll >= 50 ? Elastic : Silt;
        var (gravel, sand) = (100 - no4, no4 - fines);
        if (fines >= 5 && zone == NoZone)
            return null;

        if (fines >= 50)
        {
            var form = fines > 85 ? 0
                : fines > 70 ? (sand >= gravel ? 1 : 2)
                : sand >= gravel ? (gravel >= 15 ? 4 : 3)
                : sand >= 15 ? 6 : 5;
            return (FineSymbols[zone], FineNames[zone][form], aboveULine);
        }

        var isGravel = gravel > sand;
        var kind = zone is Silt or Elastic ? 0 : zone == SiltyClay ? 2 : 1;
        var group = 8 + kind;
        if (fines <= 12)
        {
            var (cu, cc) = (d60 / d10, d30 * d30 / (d10 * d60));
            if (double.IsNaN(cc))
                return null;
            group = (cu >= (isGravel ? 4 : 6) && cc >= 1 && cc <= 3 ? 0 : 4) + (fines < 5 ? 0 : 1 + kind);
        }
        var texts = Coarse[isGravel ? 1 : 0][group];
        return (texts[0], texts[(isGravel ? sand : gravel) >= 15 ? 2 : 1], aboveULine);
    }

    public static (string Group, int Index)? Aashto(double no10, double no40, double no200, double ll, double pl, bool nonplastic)
    {
        if (no10 is < 0 or > 100 || no40 is < 0 or > 100 || no200 is < 0 or > 100 || ll is < 0 or > 1000 || pl is < 0 or > 1000)
            return null;
        if (no40 > no10 || no200 > no40)
            return null;
        (no10, no40, var f, ll, pl) = (Round(no10), Round(no40), Round(no200), Round(ll), Round(pl));
        var pi = nonplastic || pl == 0 || pl >= ll ? 0 : ll - pl;
        if (double.IsNaN(pi + f) || (f <= 25 && double.IsNaN(no10 + no40)))
            return null;
        ll = double.IsNaN(ll) ? 0 : ll;

        var second = 0.01 * (f - 15) * (pi - 10);
        if (f <= 35)
        {
            return no10 <= 50 && no40 <= 30 && f <= 15 && pi <= 6 ? ("A-1-a", 0)
                : no40 <= 50 && f <= 25 && pi <= 6 ? ("A-1-b", 0)
                : no40 >= 51 && f <= 10 && pi == 0 ? ("A-3", 0)
                : pi <= 10 ? (ll <= 40 ? "A-2-4" : "A-2-5", 0)
                : (ll <= 40 ? "A-2-6" : "A-2-7", Math.Max(0, (int)Round(second)));
        }
        var index = Math.Max(0, (int)Round(((f - 35) * (0.2 + (0.005 * (ll - 40)))) + second));
        return (pi <= 10 ? (ll <= 40 ? "A-4" : "A-5") : ll <= 40 ? "A-6" : pi <= ll - 30 ? "A-7-5" : "A-7-6", index);
    }

    public static string? Usda(double sand, double silt, double clay)
    {
        var total = sand + silt + clay;
        if (sand is < 0 or > 100 || silt is < 0 or > 100 || clay is < 0 or > 100 || total is not (>= 98 and <= 102))
            return null;
        var scale = 100 / total;
        (sand, silt, clay) = (sand * scale, silt * scale, clay * scale);
        return clay >= 40 ? (sand > 45 ? "Sandy clay" : silt >= 40 ? "Silty clay" : "Clay")
            : clay >= 27
                ? (sand <= 20 ? "Silty clay loam" : sand <= 45 ? "Clay loam" : clay >= 35 ? "Sandy clay" : "Sandy clay loam")
            : silt >= 50 ? (silt >= 80 && clay < 12 ? "Silt" : "Silt loam")
            : clay >= 20 && silt < 28 ? "Sandy clay loam"
            : clay >= 7 && sand <= 52 ? "Loam"
            : silt + (2 * clay) >= 30 ? "Sandy loam"
            : silt + (1.5 * clay) >= 15 ? "Loamy sand" : "Sand";
    }

    private static double Round(double value) => Math.Floor(value + 0.5);

    private static string[] Capitalised(params string[] names) =>
        [.. names.Select(name => char.ToUpperInvariant(name[0]) + name[1..])];

    private static string[][] CoarseGroups(string letter, string soil, string other)
    {
        string[] Group(string symbol, string name, string joiner) => [symbol, .. Capitalised(name, $"{name} {joiner} {other}")];
        IEnumerable<string[]> Graded(string grade, string words) =>
        [
            Group($"{letter}{grade}", $"{words} {soil}", "with"),
            Group($"{letter}{grade}-{letter}M", $"{words} {soil} with silt", "and"),
            Group($"{letter}{grade}-{letter}C", $"{words} {soil} with clay", "and"),
            Group($"{letter}{grade}-{letter}C", $"{words} {soil} with silty clay", "and"),
        ];
        return
        [
            .. Graded("W", "well-graded"), .. Graded("P", "poorly graded"),
            Group($"{letter}M", $"silty {soil}", "with"), Group($"{letter}C", $"clayey {soil}", "with"),
            Group($"{letter}C-{letter}M", $"silty, clayey {soil}", "with"),
        ];
    }
}
