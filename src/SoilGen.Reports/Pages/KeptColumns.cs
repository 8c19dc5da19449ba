using System.Text.RegularExpressions;
using SoilGen.Data.Pipeline;
using SoilGen.Data.Tables;
using SoilGen.Reports.Samples;

namespace SoilGen.Reports.Pages;

/// <summary>The input's columns that a report keeps, and those among them that say which sample a row is.</summary>
internal sealed partial class KeptColumns
{
    private const int MostKept = 100, MostNaming = 3;

    public KeptColumns(ClassifyPlan plan)
    {
        var (columns, used) = (plan.Table.Columns, plan.UsedColumns);
        var free = Enumerable.Range(0, columns.Count).Except(used).ToList();

        // Tables name their samples ahead of the test results. Failing that, the headers may tell.
        var leading = free.FindAll(column => column < used.Append(columns.Count).Min());
        var telling = free.FindAll(column => NamingHeader().IsMatch(columns[column].Name));
        var naming = (leading.Count is > 0 and <= MostNaming ? leading : telling.Union(leading))
            .Take(MostNaming).Order().ToList();

        List<int> kept =
            [.. naming.Union(plan.LabelColumns.Where(column => column >= 0)).Union(used).Union(free).Take(MostKept).Order()];
        Indexes = kept;
        Names = kept.ConvertAll(column => Words.Short(columns[column].Name));
        Naming = naming.ConvertAll(kept.IndexOf);
        Describing = [.. naming.Union(free.Where(column => !IsWorking(columns[column].Name)))
            .Select(column => kept.IndexOf(column)).Where(place => place >= 0)];
        Labels = [.. plan.LabelColumns.Select(column => kept.IndexOf(column))];
        LeftOut = columns.Count - kept.Count;
    }

    /// <summary>Their places in the input.</summary>
    public IReadOnlyList<int> Indexes { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Places among the kept columns.</summary>
    public IReadOnlyList<int> Naming { get; }

    /// <summary>The places of those that hold no test results, the naming ones first.</summary>
    public IReadOnlyList<int> Describing { get; }

    /// <summary>For each system, the place among the kept columns of the labels that it is compared with, or -1.</summary>
    public IReadOnlyList<int> Labels { get; }

    public int LeftOut { get; }

    /// <summary>Names samples by the fewest of the naming columns that tell them apart.</summary>
    public void Name(IReadOnlyList<Sample> samples)
    {
        string NameOf(Sample sample, int columns) =>
            string.Join(" · ", Naming.Take(columns).Select(column => sample.Cells[column]).Where(cell => cell.Length > 0));

        var needed = 1;
        while (needed < Naming.Count && samples.DistinctBy(sample => NameOf(sample, needed)).Count() < samples.Count)
            needed++;
        foreach (var sample in samples)
            sample.Name = NameOf(sample, needed) is { Length: > 0 } name ? name : sample.Name;
    }

    private static bool IsWorking(string name) => name.EndsWith(LimitTrials.TrialsColumn, StringComparison.Ordinal)
        || name.EndsWith(LimitTrials.MethodColumn, StringComparison.Ordinal);

    [GeneratedRegex(@"(^|[^a-z])(id|samp(le)?|specimen|bore(hole)?|boring|hole|pit|loca(tion)?|station|depth|top)($|[^a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamingHeader();
}
