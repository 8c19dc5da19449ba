using SoilGen.Cli.Charts.Curves;
using SoilGen.Data.Pipeline;

namespace SoilGen.Cli.Reports;

/// <summary>One row, kept after its batch has gone, to be listed, plotted and explained.</summary>
internal sealed class Sample
{
    public Sample(ClassifiedBatch batch, int row, long number, ClassifyPlan plan, IReadOnlyList<int> columns)
    {
        Number = number;
        Name = $"Row {Words.Count(number)}";
        Cells = [.. columns.Select(column => Words.Short(batch[row, column].ToString().Trim()))];
        Fields = [.. plan.Map.Fields.Select(field => batch.Values.Column(field).At(row))];
        Inputs = [.. batch.Systems.Select(run => run.Columns.ToArray().Select(column => column.At(row)).ToArray())];
        Outcomes = [.. batch.Systems.Select(run => run.Outcomes[row])];
        Grading = new CurveSource(batch, plan.Map).GradingOf(row);
    }

    /// <summary>Counted from 1 below the header.</summary>
    public long Number { get; }

    public string Name { get; set; }

    /// <summary>Its text in the columns that are kept.</summary>
    public string[] Cells { get; }

    /// <summary>A value for each mapped field, with NaN for missing and 1 for yes.</summary>
    public double[] Fields { get; }

    /// <summary>For each system, a value for each of its inputs.</summary>
    public double[][] Inputs { get; }

    public Outcome[] Outcomes { get; }

    public Grading? Grading { get; }

    /// <summary>Its own reasons for attention, the gravest first.</summary>
    public required IReadOnlyList<Reason> Reasons { get; init; }

    public Standing Standing => Reasons.Select(reason => reason.Standing).Append(Standing.Ok).Min();
}
