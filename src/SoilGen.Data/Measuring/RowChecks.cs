using SoilGen.Data.Headers;
using SoilGen.Data.Layout;
using SoilGen.Data.Tables;

namespace SoilGen.Data.Measuring;

/// <summary>Finds the rows that give fractions from 0 to 1 in a table of percentages.</summary>
internal sealed class RowChecks
{
    public RowChecks(MeasurementPlan plan)
    {
        var unscaled = plan.Columns.Where(column => !column.IsScaleStated).ToList();
        MeasuredColumn[] passing =
            [.. unscaled.Where(column => column.Kind == Quantity.Passing).OrderByDescending(column => column.SizeMm)];

        // A clay may well have under 1 % of both gravel and sand.
        MeasuredColumn[] fractions =
            [.. unscaled.Where(column => column.Kind == Quantity.Fraction && column.Field != Fields.Gravel)];

        // Sedimentation alone may well give under 1 % at every size.
        Groups =
        [
            (passing, column => column.SizeMm > Layout.Gradings.FractionSizes.Astm.Fines),
            (Array.Exists(fractions, IsSand) ? fractions : [], IsSand),
        ];
        Limits = [.. unscaled.Where(column => column.Field is Fields.LiquidLimit or Fields.PlasticLimit)
            .Select(column => (column, column.Field == Fields.LiquidLimit ? Scaling.LeastLiquidLimit : 1))];
    }

    /// <summary>The percentages that are judged together, and which of them tell. Generated SQL checks the same.</summary>
    public (MeasuredColumn[] Columns, Func<MeasuredColumn, bool> Tells)[] Groups { get; }

    /// <summary>Each limit, with the value under which one that is not whole is in doubt.</summary>
    public (MeasuredColumn Column, double Ceiling)[] Limits { get; }

    public static string Complaint(string values, string family) =>
        $"{values} look like fractions from 0 to 1; if they are percentages, use --scale {family}=1";

    public void Check(Measurements measured)
    {
        foreach (var (columns, tells) in Groups)
            CheckTogether(measured, columns, tells);
        foreach (var (column, ceiling) in Limits)
        {
            var values = measured[column].Span;
            for (var row = 0; row < values.Length; row++)
            {
                if (values[row] < ceiling && values[row] > 0 && !double.IsInteger(values[row]))
                    measured.Faults.Add(new(row, Complaint("the limits", Scaling.Limits), Spoils.Nothing, column));
            }
        }
    }

    private static bool IsSand(MeasuredColumn column) => column.Field == Fields.Sand;

    /// <summary>Faults the rows with two or more values, none over 1, and one above 0 in a column that tells.</summary>
    private static void CheckTogether(Measurements measured, MeasuredColumn[] columns, Func<MeasuredColumn, bool> tells)
    {
        var first = columns.Length > 1 ? measured[columns[0]].Span : [];
        for (var row = 0; row < first.Length; row++)
        {
            if (!(first[row] > 1) && AreSmall(measured, columns, tells, row))
            {
                var spoils = columns[0].Kind == Quantity.Passing ? Spoils.Curve : Spoils.Nothing;
                measured.Faults.Add(new(row, Complaint("the percentages", Scaling.Grading), spoils, columns));
            }
        }
    }

    private static bool AreSmall(Measurements measured, MeasuredColumn[] columns, Func<MeasuredColumn, bool> tells, int row)
    {
        var count = 0;
        foreach (var column in columns)
        {
            if (measured.Range(column, row).High > 1)
                return false;
            count += measured[column, row] >= 0 ? 1 : 0;
        }

        return count > 1 && Array.Exists(columns, column => measured[column, row] > 0 && tells(column));
    }
}
