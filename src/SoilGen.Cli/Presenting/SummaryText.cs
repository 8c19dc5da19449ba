using System.Globalization;
using SoilGen.Data;
using SoilGen.Data.Tables;

namespace SoilGen.Cli.Presenting;

/// <summary>The last words of a run: counts by status, the first bad rows, and any comparison.</summary>
internal static class SummaryText
{
    private const int ChangesShown = 10;

    public static void Write(ClassifySummary summary, Terminal terminal)
    {
        List<string> lines = [$"Classified {Count(summary.Rows)} row{(summary.Rows == 1 ? "" : "s")}:"];
        var width = 0;
        foreach (var system in summary.Systems)
            width = Math.Max(width, system.Name.Length);
        foreach (var system in summary.Systems)
        {
            var counts = $"{Count(system.Ok)} ok, {Count(system.Incomplete)} incomplete, {Count(system.Invalid)} invalid";
            lines.Add($"  {system.Name.PadRight(width)}  {counts}");
        }

        if (summary.InvalidRows > 0)
            lines.Add(summary.NamesRowsByKey ? "Invalid rows:" : "Invalid rows, counted from the first below the header:");
        foreach (var row in summary.FirstInvalid)
            lines.Add("  " + row);
        if (summary.InvalidRows > summary.FirstInvalid.Count)
            lines.Add($"  and {Count(summary.InvalidRows - summary.FirstInvalid.Count)} more: see the notes column");

        foreach (var system in summary.Systems)
        {
            if (system.Comparison is { } comparison)
                AddComparison(lines, system.Name, comparison);
        }
        terminal.Say(string.Join('\n', lines));
    }

    private static void AddComparison(List<string> lines, string system, LabelComparison comparison)
    {
        var compared = comparison.Same + comparison.Different;
        var share = compared == 0
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $" ({Math.Floor(1000.0 * comparison.Same / compared) / 10:0.#} %)");
        var unreadable = comparison.Unreadable == 0
            ? ""
            : $"; {Count(comparison.Unreadable)} more have labels that could not be read";
        var rate = $"{Count(comparison.Same)} of {Count(compared)} rows{share}";
        lines.Add($"{system} agrees with {Quoted.Text(comparison.Column)} in {rate}{unreadable}.");
        if (comparison.Different > 0)
            lines.Add("Commonest changes, from label to class:");
        foreach (var (label, found, rows) in comparison.Changes.Take(ChangesShown))
            lines.Add($"  {Count(rows),7}  {label.ReplaceLineEndings(" ")} -> {found}");
    }

    private static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);
}
