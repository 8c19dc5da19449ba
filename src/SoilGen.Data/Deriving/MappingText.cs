using System.Globalization;
using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Layout.Gradings;
using SoilGen.Data.Measuring;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Deriving;

/// <summary>Puts a mapping into words, so that the user can see what was taken for what, and what was left.</summary>
internal sealed class MappingText(MeasurementPlan plan, IReadOnlyList<SystemSources> systems)
{
    private const int NameWidth = 17, MostNamed = 12, MostSizes = 30;

    private LabTable Table => plan.Layout.Table;

    public List<string> Lines() => ["Columns read:", .. Curves(), .. Inputs(), .. Unread(), .. Choices()];

    /// <summary>The sizes that a spec does not state, and that its inputs' names stand for; null if there are none.</summary>
    public static string? AssumedSizes(IClassifier system)
    {
        var assumed = Array.FindAll(SpecInput.AllOf(system), input => input.IsAssumed);
        return assumed.Length == 0 ? null : $"{system.Name} states no sizes for some inputs, so they are assumed from the names: "
            + string.Join("; ", assumed.Select(input => $"{input.Name} is {input.Measures}")) + ".";
    }

    /// <summary>The columns that look like tests and are not used.</summary>
    public IEnumerable<string> Unread()
    {
        const Terms Tests = Terms.LiquidLimit | Terms.PlasticLimit | Terms.PlasticityIndex | Terms.Passing | Terms.Retained
            | Terms.Sieve | Terms.Fines | Terms.Gravel | Terms.Sand | Terms.Silt | Terms.Clay | Terms.Cobbles | Terms.Boulders;
        var tests = plan.Curve?.Measure.IsMass() == true && plan.TotalMass is null ? Tests | Terms.Mass : Tests;
        HashSet<int> used = [.. plan.Columns.Select(column => column.Index), .. Table.SetAside];
        List<string> unknown = [], unneeded = [];
        for (var column = 0; column < Table.Meanings.Length; column++)
        {
            if (used.Contains(column) || !Table.Columns[column].MayMap)
                continue;
            if (Table.Meanings[column] is { Role: not Role.SampleKey })
            {
                unneeded.Add(Table.NameOf(column));
            }
            else if (Table.Meanings[column] is null && (new HeaderWords(Table.NameOf(column)).Mentions & tests) != Terms.None
                && MayHoldResults(column))
            {
                unknown.Add(Table.NameOf(column));
            }
        }

        if (unknown.Count > 0)
        {
            yield return $"Not understood, and so not read: {Quoted.Some(unknown, MostNamed)}. "
                + "To read one, use --map FIELD=COLUMN.";
        }

        if (unneeded.Count > 0 && systems.Count > 0)
            yield return $"Not needed, and so not read: {Quoted.Some(unneeded, MostNamed)}.";
    }

    /// <summary>What the fraction columns were taken to be, and how to say otherwise.</summary>
    public static string Fractions(FractionSizes sizes)
    {
        var others = sizes.HasSizesOf(FractionSizes.Astm) ? "For USDA's, use --fractions usda"
            : sizes.HasSizesOf(FractionSizes.Usda) ? "For ASTM's, use --fractions astm"
            : "For others, use --fractions astm, usda or bs";
        return $"The fraction columns are taken as {sizes.Name}'s ({sizes}). {others}.";
    }

    private static string Line(string field, string source) => $"  {field.PadRight(NameWidth)} {source}";

    private static string Describe(MeasuredColumn column) =>
        Quoted.Text(column.Name) + (column.Scale == 1 ? "" : $" x {Text(column.Scale)}");

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Describe(MeasuredFractions fractions, double size)
    {
        var (_, gravel, sand, silt, clay, _) = fractions.Cells;
        if (size != fractions.Sizes.Fines)
            return gravel is not null ? $"100 - {Describe(gravel)}" : $"{Describe(sand!)} + fines";
        return silt is not null && clay is not null
            ? $"{Describe(silt)} + {Describe(clay)}"
            : $"100 - {Describe(gravel!)} - {Describe(sand!)}";
    }

    private bool MayHoldResults(int column) =>
        Table.First is null || Array.Exists(Table.Numbers(column), double.IsFinite) || Table.First[0, column].IsBlank;

    private IEnumerable<string> Curves()
    {
        if (plan.Curve is { Points: var points } curve && systems.Any(system => system.Points == PointSource.Curve))
        {
            var sizes = points.Length > MostSizes
                ? $"{points.Length} sizes"
                : string.Join(", ", points.Select(column => column.SizeMm == 0 ? "pan" : Text(column.SizeMm))) + " (mm)";
            yield return Line("grading curve",
                $"{curve.Measure.InWords()} at {sizes}, from {Describe(points[0])} to {Describe(points[^1])}");
        }

        foreach (var curves in plan.ReadsCurves ? Table.Reader.Curves : [])
            yield return Line("grading curve", curves.Description);
        if (plan.TotalMass is { } total)
            yield return Line(Fields.TotalMass, Describe(total));
    }

    private IEnumerable<string> Inputs()
    {
        HashSet<string> lines = [];
        foreach (var system in systems)
        {
            foreach (var input in system.Inputs)
            {
                if (SourcesOf(input, system) is { Count: > 0 } sources
                    && Line(input.Spec.Name, string.Join(", else ", sources)) is var line
                    && lines.Add(line))
                {
                    yield return line;
                }
            }
        }
    }

    private static List<string> SourcesOf(InputSource input, SystemSources system)
    {
        List<string> sources = input is { Column: { } column, IsOnCurve: false } ? [Describe(column)] : [];
        if (input.Amount is { } amount)
            sources.Add($"{Describe(amount)} over 0");
        if (!double.IsNaN(input.Constant))
        {
            sources.Add(
                $"{(!input.Spec.Input.IsObservation ? Text(input.Constant) : input.Constant == 1 ? "yes" : "no")} (--set)");
        }

        if (input.OtherShares is var (first, second))
            sources.Add($"100 - {Describe(first)} - {Describe(second)}");
        if (input.FromFractions)
            sources.Add(Describe(system.Fractions!, input.Spec.SieveSize));
        if (sources.Count == 0 && input is { FromPoints: true, Spec.IsShare: true }
            && input.Spec.Input is { Decides: true, IsOptional: false } && system.Points != PointSource.Curve)
        {
            sources.Add($"a range, from the {(system.Points == PointSource.Fractions ? "fractions" : "other sieves")}");
        }

        return sources;
    }

    private IEnumerable<string> Choices()
    {
        var hasClasses = plan.Curve is { Measure: Measure.Shares, Points: [.., { SizeMm: > 0 }] }
            || (plan.ReadsCurves && Table.Reader.Curves.Any(curves => curves.Measure == Measure.Shares));
        if (hasClasses)
            yield return "Each size is taken as the lower edge of its class: the share is retained on its size.";
        foreach (var set in plan.Layout.Fractions.Where(set => set.TextureCount > 0 || set.Has(Fields.Gravel)))
            yield return Fractions(set.Sizes);
        foreach (var text in systems.Select(system => AssumedSizes(system.System)).OfType<string>().Distinct())
            yield return text;
    }
}
