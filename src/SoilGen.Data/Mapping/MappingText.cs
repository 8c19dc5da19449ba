using System.Globalization;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Mapping;

/// <summary>Puts a mapping into words, so that the user can see what was taken for what.</summary>
internal static class MappingText
{
    private const int NameWidth = 17;

    public static List<string> Describe(ColumnMap map, TableSample sample, GradingColumns grading)
    {
        List<string> lines = ["Columns read:"];
        if (map.CurveColumns.Count > 0)
        {
            var sizes = map.CurveColumns.Select(column => column.SizeMm == 0 ? "pan" : Text(column.SizeMm));
            lines.Add(Line("grading curve", $"{Describe(map.CurveMeasure)} at {string.Join(", ", sizes)} (mm), from "
                + $"{Describe(map.CurveColumns[0])} to {Describe(map.CurveColumns[^1])}"));
        }
        else if (map.HasCurve)
        {
            lines.Add(Line("grading curve", (sample.Table as LongTable)?.Description ?? "each sample's own points"));
        }

        foreach (var field in map.Fields)
        {
            List<string> sources = field.Column is { } column ? [Describe(column)] : [];
            if (!double.IsNaN(field.Constant))
                sources.Add($"{(!field.IsObservation ? Text(field.Constant) : field.Constant == 1 ? "yes" : "no")} (--set)");
            if (field.FromFractions && field.Column is null)
                sources.Add(DescribeFractions(field.Name, map.AstmFractions));
            if (sources.Count > 0)
                lines.Add(Line(field.Name, string.Join(", else ", sources)));
        }

        if (NearMisses(map, sample) is { Count: > 0 } unread)
            lines.Add($"Not understood, and so not read: {Quoted.List(unread)}. To read one, use --map FIELD=COLUMN.");

        var hasFractions = Array.Exists(sample.Headings, heading => heading?.Field is { } field && Fields.IsFraction(field));
        if (hasFractions)
        {
            lines.Add(!grading.AreFractionsAstm
                ? "The fraction columns are taken as USDA's (2, 0.05 and 0.002 mm). For ASTM's, use --fractions astm."
                : map.AstmFractions.Count > 0
                ? "The fraction columns are taken as ASTM's (4.75 and 0.075 mm). For USDA's, use --fractions usda."
                : "The fraction columns are taken as ASTM's, and give way to the sieves. For USDA's, use --fractions usda.");
        }
        return lines;
    }

    public static string Describe(Measure measure) => measure switch
    {
        Measure.Passing => "% passing",
        Measure.CumulativePercent => "cumulative % retained",
        Measure.PercentRetained => "% retained",
        Measure.MassRetained => "mass retained",
        _ => "cumulative mass retained",
    };

    /// <summary>The unmapped headers that speak of a limit or a sieve that the table otherwise lacks.</summary>
    private static List<string> NearMisses(ColumnMap map, TableSample sample)
    {
        bool Lacks(string field) => map.Find(field) is null;
        var wanted = (Lacks(Fields.LiquidLimit) ? Terms.LiquidLimit : Terms.None)
            | (Lacks(Fields.PlasticLimit) && Lacks(Fields.PlasticityIndex) ? Terms.PlasticLimit | Terms.PlasticityIndex : 0)
            | (Lacks(Fields.No200) || Lacks(Fields.No4) ? Terms.Passing | Terms.Sieve : Terms.None)
            | (Lacks(Fields.No200) ? Terms.Fines : Terms.None);
        var names = new List<string>();
        for (var column = 0; wanted != Terms.None && column < sample.Headings.Length; column++)
        {
            if (sample.Headings[column] is null && (new HeaderWords(sample.NameOf(column)).Mentions & wanted) != Terms.None)
                names.Add(sample.NameOf(column));
        }
        return names;
    }

    private static string DescribeFractions(string field, Dictionary<string, SourceColumn> columns)
    {
        string? Of(string fraction) => columns.TryGetValue(fraction, out var column) ? Describe(column) : null;
        if (field == Fields.No4)
            return Of(Fields.Gravel) is { } gravel ? $"100 - {gravel}" : $"{Of(Fields.Sand)} + fines";
        return Of(Fields.Silt) is { } silt && Of(Fields.Clay) is { } clay
            ? $"{silt} + {clay}"
            : $"100 - {Of(Fields.Gravel)} - {Of(Fields.Sand)}";
    }

    private static string Line(string field, string source) => $"  {field.PadRight(NameWidth)} {source}";

    private static string Describe(SourceColumn column) =>
        Quoted.Text(column.Name) + (column.Scale == 1 ? "" : $" x {Text(column.Scale)}");

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);
}
